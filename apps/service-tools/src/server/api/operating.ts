import { type Bus, redact } from '@strata-js/tools-common';
import { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { listActivity, listSubscriptions, readActivity } from '../bus/activity.js';
import { act, listJobRefs, listJobs, readJob } from '../bus/jobs.js';
import type { BusPool } from '../bus/pool.js';
import { readQueueState, setPaused } from '../bus/queues.js';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import { logger } from '../logger.js';
import { JOB_ACTIONS, LISTS } from '../operating-types.js';
import type { Environment, EnvironmentStore } from '../store/environments.js';
import { busName, read } from './input.js';

const jobId = z.string().min(1, 'Must not be empty').max(1000);
const filter = z.string().max(256).optional();
const groupQuery = z.object({ group: busName });
// Strict, because a misspelt filter would match everything.
const search = z.strictObject({
  group: busName,
  list: z.enum(LISTS),
  operation: filter,
  error: filter,
  after: jobId.optional(),
  budget: z.coerce.number().int().min(1).max(LIMITS.searchBudget).default(LIMITS.searchBudget),
});
const jobSearch = search.refine(({ list, error }) => list !== 'messages' || !error, {
  path: ['error'],
  error: 'A waiting message has no error to filter by',
});
const refSearch = search.extend({ list: search.shape.list.exclude(['messages']) });
const actionInput = z.strictObject({
  group: busName,
  action: z.enum(JOB_ACTIONS),
  jobs: z
    .array(z.strictObject({ id: jobId, deadLetterId: jobId.optional() }))
    .min(1)
    .max(LIMITS.jobsPerAction),
});
const pauseInput = z.strictObject({ group: busName, paused: z.boolean() });

/** The routes that show and change the jobs, activity and paused state of an environment's groups. */
export function operatingRoutes(environments: EnvironmentStore, pool: BusPool): Router {
  /** Answers with what `work` gives, for a user who may use the environment. */
  function route<Input>(
    schema: z.ZodType<Input>,
    work: (bus: Bus, input: Input, who: { user: string; environment: Environment }) => Promise<unknown>,
  ) {
    return async (request: Request<{ id: string }>, response: Response): Promise<void> => {
      const { user } = response.locals;
      const environment = await environments.findUsable(user, request.params.id);
      const input = read(schema, request.method === 'POST' ? request.body : request.query);
      const answer = await pool.use(environment, (bus) => work(bus, input, { user: user.name, environment }));
      if (answer === undefined)
        throw new HttpError(404, 'NOT_FOUND', 'There is no such job. It may have expired.');
      response.json(answer);
    };
  }

  return Router()
    .get(
      '/:id/activity',
      route(groupQuery.partial(), async (bus, { group }, { environment }) => {
        if (group) return [await readActivity(bus, group)];
        return listActivity(bus, (text) =>
          redact(text, [environment.password, environment.sentinelPassword]),
        );
      }),
    )
    .get('/:id/subscriptions', route(z.object({}), listSubscriptions))
    .get(
      '/:id/state',
      route(groupQuery, (bus, { group }) => readQueueState(bus, group)),
    )
    .get('/:id/jobs', route(jobSearch, listJobs))
    .get('/:id/job-ids', route(refSearch, listJobRefs))
    .get(
      '/:id/job',
      route(groupQuery.extend({ id: jobId }), (bus, { group, id }) => readJob(bus, group, id)),
    )
    .post(
      '/:id/jobs',
      route(actionInput, async (bus, { group, action, jobs }, { user, environment }) => {
        const result = await act(bus, group, action, jobs);
        logger.info('Jobs were changed:', {
          user,
          environment: environment.name,
          group,
          action,
          count: result.done,
        });
        return result;
      }),
    )
    .post(
      '/:id/pause',
      route(pauseInput, async (bus, { group, paused }, { user, environment }) => {
        await setPaused(bus, group, paused);
        logger.info(`A group was ${paused ? 'paused' : 'resumed'}:`, {
          user,
          environment: environment.name,
          group,
        });
        return { paused };
      }),
    );
}

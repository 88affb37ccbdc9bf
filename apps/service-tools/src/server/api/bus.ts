import { once } from 'node:events';
import { type Request, type Response, Router } from 'express';
import type { Knex } from 'knex';
import { z } from 'zod';
import type { Call, Outcome, StreamLine } from '../api-types.js';
import { findGroup, listGroups } from '../bus/groups.js';
import type { BusPool } from '../bus/pool.js';
import { readQueue, requeue } from '../bus/queues.js';
import { send } from '../bus/send.js';
import { readStream } from '../bus/stream.js';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import { logger } from '../logger.js';
import type { Environment, EnvironmentStore } from '../store/environments.js';
import { addHistory } from '../store/history.js';
import { busName, call, read } from './input.js';

const groupQuery = z.object({ group: busName, after: busName.optional() });
const sendInput = call.extend({ auth: z.string().optional() });
// "All" is spelled out, so that a missing field cannot requeue everything.
const requeueInput = z.strictObject({
  group: busName,
  ids: z.union([z.literal('all'), z.array(busName).min(1).max(1000)], "Must be a list of ids, or 'all'"),
});

/** The routes that list an environment's groups, call them and requeue their dead letters. */
export function busRoutes(db: Knex, environments: EnvironmentStore, pool: BusPool): Router {
  const inFlight = new Map<number, number>();

  const usable = (id: string, { locals }: Response): Promise<Environment> =>
    environments.findUsable(locals.user, id);

  async function withSlot<T>(userId: number, work: () => Promise<T>): Promise<T> {
    const count = inFlight.get(userId) ?? 0;
    if (count >= LIMITS.requestsInFlight) {
      throw new HttpError(
        429,
        'TOO_MANY_REQUESTS',
        `You have ${count} requests running. Wait for one to end.`,
      );
    }
    inFlight.set(userId, count + 1);
    return work().finally(() => inFlight.set(userId, (inFlight.get(userId) ?? 1) - 1));
  }

  /** Runs the call in the request's body, and adds it to the user's history. */
  async function runCall(
    request: Request<{ id: string }>,
    response: Response,
    run: (environment: Environment, call: Call & { auth?: string }) => Promise<Outcome>,
  ): Promise<Outcome> {
    const { user } = response.locals;
    const environment = await usable(request.params.id, response);
    const { auth, ...call } = read(sendInput, request.body);
    const sentAt = Date.now();
    const outcome = await withSlot(user.id, () => run(environment, { ...call, auth: auth || undefined }));
    // The request has run, so its response matters more than its record.
    await addHistory(db, user, { environment: environment.name, sentAt, call, auth, outcome }).catch(
      (error) => logger.error('A request could not be added to history:', error),
    );
    return outcome;
  }

  return Router()
    .get('/:id/groups', async (request, response) => {
      response.json(await pool.use(await usable(request.params.id, response), listGroups));
    })
    .get('/:id/group', async (request, response) => {
      const environment = await usable(request.params.id, response);
      const { group } = read(groupQuery, request.query);
      response.json(await pool.use(environment, (bus) => findGroup(bus, group)));
    })
    .get('/:id/queue', async (request, response) => {
      const environment = await usable(request.params.id, response);
      const { group, after } = read(groupQuery, request.query);
      response.json(await pool.use(environment, (bus) => readQueue(bus, group, after)));
    })
    .post('/:id/requeue', async (request, response) => {
      const environment = await usable(request.params.id, response);
      const { group, ids } = read(requeueInput, request.body);
      const count = await pool.use(environment, (bus) =>
        requeue(bus, group, ids === 'all' ? undefined : ids),
      );
      const { name: user } = response.locals.user;
      logger.info('Dead letters were requeued:', { user, environment: environment.name, group, count });
      response.json({ count });
    })
    .post('/:id/send', async (request, response) => {
      response.json(await runCall(request, response, (environment, call) => send(pool, environment, call)));
    })
    .post('/:id/stream', async (request, response) => {
      const left = new AbortController();
      response.once('close', () => left.abort());
      const line = (content: StreamLine): string => `${JSON.stringify(content)}\n`;
      async function write(item: string, signal: AbortSignal): Promise<void> {
        if (!response.write(line({ item }))) await once(response, 'drain', { signal });
      }
      const outcome = await runCall(request, response, (environment, call) => {
        // The second header keeps nginx from holding items back.
        response.set({ 'Content-Type': 'application/x-ndjson', 'X-Accel-Buffering': 'no' }).flushHeaders();
        return readStream(pool, environment, call, { signal: left.signal, write });
      });
      response.end(line({ outcome }));
    });
}

import { PermanentError, ServiceError } from '@strata-js/core';
import { present, same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, fail, whenAborted } from '../handler-control.js';
import { HOUR, jobRig } from '../job-rig.js';

export const jobRetries: Check[] = [
  {
    id: 'jobs.retry',
    must: 'run a failed job again after a wait that doubles',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs } = await jobRig(world);
      await serve(({ attempt }) => (attempt < 3 ? fail() : { attempt }));
      const job = await enqueue(0, { backoff: 40 });
      same('The result', await result(job), { attempt: 3 });
      const [first = 0, second = 0, third = 0] = runs.map(({ at }) => at);
      // Jitter takes off up to a quarter.
      same('The waits were long enough', [second - first > 27, third - second > 57], [true, true]);
      const status = await job.status();
      same('The status', [status?.state, status?.attempt, status?.error], ['succeeded', 3, undefined]);
    },
  },
  {
    id: 'jobs.retryInBroker',
    must: "keep a retry's wait, error and count when the instance stops",
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, reaches, runs } = await jobRig(world);
      const first = await serve(fail);
      const [slow, quick] = [
        await enqueue(0, { backoff: HOUR }),
        await enqueue(1, { backoff: 150, maxBackoff: 150, retries: 1000 }),
      ];
      await reaches(slow, 'delayed');
      await world.eventually('Both have run', () => runs.length >= 2, true);
      await first.stop();
      const { state, attempt, error, runAt } = present('The status', await slow.status());
      same(
        'The status',
        [state, attempt, error?.code, Date.parse(runAt) > Date.now() + HOUR / 2],
        ['delayed', 2, 'ON_PURPOSE', true],
      );
      const failures = runs.filter(({ n }) => n === 1).length;
      await serve((request) => ({ attempt: request.attempt }));
      same('The result on the next instance', await result(quick), { attempt: failures + 1 });
      await slow.cancel();
    },
  },
  {
    id: 'jobs.dead',
    must: 'make a dead letter, with its error, of a job that has no retry left',
    capabilities: ['jobs', 'deadLetters'],
    async run(world) {
      const { client, enqueue, serve, result, runs } = await jobRig(world);
      await serve(fail);
      const job = await enqueue(0, { retries: 2, backoff: 1 });
      same('The result', await codeOf(result(job)), 'ON_PURPOSE');
      same(
        'The attempts',
        runs.map(({ attempt }) => attempt),
        [1, 2, 3],
      );
      const status = await job.status();
      same(
        'The status',
        [status?.state, status?.attempt, status?.error?.message],
        ['dead', 3, 'Failed on purpose.'],
      );
      await world.eventually(
        'The dead letters',
        async () =>
          (await client.listDeadLetters(world.group)).map(({ envelope, attempts, error }) => [
            envelope.id,
            attempts,
            error?.code,
          ]),
        [[job.id, 3, 'ON_PURPOSE']],
      );
    },
  },
  {
    id: 'jobs.permanent',
    must: 'not retry a PermanentError or a validation failure',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs } = await jobRig(world);
      await serve(({ payload }) => {
        throw payload.n === 0
          ? new PermanentError('No such user.', 'NO_USER')
          : new ServiceError('Invalid.', 'VALIDATION_ERROR');
      });
      const codes = await Promise.all([0, 1].map((n) => codeOf(enqueue(n, { backoff: 1 }).then(result))));
      same('The codes and the number of runs', [codes, runs.length], [['NO_USER', 'VALIDATION_ERROR'], 2]);
    },
  },
  {
    id: 'jobs.retryAfter',
    must: 'wait as long as a failure names, and use up no retry for it',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs } = await jobRig(world);
      await serve(() => {
        if (runs.length < 3)
          throw new ServiceError('Too many.', 'RATE_LIMITED', { details: { retryAfter: 50 } });
        return {};
      });
      await result(await enqueue(0, { retries: 0, backoff: HOUR }));
      const [first = 0, , third = 0] = runs.map(({ at }) => at);
      same('Two waits of 50 ms passed', third - first > 95, true);
    },
  },
  {
    id: 'jobs.timeout',
    must: "abort an attempt that outlasts the job's timeout, and retry it",
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs } = await jobRig(world);
      await serve((request) => (request.attempt === 1 ? whenAborted(request) : { attempt: request.attempt }));
      same('The result', await result(await enqueue(0, { timeout: 50, backoff: 1 })), { attempt: 2 });
      same(
        'The signals that aborted',
        runs.map(({ request }) => request.signal.aborted),
        [true, false],
      );
    },
  },
  {
    id: 'jobs.requeue',
    must: "bring back a dead job's handle, with all its retries, when its dead letter is requeued",
    capabilities: ['jobs', 'deadLetters'],
    async run(world) {
      const { client, enqueue, serve, result, runs } = await jobRig(world);
      await serve(({ payload }) => (runs.length < 4 ? fail() : payload));
      const options = { retries: 1, backoff: 1, idempotencyKey: 'key' };
      const job = await enqueue(7, options);
      same('The first result', await codeOf(result(job)), 'ON_PURPOSE');
      await world.eventually('Requeued', () => client.requeueDeadLetters(world.group), 1);
      same('The second result', await result(job), { n: 7 });
      same(
        'The attempts',
        runs.map(({ attempt }) => attempt),
        [1, 2, 1, 2],
      );
      same(
        'Dead jobs and letters',
        [await client.listJobs(world.group, { state: 'dead' }), await client.listDeadLetters(world.group)],
        [[], []],
      );
      same('The job that has the idempotency key', (await enqueue(7, options)).id, job.id);
    },
  },
];

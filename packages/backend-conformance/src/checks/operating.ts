import type { StrataClient, WaitingMessage } from '@strata-js/core';
import { range, same } from '../assertions.js';
import type { Check } from '../check.js';
import { fail, whenAborted } from '../handler-control.js';
import { HOUR, jobRig } from '../job-rig.js';
import { deliveryAt } from '../world.js';

/** The `n` of each waiting message, read two at a time. */
async function waitingNumbers(client: StrataClient, group: string): Promise<unknown[]> {
  const all: WaitingMessage[] = [];
  for (let page = await client.listMessages(group, { limit: 2 }); page.length > 0 && all.length < 100; ) {
    same('A page is within its limit', page.length <= 2, true);
    all.push(...page);
    page = await client.listMessages(group, { limit: 2, after: page.at(-1)?.id });
  }
  return all.map(({ envelope }) => envelope?.payload.n);
}

export const operating: Check[] = [
  {
    id: 'messages.list',
    must: 'list the waiting messages by the page, without taking them and without the held ones',
    capabilities: ['messages', 'acknowledgement'],
    async run(world) {
      const client = await world.client();
      const list = () => waitingNumbers(client, world.group);
      same('An unused queue', await list(), []);
      await world.post(...range(5));
      same('The waiting messages', await list(), range(5));
      same('The same again', await list(), range(5));
      let slots = 1;
      const reader = await world.reader({ hold: true, slots: () => slots });
      reader.backend.on('incomingRequest', () => slots--);
      await deliveryAt(world, reader, 0);
      await world.eventually('With one held', list, [1, 2, 3, 4]);
    },
  },
  {
    id: 'pause.group',
    must: 'keep a group paused, also for an instance that starts later, until it is resumed',
    capabilities: ['pause'],
    trait: 'keepsMessages',
    async run(world) {
      const client = await world.client();
      const ran: unknown[] = [];
      const serve = () => world.serve({ echo: ({ payload }) => ({ runs: ran.push(payload.n) }) });
      const ready = () => services.map((service) => service.health().ready);
      const services = [await serve()];
      same('At first', await client.isGroupPaused(world.group), false);
      await client.pauseGroup(world.group);
      same('After pauseGroup()', await client.isGroupPaused(world.group), true);
      same('Another group', await client.isGroupPaused(`${world.group}-other`), false);
      await world.eventually('Ready', ready, [false]);
      await world.post(0);
      services.push(await serve());
      await world.settles('The runs while paused', () => ran, []);
      await client.resumeGroup(world.group);
      await world.eventually('The runs after resumeGroup()', () => ran, [0]);
      await world.eventually('Ready again', ready, [true, true]);
      same('After resumeGroup()', await client.isGroupPaused(world.group), false);
    },
  },
  {
    id: 'schedules.lastTick',
    must: "report a schedule's latest tick",
    capabilities: ['schedules'],
    when: ({ schedules }) => schedules?.lastTick !== undefined,
    async run(world) {
      const { schedules } = (await world.backend()).capabilities;
      const tick = Date.now();
      same('A schedule with no tick', await schedules?.lastTick?.(world.group, 'a: b'), undefined);
      await schedules?.offer(world.group, { name: 'a: b', tick, text: '{}' });
      same('After a tick', await schedules?.lastTick?.(world.group, 'a: b'), tick);
    },
  },
  {
    id: 'jobs.runNow',
    must: 'end the wait of a delayed job, and of a retry',
    capabilities: ['jobs'],
    when: ({ jobs }) => jobs?.runNow !== undefined,
    async run(world) {
      const { client, enqueue, serve, result, reaches, started } = await jobRig(world);
      const job = await enqueue(0, { delay: HOUR, backoff: HOUR });
      const [other, waiting] = [await enqueue(1, { delay: HOUR }), await enqueue(2)];
      same('A waiting job', await waiting.runNow(), false);
      same('An unknown job', await client.job(world.group, 'unknown').runNow(), false);
      same('A delayed job', await job.runNow(), true);
      await reaches(job, 'waiting');
      await serve(({ attempt, payload }) => (payload.n === 0 && attempt === 1 ? fail() : payload));
      await reaches(job, 'delayed');
      same('A retry', await job.runNow(), true);
      same('Its result', await result(job), { n: 0 });
      same('A job that has ended', await job.runNow(), false);
      await world.settles('The runs', () => started().sort(), [0, 0, 2]);
      same(
        'The delayed jobs',
        (await client.listJobs(world.group, { state: 'delayed' })).map(({ id }) => id),
        [other.id],
      );
    },
  },
  {
    id: 'jobs.delete',
    must: 'delete a job in any state, and free its idempotency key',
    capabilities: ['jobs'],
    when: ({ jobs }) => jobs?.delete !== undefined,
    async run(world) {
      const { client, enqueue, serve, result, reaches, runs } = await jobRig(world);
      await serve((request) => (request.payload.n === 2 ? whenAborted(request) : {}));
      const jobs = await Promise.all(
        range(3).map((n) => enqueue(n, { idempotencyKey: `key-${n}`, delay: n === 0 ? HOUR : 0 })),
      );
      await Promise.all(
        jobs.map((job, n) => (n === 1 ? result(job) : reaches(job, n ? 'running' : 'delayed'))),
      );
      await world.eventually('The runs', () => runs.length, 2);
      for (const job of jobs) {
        same('delete()', await job.delete(), true);
        same('Its status', await job.status(), undefined);
        same('delete() again', await job.delete(), false);
      }
      await world.eventually(
        'A signal has fired',
        () => runs.some(({ request }) => request.signal.aborted),
        true,
      );
      for (const state of ['delayed', 'running', 'succeeded', 'cancelled'] as const)
        same(`The ${state} jobs`, await client.listJobs(world.group, { state }), []);
      const again = await Promise.all(range(3).map((n) => enqueue(9, { idempotencyKey: `key-${n}` })));
      same('Jobs with the same keys', await Promise.all(again.map(result)), [{}, {}, {}]);
    },
  },
];

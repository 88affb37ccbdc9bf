import { setTimeout as sleep } from 'node:timers/promises';
import { range, same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, fail } from '../handler-control.js';
import { HOUR, jobRig } from '../job-rig.js';

export const jobKeys: Check[] = [
  {
    id: 'jobs.priority',
    must: 'run jobs of a higher priority first and equal ones in order, or refuse priority',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, started, refuses } = await jobRig(world);
      if (await refuses({ priority: 1 })) return;
      const all = [];
      for (const [n, priority] of [0, -5, 10, 0, 2, 10].entries()) all.push(await enqueue(n, { priority }));
      await serve();
      await Promise.all(all.map(result));
      same('The order', started(), [2, 5, 4, 0, 3, 1]);
    },
  },
  {
    id: 'jobs.order',
    must: 'run the jobs of an orderKey one at a time, in order, across retries and instances, or refuse orderKey',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, refuses } = await jobRig(world);
      if (await refuses({ orderKey: 'a' })) return;
      const steps: string[][] = [[], []];
      const failsOnce = (n: number): boolean => n % 5 === 0;
      const handle = async (n: number, attempt: number) => {
        steps[n % 2]?.push(`begin ${n}`);
        await sleep(2);
        steps[n % 2]?.push(`end ${n}`);
        return failsOnce(n) && attempt === 1 ? fail() : {};
      };
      await Promise.all(
        range(3).map(() => serve(({ payload, attempt }) => handle(Number(payload.n), attempt))),
      );
      // Priority must not let a job overtake one of its own key.
      const usesPriority = !(await refuses({ priority: 1 }));
      const all = [];
      for (const n of range(12))
        all.push(
          await enqueue(n, { orderKey: `key ${n % 2}`, backoff: 20, priority: usesPriority ? n : undefined }),
        );
      await Promise.all(all.map(result));
      const runs = range(12).flatMap((n) => (failsOnce(n) ? [n, n] : [n]));
      same(
        'The steps of each key',
        steps,
        range(2).map((key) => runs.filter((n) => n % 2 === key).flatMap((n) => [`begin ${n}`, `end ${n}`])),
      );
    },
  },
  {
    id: 'jobs.orderFreed',
    must: 'hold only its own orderKey for a retrying job, and free it at a cancel or a death, or refuse orderKey',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, reaches, started, refuses } = await jobRig(world);
      if (await refuses({ orderKey: 'a' })) return;
      await serve(({ payload }) => (Number(payload.n) < 3 ? fail() : {}));
      const retrying = await enqueue(0, { orderKey: 'a', backoff: HOUR });
      const skipped = await enqueue(1, { orderKey: 'a' });
      await enqueue(2, { orderKey: 'a', retries: 0 });
      const last = await enqueue(3, { orderKey: 'a' });
      await reaches(retrying, 'delayed');
      await skipped.cancel();
      await result(await enqueue(4, { orderKey: 'b' }));
      await world.settles('Jobs run while the key is held', started, [0, 4]);
      await retrying.cancel();
      await result(last);
      same('Jobs run', started(), [0, 4, 2, 3]);
    },
  },
  {
    id: 'jobs.idempotency',
    must: 'make one job of concurrent sends with one idempotencyKey, and give it to later ones too',
    capabilities: ['jobs'],
    async run(world) {
      const [one, other] = [await jobRig(world), await jobRig(world)];
      const options = { idempotencyKey: 'order 7' };
      const all = await Promise.all(range(100).map((n) => (n % 2 ? one : other).enqueue(0, options)));
      same(
        'Ids, and handles that are no duplicate',
        [new Set(all.map(({ id }) => id)).size, all.filter(({ duplicate }) => !duplicate).length],
        [1, 1],
      );
      await one.serve();
      await Promise.all(all.map(one.result));
      const late = await one.enqueue(0, options);
      same(
        'A repeat after the end',
        [late.id, late.duplicate, await one.result(late)],
        [all[0]?.id, true, { n: 0 }],
      );
      await world.settles('Jobs run', one.started, [0]);
    },
  },
  {
    id: 'jobs.idempotencyScope',
    must: 'keep an idempotencyKey to one group, operation and auth, and refuse it with another payload',
    capabilities: ['jobs'],
    async run(world) {
      const client = await world.client();
      const send = ({ group = world.group, operation = 'a', auth = 'Ann', payload = { x: 1, y: 2 } }) =>
        client.enqueue(group, 'jobs', operation, payload, { idempotencyKey: 'key', auth });
      const duplicates = [];
      for (const change of [
        {},
        { group: `${world.group}-other` },
        { operation: 'b' },
        { auth: 'Bob' },
        { payload: { y: 2, x: 1 } },
      ])
        duplicates.push((await send(change)).duplicate);
      same('Which were duplicates', duplicates, [false, false, false, false, true]);
      same('Another payload', await codeOf(send({ payload: { x: 1, y: 3 } })), 'IDEMPOTENCY_CONFLICT');
    },
  },
  {
    id: 'jobs.idempotencyExpiry',
    must: "keep an idempotencyKey until keepFor after its job's end, and let no old job free its successor's",
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue } = await jobRig(world);
      const send = () => enqueue(0, { idempotencyKey: 'key', keepFor: 50, delay: HOUR });
      const first = await send();
      await sleep(80);
      same('The owner while the job waits', (await send()).id, first.id);
      await first.cancel();
      await sleep(80);
      const second = await send();
      same('A send after keepFor is a duplicate', second.duplicate, false);
      same('Another cancel of the old job', await first.cancel(), false);
      await world.settles('The owner', async () => (await send()).id, second.id);
      await second.cancel();
    },
  },
];

import type { JobState, ListedJob, StrataClient } from '@strata-js/core';
import { range, same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, fail, gate } from '../handler-control.js';
import { HOUR, jobRig } from '../job-rig.js';

/** The ids of all the jobs in a state, read two at a time. */
async function idsByPage(client: StrataClient, group: string, state: JobState): Promise<string[]> {
  const ids: string[] = [];
  let page: ListedJob[];
  do {
    page = await client.listJobs(group, { state, limit: 2, after: ids.at(-1) });
    same(
      'A page is within its limit and new',
      page.length <= 2 && !page.some(({ id }) => ids.includes(id)),
      true,
    );
    ids.push(...page.map(({ id }) => id));
  } while (page.length > 0);
  return ids;
}

export const jobListing: Check[] = [
  {
    id: 'jobs.list',
    must: 'list waiting and delayed jobs by the page, in the order in which they will run',
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue } = await jobRig(world);
      const waiting: string[] = [];
      const delayed: string[] = [];
      for (const n of range(5)) {
        waiting.push((await enqueue(n)).id);
        delayed.unshift((await enqueue(n, { delay: (9 - n) * HOUR })).id);
      }
      same('Waiting jobs', await idsByPage(client, world.group, 'waiting'), waiting);
      same('Delayed jobs', await idsByPage(client, world.group, 'delayed'), delayed);
      const [first] = await client.listJobs(world.group);
      same(
        'The first job',
        [first?.state, first?.attempt, first?.envelope?.payload],
        ['waiting', 1, { n: 0 }],
      );
      const after = waiting[1] as string;
      await client.job(world.group, after).cancel();
      same(
        'The page after a job that has ended since',
        (await client.listJobs(world.group, { after })).map(({ id }) => id),
        waiting.slice(2),
      );
    },
  },
  {
    id: 'jobs.listStates',
    must: 'list running, succeeded, dead and cancelled jobs by the page',
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue, serve, result } = await jobRig(world);
      const states = ['running', 'succeeded', 'dead', 'cancelled'] as const;
      const three = (n: number) => Promise.all(range(3).map(() => enqueue(n, { retries: 0 })));
      const [running, succeeded, dead, cancelled] = [
        await three(0),
        await three(1),
        await three(2),
        await three(3),
      ];
      await Promise.all(cancelled.map((job) => job.cancel()));
      const { opened, open } = gate();
      await serve(({ payload: { n } }) => (n === 0 ? opened : n === 1 ? {} : fail()));
      try {
        await Promise.all([...succeeded, ...dead].map((job) => codeOf(result(job))));
        for (const [index, expected] of [running, succeeded, dead, cancelled].entries()) {
          const state = states[index] as JobState;
          await world.eventually(
            `The ${state} jobs`,
            async () => (await idsByPage(client, world.group, state)).sort(),
            expected.map(({ id }) => id).sort(),
          );
        }
      } finally {
        open();
      }
    },
  },
  {
    id: 'jobs.stats',
    must: 'count delayed, waiting, running and dead jobs in queueStats.read()',
    capabilities: ['jobs', 'queueStats'],
    async run(world) {
      const { client, enqueue, serve } = await jobRig(world);
      const counts = async () => {
        const { delayed, waiting, held, dead } = await client.queueStats(world.group);
        return { delayed, waiting, held, dead };
      };
      const late = await enqueue(0, { delay: HOUR });
      await enqueue(1, { retries: 0 });
      await world.eventually('The counts', counts, { delayed: 1, waiting: 1, held: 0, dead: 0 });
      const { opened, open } = gate();
      await serve(() => opened.then(fail));
      await world
        .eventually('The counts with one running', counts, { delayed: 1, waiting: 0, held: 1, dead: 0 })
        .finally(open);
      await late.cancel();
      await world.eventually('The counts at the end', counts, { delayed: 0, waiting: 0, held: 0, dead: 1 });
    },
  },
  {
    id: 'jobs.groups',
    must: 'list the groups that have an instance, a post or a job',
    capabilities: ['jobs', 'groups'],
    async run(world) {
      const client = await world.client();
      const [posted, delayed] = [`${world.group}-post`, `${world.group}-job`];
      await world.service();
      await client.post(posted, 'test', 'echo', {});
      await client.enqueue(delayed, 'test', 'echo', {}, { delay: HOUR });
      await client.listJobs(`${world.group}-unused`);
      await world.eventually(
        'The groups',
        async () => (await client.listGroups()).filter((name) => name.startsWith(world.group)),
        [world.group, delayed, posted],
      );
    },
  },
  {
    id: 'jobs.maxOutcomes',
    must: 'keep only the newest maxJobOutcomes outcomes, besides those with an idempotencyKey',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result } = await jobRig(world, { maxJobOutcomes: 3 });
      await serve();
      const all = [await enqueue(0, { idempotencyKey: 'key' })];
      for (const n of range(6)) {
        const job = await enqueue(n);
        await result(job);
        all.push(job);
      }
      await world.eventually(
        'Which jobs are known',
        () => Promise.all(all.map(async (job) => (await job.status()) !== undefined)),
        [true, false, false, false, true, true, true],
      );
    },
  },
];

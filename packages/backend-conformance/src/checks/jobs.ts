import { present, range, same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, gate, whenAborted } from '../handler-control.js';
import { HOUR, jobRig } from '../job-rig.js';

export const jobs: Check[] = [
  {
    id: 'jobs.result',
    must: "give a job's result to any client, asked before, during or after the run",
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue, serve, result, reaches, runs } = await jobRig(world);
      const job = await enqueue(1, { auth: 'token', metadata: { from: 'check' } });
      const status = await job.status();
      same('A new job', [job.duplicate, status?.state, status?.attempt], [false, 'waiting', 1]);
      const before = result(job);
      const { opened, open } = gate();
      // Long, and with a line break, in case a backend treats short results in a way of their own.
      const expected = { text: 'é\n '.repeat(1000) };
      await serve(() => opened.then(() => expected));
      await reaches(job, 'running');
      const during = result((await world.client()).job(world.group, job.id));
      open();
      same('The results', await Promise.all([before, during]), [expected, expected]);
      same('The result afterwards', await result(client.job(world.group, job.id)), expected);
      await reaches(job, 'succeeded');
      same(
        'What the handler got',
        runs.map(({ request }) => [request.id, request.auth, request.metadata.from]),
        [[job.id, 'token', 'check']],
      );
    },
  },
  {
    id: 'jobs.unknown',
    must: 'know no status, result or cancel for an id that it never stored',
    capabilities: ['jobs'],
    async run(world) {
      const { client, result } = await jobRig(world);
      for (const id of ['missing', 'not an.id*>']) {
        const job = client.job(world.group, id);
        same('The status', await job.status(), undefined);
        same('The result', await codeOf(result(job)), 'JOB_NOT_FOUND');
        same('The cancel', await job.cancel(), false);
      }
    },
  },
  {
    id: 'jobs.once',
    must: 'run each job once, on one of the instances',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, started } = await jobRig(world);
      await Promise.all([serve(), serve()]);
      const results = await Promise.all(range(50).map((n) => enqueue(n).then(result)));
      same(
        'The results',
        results,
        range(50).map((n) => ({ n })),
      );
      await world.settles('Runs', () => started().length, 50);
    },
  },
  {
    id: 'jobs.delay',
    must: 'run a job no earlier than its delay or runAt, and not behind one that is due later',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs, started } = await jobRig(world);
      await serve();
      const farAhead = Date.now() + 60 * 24 * HOUR;
      const late = [
        await enqueue(0, { delay: 60 * 24 * HOUR }),
        await enqueue(1, { runAt: new Date(farAhead) }),
      ];
      const sentAt = performance.now();
      const soon = [await enqueue(2, { delay: 100 }), await enqueue(3, { runAt: Date.now() + 150 })];
      await Promise.all(soon.map(result));
      // A few ms are allowed for clocks that round.
      same('Runs that were early', runs.filter(({ at }) => at - sentAt < 95).length, 0);
      await result(await enqueue(4, { runAt: new Date(Date.now() - HOUR) }));
      same('Jobs run', started().sort(), [2, 3, 4]);
      for (const job of late) {
        const { state, runAt } = present('The status', await job.status());
        same(
          'The state, and whether runAt is 60 days ahead',
          [state, Math.abs(Date.parse(runAt) - farAhead) < 60_000],
          ['delayed', true],
        );
        await job.cancel();
      }
    },
  },
  {
    id: 'jobs.progress',
    must: "show a running job's latest progress, and keep it once the job has ended",
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result } = await jobRig(world);
      const { opened, open } = gate();
      await serve(async (request) => {
        for (const done of range(4)) request.progress({ done, of: 10 });
        await opened;
        request.progress({ done: 10, of: 10 });
        return {};
      });
      const job = await enqueue(0);
      const progress = async () => (await job.status())?.progress;
      await world.eventually('The progress', progress, { done: 3, of: 10 });
      open();
      await result(job);
      same('The last progress', await progress(), { done: 10, of: 10 });
    },
  },
  {
    id: 'jobs.cancel',
    must: 'never run a waiting or delayed job that was cancelled, and cancel no job that has ended',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, reaches, started } = await jobRig(world);
      for (const job of [
        await enqueue(0),
        await enqueue(1, { delay: 50 }),
        await enqueue(2, { delay: HOUR }),
      ]) {
        const waiting = codeOf(result(job));
        same('Two cancels', [await job.cancel(), await job.cancel()], [true, false]);
        same('The result', await waiting, 'JOB_CANCELLED');
        await reaches(job, 'cancelled');
      }
      await serve();
      const last = await enqueue(3, { delay: 60 });
      await result(last);
      same('The cancel after the end', await last.cancel(), false);
      same('The result after that', await result(last), { n: 3 });
      same('Jobs run', started(), [3]);
    },
  },
  {
    id: 'jobs.cancelRunning',
    must: 'abort the handler of a cancelled job, and neither retry it nor keep its result',
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, runs, started } = await jobRig(world);
      await serve(whenAborted);
      const job = await enqueue(0, { backoff: 1 });
      await world.eventually('Jobs run', started, [0]);
      same('The cancel', await job.cancel(), true);
      await world.eventually("The handler's signal aborted", () => runs[0]?.request.signal.aborted, true);
      await world.settles('The state and the runs', async () => [(await job.status())?.state, runs.length], [
        'cancelled',
        1,
      ]);
      same('The result', await codeOf(result(job)), 'JOB_CANCELLED');
    },
  },
  {
    id: 'jobs.cancelRace',
    must: 'give one outcome if a cancel races with the end of a job',
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue, serve, result } = await jobRig(world);
      const cancels = new Map<string, Promise<boolean>>();
      await serve(async ({ id, payload }) => {
        const cancel = () => client.job(world.group, id).cancel();
        const wait = Number(payload.n) % 4;
        cancels.set(id, wait ? new Promise((resolve) => setTimeout(resolve, wait)).then(cancel) : cancel());
        return {};
      });
      const race = async (n: number): Promise<void> => {
        const job = await enqueue(n);
        const code = await codeOf(result(job));
        const wasCancelled = await present('The cancel', cancels.get(job.id));
        same(
          `After cancel() gave ${wasCancelled}, the result and the state`,
          [code, (await job.status())?.state],
          wasCancelled ? ['JOB_CANCELLED', 'cancelled'] : ['resolved', 'succeeded'],
        );
      };
      await Promise.all(range(20).map(race));
    },
  },
  {
    id: 'jobs.keepFor',
    must: "forget a job's outcome after keepFor, counted from its end",
    capabilities: ['jobs'],
    async run(world) {
      const { enqueue, serve, result, reaches } = await jobRig(world);
      const unstarted = await enqueue(0, { keepFor: 50, delay: HOUR });
      const [brief, kept] = [await enqueue(1, { keepFor: 100 }), await enqueue(2)];
      await serve();
      await result(kept);
      await reaches(brief, undefined);
      same('The result once it is forgotten', await codeOf(result(brief)), 'JOB_NOT_FOUND');
      await reaches(kept, 'succeeded');
      same('The cancel of a job that is older than its keepFor', await unstarted.cancel(), true);
    },
  },
  {
    id: 'jobs.slots',
    must: 'keep a slot free for calls while jobs fill the others',
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue, serve, result, runs } = await jobRig(world);
      const all = await Promise.all(range(12).map((n) => enqueue(n)));
      const { opened, open } = gate();
      await serve(
        () => opened,
        (service) => {
          service.setConcurrency(4);
        },
      );
      try {
        await world.settles(
          'Some jobs run, but not in all 4 slots',
          () => runs.length > 0 && runs.length < 4,
          true,
        );
        same("The call's answer", await client.call(world.group, 'test', 'echo', { n: 1 }), { n: 1 });
      } finally {
        open();
      }
      await Promise.all(all.map(result));
    },
  },
  {
    id: 'jobs.callsFirst',
    must: 'take a waiting call before a backlog of jobs',
    capabilities: ['jobs'],
    async run(world) {
      const { client, enqueue, serve, result, started } = await jobRig(world);
      const all = await Promise.all(range(30).map((n) => enqueue(n)));
      let call: Promise<unknown> | undefined;
      await serve(
        async () => {
          call ??= client.call(world.group, 'jobs', 'run', { n: 'call' });
          // The backlog lasts for most of the time-out, however long the call takes to reach the broker.
          if (!started().includes('call'))
            await new Promise((resolve) => setTimeout(resolve, world.timeout / 50));
          return {};
        },
        (service) => {
          service.setConcurrency(1);
        },
      );
      await Promise.all(all.map(result));
      await call;
      same('The call ran before the last job', started().indexOf('call') < 30, true);
    },
  },
];

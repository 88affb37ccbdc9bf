import { ServiceError, type StrataClient, type StrataRequest } from '@strata-js/core';
import { present, range, same } from '../assertions.js';
import { type Check, limitsDeadLetters } from '../check.js';
import type { World } from '../world.js';

const MESSAGE = 'No "paper",\nin the Büro.';

const failing = (runs: unknown[]) => (request: StrataRequest) => {
  runs.push(request.payload.n);
  throw new ServiceError(MESSAGE, 'NO_PAPER');
};

function counts(world: World, client: StrataClient) {
  return async () => {
    const { waiting, held, dead } = await client.queueStats(world.group);
    return { open: waiting + held, dead };
  };
}

async function postMany(world: World, client: StrataClient, count: number): Promise<void> {
  await Promise.all(range(count).map((n) => client.post(world.group, 'test', 'run', { n })));
}

const requirements = {
  capabilities: ['deadLetters', 'queueStats'],
  when: limitsDeadLetters,
} satisfies Partial<Check>;

export const failures: Check[] = [
  {
    ...requirements,
    id: 'failures.post',
    must: "keep a failed post as a dead letter, with its error's code, message and stack",
    async run(world) {
      const runs: unknown[] = [];
      await world.serve({ run: failing(runs) });
      const client = await world.client();
      await postMany(world, client, 1);
      await world.settles('The queue', counts(world, client), { open: 0, dead: 1 });
      const { envelope, attempts, error } = present(
        'The dead letter',
        (await client.listDeadLetters(world.group))[0],
      );
      same('Its payload, attempts and runs', [envelope.payload, attempts, runs], [{ n: 0 }, 1, [0]]);
      same('Its error', [error?.code, error?.message], ['NO_PAPER', MESSAGE]);
      same('Whether its stack is kept', error?.stack?.includes(`${MESSAGE}\n    at `), true);
      await client.requeueDeadLetters(world.group);
      await world.eventually('Runs after a requeue', () => runs, [0, 0]);
    },
  },
  {
    ...requirements,
    id: 'failures.tick',
    must: 'keep a failed tick as a dead letter, and not deliver it again',
    capabilities: [...requirements.capabilities, 'schedules'],
    async run(world) {
      const ticks: unknown[] = [];
      await world.serve({}, {}, (service) =>
        service.schedule('beat', { every: 100 }, (request) => {
          if (ticks.push(request.payload.scheduledAt) === 1) request.fail('NO_PAPER', MESSAGE);
        }),
      );
      const client = await world.client();
      const letters = async () =>
        (await client.listDeadLetters(world.group)).map(({ envelope, error }) => [
          envelope.operation,
          error?.code,
        ]);
      await world.eventually('Whether later ticks ran', () => ticks.length > 1, true);
      await world.settles('Dead letters', letters, [['beat', 'NO_PAPER']]);
      same('Ticks that ran', ticks, [...new Set(ticks)]);
    },
  },
  {
    ...requirements,
    id: 'failures.limit',
    must: 'keep no more failed posts in a group than keepFailedPosts, and have room again once some have left',
    async run(world) {
      const runs: unknown[] = [];
      for (const _ of range(2)) await world.serve({ run: failing(runs) }, { keepFailedPosts: 3 });
      const client = await world.client();
      await postMany(world, client, 12);
      await world.settles('The queue after 12 failures', counts(world, client), { open: 0, dead: 3 });
      const ids = (await client.listDeadLetters(world.group)).map(({ id }) => id);
      await client.purgeDeadLetters(world.group, ids.slice(0, 1));
      await client.requeueDeadLetters(world.group, ids.slice(1, 2));
      await postMany(world, client, 4);
      await world.eventually('Runs', () => runs.length, 17);
      await world.settles('The queue after 5 more', counts(world, client), { open: 0, dead: 3 });
      await client.purgeDeadLetters(world.group);
      await postMany(world, client, 4);
      await world.eventually('Runs', () => runs.length, 21);
      await world.eventually('The queue after a purge and 4 more', counts(world, client), {
        open: 0,
        dead: 3,
      });
    },
  },
  {
    ...requirements,
    id: 'failures.none',
    must: 'keep no failed post if keepFailedPosts is 0',
    async run(world) {
      const runs: unknown[] = [];
      await world.serve({ run: failing(runs) }, { keepFailedPosts: 0 });
      const client = await world.client();
      await postMany(world, client, 2);
      await world.eventually('Runs', () => runs.length, 2);
      await world.settles('The queue', counts(world, client), { open: 0, dead: 0 });
    },
  },
  {
    ...requirements,
    id: 'failures.event',
    must: 'keep failed events with their errors, and not count them against keepFailedPosts',
    capabilities: [...requirements.capabilities, 'events'],
    async run(world) {
      await world.serve({ run: failing([]) }, { keepFailedPosts: 1 }, (service) =>
        service.subscribe(world.group, failing([]), { retries: 0 }),
      );
      const client = await world.client();
      for (const n of range(2)) await client.publish(world.group, { n });
      await world.eventually('The queue after 2 events', counts(world, client), { open: 0, dead: 2 });
      await postMany(world, client, 2);
      await world.settles('The queue after 2 posts', counts(world, client), { open: 0, dead: 3 });
      const codes = (await client.listDeadLetters(world.group)).map(({ error }) => error?.code);
      same('The codes', codes, Array(3).fill('NO_PAPER'));
    },
  },
  {
    ...requirements,
    id: 'failures.timeout',
    must: 'keep posts that outlast postTimeout as dead letters, and deliver what waited behind them',
    async run(world) {
      const signals: AbortSignal[] = [];
      const run = ({ signal }: StrataRequest) => new Promise<never>(() => signals.push(signal));
      await world.serve({ run, echo: ({ payload }) => payload }, { concurrency: 2, postTimeout: 100 });
      const client = await world.client();
      await postMany(world, client, 2);
      same('The answer', await client.call(world.group, 'test', 'echo', { n: 1 }), { n: 1 });
      await world.eventually('The queue', counts(world, client), { open: 0, dead: 2 });
      const codes = (await client.listDeadLetters(world.group)).map(({ error }) => error?.code);
      same('The codes', codes, ['REQUEST_TIMEOUT', 'REQUEST_TIMEOUT']);
      same(
        'Whether each run was aborted',
        signals.map(({ aborted }) => aborted),
        [true, true],
      );
    },
  },
];

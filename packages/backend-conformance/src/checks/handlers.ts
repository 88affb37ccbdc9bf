import { AsyncLocalStorage } from 'node:async_hooks';
import type { StrataRequest } from '@strata-js/core';
import { range, same } from '../assertions.js';
import { type Check, limitsDeadLetters } from '../check.js';
import { gate } from '../handler-control.js';
import type { World } from '../world.js';

/** Sends more calls than there are slots. Each then calls the groups of `route`, one inside the other. */
async function callAlong(world: World, route: string[]): Promise<void> {
  const client = await world.client();
  const hop = ({ payload: { n, depth } }: StrataRequest) => {
    const next = route[Number(depth)];
    return next ? client.call(next, 'test', 'hop', { n, depth: Number(depth) + 1 }) : { n };
  };
  for (const serviceGroup of new Set([world.group, ...route]))
    for (const _ of range(2)) await world.serve({ hop }, { serviceGroup, concurrency: 2 });
  const calls = range(16).map((n) =>
    client.call(world.group, 'test', 'hop', { n, depth: 0 }).catch((error) => error.code),
  );
  same(
    'The answers',
    await Promise.all(calls),
    range(16).map((n) => ({ n })),
  );
}

/** How many of 24 slow calls each of four new instances takes. */
async function sharesOfBurst(world: World, serviceGroup: string): Promise<number[]> {
  const { open, opened } = gate();
  const started: number[] = [];
  for (const n of range(4)) {
    const slow = () => {
      started.push(n);
      return opened;
    };
    await world.serve({ slow }, { serviceGroup });
  }
  const client = await world.client();
  const calls = Promise.allSettled(range(24).map(() => client.call(serviceGroup, 'test', 'slow')));
  await world.eventually('Calls started', () => started.length, 24).finally(open);
  await calls;
  return range(4).map((n) => started.filter((each) => each === n).length);
}

export const handlers: Check[] = [
  {
    id: 'handlers.burst',
    must: 'share a burst of slow calls among idle instances',
    when: limitsDeadLetters,
    async run(world) {
      const seen: string[] = [];
      // An instance that the machine holds up misses its turns. A greedy reader fails every burst.
      for (const round of range(5)) {
        const shares = await sharesOfBurst(world, `${world.group}-${round}`);
        if (shares.every((share) => share >= 2 && share <= 12)) return;
        seen.push(shares.join('/'));
      }
      throw new Error(
        `Each of four instances must take 2 to 12 of 24 calls, but they took ${seen.join(', ')}.`,
      );
    },
  },
  {
    id: 'handlers.nested',
    must: 'deliver the calls that handlers make to their own group while they hold every slot',
    capabilities: ['directed'],
    when: limitsDeadLetters,
    run: (world) => callAlong(world, [world.group, world.group]),
  },
  {
    id: 'handlers.cycle',
    must: 'deliver the calls that return to a full group through another group',
    capabilities: ['directed'],
    when: limitsDeadLetters,
    run: (world) => callAlong(world, [`${world.group}-other`, world.group, `${world.group}-other`]),
  },
  {
    id: 'handlers.timeout',
    must: "carry a 'pending' response and the final one after it, so that the service's default time-out applies",
    when: limitsDeadLetters,
    async run(world) {
      const { open, opened } = gate();
      await world.serve({ slow: () => opened.then(() => ({ n: 1 })) }, { defaultRequestTimeout: 120_000 });
      const client = await world.plainClient();
      const responses: unknown[] = [];
      client
        .getBackend(world.config().type)
        ?.on('incomingResponse', ({ status, payload }) => responses.push([status, payload]));
      const call = client.call(world.group, 'test', 'slow').catch((error) => error.code);
      await world.eventually('Responses', () => responses, [['pending', { timeout: 120_000 }]]).finally(open);
      await world.eventually('How many responses came', () => responses.length, 2);
      same('The answer', await call, { n: 1 });
    },
  },
  {
    id: 'handlers.context',
    must: 'let each handler start in a clean async context',
    when: limitsDeadLetters,
    async run(world) {
      const storage = new AsyncLocalStorage<string>();
      const inherited: unknown[] = [];
      const run = (): void => {
        inherited.push(storage.getStore());
        storage.enterWith('an earlier handler');
      };
      try {
        await storage.run('the starter', () => world.serve({ run }, { concurrency: 2 }));
        await storage.run('the sender', async () => {
          const client = await world.client();
          await Promise.all(range(5).map(() => client.post(world.group, 'test', 'run', {})));
          for (const _ of range(5)) await client.call(world.group, 'test', 'run');
        });
        await world.eventually('The contexts', () => inherited, Array(10).fill(undefined));
      } finally {
        storage.disable();
      }
    },
  },
];

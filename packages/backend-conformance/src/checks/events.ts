import type { SubscribeOptions } from '@strata-js/core';
import { range, same } from '../assertions.js';
import type { Check } from '../check.js';
import type { World } from '../world.js';

interface SubscriberOptions extends SubscribeOptions {
  group?: string;
  namespace?: string;
}

// Subscriptions are shared by the whole broker, so each check's names start with its group.
const named = (world: World, name: string): string => `${world.group}.${name}`;

/** A service with these subscriptions. `heard` has '<pattern> <n>' for each event that it handles. */
async function subscriber(
  world: World,
  patterns: string[],
  { group, namespace, ...options }: SubscriberOptions = {},
) {
  const heard: string[] = [];
  const service = await world.service(group, namespace ? { namespace } : {}, (service) => {
    for (const pattern of patterns) {
      service.subscribe(
        named(world, pattern),
        ({ payload }) => heard.push(`${pattern} ${payload.n}`),
        options,
      );
    }
  });
  return { service, heard };
}

const heardBy =
  (...subscribers: { heard: string[] }[]) =>
  (): string[] =>
    subscribers.flatMap(({ heard }) => heard).sort();

export const events: Check[] = [
  {
    id: 'events.groups',
    must: 'give an event to one instance of each subscribed group',
    capabilities: ['events'],
    async run(world) {
      const pair = [await subscriber(world, ['a']), await subscriber(world, ['a'])];
      const other = await subscriber(world, ['a'], { group: `${world.group}-other` });
      const client = await world.client();
      for (const n of range(6)) await client.publish(named(world, 'a'), { n });
      const all = range(6).map((n) => `a ${n}`);
      await world.settles('Events handled by a group of two', heardBy(...pair), all);
      await world.settles('Events handled by another group', heardBy(other), all);
    },
  },
  {
    id: 'events.patterns',
    must: 'give each subscription that matches an event its own copy, marked by forSubscription()',
    capabilities: ['events'],
    async run(world) {
      const one = await subscriber(world, ['a.b', 'a.*', 'a.>']);
      const client = await world.client();
      for (const [n, name] of ['a.b', 'a.c', 'a.b.c', 'a', 'z.b'].entries()) {
        await client.publish(named(world, name), { n });
      }
      await world.settles('Events handled', heardBy(one), [
        'a.* 0',
        'a.* 1',
        'a.> 0',
        'a.> 1',
        'a.> 2',
        'a.b 0',
      ]);
    },
  },
  {
    id: 'events.broadcast',
    must: 'give an event to every instance that has a broadcast subscription',
    capabilities: ['events'],
    async run(world) {
      const start = () => subscriber(world, ['*'], { broadcast: true });
      const pair = [await start(), await start()];
      const client = await world.client();
      for (const [n, name] of ['a', 'a.b', 'b'].entries()) await client.publish(named(world, name), { n });
      for (const each of pair)
        await world.settles('Events handled by an instance', heardBy(each), ['* 0', '* 2']);
    },
  },
  {
    id: 'events.namespaces',
    must: 'keep the events of two namespaces apart',
    capabilities: ['events'],
    trait: 'namespaces',
    async run(world) {
      const within = async (namespace: string) => [
        await subscriber(world, ['a'], { namespace }),
        await subscriber(world, ['*'], { namespace, broadcast: true }),
      ];
      const [one, two] = [await within('one'), await within('two')];
      await (await world.client({ namespace: 'one' })).publish(named(world, 'a'), { n: 0 });
      await world.settles('Events handled in the same namespace', heardBy(...one), ['* 0', 'a 0']);
      same('Events handled in another namespace', heardBy(...two)(), []);
    },
  },
  {
    id: 'events.kept',
    must: 'keep the events of a subscribed group while none of its instances runs',
    capabilities: ['events'],
    trait: 'keepsMessages',
    async run(world) {
      await (await subscriber(world, ['a'])).service.stop();
      const client = await world.client();
      for (const n of range(2)) await client.publish(named(world, 'a'), { n });
      await world.settles('Events handled on return', heardBy(await subscriber(world, ['a'])), [
        'a 0',
        'a 1',
      ]);
    },
  },
  {
    id: 'events.unsubscribe',
    must: 'list the subscriptions that outlast their instances, and retire one on unsubscribe()',
    capabilities: ['events'],
    trait: 'keepsMessages',
    async run(world) {
      const { group } = world;
      await (await subscriber(world, ['a', 'b'])).service.stop();
      await (await subscriber(world, ['c'], { broadcast: true })).service.stop();
      const client = await world.client();
      const listed = async () =>
        (await client.listSubscriptions())
          .filter((each) => each.group === group)
          .map(({ pattern }) => pattern)
          .sort();
      const [a, b] = [named(world, 'a'), named(world, 'b')];
      await world.eventually('Patterns listed', listed, [a, b]);
      same('The first unsubscribe()', await client.unsubscribe(group, a), true);
      await world.eventually('Patterns listed after unsubscribe()', listed, [b]);
      same('The second unsubscribe()', await client.unsubscribe(group, a), false);
      await client.publish(a, { n: 0 });
      await client.publish(b, { n: 1 });
      await world.settles('Events handled on return', heardBy(await subscriber(world, ['a', 'b'])), ['b 1']);
    },
  },
];

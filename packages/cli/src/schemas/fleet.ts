import { matchesEvent } from '@strata-js/core';
import type { ServiceInfo } from '@strata-js/strata';
import type { Session } from '../connection/session.js';
import { textOf } from '../output/escape.js';
import { type GroupSchemas, own, schemasOf } from './group-schemas.js';

/** A contract that some instances of a group share. During a deployment a group has several. */
export interface Variant {
  schemas: GroupSchemas;
  /** The instances' own `version`s, highest first. */
  versions: string[];
  instances: number;
}

/** The running groups. Of a group's variants, the highest version comes first, then the most common. */
export type Fleet = Map<string, [Variant, ...Variant[]]>;

/** The groups that subscribe to an event. */
export type Subscribers = (event: string) => string[];

// 2.0.0-rc.1 comes before 2.0.0.
const rank = (version = ''): string => (version.includes('-') ? version : `${version}-zzzz`);
const highestFirst = (a?: string, b?: string): number =>
  rank(b).localeCompare(rank(a), 'en', { numeric: true });

function variantsOf(instances: ServiceInfo[]): Variant[] {
  const variants = new Map<string, Variant>();
  for (const info of instances) {
    const schemas = schemasOf(info);
    const key = JSON.stringify(schemas);
    const { versions = [], instances: count = 0 } = variants.get(key) ?? {};
    const all = [...new Set([...versions, textOf(info.version)])].sort(highestFirst);
    variants.set(key, { schemas, versions: all, instances: count + 1 });
  }
  return [...variants]
    .sort(
      ([keyA, a], [keyB, b]) =>
        highestFirst(a.versions[0], b.versions[0]) || b.instances - a.instances || (keyA < keyB ? -1 : 1),
    )
    .map(([, variant]) => variant);
}

/** Reads the contracts of the announced groups, and of those `named`, which need not be announced. */
export async function readFleet(session: Session, named: string[]): Promise<Fleet> {
  const found = new Map<string, ServiceInfo[]>();
  for (const [group, instances] of Object.entries(await session.bus.groups()))
    found.set(group, Object.values(instances ?? {}));
  await Promise.all(
    named.map(async (group) => {
      if (!found.get(group)?.length) found.set(group, await session.askInstances(group));
    }),
  );
  const fleet: Fleet = new Map();
  for (const group of [...found.keys()].sort()) {
    const [first, ...others] = variantsOf(found.get(group) ?? []);
    if (first) fleet.set(group, [first, ...others]);
  }
  return fleet;
}

export async function readSubscribers(session: Session, fleet: Fleet): Promise<Subscribers> {
  const subscriptions = await session.bus.ask((client) => client.listSubscriptions());
  return (event) => {
    const matching = subscriptions.filter(({ pattern }) => pattern === event || matchesEvent(pattern, event));
    // The broker lists neither broadcast subscriptions nor those on core NATS.
    const declared = [...fleet].filter(([, variants]) =>
      variants.some(({ schemas }) => own(schemas.events, event)?.isSubscribed),
    );
    return [...new Set([...matching.map(({ group }) => group), ...declared.map(([group]) => group)])].sort();
  };
}

import { randomUUID } from 'node:crypto';
import { logging } from '@strata-js/core';
import { Cluster, type Redis } from 'ioredis';
import { Script } from '../script.js';
import type { OptionalCommand } from './command-table.js';
import type { Connection } from './dial.js';
import { explain } from './faults.js';
import type { Link } from './link.js';
import type { Endpoint } from './options.js';
import { checkPermissions } from './permissions.js';

const logger = logging.getLogger('strata.redis');

// KEYS: two keys that do not exist, in different slots. A sharded Redis Enterprise database accepts a plain DEL
// across slots, but not a script. A replica refuses the write.
const WRITE_ACROSS_SLOTS = new Script(`return redis.call('DEL', KEYS[1], KEYS[2])`);

/** Through one node of a Cluster, only some queues would work. On a replica, none would. */
async function refuseWrongServer(link: Link, endpoint: Endpoint, key: string): Promise<void> {
  const keys = ['{a}', '{b}'].map((tag) => key + tag + randomUUID());
  const error = await link.run((redis) => WRITE_ACROSS_SLOTS.run(redis, keys, [])).catch((error) => error);
  if (error instanceof Error && /CROSSSLOT|MOVED|READONLY/.test(error.message))
    throw explain(error, endpoint);
}

async function readEvictionPolicy(node: Redis, allowed: Set<OptionalCommand>): Promise<string | undefined> {
  const info = allowed.has('INFO') ? await node.info('memory') : '';
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  if (policy || !allowed.has('CONFIG GET')) return policy;
  return ((await node.config('GET', 'maxmemory-policy')) as string[])[1];
}

async function findEvictionPolicy(
  redis: Connection,
  allowed: Set<OptionalCommand>,
): Promise<string | undefined> {
  const nodes = redis instanceof Cluster ? redis.nodes('master') : [redis];
  const policies = await Promise.all(
    nodes.map((node) => readEvictionPolicy(node, allowed).catch(() => undefined)),
  );
  return policies.find((policy) => policy && policy !== 'noeviction');
}

/**
 * The checks at start. Refuses a server or a user that cannot work, and warns of a server that can lose messages.
 * `key` and `channel` are examples of the names in use. Returns the optional commands that the user may run.
 */
export async function checkServer(
  link: Link,
  endpoint: Endpoint,
  { key, channel }: { key: string; channel: string },
): Promise<ReadonlySet<OptionalCommand>> {
  if (!endpoint.cluster) await refuseWrongServer(link, endpoint, key);
  const allowed = await link.ask((redis) => checkPermissions(redis, key, channel));
  // A policy that cannot be read is no reason to refuse the server.
  const policy = await link.run((redis) => findEvictionPolicy(redis, allowed)).catch(() => undefined);
  if (policy) {
    const atRisk = policy.startsWith('volatile') ? 'unread responses' : 'whole queues';
    logger.warn(
      `${endpoint.address} has maxmemory-policy ${policy}, so it can delete ${atRisk} when it is full, with no error. Set maxmemory-policy to noeviction.`,
    );
  }
  return allowed;
}

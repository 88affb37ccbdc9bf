import { type NatsOptions, startNats, type TestNats } from './nats.js';
import { freePort, LOOPBACK, onFreePorts } from './ports.js';
import { until } from './until.js';

const SIZE = 3;
const MAX_LAUNCHES = 5;
/** How long, in ms, a leader may lack a member before the cluster counts as incomplete. */
const JOIN_LIMIT = 5000;

export type NatsClusterOptions = Pick<NatsOptions, 'jetstream'>;

export interface TestNatsCluster extends AsyncDisposable {
  nodes: TestNats[];
  urls: string[];
  stop(): Promise<void>;
}

interface Addresses {
  route: string;
  monitor: string;
}

interface MetaGroup {
  leader?: string;
  cluster_size?: number;
  replicas?: { current: boolean }[];
}

function configure({ route, monitor }: Addresses, index: number, all: Addresses[]): string {
  const routes = all.map((node) => `nats://${node.route}`);
  return [
    `server_name: n${index + 1}`,
    `http: "${monitor}"`,
    `cluster: ${JSON.stringify({ name: 'test', listen: route, routes })}`,
  ].join('\n');
}

/** 'incomplete' means that the node leads a group without all the nodes. */
async function stateOf(
  { monitor }: Addresses,
  jetstream?: boolean,
): Promise<'joined' | 'waiting' | 'incomplete'> {
  const read = async <T>(page: string): Promise<T> =>
    (await fetch(`http://${monitor}/${page}`, { signal: AbortSignal.timeout(2000) })).json() as Promise<T>;
  if ((await read<{ num_routes: number }>('routez')).num_routes < SIZE - 1) return 'waiting';
  if (!jetstream) return 'joined';
  const { meta_cluster: meta } = await read<{ meta_cluster?: MetaGroup }>('jsz');
  if (!meta?.leader) return 'waiting';
  if (meta.leader !== (await read<{ server_name: string }>('varz')).server_name) return 'joined';
  // The leader can place a replicated stream only once it has heard from every peer.
  if (meta.replicas?.filter((replica) => replica.current).length === SIZE - 1) return 'joined';
  return (meta.cluster_size ?? SIZE) < SIZE ? 'incomplete' : 'waiting';
}

/** Resolves with false if two nodes have formed a group without the third. On nats-server 2.10, that can last for ever. */
async function hasFormed(addresses: Addresses[], jetstream?: boolean): Promise<boolean> {
  let incompleteSince: number | undefined;
  await until('the NATS cluster to form', async () => {
    const states = await Promise.all(addresses.map((node) => stateOf(node, jetstream)));
    incompleteSince = states.includes('incomplete') ? (incompleteSince ?? performance.now()) : undefined;
    if (incompleteSince !== undefined) return performance.now() - incompleteSince > JOIN_LIMIT;
    return states.every((state) => state === 'joined');
  });
  return incompleteSince === undefined;
}

async function launch({ jetstream }: NatsClusterOptions, launches = 1): Promise<TestNatsCluster> {
  const address = async (): Promise<string> => `${LOOPBACK}:${await freePort()}`;
  const addresses = await Promise.all(
    Array.from({ length: SIZE }, async () => ({ route: await address(), monitor: await address() })),
  );
  const nodes: TestNats[] = [];
  const stop = async (): Promise<void> => {
    await Promise.all(nodes.map((node) => node.stop()));
  };
  try {
    // Together, so that two nodes seldom elect a leader before the third is up.
    const starts = await Promise.allSettled(
      addresses.map(configure).map((config) => startNats({ jetstream, config })),
    );
    for (const start of starts) if (start.status === 'fulfilled') nodes.push(start.value);
    for (const start of starts) if (start.status === 'rejected') throw start.reason;
    if (await hasFormed(addresses, jetstream))
      return { nodes, urls: nodes.map((node) => node.url), stop, [Symbol.asyncDispose]: stop };
  } catch (error) {
    await stop();
    throw error;
  }
  await stop();
  if (launches < MAX_LAUNCHES) return launch({ jetstream }, launches + 1);
  throw new Error(`The NATS cluster formed without one of its nodes, ${MAX_LAUNCHES} times.`);
}

/**
 * Starts three routed NATS servers, named n1 to n3. With JetStream, resolves once they have a leader.
 *
 * @example
 * await using cluster = await startNatsCluster({ jetstream: true });
 * await cluster.nodes[0].kill();
 */
export function startNatsCluster(options: NatsClusterOptions = {}): Promise<TestNatsCluster> {
  return onFreePorts(() => launch(options));
}

import { freePort } from './ports.js';
import { startRedis, type TestRedis } from './redis.js';
import { replicationArgs, untilSynced } from './replication.js';
import { SlotMigration } from './slot-migration.js';
import { until } from './until.js';

const SHARDS = 3;
const SLOTS = 16_384;

export interface ClusterOptions {
  password?: string;
  /** Gives each primary a replica, so that it can fail over. */
  replicas?: boolean;
  /** TLS only, with a certificate for `localhost` but not for the announced IP address. Trust `nodes[0].ca`. */
  tls?: boolean;
}

type SlotRange = [first: number, last: number, primary: [host: string, port: number]];

export class TestCluster implements AsyncDisposable {
  /** The three first primaries, then their replicas. */
  readonly nodes: TestRedis[] = [];

  static async start(options: ClusterOptions): Promise<TestCluster> {
    const cluster = new TestCluster();
    try {
      await cluster.#form(options);
      return cluster;
    } catch (error) {
      await cluster.stop();
      throw error;
    }
  }

  /** The primary that serves a key. `liveNode` is the node to ask. */
  async primaryOf(key: string, liveNode = this.nodes[0] as TestRedis): Promise<TestRedis> {
    const slot = Number(await liveNode.cli('CLUSTER', 'KEYSLOT', key));
    const ranges = (await liveNode.cli('CLUSTER', 'SLOTS')) as SlotRange[];
    const port = ranges.find(([first, last]) => first <= slot && slot <= last)?.[2][1];
    const primary = this.nodes.find((node) => node.port === port);
    if (!primary) throw new Error(`No node serves slot ${slot}.`);
    return primary;
  }

  /** Opens a key's slot for migration to the next primary. The Cluster must have no password and no failover. */
  async openSlot(key: string): Promise<SlotMigration> {
    const primaries = this.nodes.slice(0, SHARDS);
    const source = await this.primaryOf(key);
    const target = primaries[(primaries.indexOf(source) + 1) % SHARDS] as TestRedis;
    return SlotMigration.open(key, { source, target, primaries });
  }

  async stop(): Promise<void> {
    await Promise.all(this.nodes.map((node) => node.stop()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #form(options: ClusterOptions): Promise<void> {
    const { replicas } = options;
    for (let index = 0; index < SHARDS * (replicas ? 2 : 1); index++) await this.#addNode(index, options);
    await this.#untilAllSay('NODES', (text) => text.match(/master/g)?.length === this.nodes.length);
    await Promise.all(
      this.nodes.slice(SHARDS).map(async (replica, index) => {
        await replica.cli('CLUSTER', 'REPLICATE', String(await this.nodes[index]?.cli('CLUSTER', 'MYID')));
        await untilSynced(replica);
      }),
    );
    // A primary votes only for a node that it knows to be a replica.
    if (replicas) await this.#untilAllSay('NODES', (text) => text.match(/slave/g)?.length === SHARDS);
    await this.#untilAllSay('INFO', (text) => text.includes('cluster_state:ok'));
  }

  async #addNode(index: number, { password, tls }: ClusterOptions): Promise<void> {
    // The default, 10 000 above the client port, may be taken or out of range.
    const busPort = await freePort();
    const args = [
      ...['--cluster-enabled', 'yes', '--cluster-port', String(busPort), '--cluster-node-timeout', '1500'],
      ...['--cluster-replica-validity-factor', '0', ...replicationArgs(password)],
    ];
    const node = await startRedis({
      password,
      args,
      tls: tls && (this.nodes[0]?.certificate ?? 'name-only'),
    });
    const others = [...this.nodes];
    this.nodes.push(node);
    await node.cli('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    const firstSlot = (shard: number): number => Math.floor((shard * SLOTS) / SHARDS);
    if (index < SHARDS)
      await node.cli('CLUSTER', 'ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
    for (const other of others) await other.cli('CLUSTER', 'MEET', node.host, node.port, busPort);
  }

  async #untilAllSay(subcommand: string, holds: (text: string) => boolean): Promise<void> {
    for (const node of this.nodes) {
      await until('the cluster to form', async () => holds(String(await node.cli('CLUSTER', subcommand))));
    }
  }
}

/**
 * Starts a Redis Cluster of three shards, which notices a dead node within about two seconds. It needs Redis 7.
 *
 * @example
 * await using cluster = await startCluster({ replicas: true });
 * await (await cluster.primaryOf('Requests:Users')).kill();
 */
export function startCluster(options: ClusterOptions = {}): Promise<TestCluster> {
  return TestCluster.start(options);
}

import { setTimeout as sleep } from 'node:timers/promises';
import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import { type QueueStats, StrataClient } from '@strata-js/strata';
import { startProxy } from '@strata-js/test-servers';
import { type BackendName, BROKERS } from './brokers.js';
import { recordDeadLetters } from './dead-letters.js';
import { FAULTS, type Fault, isOutage, plan } from './faults.js';
import { Ledger } from './ledger.js';
import { GROUP } from './messages.js';
import { draw } from './random.js';
import { Sender, type Variant } from './sender.js';
import { type Tally, tally } from './tally.js';
import { Worker } from './worker.js';

const WORKERS = 3;
/** More messages than a fault's own batches have. */
const RESERVE = 4096;
/** Longer than a call's default time-out of 30 s. */
const MAX_WAIT_MS = 45_000;

export interface Run {
  backend: BackendName;
  name: string;
  faults: Fault[];
  /** Whether the backend notices silence within 2 s. Otherwise every setting is the default. */
  impatient: boolean;
  count: number;
  seed: number;
}

export interface Result extends Tally {
  happened: Fault[];
  deadLetters: number | undefined;
  problems: string[];
}

/** Resolves with whether `work` ended in time. */
function within(ms: number, work: Promise<unknown>): Promise<boolean> {
  return Promise.race([work.then(() => true), sleep(ms, false, { ref: false })]);
}

async function until(condition: () => boolean | Promise<boolean>): Promise<boolean> {
  for (const end = performance.now() + MAX_WAIT_MS; performance.now() < end; await sleep(20)) {
    if (await Promise.race([condition(), sleep(5000, false, { ref: false })])) return true;
  }
  return false;
}

export async function execute(run: Run, dir: string): Promise<Result> {
  const { count, seed, impatient } = run;
  await using broker = await BROKERS[run.backend]();
  await using senderProxy = await startProxy(broker);
  using ledger = new Ledger(dir, 'sender');
  const client = new StrataClient({
    backend: broker.backend(senderProxy, impatient),
    logging: { level: 'error' },
  });
  client.registerBackend('nats', NatsBackend);
  client.registerBackend('postgres', PostgresBackend);
  const sender = new Sender(client, ledger, { seed, ordersJobs: broker.ordersJobs });
  const workers: Worker[] = [];
  const happened: Fault[] = [];
  const problems: string[] = [];
  let stats: QueueStats | undefined;

  async function advance(limit: number): Promise<void> {
    if (!(await within(2 * MAX_WAIT_MS, sender.sendUpTo(Math.round(limit)))))
      throw new Error('sending stalled');
  }

  async function isEmpty(): Promise<boolean> {
    stats = await client.queueStats(GROUP).catch(() => undefined);
    return stats?.waiting === 0 && stats.held === 0 && !stats.delayed;
  }

  try {
    while (workers.length < WORKERS) {
      const proxy = await startProxy(broker);
      workers.push(new Worker(dir, proxy, broker.backend(proxy, impatient)));
    }
    await Promise.all([client.start(), ...workers.map((worker) => worker.start())]);

    const faults = plan(run.faults, count, seed);
    const gap = count / (faults.length + 1);
    // Six batches fit in a gap, so that the run sends exactly `count` messages.
    const send = async (wanted: number, variant?: Variant): Promise<void> => {
      const batch = sender.sendBatch(Math.min(wanted, Math.floor(gap / 7)), variant);
      if (!(await within(MAX_WAIT_MS, batch))) throw new Error('a batch did not settle');
    };
    for (const [index, fault] of faults.entries()) {
      const worker = workers[draw(seed, `worker ${index}`) % WORKERS] as Worker;
      const total = draw(seed, `total ${index}`) % 2 === 0;
      // A fault needs connections to hit, and the one before may have taken them.
      await until(() => senderProxy.connections > 0 && worker.proxy.connections > 0);
      await advance(gap * (index + 1));
      const busy = sender.pending > 0;
      // Traffic goes on during the fault. Some is kept for its own batches, and for the next fault to meet.
      const kept = Math.min(RESERVE, isOutage(fault) ? gap / 2 : gap);
      void sender.sendUpTo(Math.round(gap * (index + 2) - kept));
      if ((await FAULTS[fault]({ broker, worker, workers, senderProxy, total, send })) && busy)
        happened.push(fault);
    }
    await advance(count);
    await until(() => sender.pending === 0);
    if (!(await until(isEmpty))) problems.push(`the queue did not empty: ${JSON.stringify(stats)}`);
    // A graceful end lets a late repeat reach the ledger.
    await Promise.all(workers.map((worker) => worker.end('SIGTERM')));
    await recordDeadLetters(client, ledger);
  } catch (error) {
    problems.push(error instanceof Error ? error.message : String(error));
  } finally {
    sender.close();
    if (!(await within(MAX_WAIT_MS, client.stop()))) problems.push('the client did not stop');
    await Promise.all(workers.map((worker) => worker[Symbol.asyncDispose]()));
  }
  problems.push(...workers.flatMap((worker) => worker.problems));
  ledger.flush();
  return { ...tally(dir), happened, deadLetters: stats?.dead, problems };
}

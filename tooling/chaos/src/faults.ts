import { setTimeout as sleep } from 'node:timers/promises';
import type { TestProxy } from '@strata-js/test-servers';
import type { Broker } from './brokers.js';
import { draw } from './random.js';
import type { Variant } from './sender.js';
import type { Worker } from './worker.js';

/** Longer than an impatient backend's `reclaimAfter`, so that a frozen worker loses what it holds. */
const FREEZE = 3000;
/** Waiting out the faults would otherwise take most of a long run. */
const MAX_FAULTS = 20;

interface FaultContext {
  broker: Broker;
  /** The one that the fault is to hit. */
  worker: Worker;
  workers: Worker[];
  senderProxy: TestProxy;
  /** Whether a freeze also silences new connections. */
  total: boolean;
  /** Sends up to `count` messages, and resolves when they have settled. A fault may do so six times. */
  send(count: number, variant?: Variant): Promise<void>;
}

async function replace(worker: Worker, signal: 'SIGKILL' | 'SIGTERM'): Promise<boolean> {
  const ended = await worker.end(signal);
  await worker.start();
  return ended;
}

async function cut(proxy: TestProxy): Promise<boolean> {
  const hit = proxy.connections > 0;
  proxy.cut();
  return hit;
}

async function freeze(proxy: TestProxy, total: boolean): Promise<boolean> {
  const hit = proxy.connections > 0;
  if (total) proxy.freezeAll();
  else proxy.freeze();
  await sleep(FREEZE);
  proxy.thaw();
  return hit;
}

/** Replaces the workers in turn. The new operation is in use as soon as one of them has it. */
async function deploy({ workers, send }: FaultContext): Promise<boolean> {
  let ended = true;
  for (const worker of workers) {
    worker.version++;
    const [replaced] = await Promise.all([replace(worker, 'SIGTERM'), send(256)]);
    ended &&= replaced;
    await send(256, { version: worker.version });
  }
  return ended;
}

/** Each resolves, once it is over, with whether it hit anything. */
type Faults = Record<string, (context: FaultContext) => Promise<boolean>>;

/** These happen while ordinary messages flow. */
const OUTAGES = {
  sigkill: ({ worker }) => replace(worker, 'SIGKILL'),
  sigterm: ({ worker }) => replace(worker, 'SIGTERM'),
  'cut-worker': ({ worker }) => cut(worker.proxy),
  'cut-sender': ({ senderProxy }) => cut(senderProxy),
  'freeze-worker': ({ worker, total }) => freeze(worker.proxy, total),
  'freeze-sender': ({ senderProxy, total }) => freeze(senderProxy, total),
  restart: ({ broker }) => broker.restart(),
} satisfies Faults;

/** These send messages of their own. All the failed posts of a run fit in the default `keepFailedPosts`. */
const WORKLOADS = {
  fail: ({ send }) => send(256, { behaviour: 'fail' }).then(() => true),
  block: ({ send }) => send(32, { behaviour: 'block' }).then(() => true),
  deploy,
} satisfies Faults;

export const FAULTS = { ...OUTAGES, ...WORKLOADS };

export type Fault = keyof typeof FAULTS;

export const isOutage = (fault: Fault): boolean => fault in OUTAGES;

/** Whether no connection or process is lost, so that nothing may run twice or go unanswered. */
export const isGraceful = (faults: Fault[]): boolean =>
  faults.every((fault) => fault === 'sigterm' || !isOutage(fault));

/** The faults in their seeded order: each kind equally often, and more of them in a longer run. */
export function plan(kinds: Fault[], count: number, seed: number): Fault[] {
  const rounds = Math.ceil(Math.min(MAX_FAULTS, Math.max(3, count / 7500)) / kinds.length);
  return Array.from({ length: rounds }, (_, round) =>
    kinds.toSorted((a, b) => draw(seed, `${round} ${a}`) - draw(seed, `${round} ${b}`)),
  ).flat();
}

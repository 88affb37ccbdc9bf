import { setImmediate as nextTurn } from 'node:timers/promises';
import { ClientStoppedError, type StrataClient } from '@strata-js/strata';
import type { Bus } from '@strata-js/tools-common';
import { whenAborted } from './abort.js';

export interface Worker {
  client: StrataClient;
  /** From 1. */
  number: number;
  /** Once this is true, what is still in flight counts for nothing. */
  isOver(): boolean;
}

/**
 * Runs `count` workers until they end, the signal aborts or the broker is lost. An outage is returned and
 * not thrown, so that the results so far can be shown first.
 */
export async function runWorkers(
  bus: Bus,
  { count, signal }: { count: number; signal: AbortSignal },
  work: (worker: Worker) => Promise<void>,
): Promise<{ outage?: unknown }> {
  let ended = false;
  const isOver = (): boolean => ended || signal.aborted;
  try {
    await bus.watch((client) => {
      const workers = Array.from({ length: count }, (_, at) => work({ client, number: at + 1, isOver }));
      return Promise.race([Promise.all(workers), whenAborted(signal)]);
    });
    return {};
  } catch (outage) {
    return { outage };
  } finally {
    ended = true;
  }
}

/** Resolves with whether a failure counts in the results. */
export async function isCounted(error: unknown, worker: Worker): Promise<boolean> {
  // The broker is lost, which is no failure of the service.
  if (error instanceof ClientStoppedError) throw error;
  // A failure that needs no I/O would otherwise spin, and starve timers and Ctrl-C.
  await nextTurn();
  return !worker.isOver();
}

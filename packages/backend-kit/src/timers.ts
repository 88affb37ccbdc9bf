import { eventLoop } from '@strata-js/core';

/** Runs `callback` at the end of this turn of the event loop. */
export const atEndOfTurn: (callback: () => void) => void = eventLoop.atEndOfTurn;

/** Resolves at the end of this turn, after the batches that its promise jobs schedule have been written. */
export const afterBatches = (): Promise<void> =>
  new Promise((resolve) => eventLoop.nextTick(() => atEndOfTurn(resolve)));

/** A wait that can be cut short, for one waiter at a time. */
export class Sleeper {
  #resolve: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** Without `ms`, it waits for `wake()` alone. */
  sleep(ms?: number): Promise<void> {
    return new Promise((resolve) => {
      this.#resolve = resolve;
      if (ms !== undefined) this.#timer = setTimeout(this.wake, ms);
    });
  }

  readonly wake = (): void => {
    if (!this.#resolve) return;
    clearTimeout(this.#timer);
    this.#resolve();
    this.#resolve = undefined;
  };
}

/** Waits for `work` to settle, for `ms` at most. */
export async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  const sleeper = new Sleeper();
  const slept = sleeper.sleep(ms);
  work.then(sleeper.wake, sleeper.wake);
  await slept;
}

/** The wait in ms after `failures` failures in a row. It doubles from 25 ms up to `max`, with jitter. */
export const backoff = (failures: number, max = 1000): number =>
  Math.min(max, 25 * 2 ** failures) * (0.5 + Math.random() / 2);

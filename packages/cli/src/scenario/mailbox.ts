import type { HeardEvent } from '@strata-js/tools-common';

const MAX_EVENTS = 100_000;

/** The events heard since one run began, so that a step finds those that came before it. */
export class Mailbox {
  readonly #events: HeardEvent[] = [];
  #overflowed = false;
  #wake: (() => void) | undefined;

  add(event: HeardEvent): void {
    if (this.#events.length < MAX_EVENTS) this.#events.push(event);
    else this.#overflowed = true;
    this.#wake?.();
  }

  /** Removes the first event that is wanted. Resolves with undefined if none comes in time. */
  async take(isWanted: (event: HeardEvent) => boolean, timeout: number): Promise<HeardEvent | undefined> {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      this.#wake?.();
    }, timeout);
    try {
      for (let at = 0; ; ) {
        for (; at < this.#events.length; at++) {
          if (isWanted(this.#events[at] as HeardEvent)) return this.#events.splice(at, 1)[0];
        }
        if (this.#overflowed)
          throw new Error(`Over ${MAX_EVENTS} events came during one run. Await a narrower pattern.`);
        if (isLate) return undefined;
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    } finally {
      clearTimeout(timer);
    }
  }
}

import type { StrataRequest } from '@strata-js/core';
import type { Address } from './keys.js';

/** A request that missed the cache and runs the handler. Others with the same key can wait for its answer. */
export class Run {
  readonly at: Address;
  readonly key: string;
  readonly hash: number;
  /** For `KeyTable`. */
  next: Run | undefined;
  /** When it began, on the clock of this process's invalidations. */
  readonly time: number;
  /** The entry's version in a remote store, if one could be read. */
  readonly version: string | undefined;
  readonly #request: StrataRequest;
  #ended = false;
  #text: string | undefined;
  #waiters: Set<() => void> | undefined;

  constructor(request: StrataRequest, at: Address, time: number, version: string | undefined) {
    this.#request = request;
    this.at = at;
    this.key = at.key;
    this.hash = at.hash;
    this.time = time;
    this.version = version;
  }

  /** Whether an answer has come or still may. */
  get mayAnswer(): boolean {
    return this.#ended ? this.#text !== undefined : !this.#request.signal.aborted;
  }

  /** Wakes the waiters, with the answer's JSON or with nothing. */
  end(text: string | undefined): void {
    if (this.#ended) return;
    this.#ended = true;
    this.#text = text;
    if (this.#waiters) for (const wake of this.#waiters) wake();
  }

  /** Gives the answer's JSON; or undefined, if there is none or `signal` aborts first. */
  wait(signal: AbortSignal): Promise<string | undefined> {
    if (this.#ended || signal.aborted) return Promise.resolve(this.#text);
    if (!this.#waiters) {
      this.#waiters = new Set();
      // A leader that is stuck in another middleware never reaches our closing hooks.
      this.#request.signal.addEventListener('abort', () => this.end(undefined));
    }
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiters?.delete(wake);
        signal.removeEventListener('abort', wake);
        resolve(this.#text);
      };
      this.#waiters?.add(wake);
      signal.addEventListener('abort', wake);
    });
  }
}

import type { StrataClient } from '@strata-js/strata';
import { logger } from './logger.js';

const MAX_RETRY_DELAY = 5000;

type Startable = Pick<StrataClient, 'initialized' | 'start'>;

/** Starts a client or a service on a later tick, and keeps trying until it has started. */
export class Connector {
  readonly #target: Startable;
  #timer: NodeJS.Timeout;
  #failures = 0;
  #starting = false;
  #cancelled = false;

  constructor(target: Startable) {
    this.#target = target;
    this.#timer = setTimeout(() => this.connect(), 0);
  }

  get started(): boolean {
    return this.#target.initialized && !this.#starting;
  }

  /** Tries now, unless it is starting or has started. */
  connect(): void {
    if (this.#cancelled || this.#starting || this.#target.initialized) return;
    clearTimeout(this.#timer);
    this.#starting = true;
    this.#target.start().then(
      () => {
        this.#starting = false;
        if (this.#failures > 0) logger.info('The bridge has reached its backend.');
      },
      (error) => this.#retry(error),
    );
  }

  cancel(): void {
    this.#cancelled = true;
    clearTimeout(this.#timer);
  }

  #retry(error: unknown): void {
    this.#starting = false;
    if (this.#cancelled) return;
    if (this.#failures === 0) logger.error('The bridge cannot use its backend, and will keep trying.', error);
    const delay = Math.min(MAX_RETRY_DELAY, 200 * 2 ** this.#failures++);
    this.#timer = setTimeout(() => this.connect(), delay * (0.5 + Math.random() / 2)).unref();
  }
}

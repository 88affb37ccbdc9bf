import { logging, WarningThrottle } from '@strata-js/core';
import type { Driver, Listener, PubSub, Unsubscribe } from './roles/driver.js';
import { backoff } from './timers.js';

export const logger = logging.getLogger('strata.backend');

/** What the kit's parts share of a driver: its channels, its way to report failures, and whether it is closed. */
export class BrokerLink {
  isClosed = false;
  readonly isPermanent: (error: unknown) => boolean;
  readonly #pubsub: PubSub;
  readonly #onError: Driver['onError'];
  readonly #warnings = new WarningThrottle();

  constructor({
    pubsub,
    onError,
    isPermanent = () => false,
  }: Pick<Driver, 'pubsub' | 'onError' | 'isPermanent'>) {
    this.isPermanent = isPermanent;
    this.#pubsub = pubsub;
    this.#onError = onError;
  }

  channel(name: string): string {
    return this.#pubsub.channelName?.(name) ?? name;
  }

  publish(name: string, texts: string[]): Promise<number | undefined> {
    return this.#pubsub.publish(this.channel(name), texts);
  }

  subscribe(name: string, listener: Listener): Promise<Unsubscribe> {
    return this.#pubsub.subscribe(this.channel(name), listener);
  }

  /** For a channel that only saves time. If the broker's permissions forbid it, this warns and gives false. */
  async subscribeIfAllowed(name: string, listener: Listener): Promise<boolean> {
    try {
      await this.subscribe(name, listener);
      return true;
    } catch (error) {
      if (!this.isPermanent(error)) throw error;
      logger.warn(
        `Some work will start later, as the channel ${this.channel(name)} is forbidden. ${String(error)}`,
      );
      return false;
    }
  }

  /** Reports a failure of something that will be tried again. */
  readonly report = (error: unknown): void => {
    if (this.isClosed) return;
    if (this.#onError) this.#onError(error);
    else if (this.#warnings.allows())
      logger.warn(`The broker failed, and will be tried again. ${String(error)}`);
  };

  /** Waits after `failures` failures in a row. */
  backOff(failures: number): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, backoff(failures)));
  }

  /** Repeats a write until it succeeds or the backend closes. */
  async runWithRetry<T>(write: () => Promise<T>): Promise<T> {
    for (let failures = 0; ; failures++) {
      try {
        return await write();
      } catch (error) {
        this.report(error);
        if (!this.isClosed) await this.backOff(failures);
        if (this.isClosed) throw error;
      }
    }
  }
}

import { BackendUnavailableError, logging, WarningThrottle } from '@strata-js/core';
import type { Address } from './keys.js';

const RETRY_MS = 1000;
const logger = logging.getLogger('cache');

const toError = (error: unknown): Error => (error instanceof Error ? error : new Error(String(error)));

export interface Reading {
  /** Changes whenever any process invalidates the entry. */
  version: string;
  response: object | undefined;
}

/** A store that other processes may share. */
export interface Driver {
  read(at: Address): Promise<Reading>;
  /** Stores nothing if the entry's version is no longer `version`. */
  write(at: Address, text: string, version: string): Promise<void>;
  invalidate(scope: string): Promise<void>;
  close(): unknown;
}

/** Keeps a slow or broken store from holding up requests. After a time-out, one request a second tries it. */
export class RemoteStore {
  readonly #driver: Driver;
  readonly #prefix: string;
  readonly #timeout: number;
  #retryAt = 0;
  readonly #warnings = new WarningThrottle();
  /** Whether a failed read was logged, so that the recovery must be too. */
  #hasWarned = false;

  constructor(driver: Driver, prefix: string, timeout: number) {
    this.#driver = driver;
    this.#prefix = prefix;
    this.#timeout = timeout;
  }

  /** Gives undefined if the store cannot be asked. */
  async read(at: Address): Promise<Reading | undefined> {
    if (this.#retryAt) {
      if (performance.now() < this.#retryAt) return undefined;
      this.#retryAt = performance.now() + RETRY_MS;
    }
    try {
      const reading = await this.#withTimeout(this.#driver.read(at));
      if (this.#hasWarned) logger.info(`The cache '${this.#prefix}' can read its store again.`);
      this.#hasWarned = false;
      return reading;
    } catch (error) {
      this.#hasWarned = this.#warn(error) || this.#hasWarned;
      return undefined;
    }
  }

  async write(at: Address, text: string, version: string): Promise<void> {
    await this.#withTimeout(this.#driver.write(at, text, version)).catch((error) => this.#warn(error));
  }

  async invalidate(scope: string): Promise<void> {
    try {
      await this.#withTimeout(this.#driver.invalidate(scope));
    } catch (error) {
      const cause = toError(error);
      throw new BackendUnavailableError(
        `The cache '${this.#prefix}' could not invalidate (${cause.message}), so old answers may still be served. Try again once its store works.`,
        { cause },
      );
    }
  }

  async close(): Promise<void> {
    await this.#driver.close();
  }

  async #withTimeout<T>(work: Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    let afterPoll: NodeJS.Immediate | undefined;
    const timedOut = new Promise<never>((_resolve, reject) => {
      const giveUp = (): void => {
        this.#retryAt = performance.now() + RETRY_MS;
        reject(new Error(`no reply within ${this.#timeout} ms`));
      };
      // If the event loop was blocked, timers run before the waiting reply is read. setImmediate lets it in first.
      timer = setTimeout(() => {
        afterPoll = setImmediate(giveUp);
      }, this.#timeout);
    });
    try {
      const result = await Promise.race([work, timedOut]);
      this.#retryAt = 0;
      return result;
    } finally {
      clearTimeout(timer);
      clearImmediate(afterPoll);
    }
  }

  #warn(error: unknown): boolean {
    if (!this.#warnings.allows()) return false;
    const { message } = toError(error);
    logger.warn(`The cache '${this.#prefix}' cannot use its store (${message}). Handlers answer meanwhile.`);
    return true;
  }
}

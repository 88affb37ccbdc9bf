import { InvalidArgumentError } from '@strata-js/core';
import pg from 'pg';
import type { OutboxConfig } from './options.js';

const CONNECT_TIMEOUT = 10_000;

/** By its shape, since the application may have another copy of `pg`. */
export const isPool = (value: unknown): value is pg.Pool =>
  typeof value === 'object' && value !== null && 'totalCount' in value;

const ignore = (): void => {};

/** The application's pool, or one of our own. */
export class Database {
  readonly #pool: pg.Pool;
  readonly #isOwn: boolean;

  constructor(postgres: OutboxConfig['postgres']) {
    this.#isOwn = !isPool(postgres);
    this.#pool = isPool(postgres)
      ? postgres
      : new pg.Pool({
          ...{ connectionTimeoutMillis: CONNECT_TIMEOUT, keepAlive: true },
          ...(typeof postgres === 'string' ? { connectionString: postgres } : postgres),
        }).on('error', ignore);
  }

  /** Commits what `work` does, or rolls it back if it throws. `signal` closes the connection. */
  async transaction<T>(
    work: (tx: pg.PoolClient) => T | Promise<T>,
    { begin = 'BEGIN', signal }: { begin?: string; signal?: AbortSignal } = {},
  ): Promise<T> {
    const tx = await this.#pool.connect();
    const destroy = (): void => void (tx as pg.PoolClient & pg.Client).connection.stream.destroy();
    // A connection that breaks between two queries would otherwise end the process.
    tx.on('error', ignore);
    signal?.addEventListener('abort', destroy);
    let isBroken = false;
    try {
      signal?.throwIfAborted();
      await tx.query(begin);
      const result = await work(tx);
      if ((await tx.query('COMMIT')).command === 'COMMIT') return result;
      throw new InvalidArgumentError(
        'The transaction was rolled back, because a query in it failed and the error was caught. Throw it, or use a savepoint.',
      );
    } catch (error) {
      isBroken = !(await tx.query('ROLLBACK').catch(ignore));
      throw error;
    } finally {
      signal?.removeEventListener('abort', destroy);
      if (!isBroken) tx.off('error', ignore);
      tx.release(isBroken);
    }
  }

  async close(): Promise<void> {
    if (this.#isOwn) await this.#pool.end();
  }
}

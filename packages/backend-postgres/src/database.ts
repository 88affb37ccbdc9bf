import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { backoff, waitAtMost } from '@strata-js/backend-kit';
import pg from 'pg';
import { type Query, QueryError, queryOn, socketOf } from './connection.js';
import type { Options } from './options.js';
import { keyOf, PARSERS, textArray } from './values.js';

/** How long, in ms, connections get to close politely. */
const CLOSE_LIMIT = 200;

/** One backend's connections. Every query is a transaction of its own. */
export class Database {
  readonly options: Options;
  /** The schema's name, quoted for SQL. */
  readonly schema: string;
  /** The writers that have no write in flight. */
  readonly idleWriters: { id: string; number: number }[] = [];
  isClosed = false;
  readonly #config: pg.PoolConfig;
  readonly #pool: pg.Pool;
  readonly #clients = new Set<pg.Client>();
  readonly #idle = new Set<pg.Client>();
  readonly #Client: typeof pg.Client;

  constructor(options: Options) {
    this.options = options;
    this.schema = `"${options.schema}"`;
    const [clients, idle] = [this.#clients, this.#idle];
    // A pool does not show the connections that it is still opening, and close() must end those too.
    this.#Client = class extends pg.Client {
      constructor(config?: string | pg.ClientConfig) {
        super(config);
        clients.add(this);
        // The query that is pending, or else the next one, reports the failure.
        this.on('error', () => {}).on('end', () => clients.delete(this) && idle.delete(this));
      }
    };
    this.#config = {
      fallback_application_name: 'strata',
      connectionTimeoutMillis: Math.max(options.replyTimeout, 2000),
      keepAlive: true,
      ...options.pool,
      types: PARSERS,
    };
    this.#pool = new pg.Pool({ ...this.#config, Client: this.#Client }).on('error', () => {});
  }

  key(name: string): string {
    return keyOf(this.options.namespace, name);
  }

  /** A connection outside the pool, not yet open. */
  createClient(): pg.Client {
    return new this.#Client(this.#config);
  }

  /** The query that calls a function of the schema. An array among the values is sent as `text[]`. */
  callOf(name: string, values: unknown[]): Query {
    return {
      text: `SELECT * FROM ${this.schema}.${name}(${values.map((_, index) => `$${index + 1}`)})`,
      values: values.map((value) => (Array.isArray(value) ? textArray(value) : value)),
    };
  }

  /** Runs a query once. */
  async run<Row>(query: Query, timeout = this.options.replyTimeout): Promise<Row[]> {
    let client: (pg.PoolClient & pg.Client) | undefined;
    try {
      client = (await this.#pool.connect()) as pg.PoolClient & pg.Client;
      this.#idle.delete(client);
      const rows = await queryOn<Row>(client, query, timeout);
      this.#idle.add(client);
      client.release();
      return rows;
    } catch (cause) {
      const error = new QueryError(this.options.address, cause);
      client?.release(true);
      if (client && error.isTransient) this.dropIdleConnections();
      throw error;
    }
  }

  /** If one connection has gone silent, or leads to a former primary, the others probably do too. */
  dropIdleConnections(): void {
    for (const client of this.#idle) socketOf(client).destroy();
  }

  /** Runs a query that is safe to repeat. A second try covers a connection that broke while it was idle. */
  query<Row>(text: string, values: unknown[] = []): Promise<Row[]> {
    return this.#retry(
      () => this.run<Row>({ text, values }),
      (failures) => failures < 2,
    );
  }

  /** Calls a function that is safe to repeat, and resolves with its rows. */
  rows<Row>(name: string, ...values: unknown[]): Promise<Row[]> {
    const query = this.callOf(name, values);
    return this.query(query.text, query.values);
  }

  /** The same, for a function with one result. */
  async call<Result>(name: string, ...values: unknown[]): Promise<Result> {
    return (await this.rows<Record<string, Result>>(name, ...values))[0]?.[name] as Result;
  }

  /** As `call`, with no second try. */
  async callOnce<Result>(name: string, ...values: unknown[]): Promise<Result> {
    return (await this.run<Record<string, Result>>(this.callOf(name, values)))[0]?.[name] as Result;
  }

  /**
   * Calls a function that must take effect only once, and tries again while `isWanted`. Each try carries the
   * same writer and number, by which the function knows a repeat.
   */
  async writeOnce<Result>(
    name: string,
    values: () => unknown[],
    isWanted: (failures: number) => boolean,
  ): Promise<Result | null> {
    const writer = this.idleWriters.pop() ?? { id: randomUUID(), number: 0 };
    const number = ++writer.number;
    let isClean = true;
    const write = () => this.callOnce<Result | null>(name, writer.id, number, ...values());
    const result = await this.#retry(write, (failures) => {
      isClean = false;
      return isWanted(failures);
    });
    // After a failure, a try may still be on its way. Its receipt must stay, so the writer is retired.
    if (isClean) this.idleWriters.push(writer);
    return result;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    await waitAtMost(CLOSE_LIMIT, this.#pool.end());
    for (const client of this.#clients) socketOf(client).destroy();
  }

  async #retry<T>(work: () => Promise<T>, isWanted: (failures: number) => boolean): Promise<T> {
    for (let failures = 1; ; failures++) {
      try {
        return await work();
      } catch (error) {
        if (!(error as QueryError).isTransient || this.isClosed || !isWanted(failures)) throw error;
        await sleep(backoff(failures - 1));
        if (this.isClosed || !isWanted(failures)) throw error;
      }
    }
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { isServiceError, logging, PermanentError, WarningThrottle } from '@strata-js/core';
import type pg from 'pg';
import type { Database } from './database.js';
import { type Row, send } from './messages.js';
import type { Options } from './options.js';

const logger = logging.getLogger('strata.outbox');

const BATCH = 200;
const CLEANUP_BATCH = 5000;
/** Times in ms. A batch starts no send after `SEND_FOR`, so that its transaction stays short. */
const SEND_FOR = 2000;
const MAX_BACKOFF = 5000;
const CLEANUP_INTERVAL = 60_000;
const STOP_GRACE = 2000;
/** After this long, the database frees a frozen relay's rows, and a relay drops a silent connection. */
const MAX_TRANSACTION = 120_000;

const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = ${MAX_TRANSACTION}`;
const COLUMNS = `position::text, id::text, order_key, body, (date_part('epoch', now() - created_at) * 1000)::text AS age`;

/** Sending the same message again cannot fix these. Any other failure is retried for ever. */
const PERMANENT_CODES = [
  ...['MESSAGE_TOO_LARGE', 'ENCODING_FAILED', 'DECODING_FAILED', 'INVALID_ARGUMENT'],
  ...['UNSUPPORTED_CAPABILITY', 'IDEMPOTENCY_CONFLICT', 'VALIDATION_ERROR'],
];

const isPermanent = (error: unknown): error is Error =>
  error instanceof PermanentError || (isServiceError(error) && PERMANENT_CODES.includes(error.code));

interface Outcome {
  sent: string[];
  failed: string[];
  refused: { row: Row; error: Error }[];
}

/** Sends committed rows and deletes them. It keeps no cursor, so a row that commits late is still found. */
export class Relay {
  readonly #db: Database;
  readonly #options: Options;
  readonly #schema: string;
  readonly #stopping = new AbortController();
  readonly #warnings = new WarningThrottle();
  readonly #loops: Promise<unknown>;

  constructor(db: Database, options: Options) {
    this.#db = db;
    this.#options = options;
    this.#schema = `"${options.schema}"`;
    this.#loops = Promise.all([
      options.relay && this.#repeat(options.pollInterval, () => this.#relayBatch()),
      this.#repeat(Math.min(CLEANUP_INTERVAL, Math.max(1000, options.keepFor)), () => this.#cleanUp()),
    ]);
  }

  /** A batch that does not end soon is rolled back, and the next relay sends it. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#loops;
  }

  /** `step` resolves with whether there may be more to do at once. */
  async #repeat(interval: number, step: () => Promise<boolean>): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      const wait = await step().then(
        (hasMore) => (hasMore ? 0 : interval),
        (error) => {
          this.#warn('The outbox cannot use its database', error);
          return Math.max(interval, 1000);
        },
      );
      if (wait > 0) await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }

  async #transaction<T>(work: (tx: pg.PoolClient, abandoned: Promise<never>) => Promise<T>): Promise<T> {
    const limit = new AbortController();
    const abandoned = new Promise<never>((_, reject) => {
      limit.signal.addEventListener('abort', () => reject(new Error('a transaction took too long')));
    });
    abandoned.catch(() => undefined);
    const timers = [setTimeout(() => limit.abort(), MAX_TRANSACTION)];
    const shortenLimit = (): unknown => timers.push(setTimeout(() => limit.abort(), STOP_GRACE));
    this.#stopping.signal.addEventListener('abort', shortenLimit);
    try {
      return await this.#db.transaction((tx) => work(tx, abandoned), { begin: BEGIN, signal: limit.signal });
    } finally {
      this.#stopping.signal.removeEventListener('abort', shortenLimit);
      timers.forEach(clearTimeout);
    }
  }

  async #relayBatch(): Promise<boolean> {
    const { sent, refused } = await this.#transaction(async (tx, abandoned) => {
      const outcome = await Promise.race([this.#send(await this.#claim(tx)), abandoned]);
      await this.#record(tx, outcome);
      return outcome;
    });
    for (const { row, error } of refused) {
      logger.error(
        `The message ${row.id} cannot be sent, and is now in ${this.#options.schema}.set_aside. ${error.message}`,
      );
      Promise.resolve()
        .then(() => this.#options.onSetAside?.({ id: row.id, error }))
        .catch((thrown) => logger.error('onSetAside threw.', thrown));
    }
    return sent.length + refused.length > 0;
  }

  /** Gives lists that must each be sent in order. Whoever locks the first row of an order key has that key. */
  async #claim(tx: pg.PoolClient): Promise<Row[][]> {
    const table = `${this.#schema}.messages`;
    const { rows: firsts } = await tx.query<Row>(
      `SELECT ${COLUMNS} FROM ${table} m WHERE (retry_at IS NULL OR retry_at <= now())
       AND (order_key IS NULL OR position = (SELECT min(position) FROM ${table} WHERE order_key = m.order_key))
       ORDER BY m.position LIMIT ${BATCH} FOR UPDATE SKIP LOCKED`,
    );
    const lists = new Map(firsts.map((row) => [row.order_key ?? row.position, [row]]));
    const keyed = firsts.filter((row) => row.order_key !== null);
    if (keyed.length === 0) return [...lists.values()];
    // No SKIP LOCKED here: to skip a row would send a later one before it.
    const { rows: followers } = await tx.query<Row>(
      `SELECT ${COLUMNS} FROM unnest($1::text[], $2::bigint[]) firsts (key, after), LATERAL (
         SELECT * FROM ${table} WHERE order_key = key AND position > after ORDER BY position LIMIT $3 FOR UPDATE
       ) m ORDER BY m.position`,
      [keyed.map((row) => row.order_key), keyed.map((row) => row.position), Math.ceil(BATCH / keyed.length)],
    );
    for (const row of followers) lists.get(row.order_key as string)?.push(row);
    return [...lists.values()];
  }

  async #send(lists: Row[][]): Promise<Outcome> {
    const outcome: Outcome = { sent: [], failed: [], refused: [] };
    const deadline = performance.now() + SEND_FOR;
    const sendInOrder = async (rows: Row[]): Promise<void> => {
      for (const row of rows) {
        try {
          await send(this.#options.client, row);
          outcome.sent.push(row.position);
        } catch (error) {
          if (!isPermanent(error)) {
            this.#warn(`The outbox could not send the message ${row.id}`, error);
            outcome.failed.push(row.position);
            return;
          }
          outcome.refused.push({ row, error });
        }
        if (performance.now() > deadline || this.#stopping.signal.aborted) return;
      }
    };
    await Promise.all(lists.map(sendInOrder));
    return outcome;
  }

  async #record(tx: pg.PoolClient, { sent, failed, refused }: Outcome): Promise<void> {
    const table = `${this.#schema}.messages`;
    for (const { row, error } of refused) {
      await tx.query(
        `WITH moved AS (DELETE FROM ${table} WHERE position = $1 RETURNING position, id, order_key, body, created_at)
         INSERT INTO ${this.#schema}.set_aside SELECT *, $2 FROM moved`,
        [row.position, error.message.replaceAll('\0', '')],
      );
    }
    if (sent.length > 0) await tx.query(`DELETE FROM ${table} WHERE position = ANY ($1)`, [sent]);
    if (failed.length === 0) return;
    await tx.query(
      `UPDATE ${table} SET failures = failures + 1,
         retry_at = clock_timestamp() + least(${MAX_BACKOFF}, 100 * 2 ^ least(failures, 10)) * interval '1 ms'
       WHERE position = ANY ($1)`,
      [failed],
    );
  }

  /** Deletes the records of `once()` that are older than `keepFor`. */
  async #cleanUp(): Promise<boolean> {
    const table = `${this.#schema}.handled`;
    const { rowCount } = await this.#transaction((tx) =>
      tx.query(
        `DELETE FROM ${table} WHERE key IN (SELECT key FROM ${table}
           WHERE handled_at < now() - $1 * interval '1 ms' LIMIT ${CLEANUP_BATCH} FOR UPDATE SKIP LOCKED)`,
        [this.#options.keepFor],
      ),
    );
    return rowCount === CLEANUP_BATCH;
  }

  #warn(what: string, error: unknown): void {
    // Only the text: the error's other fields may quote a message.
    if (!this.#stopping.signal.aborted && this.#warnings.allows())
      logger.warn(`${what}, and will try again. ${String(error)}`);
  }
}

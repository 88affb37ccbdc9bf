import { randomUUID } from 'node:crypto';
import { type RedisCommand, sendBatch } from '../connection/commands.js';
import type { Connection } from '../connection/dial.js';
import type { Link } from '../connection/link.js';
import { touch } from '../scripts/touch.js';

/**
 * How a transaction ended: with the first error among the caller's commands, if they all ran.
 * - 'not run': Redis refused it whole.
 * - 'in doubt': its reply was lost. It may have run, but it can no longer run.
 */
export type TransactionResult = { error: Error | undefined } | 'not run' | 'in doubt';

interface Part {
  from: number;
  to: number;
  resolve(result: TransactionResult): void;
  reject(error: unknown): void;
}

const MULTI = ['multi'];
const EXEC = ['exec'];
const isError = (reply: unknown): reply is Error => reply instanceof Error;

/**
 * Runs plain commands on one connection, so that a lost reply can be handled safely. Each transaction watches a
 * key, its fence. If the reply is lost, another connection touches that key, and a copy that is stuck in a
 * frozen socket can then no longer run. This needs a WATCH that Redis has confirmed, so only one transaction
 * is under way at a time. All that is added before `flush()` goes into it.
 */
export class Transactions {
  /** Resolves once no earlier transaction can still run. */
  settled: Promise<unknown> = Promise.resolve();
  readonly #link: Link;
  readonly #writer: Link;
  readonly #keyPrefix: string;
  #watch: { connection: Connection; command: [name: string, fence: string] } | undefined;
  #isBusy = false;
  #commands: RedisCommand[] = [MULTI];
  #parts: Part[] = [];

  constructor(link: Link, writer: Link, keyPrefix: string) {
    this.#link = link;
    this.#writer = writer;
    this.#keyPrefix = keyPrefix;
  }

  /** Whether `add()` may be called now. On a new connection it is false at first. */
  isReady(): boolean {
    if (this.#isBusy || !this.#link.isUp) return false;
    if (this.#watch?.connection.status === 'ready') return true;
    void this.#beginWatching();
    return false;
  }

  add(commands: RedisCommand[]): Promise<TransactionResult> {
    const from = this.#commands.length - 1;
    for (const command of commands) this.#commands.push(command);
    return new Promise((resolve, reject) =>
      this.#parts.push({ from, to: from + commands.length, resolve, reject }),
    );
  }

  readonly flush = (): void => {
    const watch = this.#watch;
    const [commands, parts] = [this.#commands, this.#parts];
    if (parts.length === 0 || !watch) return;
    this.#commands = [MULTI];
    this.#parts = [];
    this.#isBusy = true;
    // EXEC ends a watch, so the next transaction's begins here.
    commands.push(EXEC, watch.command);
    const send = (connection: Connection): Promise<unknown[]> => {
      const sent = connection === watch.connection ? sendBatch(connection, commands) : Promise.resolve([]);
      // Under load V8 allocates such arrays in its old generation, from where they would keep every message alive.
      commands.length = 0;
      return sent;
    };
    this.settled = this.#link.run(send).then(
      (replies) => this.#finish(parts, replies),
      () => this.#fence(parts, watch.command[1]),
    );
  };

  #finish(parts: Part[], replies: unknown[]): void {
    const results = replies.at(-2);
    if (replies.length === 0 || isError(replies.at(-1))) this.#watch = undefined;
    this.#isBusy = false;
    const anyError = Array.isArray(results) && results.some(isError);
    for (const { from, to, resolve } of parts) {
      resolve(
        Array.isArray(results)
          ? { error: anyError ? results.slice(from, to).find(isError) : undefined }
          : 'not run',
      );
    }
  }

  async #fence(parts: Part[], fence: string): Promise<void> {
    this.#watch = undefined;
    try {
      await this.#writer.runWithRetry((redis) => touch.run(redis, { keys: { fence }, args: {} }));
      for (const { resolve } of parts) resolve('in doubt');
    } catch (error) {
      for (const { reject } of parts) reject(error);
    }
    this.#isBusy = false;
  }

  async #beginWatching(): Promise<void> {
    const fence = this.#keyPrefix + randomUUID();
    this.#isBusy = true;
    this.#watch = await this.#link
      .run((connection) =>
        connection.watch(fence).then(() => ({ connection, command: ['watch', fence] as [string, string] })),
      )
      .catch(() => undefined);
    this.#isBusy = false;
  }
}

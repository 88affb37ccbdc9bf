import { createHash } from 'node:crypto';
import { longCommand } from './connection/commands.js';
import type { Connection } from './connection/dial.js';

/** A Lua script that is sent in full only when Redis does not know it. */
export class Script {
  readonly #source: string;
  readonly #sha: string;

  constructor(...parts: string[]) {
    this.#source = parts.join('\n');
    this.#sha = createHash('sha1').update(this.#source).digest('hex');
  }

  run<T>(connection: Connection, keys: readonly string[], args: readonly (string | number)[]): Promise<T> {
    return this.runKnown(connection, keys, args).catch((error: Error) => {
      if (!error.message.startsWith('NOSCRIPT')) throw error;
      return connection.call('eval', [this.#source, keys.length, ...keys, ...args]);
    }) as Promise<T>;
  }

  /** Rejects with NOSCRIPT if Redis does not know the script. */
  runKnown<T>(
    connection: Connection,
    keys: readonly string[],
    args: readonly (string | number)[],
  ): Promise<T> {
    return connection.sendCommand(
      longCommand('evalsha', [this.#sha, keys.length, ...keys], args),
    ) as Promise<T>;
  }
}

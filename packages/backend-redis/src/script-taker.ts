import type { QueueOwner, Take, Taken } from '@strata-js/redis-common';
import { listKeys } from './keys.js';
import { type TakeReply, takeScript } from './scripts/take.js';
import { waitAndMove } from './wait.js';

/** A take expects messages like the last ones. If they turn out far larger, it stops at this many bytes. */
export const MAX_TAKE_BYTES = 8 * 2 ** 20;

const NOTHING: Taken = { messages: [], suspectsWait: false };

/** Takes messages into the holder's hash with a script. It handles every case, but payloads pass through Lua. */
export class ScriptTaker {
  /** The number of the last message that the holder has taken, or may have. */
  lastNumber = 0;
  readonly #owner: QueueOwner;
  readonly #keys: ReturnType<typeof listKeys>;
  #load: 'idle' | 'steady' | 'backlog' = 'idle';

  constructor(owner: QueueOwner) {
    this.#owner = owner;
    this.#keys = listKeys(owner.keys, owner.holder);
  }

  readonly take: Take = async (
    redis,
    { count, blockMs, allowSuspect: allowFinalAttempt, lookAside: checkRequeued },
  ) => {
    const { holder, maxDeliveries } = this.#owner;
    const keys = this.#keys;
    const load = this.#load;
    // When idle, one command is enough. Under load the script goes in the same write, and runs as the wait ends.
    const waited =
      blockMs > 0 && load !== 'backlog'
        ? waitAndMove(redis, { from: keys.queue, to: keys.ready, end: 'RIGHT' }, blockMs)
        : undefined;
    if (waited && load === 'idle' && !checkRequeued && (await waited) === null) return NOTHING;
    // Numbers are used up even by a read that fails, as it may have run.
    const { lastNumber } = this;
    this.lastNumber += count;
    const args = { holder, count, maxBytes: MAX_TAKE_BYTES, lastNumber, allowFinalAttempt, maxDeliveries };
    const [[finalAttemptWaits, attempts = [], texts, moreWait]] = await Promise.all([
      takeScript.run<TakeReply>(redis, { keys, args }),
      waited,
    ]);
    if (!texts) {
      this.#load = 'backlog';
      return { ...NOTHING, unregistered: true };
    }
    this.#load = moreWait ? 'backlog' : texts.length > 0 || load === 'backlog' ? 'steady' : 'idle';
    const messages = texts.map((text, index) => {
      const attempt = attempts[index] ?? 1;
      const number = lastNumber + index + 1;
      return { id: attempt > 1 ? `${number}:${attempt}` : `${number}`, text, attempt };
    });
    return { messages, suspectsWait: finalAttemptWaits === 1 };
  };
}

import { randomUUID } from 'node:crypto';
import { BackendUnavailableError } from '@strata-js/core';
import type { Broker } from '../broker.js';
import type { Connection } from '../connection/dial.js';
import { isTransient } from '../connection/faults.js';

/** For how long, in ms, a batch that may have arrived can be sent again without being stored twice. */
const RESEND_WINDOW = 60_000;
/** What a script returns if its batch is past `validUntil`. */
export const TOO_LATE = -1;
const MAX_GROUPS = 1000;

/** A numbered series of batches. Redis keeps a receipt for the last one, and ignores a batch that it has had. */
export class Sender {
  readonly receipt: string;
  batch = 0;
  /** When the batch's receipt expires. From then on Redis refuses the batch. */
  validUntil = 0;
  /** Until this time a copy of a batch may be stuck in a frozen socket, so the receipt must stay. */
  resentUntil = 0;
  /** Until this time Redis has a receipt from this sender, so a script has checked the queue's type. */
  checkedUntil = 0;

  constructor(keyPrefix: string) {
    this.receipt = `${keyPrefix}:sent:${randomUUID()}`;
  }
}

/** A pool of senders for one kind of write. Each has one batch under way at a time. */
export class Senders {
  readonly #broker: Broker;
  readonly #idle = new Map<string, Sender[]>();

  constructor(broker: Broker) {
    this.#broker = broker;
  }

  /** A sender with its next batch begun. Call `put()` when that has ended. */
  get(keyPrefix: string): Sender {
    const sender = this.#idle.get(keyPrefix)?.pop() ?? new Sender(keyPrefix);
    sender.batch++;
    sender.validUntil = Math.ceil(this.#broker.clock.now()) + RESEND_WINDOW;
    return sender;
  }

  put(keyPrefix: string, sender: Sender): void {
    const idle = this.#idle.get(keyPrefix);
    if (idle) idle.push(sender);
    else {
      if (this.#idle.size >= MAX_GROUPS) this.#idle.clear();
      this.#idle.set(keyPrefix, [sender]);
    }
  }

  /** Runs a batch's script until Redis answers. `wasSent` says that an earlier try is in doubt. */
  async runScript<T>(
    sender: Sender,
    wasSent: boolean,
    run: (redis: Connection, isResend: boolean) => Promise<T>,
  ): Promise<T> {
    const { writer, clock, endpoint } = this.#broker;
    let tries = Number(wasSent);
    const reply = await writer.runWithRetry((redis) => {
      if (tries > 0) sender.resentUntil = sender.validUntil;
      return run(redis, tries++ > 0);
    }, isTransient);
    if (reply !== TOO_LATE) return reply;
    if (tries > 1) {
      throw new BackendUnavailableError(
        `${endpoint.address} went away as the message was sent, and for too long to learn whether it arrived.`,
      );
    }
    // Too late on its first try, so it was not stored: Redis's clock has jumped.
    await writer.runWithRetry(clock.sync, isTransient);
    sender.validUntil = Math.ceil(clock.now()) + RESEND_WINDOW;
    return this.runScript(sender, false, run);
  }

  /** Deletes the receipts that are no longer needed. They would expire anyway. */
  async close(): Promise<void> {
    const { writer, clock } = this.#broker;
    const done = [...this.#idle.values()].flat().filter(({ resentUntil }) => resentUntil <= clock.now());
    if (done.length > 0)
      await writer.run((redis) => Promise.all(done.map(({ receipt }) => redis.del(receipt))));
  }
}

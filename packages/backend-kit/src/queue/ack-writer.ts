import type { DeliveryRetry } from '@strata-js/core';
import { Batcher } from '../batcher.js';
import { logger } from '../broker-link.js';
import type { Driver, OutgoingReply } from '../roles/driver.js';
import type { NewDeadLetter } from '../roles/store.js';
import type { Held } from './holdings.js';
import type { ReaderParts } from './reader.js';

/** How one delivery ended. With `held` alone it is acknowledged. `reply` alone answers a call that nothing holds. */
export interface Ending {
  held: Held | undefined;
  reply?: OutgoingReply;
  release?: { started: boolean };
  requeue?: boolean;
  retry?: DeliveryRetry;
  letter?: NewDeadLetter;
}

/** Stores messages as delayed jobs. */
export type RetryAsJob = (
  messages: { text: string; attempt: number; options: DeliveryRetry }[],
) => Promise<void>;

/** Writes responses and the end of each delivery, in batches, and repeats each write until the broker has it. */
export class AckWriter {
  /** How many releases are not yet written. */
  releases = 0;
  readonly #parts: ReaderParts & { driver: Driver; retryAsJob: RetryAsJob | undefined };
  readonly #batcher = new Batcher<Ending>((endings) => this.#write(endings));

  constructor(parts: ReaderParts & { driver: Driver; retryAsJob: RetryAsJob | undefined }) {
    this.#parts = parts;
  }

  get backlog(): number {
    return this.#batcher.backlog;
  }

  add(ending: Ending): Promise<void> {
    if (ending.release) this.releases++;
    return this.#batcher.add(ending, ending.reply?.text.length ?? 0);
  }

  flush(): Promise<void> {
    return this.#batcher.flush();
  }

  async #write(endings: Ending[]): Promise<void> {
    const { link, driver, worker, holdings, onWritten } = this.#parts;
    const replies: OutgoingReply[] = [];
    const ids: string[] = [];
    const letters: NewDeadLetter[] = [];
    const released: { id: string; started: boolean }[] = [];
    const requeued: { text: string; cancelled: boolean }[] = [];
    const retried: Parameters<RetryAsJob>[0] = [];
    for (const { held, reply, release, requeue, retry, letter } of endings) {
      if (reply) replies.push(reply);
      if (!held) continue;
      if (release) released.push({ id: held.id, started: release.started });
      else if (letter) letters.push(letter);
      else ids.push(held.id);
      if (requeue) requeued.push({ text: held.text, cancelled: false });
      if (retry) retried.push({ text: held.text, attempt: held.attempt, options: retry });
    }
    // Each new copy is stored before the old one is deleted: a crash in between repeats work, and loses none.
    const copied = (write: Promise<unknown> | undefined, kind: 'requeue' | 'retry'): unknown =>
      write?.catch((error) => {
        // A full broker takes no copy, and must still be able to drain.
        link.report(error);
        for (const { held } of endings.filter((ending) => ending[kind])) {
          ids.splice(ids.indexOf(held?.id as string), 1);
          released.push({ id: held?.id as string, started: kind === 'retry' });
        }
      });
    if (requeued.length > 0) await copied(driver.store.add(worker.group, requeued, undefined), 'requeue');
    if (retried.length > 0) await copied(this.#storeRetries(retried), 'retry');
    const { responses, store } = driver;
    if (!responses) await this.#settleInSteps(replies, ids, letters);
    else if (replies.length + ids.length + letters.length > 0)
      await link.runWithRetry(() => responses.settle(worker, { replies, ids, letters }));
    if (released.length > 0) await link.runWithRetry(() => store.release(worker, released));
    for (const { held, release } of endings) {
      if (held) holdings.delete(held);
      if (release) this.releases--;
    }
    onWritten();
  }

  /** The first try may have stored the jobs although it failed. Storing them twice makes no second job. */
  async #storeRetries(retried: Parameters<RetryAsJob>[0]): Promise<void> {
    const { link, retryAsJob } = this.#parts;
    for (let failures = 0; ; failures++) {
      try {
        return await retryAsJob?.(retried);
      } catch (error) {
        if (failures >= 5 || link.isClosed) throw error;
        await link.backOff(failures);
      }
    }
  }

  async #settleInSteps(replies: OutgoingReply[], ids: string[], letters: NewDeadLetter[]): Promise<void> {
    const { link, driver, worker } = this.#parts;
    if (letters.length > 0) await link.runWithRetry(() => driver.store.deadLetter(worker, letters));
    const byAddress = new Map<string, string[]>();
    for (const { address, text } of replies) {
      const texts = byAddress.get(address);
      if (texts) texts.push(text);
      else byAddress.set(address, [text]);
    }
    const publish = (address: string, texts: string[]): Promise<unknown> =>
      driver.pubsub.publish(address, texts).catch((error) => {
        if (!link.isPermanent(error)) throw error;
        logger.warn(`Dropped ${texts.length} response(s). ${String(error)}`);
      });
    await Promise.all(
      [...byAddress].map(([address, texts]) => link.runWithRetry(() => publish(address, texts))),
    );
    if (ids.length > 0) await link.runWithRetry(() => driver.store.acknowledge(worker, ids));
  }
}

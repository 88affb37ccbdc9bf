import { type DeadLetterOptions, type Delivery, type DeliveryRetry, eventLoop } from '@strata-js/core';
import type { Driver, OutgoingReply } from '../roles/driver.js';
import type { TakenMessage, TakeRequest, TakeResult } from '../roles/store.js';
import { AckWriter, type Ending, type RetryAsJob } from './ack-writer.js';
import { Held } from './holdings.js';
import { Reader, type ReaderParts } from './reader.js';

/** Past this many unwritten responses, no more work is taken. */
const MAX_UNWRITTEN = 10_000;
/** The longest wait of a take, in ms. Its end is what tells an empty queue from a silent connection. */
const LONG_WAIT = 3000;
/** A take of several messages waits only briefly: after a lull, the next burst should be shared. */
const BRIEF_WAIT = 50;
/** A take that has lasted this long, in ms, has found the queue empty. */
const EMPTY_AFTER = 10;

/** A call, post, event or tick that this worker holds. */
export class HeldMessage extends Held implements Delivery {
  readonly retry: ((options: DeliveryRetry) => void) | undefined;
  readonly #reader: QueueReader;

  constructor(reader: QueueReader, { id, text, attempt }: TakenMessage) {
    super(id, text, attempt);
    this.#reader = reader;
    this.retry = reader.canRetry ? this.#retry : undefined;
  }

  acknowledge(): void {
    void this.#reader.settle({ held: this, reply: undefined });
  }

  release(started: boolean): void {
    void this.#reader.settle({ held: this, release: { started } });
  }

  requeue(): void {
    // A new copy would lose the count of attempts.
    if (this.attempt > 1) this.release(false);
    else void this.#reader.settle({ held: this, requeue: true });
  }

  deadLetter(reason: string, attempts: number, { error, limit }: DeadLetterOptions = {}): Promise<void> {
    return this.#reader.settle({ held: this, letter: { id: this.id, reason, attempts, error, limit } });
  }

  #retry(options: DeliveryRetry): void {
    void this.#reader.settle({ held: this, retry: options });
  }
}

/** Takes the messages of a group's queue, and writes how each ended. */
export class QueueReader extends Reader<HeldMessage> {
  readonly canRetry: boolean;
  readonly #store: Driver['store'];
  readonly #acks: AckWriter;
  /** When the current take began, if the one before filled every slot. */
  #backlogSeenAt: number | undefined;

  constructor(parts: ReaderParts, driver: Driver, retryAsJob: RetryAsJob | undefined) {
    super(parts);
    this.canRetry = retryAsJob !== undefined;
    this.#store = driver.store;
    this.#acks = new AckWriter({ ...parts, driver, retryAsJob });
  }

  /** How long, in ms, jobs should wait because messages may be waiting for a slot. */
  priorityFor(now: number): number | undefined {
    if (this.#backlogSeenAt === undefined || this.isFailing || eventLoop.isFaked()) return undefined;
    const left = this.state === 'taking' ? this.#backlogSeenAt + EMPTY_AFTER - now : EMPTY_AFTER;
    return left > 0 ? left : undefined;
  }

  respond(reply: OutgoingReply | undefined, delivery: Delivery | undefined): Promise<void> {
    if (delivery instanceof HeldMessage) return this.settle({ held: delivery, reply });
    const written = this.settle({ held: undefined, reply });
    // Someone has put a call among the jobs.
    delivery?.acknowledge();
    return written;
  }

  settle(ending: Ending): Promise<void> {
    if (ending.held && !this.end(ending.held))
      return this.#acks.add({ held: undefined, reply: ending.reply });
    return this.#acks.add(ending);
  }

  flush(): Promise<void> {
    return this.#acks.flush();
  }

  protected slots(): number {
    return this.parts.freeSlots();
  }

  protected delay(): number | undefined {
    // If a store keeps a message's id, a repeated release must not meet the message taken again.
    return this.#acks.backlog > MAX_UNWRITTEN || this.#acks.releases > 0
      ? Number.POSITIVE_INFINITY
      : undefined;
  }

  protected async take({
    count,
    maxBytes,
    allowFinalAttempt,
  }: TakeRequest): Promise<TakeResult<HeldMessage>> {
    const { worker } = this.parts;
    const waitMs = count > 1 ? BRIEF_WAIT : Math.min(LONG_WAIT, Math.ceil(worker.leaseTime / 2));
    if (this.#backlogSeenAt !== undefined) this.#backlogSeenAt = performance.now();
    const { signal } = this.stopping;
    const taken = await this.#store.take(worker, { count, maxBytes, allowFinalAttempt, waitMs, signal });
    const messages = taken.messages.map((message) => new HeldMessage(this, message));
    this.#backlogSeenAt = messages.length > 0 && messages.length >= this.slots() ? 0 : undefined;
    return { messages, finalAttemptWaits: taken.finalAttemptWaits };
  }

  protected async listHeld(): Promise<HeldMessage[]> {
    const ids = await this.#store.listHeld(this.parts.worker);
    return ids.map((id) => new HeldMessage(this, { id, text: '', attempt: 1 }));
  }

  protected override beforeNextTake(): Promise<void> {
    return this.#store.beforeNextTake?.() ?? super.beforeNextTake();
  }
}

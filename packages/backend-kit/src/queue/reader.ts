import { type ConcurrencyCheck, type Delivery, eventLoop } from '@strata-js/core';
import type { BrokerLink } from '../broker-link.js';
import type { TakeRequest, TakeResult, Worker } from '../roles/store.js';
import { afterBatches, Sleeper } from '../timers.js';
import type { Held, Holdings } from './holdings.js';
import { READ_BYTES, ReadSize } from './read-size.js';

/** After a failed take, the audit is repeated at every renewal for this long, in ms, and then less often. */
const AUDIT_CLOSELY_FOR = 60_000;
const AUDIT_INTERVAL = 15_000;
/** The pause, in ms, in which other instances can take their share of a burst. */
const SHARE_PAUSE = 2;

export interface ReaderParts {
  link: BrokerLink;
  worker: Worker;
  holdings: Holdings;
  freeSlots: ConcurrencyCheck;
  deliver(text: string, delivery: Delivery): void;
  /** Called when the worker's holdings have shrunk, which another reader may wait for. */
  onWritten(): void;
}

/**
 * Takes messages from one source for as long as it runs:
 *
 *     waiting ──slots are free──▶ taking ──▶ delivering ──▶ waiting
 *                                   └─fails─▶ auditing ──▶ waiting
 *
 * A take that fails may still have moved messages to this worker. The audit releases those.
 */
export abstract class Reader<Item extends Held & Delivery> {
  state: 'waiting' | 'taking' | 'delivering' | 'auditing' | 'stopped' = 'waiting';
  /** How many of its messages have not ended. */
  running = 0;
  protected readonly parts: ReaderParts;
  protected readonly sleeper = new Sleeper();
  protected readonly stopping = new AbortController();
  readonly #size = new ReadSize();
  #loop: Promise<void> | undefined;
  #failures = 0;
  #audit = { isDue: false, failedAt: Number.NEGATIVE_INFINITY, ranAt: 0 };
  #hasPaused = false;

  constructor(parts: ReaderParts) {
    this.parts = parts;
  }

  /** How many messages it may start now. */
  protected abstract slots(): number;
  /** Undefined if it may take now. Else how long to wait, or Infinity to wait for `wake()`. */
  protected abstract delay(now: number): number | undefined;
  protected abstract take(request: TakeRequest): Promise<TakeResult<Item>>;
  /** What the broker says that this worker holds, oldest first. */
  protected abstract listHeld(): Promise<Item[]>;
  abstract flush(): Promise<void>;

  protected beforeNextTake(): Promise<void> {
    return afterBatches();
  }

  get isFailing(): boolean {
    return this.#failures > 0;
  }

  start(): void {
    this.#loop = this.#run();
  }

  wake(): void {
    this.sleeper.wake();
  }

  renewed(): void {
    const now = performance.now();
    const { failedAt, ranAt } = this.#audit;
    // A take that is stuck in a frozen socket can run at any later time.
    if (Number.isFinite(failedAt))
      this.#audit.isDue ||= now - failedAt < AUDIT_CLOSELY_FOR || now - ranAt > AUDIT_INTERVAL;
    this.wake();
  }

  /** Takes no more. What is running stays held. */
  async stop(): Promise<void> {
    if (this.stopping.signal.aborted) return this.#loop;
    this.stopping.abort();
    this.wake();
    await this.#loop;
    // If this fails, the end of the lease returns the same messages later.
    if (this.#audit.isDue && !this.parts.link.isClosed) await this.#releaseUnknown().catch(() => undefined);
  }

  /** Returns false if the item had ended before. */
  end(item: Held): boolean {
    if (item.hasEnded) return false;
    item.hasEnded = true;
    this.running--;
    this.#size.finished(this.state === 'taking' ? performance.now() : undefined);
    return true;
  }

  async #run(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        if (this.#audit.isDue) await this.#releaseUnknown();
        this.state = 'waiting';
        const next = this.#plan(performance.now());
        if (typeof next === 'number') {
          if (!signal.aborted) await this.sleeper.sleep(Number.isFinite(next) ? next : undefined);
          continue;
        }
        this.state = 'taking';
        const { messages, finalAttemptWaits } = await this.take(next);
        this.state = 'delivering';
        this.#failures = 0;
        const now = performance.now();
        this.parts.holdings.isolation.taken(this, finalAttemptWaits);
        const bytes = this.#deliver(messages, now);
        // Quick handlers finish meanwhile, and the next take then asks for their slots too.
        await (messages.length > 0 ? this.beforeNextTake() : afterBatches());
        this.#size.read(messages.length, bytes, performance.now() - now);
      } catch (error) {
        this.#audit.isDue = true;
        this.#audit.failedAt = performance.now();
        if (signal.aborted) break;
        this.parts.link.report(error);
        await this.parts.link.backOff(Math.min(this.#failures++, 3));
      }
    }
    this.state = 'stopped';
  }

  /** The next take, or how long to wait first. */
  #plan(now: number): TakeRequest | number {
    const { holdings } = this.parts;
    const permission = holdings.isolation.permission(this, holdings.size === 0, now);
    if (permission.waitMs !== undefined) return permission.waitMs;
    const slots = this.slots();
    if (slots <= 0 || holdings.isFull) return Number.POSITIVE_INFINITY;
    const delay = this.delay(now);
    if (delay !== undefined) return delay;
    const count = Math.min(slots, this.#size.next(this.running, now));
    this.#hasPaused = !this.#hasPaused && this.running > 0 && this.#size.isFillingUp;
    // Under fake timers, the pause would last until the test moves the clock.
    if (this.#hasPaused && !eventLoop.isFaked()) return SHARE_PAUSE;
    return { count, maxBytes: READ_BYTES, allowFinalAttempt: permission.allowFinalAttempt };
  }

  /** Returns the length of all texts. */
  #deliver(items: Item[], now: number): number {
    const { holdings, worker, deliver } = this.parts;
    // The service may have been paused, or begun to stop, while the take was under way.
    let slots = this.stopping.signal.aborted ? 0 : this.slots();
    let bytes = 0;
    const unwanted: Item[] = [];
    for (const item of items) {
      this.#hold(item);
      bytes += item.text.length;
      const isFinal = item.attempt === worker.finalAttempt;
      if (slots-- > 0 && holdings.isolation.admits(isFinal, now)) {
        item.isIsolated = isFinal;
        deliver(item.text, item);
      } else unwanted.push(item);
    }
    for (const item of unwanted.reverse()) item.release(false);
    return bytes;
  }

  #hold(item: Item): void {
    this.parts.holdings.add(item);
    this.running++;
  }

  /** It must not overlap with a take. */
  async #releaseUnknown(): Promise<void> {
    this.state = 'auditing';
    const known = new Set(this.parts.holdings.list().map(({ id }) => id));
    const unknown = (await this.listHeld()).filter(({ id }) => !known.has(id));
    this.#audit.isDue = false;
    this.#audit.ranAt = performance.now();
    for (const item of unknown.reverse()) {
      this.#hold(item);
      item.release(false);
    }
    if (unknown.length > 0) await this.flush();
  }
}

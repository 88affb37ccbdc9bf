import type { BulkConfig } from '../config.js';

/** Resolves with one entry for each item: its error, or `undefined` if it was accepted. */
type Send<Item> = (items: Item[]) => Promise<(Error | undefined)[]>;

interface Waiting<Item> {
  item: Item;
  bytes: number;
  since: number;
  settle(error: unknown): void;
}

const RECHECK_INTERVAL = 100;

/** Groups items into batches. Each caller waits for its own item, so the service's slots bound the buffer. */
export class Batcher<Item> {
  readonly #config: BulkConfig;
  readonly #send: Send<Item>;
  readonly #slots: () => number;
  readonly #waiting: Waiting<Item>[] = [];
  #bytes = 0;
  #sending = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `slots` says how many items can wait at once: a batch never waits to grow past that. */
  constructor(config: BulkConfig, send: Send<Item>, slots: () => number) {
    this.#config = config;
    this.#send = send;
    this.#slots = slots;
  }

  add(item: Item, bytes: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error: unknown): void => (error ? reject(error) : resolve());
      this.#waiting.push({ item, bytes, since: performance.now(), settle });
      this.#bytes += bytes;
      this.#flushReady();
    });
  }

  #flushReady(): void {
    clearTimeout(this.#timer);
    const { concurrency, flushInterval, flushSize, maxMessages } = this.#config;
    while (this.#waiting[0] && this.#sending < concurrency) {
      const left = this.#waiting[0].since + flushInterval - performance.now();
      const full = this.#waiting.length >= Math.min(maxMessages, this.#slots()) || this.#bytes >= flushSize;
      if (!full && left > 0) {
        // The slots can shrink meanwhile, as they do at shutdown.
        this.#timer = setTimeout(() => this.#flushReady(), Math.min(left, RECHECK_INTERVAL));
        return;
      }
      void this.#flush(this.#take());
    }
  }

  #take(): Waiting<Item>[] {
    let count = 0;
    let size = 0;
    for (const { bytes } of this.#waiting) {
      if (count >= this.#config.maxMessages || (count > 0 && size + bytes > this.#config.flushSize)) break;
      count += 1;
      size += bytes;
    }
    this.#bytes -= size;
    return this.#waiting.splice(0, count);
  }

  async #flush(batch: Waiting<Item>[]): Promise<void> {
    this.#sending += 1;
    const results = await this.#send(batch.map(({ item }) => item)).catch((error: unknown) =>
      batch.map(() => error),
    );
    for (const [index, { settle }] of batch.entries()) settle(results[index]);
    this.#sending -= 1;
    this.#flushReady();
  }
}

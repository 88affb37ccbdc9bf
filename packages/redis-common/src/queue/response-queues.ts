import type { Listener, ResponseQueues, Worker } from '@strata-js/backend-kit';
import type { Broker } from '../broker.js';
import type { Link } from '../connection/link.js';
import type { Transactions } from '../write/transactions.js';
import type { RedisStore } from './redis-store.js';

/** The longest blocking read. Its end is what tells an empty queue from a silent socket. */
const BLOCK_MS = 3000;
const RETRY_MS = 250;
/** A plain trim goes by position. If the read is older than this, in ms, the key may have expired since. */
const MAX_TRIM_DELAY = 1000;

/** Reads one client's response queue on a connection of its own, through any failure. */
export class RedisResponseQueues implements ResponseQueues {
  readonly #broker: Broker;
  readonly #store: RedisStore;
  #reading: { key: string; link: Link } | undefined;

  constructor(broker: Broker, store: RedisStore) {
    this.#broker = broker;
    this.#store = store;
  }

  settle(_worker: Worker, batch: Parameters<ResponseQueues['settle']>[1]): Promise<void> {
    return this.#store.worker.acks.settle(batch);
  }

  async listen({ id, name }: { id: string; name: string | undefined }, listener: Listener): Promise<string> {
    const { format, keys, coalescer } = this.#broker;
    const key = keys.responseQueue(id, name);
    const link = this.#broker.link({ purpose: 'blocking' });
    const { read, takeTrim } = format.direct?.createResponseReader?.(key) ?? {
      read: format.createReadResponses(key),
    };
    this.#reading = { key, link };
    await link.open();
    // A first read that does not wait: a forbidden key or command then fails start(), not every call.
    for (const text of await link.ask((redis) => read(redis, 0))) listener(text);

    let lastTrimFailed = false;
    const addTrim = (transactions: Transactions): void => {
      const commands = takeTrim?.();
      if (!commands) return;
      const noteFailure = (result: unknown): void => {
        lastTrimFailed = typeof result !== 'object';
      };
      transactions.add(commands).then(noteFailure, () => undefined);
    };
    void this.#repeat(link, async () => {
      const startedAt = performance.now();
      const texts = await link.run((redis) => read(redis, BLOCK_MS), BLOCK_MS);
      for (const text of texts) listener(text);
      // A full Redis refuses every transaction, and only the script can trim.
      const trimsDirectly = !lastTrimFailed && performance.now() - startedAt < MAX_TRIM_DELAY;
      lastTrimFailed = false;
      if (texts.length > 0) await coalescer.attach(link, trimsDirectly ? addTrim : undefined);
    });
    return key;
  }

  /** Ends a blocked read by closing its connection. */
  async stopListening(): Promise<void> {
    await this.#reading?.link.close();
  }

  /** Deletes the queue. It would expire anyway. */
  async close(): Promise<void> {
    const key = this.#reading?.key;
    if (key) await this.#broker.writer.run((redis) => redis.del(key));
  }

  async #repeat(link: Link, read: () => Promise<void>): Promise<void> {
    const { log, coalescer } = this.#broker;
    let isFailing = false;
    while (!link.isClosed) {
      try {
        if (!link.isUp) await link.whenUp();
        await read();
        if (isFailing) log.recovered(this);
        isFailing = false;
      } catch (error) {
        if (link.isClosed) return;
        // The link itself logs a broken connection, and waits it out.
        if (link.isUp) {
          isFailing = true;
          log.failed(this, error);
          await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        }
        // A trim that ran after the next read would delete responses that nobody has seen.
        await coalescer.transactionsOn(link).settled;
      }
    }
  }
}

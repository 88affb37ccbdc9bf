import { Batcher, type Listener, type PubSub, type Unsubscribe } from '@strata-js/backend-kit';
import type { Database } from './database.js';
import type { Inbox } from './inbox.js';

/** Few, because a command must not arrive long after it was sent. */
const MAX_TRIES = 3;

interface Publication {
  channel: string;
  body: string;
  sentAt: number;
  listeners?: number;
}

/** Channels on tables: a publisher copies its texts into the inbox of each listener. NOTIFY holds only 8 kB. */
export class PostgresPubSub implements PubSub {
  readonly #db: Database;
  readonly #inbox: Inbox;
  readonly #batcher = new Batcher<Publication>((batch) => this.#write(batch));
  #failure = { at: 0, error: undefined as unknown };

  constructor(db: Database, inbox: Inbox) {
    this.#db = db;
    this.#inbox = inbox;
  }

  async publish(name: string, texts: string[]): Promise<number> {
    const body = JSON.stringify(texts);
    const publication: Publication = { channel: this.#db.key(name), body, sentAt: performance.now() };
    await this.#batcher.add(publication, body.length);
    return publication.listeners ?? 0;
  }

  async subscribe(name: string, listener: Listener): Promise<Unsubscribe> {
    const remove = this.#inbox.listeners.add(this.#db.key(name), listener);
    await this.#inbox.sync().catch((error) => {
      remove();
      throw error;
    });
    return async () => {
      remove();
      // A reconnection stores the channels anyway.
      const synced = this.#inbox.sync().catch(() => undefined);
      if (this.#inbox.isConnected) await synced;
    };
  }

  countListeners(channels: string[]): Promise<number[]> {
    const keys = channels.map((channel) => this.#db.key(channel));
    return this.#db.call('count_listeners', keys);
  }

  async #write(batch: Publication[]): Promise<void> {
    // What waited behind a failed batch fails too, or it would pile up during an outage.
    if (batch.every(({ sentAt }) => sentAt < this.#failure.at)) throw this.#failure.error;
    const values = () => [batch.map(({ channel }) => channel), batch.map(({ body }) => body)];
    const counts = await this.#db
      .writeOnce<number[]>('publish', values, (failures) => failures < MAX_TRIES)
      .catch((error) => {
        this.#failure = { at: performance.now(), error };
        throw error;
      });
    for (const [index, publication] of batch.entries()) publication.listeners = counts?.[index];
    if (counts) this.#inbox.poller.expectMore();
  }
}

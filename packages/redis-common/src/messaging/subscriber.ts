import { type Listener, Listeners, type Unsubscribe } from '@strata-js/backend-kit';
import type { Broker } from '../broker.js';
import type { Link } from '../connection/link.js';

/** Gives undefined for a channel that the ACL forbids, which one written for version 2.0 may. It throws any other error. */
export function ifForbidden(error: unknown): undefined {
  if (!String(error).includes('NOPERM')) throw error;
  return undefined;
}

/** One connection that listens to channels. It opens on first use, and subscribes again whenever it is replaced. */
export class Subscriber {
  readonly #broker: Broker;
  readonly #listeners = new Listeners();
  #opened: Promise<Link> | undefined;

  constructor(broker: Broker) {
    this.#broker = broker;
  }

  async subscribe(channel: string, listener: Listener): Promise<Unsubscribe> {
    this.#opened ??= this.#open();
    const link = await this.#opened;
    const remove = this.#listeners.add(channel, listener);
    await link
      .ask((redis) => redis.subscribe(channel))
      .catch((error) => {
        remove();
        throw error;
      });
    return async () => {
      // What was published before Redis learns of this still arrives. A connection that fails here is replaced
      // by one without the channel.
      const isLast = this.#listeners.of(channel).length === 1;
      if (isLast) await link.run((redis) => redis.unsubscribe(channel)).catch(() => undefined);
      remove();
    };
  }

  /** Waits briefly if the connection is being replaced. */
  async whenListening(): Promise<void> {
    await (await this.#opened)?.whenUp(this.#broker.endpoint.replyTimeout);
  }

  async #open(): Promise<Link> {
    const link = this.#broker.link({
      purpose: 'subscriber',
      prepare: (redis) => {
        redis.on('message', (channel: string, text: string) => {
          for (const listener of this.#listeners.of(channel)) listener(text);
        });
        const channels = this.#listeners.channels();
        return channels.length > 0 ? redis.subscribe(...channels) : redis.ping();
      },
    });
    await link.open().catch((error) => {
      this.#opened = undefined;
      throw error;
    });
    return link;
  }
}

import type { JobEnd } from '@strata-js/core';
import { Batcher } from '../batcher.js';
import type { BrokerLink } from '../broker-link.js';
import type { Unsubscribe } from '../roles/driver.js';
import type { JobStore } from '../roles/job-store.js';
import { decodeEnd, endsChannel } from './channels.js';

type Listener = (end: JobEnd | undefined) => void;

const POLL_INTERVAL = 1000;
/** The most jobs that one poll reads. If more are watched, the polls take them in turns. */
const MAX_POLLED = 2000;

/** Waits for jobs of one group to end. It listens and polls only while someone waits. */
export class EndWatcher {
  readonly #store: JobStore;
  readonly #link: BrokerLink;
  readonly #group: string;
  readonly #listeners = new Map<string, Listener[]>();
  readonly #reads = new Batcher<string>((ids) => this.#read(ids));
  #subscription: Promise<Unsubscribe | undefined> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #nextToPoll: Iterator<string> | undefined;

  constructor(store: JobStore, link: BrokerLink, group: string) {
    this.#store = store;
    this.#link = link;
    this.#group = group;
  }

  get backlog(): number {
    return this.#listeners.size;
  }

  watch(id: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(id);
    if (listeners) listeners.push(listener);
    else this.#listeners.set(id, [listener]);
    this.#timer ??= setInterval(this.#poll, POLL_INTERVAL);
    this.#timer.ref();
    void this.#reads.add(id, 0);
    return () => {
      const others = this.#listeners.get(id)?.filter((each) => each !== listener) ?? [];
      if (others.length > 0) this.#listeners.set(id, others);
      else this.#forget(id);
    };
  }

  readonly #poll = (): void => {
    if (this.#listeners.size === 0 || this.#link.isClosed) {
      clearInterval(this.#timer);
      this.#timer = undefined;
      this.#subscription?.then((unsubscribe) => unsubscribe?.()).catch(() => undefined);
      this.#subscription = undefined;
      return;
    }
    for (let count = this.#reads.backlog; count < MAX_POLLED; count++) {
      this.#nextToPoll ??= this.#listeners.keys();
      const { value, done } = this.#nextToPoll.next();
      if (done) {
        this.#nextToPoll = undefined;
        return;
      }
      void this.#reads.add(value, 0);
    }
  };

  readonly #receive = (text: string): void => {
    for (const line of text.split('\n')) {
      const [id, end] = decodeEnd(line);
      if (end) this.#notify(id, end);
      else if (this.#listeners.has(id)) void this.#reads.add(id, 0);
    }
  };

  async #read(batch: string[]): Promise<void> {
    // Subscribed first, so that no end falls between the read and the subscription.
    this.#subscription ??= this.#link.subscribe(endsChannel(this.#group), this.#receive).catch(() => {
      this.#subscription = undefined;
      return undefined;
    });
    await this.#subscription;
    const ids = batch.filter((id) => this.#listeners.has(id));
    const jobs =
      ids.length > 0 ? await this.#store.read(this.#group, ids).catch(this.#link.report) : undefined;
    jobs?.forEach((job, index) => {
      const id = ids[index] as string;
      if (!job) this.#notify(id, undefined);
      else if (job.result !== undefined)
        this.#notify(id, { state: job.state as JobEnd['state'], text: job.result });
    });
  }

  #notify(id: string, end: JobEnd | undefined): void {
    const listeners = this.#listeners.get(id);
    if (!listeners) return;
    this.#forget(id);
    for (const listener of listeners) listener(end);
  }

  #forget(id: string): void {
    this.#listeners.delete(id);
    if (this.#listeners.size === 0) this.#timer?.unref();
  }
}

import type { ConcurrencyCheck, Delivery } from '@strata-js/core';
import type { BrokerLink } from '../broker-link.js';
import { JobReader } from '../jobs/job-reader.js';
import type { Jobs } from '../jobs/jobs.js';
import type { KitOptions } from '../options.js';
import type { Driver } from '../roles/driver.js';
import type { Worker } from '../roles/store.js';
import { Holdings } from './holdings.js';
import { Lease } from './lease.js';
import { QueueReader } from './queue-reader.js';

/** A worker whose connections have closed is reclaimed after this long, in ms. A reconnection takes less. */
const DISCONNECTED_AFTER = 2000;

export interface ConsumerParts {
  driver: Driver;
  link: BrokerLink;
  options: KitOptions;
  jobs: Jobs | undefined;
  group: string;
  id: string;
  freeSlots: ConcurrencyCheck;
  deliver(text: string, delivery: Delivery): void;
  /** After `wasAway`, records may have expired. After `wasForgotten`, the broker may have lost them all. */
  onRenewed(facts: { wasAway: boolean; wasForgotten: boolean }): void;
}

/** One instance of a group as a worker: its lease, and its readers of the queue and of the jobs. */
export class Consumer {
  readonly queue: QueueReader;
  readonly #driver: Driver;
  readonly #worker: Worker;
  readonly #holdings = new Holdings();
  readonly #jobs: JobReader | undefined;
  readonly #lease: Lease;

  constructor({ driver, link, options, jobs, group, id, freeSlots, deliver, onRenewed }: ConsumerParts) {
    const { reclaimAfter, maxDeliveries } = options;
    const watchesConnections = !options.hasReclaimAfter && driver.pubsub.countListeners !== undefined;
    const worker: Worker = {
      group,
      id,
      leaseTime: reclaimAfter,
      overdueAfter: watchesConnections ? DISCONNECTED_AFTER : reclaimAfter,
      finalAttempt: maxDeliveries > 1 ? maxDeliveries : undefined,
    };
    const shared = { link, worker, holdings: this.#holdings, freeSlots, deliver, onWritten: this.wake };
    let hasRenewed = false;
    this.#driver = driver;
    this.#worker = worker;
    this.queue = new QueueReader(shared, driver, jobs && ((messages) => jobs.addRetries(group, messages)));
    this.#jobs = jobs && new JobReader(shared, jobs, (now) => this.queue.priorityFor(now));
    this.#lease = new Lease({
      driver,
      link,
      worker,
      onRenewed: ({ hadLease, hasJobs = true }, wasAway) => {
        onRenewed({ wasAway, wasForgotten: hasRenewed && !hadLease });
        hasRenewed = true;
        this.queue.renewed();
        this.#jobs?.poll(hasJobs);
      },
    });
  }

  get isReading(): boolean {
    const { state, isFailing } = this.queue;
    return state !== 'stopped' && !isFailing && (this.#driver.store.isReading?.() ?? true);
  }

  async start(): Promise<void> {
    await Promise.all([this.#driver.store.prepare?.(this.#worker), this.#jobs?.listen()]);
    await this.#lease.start();
    this.queue.start();
    this.#jobs?.start();
  }

  readonly wake = (): void => {
    this.queue.wake();
    this.#jobs?.wake();
  };

  /** Stops reading. The lease goes on, for the messages that are still running. */
  async stop(): Promise<void> {
    await Promise.all([this.queue.stop(), this.#jobs?.stop()]);
  }

  async flush(): Promise<void> {
    await Promise.all([this.queue.flush(), this.#jobs?.flush()]);
  }

  /** Ends the lease, which releases whatever is still held. */
  async leave(): Promise<void> {
    const stopped = this.stop();
    this.#lease.stopRenewing();
    await stopped;
    await this.#lease.end(this.#holdings.size > 0);
  }
}

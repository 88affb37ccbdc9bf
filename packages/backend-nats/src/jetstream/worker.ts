import { type BrokerLink, Holdings, JobReader, type Jobs, type Worker } from '@strata-js/backend-kit';
import type { ConcurrencyCheck, HoldingOptions } from '@strata-js/core';
import type { QueueOwner } from '../queues.js';
import type { Api } from './api.js';
import { ackMissingMessages, consistencyCheck } from './consistency.js';
import type { GroupQueue } from './group-queue.js';
import type { Claims } from './jobs/claims.js';
import { Maintenance } from './jobs/maintenance.js';
import type { JetStreamJobStore } from './jobs/store.js';
import { Lease, Leases } from './leases.js';
import { Reader } from './reader.js';
import type { Stream } from './stream.js';

const CHECK_INTERVAL_MS = 10_000;

interface WorkerParts {
  owner: QueueOwner;
  api: Api;
  link: BrokerLink;
  options: HoldingOptions;
  group: string;
  id: string;
  queue: GroupQueue;
  notes: Stream;
  jobs: Jobs;
  jobStore: JetStreamJobStore;
  freeSlots: ConcurrencyCheck;
  /** Called at the start and after each failure, as the server may have lost what was stored. */
  restore(): Promise<void>;
}

/** One instance of a group: its readers of the queue and of the jobs, and all that it holds. */
export class JetStreamWorker {
  readonly #link: BrokerLink;
  readonly #holdings = new Holdings();
  readonly #leases: Leases;
  readonly #reader: Reader;
  readonly #claims: Claims;
  readonly #jobReader: JobReader;
  readonly #maintenance: Maintenance;
  readonly #checkTimer: NodeJS.Timeout;

  constructor(parts: WorkerParts) {
    const { owner, api, link, group, id, queue, jobs, jobStore, freeSlots } = parts;
    const { reclaimAfter, maxDeliveries } = parts.options;
    const holdings = this.#holdings;
    const worker: Worker = {
      group,
      id,
      leaseTime: reclaimAfter,
      overdueAfter: reclaimAfter,
      finalAttempt: maxDeliveries > 1 ? maxDeliveries : undefined,
    };
    this.#link = link;
    this.#leases = new Leases({
      ...parts,
      holdings,
      reclaimAfter,
      report: link.report,
      onEnded: () => this.#reader.messageEnded(),
    });
    this.#reader = new Reader({
      owner,
      holdings,
      freeSlots,
      leases: this.#leases,
      finalAttempt: worker.finalAttempt,
      onAdvanced: () => void (this.#claims.isOpen && this.#jobReader.wake()),
      async prepare() {
        const limits = await queue.ensureConsumer(reclaimAfter);
        // Not awaited, as it can take seconds. If the connection is lost, it runs again after reconnecting.
        ackMissingMessages(queue).catch(() => {});
        await parts.restore();
        return limits;
      },
    });
    const poll = (): void => this.#jobReader.poll(true);
    const onOpen = (): void => {
      poll();
      void this.#maintenance.open();
    };
    this.#claims = jobStore.createClaims({ worker, holdings, link, onOpen });
    this.#maintenance = new Maintenance({
      api,
      link,
      worker,
      claims: this.#claims,
      jobs: jobStore.of(group),
      poll,
      announce: () => jobs.announceWork(group),
    });
    this.#jobReader = new JobReader(
      { link, worker, holdings, freeSlots, deliver: owner.deliver, onWritten: this.resume },
      jobs,
      (now) => this.#reader.priorityFor(now),
    );
    const check = consistencyCheck(queue);
    // If a check fails, the next one does its work.
    this.#checkTimer = setInterval(() => check().catch(() => {}), CHECK_INTERVAL_MS).unref();
  }

  get isReading(): boolean {
    return this.#reader.isReading;
  }

  async start(): Promise<void> {
    // Hints only save time, so a user who may not subscribe to them still starts.
    await this.#jobReader.listen().catch(this.#link.report);
    await this.#reader.start();
    this.#jobReader.start();
    this.#maintenance.start();
  }

  readonly resume = (): void => this.#reader.resume();

  /** Stops reading. What is running stays held. */
  async stop(): Promise<void> {
    await Promise.all([this.#reader.stop(), this.#jobReader.stop(), this.#maintenance.stop()]);
    this.#claims.releaseFinalAttempts();
  }

  async flush(): Promise<void> {
    await this.#jobReader.flush();
    await this.#leases.flush();
  }

  /** Releases whatever is still held. */
  async close(): Promise<void> {
    clearInterval(this.#checkTimer);
    this.#leases.stopRenewing();
    this.#claims.stopRenewing();
    const stopped = this.stop();
    for (const held of [...this.#holdings.list()]) held.release(!(held instanceof Lease) || held.emitted);
    await stopped;
    await this.flush();
  }
}

import type { Msg } from '@nats-io/transport-node';
import { Batcher, type BrokerLink, type Worker, waitAtMost } from '@strata-js/backend-kit';
import type { Api } from '../api.js';
import { ackMissingMessages } from '../consistency.js';
import { nakFor, Pulls } from '../pulls.js';
import type { Claims } from './claims.js';
import { entryOf } from './entries.js';
import type { GroupJobs } from './group-jobs.js';
import { Repair } from './repair.js';

const INTERVAL_MS = 1000;
const PULL_SIZE = 256;
/** Short, as a stopping worker waits for its pull. */
const PULL_WAIT_MS = 200;

interface MaintenanceParts {
  api: Api;
  link: BrokerLink;
  worker: Worker;
  claims: Claims;
  jobs: GroupJobs;
  /** Makes the worker look for jobs. */
  poll(): void;
  /** Makes the group's other workers look too. */
  announce(): void;
}

/**
 * What each worker does for its group's jobs, whether or not it has a free slot. It moves delayed entries to the
 * ready queue, deletes expired outcomes, and finishes writes that a crash cut short.
 */
export class Maintenance {
  readonly #parts: MaintenanceParts;
  readonly #pulls: Pulls;
  readonly #repair: Repair;
  readonly #moves = new Batcher<Msg>((due) => this.#move(due));
  #state: 'closed' | 'opening' | 'reading' | 'stopped' = 'closed';
  #onPullEnded: (() => void) | undefined;
  #hasReconnected = false;
  #timer: NodeJS.Timeout | undefined;
  #isCleaning = false;

  constructor(parts: MaintenanceParts) {
    const { connection } = parts.api;
    this.#parts = parts;
    this.#repair = new Repair(parts.jobs);
    this.#pulls = new Pulls(connection, parts.jobs.entries.delayed.pullSubject, {
      message: (message) => this.#receive(message),
      ended: (failure) => {
        if (failure && this.#state === 'reading') this.#state = 'closed';
        this.#onPullEnded?.();
        this.#moves.flush().then(this.#pull, this.#pull);
      },
    });
    connection.onReconnect.add(() => {
      this.#hasReconnected = true;
      this.#pulls.disconnected();
    });
  }

  start(): void {
    if (this.#state !== 'stopped') this.#timer = setInterval(() => this.#round(), INTERVAL_MS).unref();
  }

  /** Starts to read the delayed entries. Call it once the group is known to have jobs. */
  async open(): Promise<void> {
    if (this.#state !== 'closed') return;
    const { jobs, worker, link } = this.#parts;
    this.#state = 'opening';
    const limits = await jobs.entries.delayed.ensureConsumer(worker.leaseTime).catch(link.report);
    if (this.#state !== 'opening') return;
    this.#state = limits ? 'reading' : 'closed';
    this.#pulls.limits = limits ?? {};
    // Only after a reconnection, as it reads every delayed entry.
    if (this.#hasReconnected) ackMissingMessages(jobs.entries.delayed).catch(() => {});
    this.#hasReconnected = false;
    this.#pull();
  }

  /** An entry that arrives after the connection has closed would be late by `reclaimAfter`, so this waits for the pull. */
  async stop(): Promise<void> {
    if (this.#state === 'stopped') return;
    this.#state = 'stopped';
    clearInterval(this.#timer);
    const pullEnded = new Promise<void>((resolve) => {
      this.#onPullEnded = resolve;
      if (this.#pulls.size === 0) resolve();
    });
    await waitAtMost(
      INTERVAL_MS,
      pullEnded.then(() => this.#moves.flush()),
    );
  }

  readonly #pull = (): void => {
    if (this.#state !== 'reading' || this.#pulls.size > 0) return;
    const { connection } = this.#parts.api;
    if (connection.isUp && !connection.nats.isClosed())
      this.#pulls.request(PULL_SIZE, { waitMs: PULL_WAIT_MS });
    else this.#state = 'closed';
  };

  /** The server keeps the timer of an entry that is not due, and delivers the next ones meanwhile. */
  #receive(message: Msg): void {
    const wait = this.#parts.jobs.entries.timeUntil(entryOf(message.subject));
    if (wait > 0) this.#parts.api.notify(message.reply ?? '', nakFor(wait));
    else this.#moves.add(message, 0).catch(this.#parts.link.report);
  }

  async #move(due: Msg[]): Promise<void> {
    const { api, jobs, poll, announce } = this.#parts;
    await Promise.all(
      due.map(async ({ subject, reply = '' }) => {
        await jobs.entries.addReady(entryOf(subject));
        api.notify(reply, '+ACK');
      }),
    );
    poll();
    announce();
  }

  #round(): void {
    const { api, claims, jobs, link, poll } = this.#parts;
    if (!api.connection.isUp) return;
    if (!claims.isOpen) {
      void claims.open();
      return;
    }
    poll();
    void this.open();
    if (this.#isCleaning) return;
    this.#isCleaning = true;
    jobs.outcomes
      .removeExpired()
      .then(() => this.#repair.round())
      .catch(link.report)
      .finally(() => {
        this.#isCleaning = false;
      });
  }
}

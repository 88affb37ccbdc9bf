import type { NewJob, StoredJob } from '@strata-js/backend-kit';
import type { JobState } from '@strata-js/core';
import { Heap } from './heap.js';

export interface Job extends NewJob {
  sequence: number;
  /** 'blocked' is due, and behind its order key. */
  state: JobState | 'blocked';
  delivery?: { id: string; holder: string };
  progress?: string;
  result?: string;
  expiresAt?: number;
}

export const byPriority = (a: Job, b: Job): number => b.priority - a.priority || a.sequence - b.sequence;
export const byRunAt = (a: Job, b: Job): number => a.runAt - b.runAt || a.sequence - b.sequence;
export const byExpiry = (a: Job, b: Job): number =>
  (a.expiresAt ?? 0) - (b.expiresAt ?? 0) || a.sequence - b.sequence;

export function describe({ id, state, attempt, failures, runAt, progress, error }: Job): StoredJob {
  return {
    id,
    state: state === 'blocked' ? 'waiting' : state,
    attempt: attempt + failures,
    runAt,
    progress,
    error,
  };
}

/** The first job of a heap that is still in `state`. A cancelled job stays in its heap until it comes up. */
function first(heap: Heap<Job>, state: Job['state']): Job | undefined {
  while (heap.peek() && heap.peek()?.state !== state) heap.pop();
  return heap.peek();
}

/** One group's jobs and outcomes. */
export class JobQueue {
  readonly jobs = new Map<string, Job>();
  readonly running = new Set<Job>();
  readonly owners = new Map<string, Job>();
  /** How many jobs have not ended. */
  size = 0;
  readonly #ready = new Heap(byPriority);
  readonly #finalAttempts = new Heap(byPriority);
  readonly #delayed = new Heap(byRunAt);
  readonly #expiring = new Heap(byExpiry);
  /** By order key: the jobs that have not ended, oldest first. */
  readonly #ordered = new Map<string, Set<Job>>();
  /** The outcomes that are limited by count, oldest first. */
  readonly #counted = new Set<Job>();

  /** Brings the queue up to the present: due jobs become ready, and old outcomes go. */
  advance(now: number): void {
    while ((first(this.#delayed, 'delayed')?.runAt ?? now + 1) <= now)
      this.#makeReady(this.#delayed.pop() as Job);
    while ((this.#expiring.peek()?.expiresAt ?? now + 1) <= now) this.forget(this.#expiring.pop() as Job);
  }

  add(job: Job, now: number): void {
    this.jobs.set(job.id, job);
    this.size++;
    if (job.uniqueKey) this.owners.set(job.uniqueKey, job);
    if (job.orderKey)
      this.#ordered.set(job.orderKey, (this.#ordered.get(job.orderKey) ?? new Set()).add(job));
    this.schedule(job, now);
  }

  schedule(job: Job, now: number, isFinalAttempt = false): void {
    this.running.delete(job);
    job.delivery = undefined;
    if (job.runAt <= now) {
      this.#makeReady(job, isFinalAttempt);
      return;
    }
    job.state = 'delayed';
    this.#delayed.push(job);
  }

  /** The job leaves its heap first, as a changed time would spoil the heap's order. */
  makeDue(job: Job, now: number): void {
    this.#delayed.delete(job);
    job.runAt = now;
    this.#makeReady(job);
  }

  next(finalAttempt: boolean): Job | undefined {
    return first(finalAttempt ? this.#finalAttempts : this.#ready, 'waiting');
  }

  get nextDueAt(): number | undefined {
    return first(this.#delayed, 'delayed')?.runAt;
  }

  end(job: Job, outcome: { state: JobState; result: string; maxOutcomes: number }, now: number): void {
    Object.assign(job, {
      state: outcome.state,
      result: outcome.result,
      text: '',
      delivery: undefined,
      expiresAt: now + job.keepFor,
    });
    this.running.delete(job);
    this.size--;
    this.#expiring.push(job);
    if (!job.uniqueKey && job.keepFor > 0) this.#counted.add(job);
    for (const oldest of this.#counted) {
      if (this.#counted.size <= outcome.maxOutcomes) break;
      this.forget(oldest);
    }
    if (!job.orderKey) return;
    const sameKey = this.#ordered.get(job.orderKey);
    sameKey?.delete(job);
    const [successor] = sameKey ?? [];
    if (!successor) this.#ordered.delete(job.orderKey);
    else if (successor.state === 'blocked') this.#makeReady(successor);
  }

  #makeReady(job: Job, isFinalAttempt = false): void {
    const [oldest = job] = (job.orderKey && this.#ordered.get(job.orderKey)) || [];
    job.state = oldest === job ? 'waiting' : 'blocked';
    if (oldest === job) (isFinalAttempt ? this.#finalAttempts : this.#ready).push(job);
  }

  forget(job: Job): void {
    job.result = '';
    this.#counted.delete(job);
    if (this.jobs.get(job.id) === job) this.jobs.delete(job.id);
    if (job.uniqueKey && this.owners.get(job.uniqueKey) === job) this.owners.delete(job.uniqueKey);
  }
}

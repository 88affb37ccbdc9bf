import {
  type DeliveryRetry,
  eventLoop,
  IdempotencyConflictError,
  type JobEnd,
  type JobPage,
  type JobState,
  type JobStatus,
  type JobsCapability,
  type ListedJob,
  type OutgoingRequest,
  type PostEnvelope,
  type QueueStats,
} from '@strata-js/core';
import { Batcher } from '../batcher.js';
import type { BrokerLink } from '../broker-link.js';
import { PerGroup } from '../per-group.js';
import { queueFull } from '../queue/producer.js';
import type { AddResult, JobStore, NewJob, StoredJob } from '../roles/job-store.js';
import { encodeEnds, endsChannel, workersChannel } from './channels.js';
import { EndWatcher } from './end-watcher.js';
import { jobOf, retryOf } from './new-job.js';

interface PendingJob {
  job: NewJob;
  outgoing: OutgoingRequest;
  result?: AddResult;
}

export interface JobsParts {
  store: JobStore;
  link: BrokerLink;
  options: { maxQueueLength: number | undefined; maxJobOutcomes: number };
  /** Called beside each write to a group. The write also waits for what it returns. */
  onSend?(group: string): Promise<void> | undefined;
}

const isCancelled = ({ outgoing }: PendingJob): boolean => outgoing.cancelled;
/** Ids come from users, and a store relies on their form. */
const isJobId = (id: string): boolean => /^[\w-]{1,64}$/.test(id);

function statusOf({ state, attempt, runAt, progress, error }: StoredJob): JobStatus {
  return {
    state,
    attempt,
    ...(progress !== undefined && { progress: JSON.parse(progress) }),
    ...(error && state !== 'succeeded' && { error }),
    runAt: new Date(runAt).toISOString(),
  };
}

/** The life of a job as its sender sees it: adding, watching, cancelling and listing. */
export class Jobs implements JobsCapability {
  readonly store: JobStore;
  readonly maxOutcomes: number;
  readonly #parts: JobsParts;
  readonly #adds = new PerGroup(
    (group) => new Batcher<PendingJob>((batch) => this.#write(group, batch), isCancelled),
  );
  readonly #watchers = new PerGroup((group) => new EndWatcher(this.store, this.#parts.link, group));

  constructor(parts: JobsParts) {
    this.store = parts.store;
    this.maxOutcomes = parts.options.maxJobOutcomes;
    this.#parts = parts;
  }

  async add(
    group: string,
    envelope: PostEnvelope,
    outgoing: OutgoingRequest,
  ): Promise<{ id: string; duplicate: boolean }> {
    const pending: PendingJob = { job: jobOf(envelope, outgoing.text), outgoing };
    await this.#adds.get(group).add(pending, outgoing.text.length);
    const { job, result } = pending;
    if (result === 'full') throw queueFull(group, this.#parts.options.maxQueueLength ?? 0);
    if (typeof result !== 'object') return { id: job.id, duplicate: false };
    if (result.fingerprint !== job.fingerprint) throw new IdempotencyConflictError(result.owner);
    return { id: result.owner, duplicate: true };
  }

  /** Makes queued messages wait in the broker for their next run. */
  async addRetries(
    group: string,
    messages: { text: string; attempt: number; options: DeliveryRetry }[],
  ): Promise<void> {
    await this.#store(
      group,
      messages.map(({ text, attempt, options }) => retryOf(text, attempt, options)),
    );
  }

  /** Stores dead jobs again under their own ids, due now and with all their retries. */
  async requeue(group: string, dead: { envelope: PostEnvelope; text: string }[]): Promise<void> {
    const jobs = dead.map(({ envelope, text }) => ({ ...jobOf(envelope, text), delay: 0, runAt: 0 }));
    const results = await this.#store(group, jobs);
    // If a later job has taken the idempotency key, it keeps it.
    const displaced = jobs.filter((_, index) => typeof results[index] === 'object');
    if (displaced.length > 0)
      await this.#store(
        group,
        displaced.map((job) => ({ ...job, uniqueKey: undefined })),
      );
  }

  async status(group: string, id: string): Promise<JobStatus | undefined> {
    const [job] = isJobId(id) ? await this.store.read(group, [id]) : [];
    return job && statusOf(job);
  }

  watch(group: string, id: string, listener: (end: JobEnd | undefined) => void): () => void {
    if (isJobId(id)) return this.#watchers.get(group).watch(id, listener);
    eventLoop.microtask(() => listener(undefined));
    return () => {};
  }

  async cancel(group: string, id: string): Promise<boolean> {
    if (!isJobId(id) || !(await this.store.cancel(group, id, this.maxOutcomes))) return false;
    await Promise.all([
      this.#hint(workersChannel(group), id),
      this.announceEnds(group, [{ id, state: 'cancelled', text: '' }]),
    ]);
    return true;
  }

  async runNow(group: string, id: string): Promise<boolean> {
    const wasDelayed = isJobId(id) && (await this.store.runNow?.(group, id)) === true;
    if (wasDelayed) this.announceWork(group);
    return wasDelayed;
  }

  async delete(group: string, id: string): Promise<boolean> {
    const wasCancelled = await this.cancel(group, id);
    return (isJobId(id) && (await this.store.remove?.(group, id))) || wasCancelled;
  }

  async list(group: string, page: JobPage & { state: JobState; limit: number }): Promise<ListedJob[]> {
    const after = page.after !== undefined && isJobId(page.after) ? page.after : undefined;
    const jobs = await this.store.list(group, { ...page, after });
    return jobs.map((job) => ({
      id: job.id,
      ...statusOf(job),
      ...(job.text && { envelope: JSON.parse(job.text) }),
    }));
  }

  /** Adds the group's jobs to the statistics of its queue. */
  async statsWith(group: string, queueStats: Promise<QueueStats>): Promise<QueueStats> {
    const [queue, jobs] = await Promise.all([queueStats, this.store.stats(group)]);
    return {
      waiting: queue.waiting + jobs.waiting,
      held: queue.held + jobs.running,
      dead: queue.dead,
      delayed: jobs.delayed,
      oldestAge: Math.max(queue.oldestAge, jobs.oldestAge),
    };
  }

  announceWork(group: string): void {
    void this.#hint(workersChannel(group), '');
  }

  announceEnds(group: string, ends: (JobEnd & { id: string })[]): Promise<unknown> {
    return this.#hint(endsChannel(group), encodeEnds(ends));
  }

  async #write(group: string, batch: PendingJob[]): Promise<void> {
    const live = batch.filter((pending) => !isCancelled(pending));
    if (live.length === 0) return;
    const [results] = await Promise.all([
      this.#store(
        group,
        live.map(({ job }) => job),
        this.#parts.options.maxQueueLength,
      ),
      this.#parts.onSend?.(group),
    ]);
    live.forEach((pending, index) => {
      pending.result = results[index];
    });
  }

  async #store(group: string, jobs: NewJob[], maxLength?: number): Promise<AddResult[]> {
    const results = await this.store.add(group, jobs, maxLength);
    this.announceWork(group);
    return results;
  }

  #hint(channel: string, text: string): Promise<unknown> {
    return this.#parts.link.publish(channel, [text]).catch(() => undefined);
  }
}

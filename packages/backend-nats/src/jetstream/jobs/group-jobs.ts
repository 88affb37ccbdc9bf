import type { AddResult, NewJob, StoredJob } from '@strata-js/backend-kit';
import { BackendUnavailableError, type JobPage, type JobState } from '@strata-js/core';
import type { BrokerClock } from '../clock.js';
import type { StreamContext } from '../stream.js';
import { Entries } from './entries.js';
import { Outcomes } from './outcomes.js';
import { hasEnded, type JobRecord, JobRecords, newToken, type SavedJob, slotOf } from './records.js';

/** How many records are read at once for a list. */
const READ_PAGE = 25;

/**
 * One group's jobs. A job's record decides its state, and is written first. Its entry in a queue, or in the index of
 * outcomes, follows. If a process dies between the two, whoever next meets the job calls `settle()` again.
 */
export class GroupJobs {
  readonly records: JobRecords;
  readonly entries: Entries;
  readonly outcomes: Outcomes;
  readonly #clock: BrokerClock;
  /** The size limit of the records' stream, once all the streams are known to exist. 0 or less means none. */
  #maxBytes: number | undefined;

  constructor(context: StreamContext, group: string, clock: BrokerClock) {
    const now = (): number => clock.earliest();
    this.records = new JobRecords(context, group, now);
    this.entries = new Entries(context, group, clock);
    this.outcomes = new Outcomes(context, group, this.records, now);
    this.#clock = clock;
  }

  async add(jobs: NewJob[], maxLength: number | undefined): Promise<AddResult[]> {
    await this.#prepare(jobs);
    const room = {
      left: maxLength === undefined ? jobs.length : maxLength - (await this.entries.countQueued()),
    };
    const previous = new Map<string, Promise<unknown>>();
    const written = await Promise.all(
      jobs.map((job) => {
        const slot = slotOf(job.id, job.uniqueKey);
        const write = (): Promise<[AddResult, SavedJob?]> => this.#addRecord(job, slot, room);
        const writing = previous.get(slot)?.then(write) ?? write();
        previous.set(slot, writing);
        return writing;
      }),
    );
    // Also for a duplicate, as the sender of the first job may have died before this step.
    const waiting = new Map(
      written.flatMap(([, job]) => (job?.state === 'waiting' ? [[job.slot, job]] : [])),
    );
    await Promise.all([...waiting.values()].map((job) => this.entries.add(job)));
    return written.map(([result]) => result);
  }

  /** The fields of a job that is due after `delay`, but not before `runAt`. */
  schedule(delay: number, runAt = 0): Pick<JobRecord, 'state' | 'ticket' | 'runAt' | 'isDelayed'> {
    const now = Math.floor(this.#clock.latest());
    const due = Math.max(delay > 0 ? Math.ceil(now + this.#clock.margin + delay) : now, runAt);
    return { state: 'waiting', ticket: newToken(), runAt: due, isDelayed: due > now };
  }

  /** Writes the entry that the job's state calls for. */
  settle(job: SavedJob): Promise<void> {
    return hasEnded(job) ? this.outcomes.add(job) : this.entries.add(job);
  }

  async cancel(id: string, maxOutcomes: number): Promise<boolean> {
    const found = await this.records.find(id);
    if (!found) return false;
    const [job, changed] = await this.records.update(found.slot, found, (job) =>
      job?.id === id && !hasEnded(job) && !job.isDeadLettering
        ? { ...job, state: 'cancelled', holder: undefined, text: '' }
        : undefined,
    );
    if (!changed) return false;
    await this.outcomes.add(job);
    await Promise.all([this.entries.remove(job), this.outcomes.trim(maxOutcomes)]);
    return true;
  }

  async runNow(id: string): Promise<boolean> {
    const found = await this.records.find(id);
    if (!found) return false;
    const [job, changed] = await this.records.update(found.slot, found, (job) =>
      job?.id === id && this.#describe(job).state === 'delayed' ? { ...job, ...this.schedule(0) } : undefined,
    );
    if (!changed) return false;
    await Promise.all([this.entries.add(job), this.entries.remove(found)]);
    return true;
  }

  /** Its entry in the index of outcomes then leads nowhere, and goes when it expires. */
  async remove(id: string): Promise<boolean> {
    const job = await this.records.find(id);
    if (!job || !hasEnded(job)) return false;
    await this.records.remove(job);
    return true;
  }

  async read(id: string): Promise<StoredJob | undefined> {
    const job = await this.records.find(id);
    return job && { ...this.#describe(job), result: hasEnded(job) ? job.text : undefined };
  }

  async list({ state, limit, after }: JobPage & { state: JobState; limit: number }): Promise<StoredJob[]> {
    const last = after === undefined ? undefined : await this.records.find(after);
    if (state !== 'delayed' && state !== 'waiting' && state !== 'running')
      return (await this.outcomes.list(state, limit, last)).map((job) => this.#describe(job));
    // A long list of delayed jobs also has those that are due, until a worker moves them.
    const isListed = (job: SavedJob): boolean =>
      state === 'delayed' ? job.state === 'waiting' : this.#describe(job).state === state;
    const page: StoredJob[] = [];
    for await (const part of this.entries.list(state, last, Math.min(limit, READ_PAGE))) {
      const jobs = await Promise.all(part.map(({ slot }) => this.records.get(slot)));
      jobs.forEach((job, index) => {
        if (job && job.ticket === part[index]?.ticket && isListed(job))
          page.push({ ...this.#describe(job), state, text: job.text });
      });
      if (page.length >= limit) break;
    }
    return page.slice(0, limit);
  }

  #describe(job: SavedJob): StoredJob {
    const { id, runAt, progress, error } = job;
    const isDelayed = job.state === 'waiting' && job.isDelayed && this.entries.timeUntil(job) > 0;
    return {
      id,
      state: isDelayed ? 'delayed' : job.state,
      attempt: job.attempt + job.failures,
      runAt,
      progress,
      error,
    };
  }

  /** Fails before anything is stored if the account has no room for the streams, or for these jobs. */
  async #prepare(jobs: NewJob[]): Promise<void> {
    const { records, entries, outcomes } = this;
    if (this.#maxBytes === undefined) {
      await Promise.all([entries.ready, entries.delayed, outcomes].map(({ stream }) => stream.ensure()));
      // Made last, as it tells the workers that the group has jobs.
      this.#maxBytes = (await records.stream.ensure())?.config.max_bytes ?? 0;
    }
    if (this.#maxBytes <= 0) return;
    // Running a job writes its record again, so a stream that is full of jobs could never drain.
    const { state, config } = (await records.stream.ensure()) ?? {};
    const bytes = jobs.reduce((sum, { text }) => sum + Buffer.byteLength(text), state?.bytes ?? 0);
    if (!config?.max_bytes || config.max_bytes < 0 || bytes <= config.max_bytes / 2) return;
    throw new BackendUnavailableError(
      `The stream ${records.stream.name} has no room for more jobs. They may fill half of its ${config.max_bytes} bytes, as the rest is needed to run them. Raise its max_bytes, or lower the jobs' keepFor.`,
    );
  }

  async #addRecord(job: NewJob, slot: string, room: { left: number }): Promise<[AddResult, SavedJob?]> {
    const { id, text, attempt, failures, keepFor, fingerprint, error } = job;
    const { records } = this;
    const isFree = (owner: SavedJob | undefined): boolean =>
      !owner ||
      records.isExpired(owner) ||
      (owner.id === id && (owner.state === 'dead' || owner.isDeadLettering === true));
    const resultFor = (owner: SavedJob): [AddResult, SavedJob] => [
      owner.id === id ? 'added' : { owner: owner.id, fingerprint: owner.fingerprint },
      owner,
    ];
    const hasKey = job.uniqueKey !== undefined;
    const owner = hasKey ? await records.get(slot) : undefined;
    if (owner && !isFree(owner)) return resultFor(owner);
    if (room.left-- <= 0) return ['full'];
    const record = {
      id,
      slot,
      text,
      attempt,
      failures,
      keepFor,
      fingerprint,
      error,
      ...this.schedule(job.delay, job.runAt),
    };
    if (hasKey) await records.addAlias(id, slot);
    const [saved] = await records.update(slot, owner, (latest) => (isFree(latest) ? record : undefined));
    if (saved?.id !== id) await records.removeAlias(id);
    return resultFor(saved as SavedJob);
  }
}

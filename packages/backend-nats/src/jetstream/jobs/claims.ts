import type {
  BrokerLink,
  Holdings,
  JobChange,
  JobStore,
  TakenJob,
  TakeRequest,
  Worker,
} from '@strata-js/backend-kit';
import type { Api } from '../api.js';
import { ackMissingMessages } from '../consistency.js';
import type { DeadLetterStream } from '../dead-letters.js';
import { type PullFailure, Pulls, renewalInterval } from '../pulls.js';
import { type Entry, entryOf } from './entries.js';
import type { GroupJobs } from './group-jobs.js';
import { hasEnded, type JobRecord, newToken, type SavedJob } from './records.js';

/** How long, in ms, a take waits if no job is ready. */
const TAKE_WAIT_MS = 20;
/** How long, in ms, an entry is renewed although its job is not running here. */
const MAX_UNUSED_MS = 3000;

/** An entry that this worker holds. */
interface Claim {
  id: string;
  entry: Entry;
  ackSubject: string;
  /** When its take ended. */
  since?: number;
  /** The latest version of the record that this worker knows. */
  job?: SavedJob;
}

export interface ClaimsParts {
  api: Api;
  link: BrokerLink;
  worker: Worker;
  holdings: Holdings;
  jobs: GroupJobs;
  dead: DeadLetterStream;
  /** Called once jobs can be taken. */
  onOpen(): void;
}

const attemptOf = (job: JobRecord): number => job.attempt + Number(job.state === 'running');

/**
 * The jobs that one worker holds. JetStream's lease on a job's entry decides who may run it. The worker then
 * names itself in the record, so that an earlier holder can no longer end the job.
 */
export class Claims {
  isOpen = false;
  readonly #parts: ClaimsParts;
  readonly #pulls: Pulls;
  readonly #held = new Map<string, Claim>();
  /** Those on their final attempt, which wait to run alone. */
  #finalAttempts: Claim[] = [];
  #pull: { claims: Claim[]; ended(failure?: PullFailure): void } | undefined;
  #opening: Promise<void> | undefined;
  readonly #timer: NodeJS.Timeout;

  constructor(parts: ClaimsParts) {
    const { connection } = parts.api;
    this.#parts = parts;
    this.#pulls = new Pulls(connection, parts.jobs.entries.ready.pullSubject, {
      message: ({ subject, reply: ackSubject = '' }) => {
        if (!this.#pull) return parts.api.notify(ackSubject, '-NAK');
        const claim = { id: newToken(), entry: entryOf(subject), ackSubject };
        this.#held.set(claim.id, claim);
        this.#pull.claims.push(claim);
      },
      ended: (failure) => this.#pull?.ended(failure),
    });
    this.#timer = setInterval(() => this.#renew(), renewalInterval(parts.worker.leaseTime)).unref();
    connection.onReconnect.add(() => {
      this.isOpen = false;
      this.#pulls.disconnected();
      this.#renew();
    });
  }

  /** Creates the consumer, once the group has had a job. Groups without jobs then cost no streams. */
  open(): Promise<void> {
    const { jobs, worker, link, onOpen } = this.#parts;
    const open = async (): Promise<void> => {
      if (this.isOpen || !(await jobs.records.stream.info())) return;
      this.#pulls.limits = await jobs.entries.ready.ensureConsumer(worker.leaseTime);
      ackMissingMessages(jobs.entries.ready).catch(() => {});
      this.isOpen = true;
      onOpen();
    };
    this.#opening ??= open()
      .catch(link.report)
      .finally(() => {
        this.#opening = undefined;
      });
    return this.#opening;
  }

  async take({ count, allowFinalAttempt }: TakeRequest): ReturnType<JobStore['take']> {
    const final = allowFinalAttempt ? this.#finalAttempts.shift() : undefined;
    const claims = final ? [final] : await this.#request(count);
    if (final) final.since = undefined;
    const taken = await Promise.all(claims.map((claim) => this.#start(claim, claim === final)));
    for (const claim of claims) claim.since = performance.now();
    return {
      messages: taken.filter((job) => job !== undefined),
      finalAttemptWaits: this.#finalAttempts.length > 0,
      nextDueIn: claims.length > 0 ? 0 : undefined,
    };
  }

  async setProgress(id: string, progress: string): Promise<void> {
    const claim = this.#held.get(id);
    if (claim) await this.#change(claim, () => ({ progress }));
  }

  /** Resolves with whether the change was made. If it rejects, it can be repeated. */
  async finish(change: JobChange): Promise<boolean> {
    const claim = this.#held.get(change.id);
    if (!claim) return false;
    const made = await this.#apply(claim, change);
    const { job } = claim;
    // Another worker has been given this entry, and will acknowledge it.
    if (job && job.ticket === claim.entry.ticket && !hasEnded(job)) this.#held.delete(claim.id);
    else await this.#discard(claim);
    return made;
  }

  releaseFinalAttempts(): void {
    for (const claim of this.#finalAttempts.splice(0)) this.#end(claim, '-NAK');
  }

  stopRenewing(): void {
    clearInterval(this.#timer);
  }

  async #request(count: number): Promise<Claim[]> {
    if (!this.#parts.api.connection.isUp) return [];
    if (!this.isOpen) {
      void this.open();
      return [];
    }
    const claims: Claim[] = [];
    const failure = await new Promise<PullFailure | undefined>((ended) => {
      this.#pull = { claims, ended };
      this.#pulls.request(count, { waitMs: TAKE_WAIT_MS, endsEarly: true });
    });
    this.#pull = undefined;
    if (failure) {
      this.isOpen = false;
      // The connection logs its own loss.
      if (failure.kind !== 'disconnected')
        this.#parts.link.report(
          `A read of ${this.#parts.jobs.entries.ready.stream.name} failed: ${failure.reason}.`,
        );
    }
    return claims;
  }

  async #start(claim: Claim, allowFinalAttempt: boolean): Promise<TakenJob | undefined> {
    const { jobs, worker, link } = this.#parts;
    const { slot, ticket } = claim.entry;
    const isCurrent = (job: SavedJob | undefined): job is SavedJob =>
      job?.ticket === ticket && !hasEnded(job);
    try {
      const [job, started] = await jobs.records.update(slot, await jobs.records.get(slot), (job) =>
        isCurrent(job) && (allowFinalAttempt || attemptOf(job) !== worker.finalAttempt)
          ? {
              ...job,
              state: 'running',
              attempt: attemptOf(job),
              holder: claim.id,
              isDeadLettering: undefined,
            }
          : undefined,
      );
      claim.job = job;
      if (started)
        return { id: claim.id, jobId: job.id, text: job.text, attempt: job.attempt, failures: job.failures };
      if (isCurrent(job)) this.#finalAttempts.push(claim);
      else await this.#discard(claim);
    } catch (error) {
      // Its entry is delivered again after reclaimAfter.
      this.#held.delete(claim.id);
      link.report(error);
    }
    return undefined;
  }

  async #apply(claim: Claim, change: JobChange): Promise<boolean> {
    const { jobs, dead } = this.#parts;
    if (change.to === 'succeeded')
      return this.#change(claim, () => ({
        state: 'succeeded',
        holder: undefined,
        error: undefined,
        text: change.result,
      }));
    if (change.to === 'waiting') {
      return this.#change(claim, (job) => ({
        ...jobs.schedule(change.wait),
        holder: undefined,
        attempt: job.attempt + Number(change.addAttempt),
        failures: job.failures + Number(change.addFailure),
        error: change.error ?? job.error,
      }));
    }
    // The outcome replaces the job's text, so the dead letter comes before it. A cancel must not come between.
    if (!(await this.#change(claim, () => ({ isDeadLettering: true })))) return false;
    await dead.add(claim.job?.text ?? '', { ...change.letter, id: claim.id });
    const { error } = change.letter;
    return this.#change(claim, () => ({
      state: 'dead',
      holder: undefined,
      isDeadLettering: undefined,
      error,
      text: change.result,
    }));
  }

  /** Changes the record, if this claim still holds the job. */
  async #change(claim: Claim, fields: (job: SavedJob) => Partial<JobRecord>): Promise<boolean> {
    const [job, changed] = await this.#parts.jobs.records.update(claim.entry.slot, claim.job, (job) =>
      job?.holder === claim.id ? { ...job, ...fields(job) } : undefined,
    );
    claim.job = job;
    return changed;
  }

  /** Acknowledges an entry that its job has moved on from, once the job has its next one. */
  async #discard(claim: Claim): Promise<void> {
    const { job, entry } = claim;
    // Whoever ended a later run has written that outcome's entry.
    if (job && (job.state === 'waiting' || job.ticket === entry.ticket)) await this.#parts.jobs.settle(job);
    this.#end(claim, '+ACK');
  }

  #end(claim: Claim, ack: string): void {
    this.#held.delete(claim.id);
    this.#parts.api.notify(claim.ackSubject, ack);
  }

  #renew(): void {
    if (this.#held.size === 0) return;
    const inUse = new Set(this.#parts.holdings.list().map(({ id }) => id));
    const now = performance.now();
    for (const claim of this.#held.values()) {
      // The job was cancelled as it was taken, or it waits for its final attempt and this worker has no free slot.
      const isUnused = !inUse.has(claim.id) && now - (claim.since ?? now) > MAX_UNUSED_MS;
      if (isUnused) this.#end(claim, '-NAK');
      else this.#parts.api.notify(claim.ackSubject, '+WPI');
    }
    this.#finalAttempts = this.#finalAttempts.filter(({ id }) => this.#held.has(id));
  }
}

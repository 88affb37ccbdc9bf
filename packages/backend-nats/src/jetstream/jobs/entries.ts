import type { JobStore } from '@strata-js/backend-kit';
import type { BrokerClock } from '../clock.js';
import type { StreamContext } from '../stream.js';
import { WorkQueue } from '../work-queue.js';
import type { JobRecord } from './records.js';

/** What an entry says of its job. All of it is in the subject, so one request lists many entries. */
export type Entry = Pick<JobRecord, 'runAt' | 'ticket' | 'slot'>;

/** Names sort in the order in which their jobs are due. */
export const nameOf = ({ runAt, ticket, slot }: Entry): string =>
  `${String(runAt).padStart(14, '0')}.${ticket}.${slot}`;

/** Reads a name, or a subject that ends with one. */
export function entryOf(name: string): Entry {
  const [runAt, ticket = '', slot = ''] = name.split('.').slice(-3);
  return { runAt: Number(runAt), ticket, slot };
}

/**
 * The server cannot search subjects by time, so all of them must be read. Past this many, a list follows the
 * order of the stream, and only a sample is checked for being due.
 */
const MAX_SORTED = 10_000;
const SAMPLE_SIZE = 64;

function sortedAfter(entries: Entry[], last: Entry | undefined): Entry[] {
  const from = last ? nameOf(last) : '';
  return [...new Set(entries.map(nameOf))]
    .filter((name) => name > from)
    .sort()
    .map(entryOf);
}

const subjectIn = ({ stream }: WorkQueue, entry: Entry): string => `${stream.subject}.${nameOf(entry)}`;
const sizeOf = async ({ stream }: WorkQueue): Promise<number> => (await stream.info())?.state.messages ?? 0;

/**
 * The two work queues that bring a group's jobs to its workers. An entry only points to a job's record, so one
 * that is repeated or out of date does no harm.
 */
export class Entries {
  readonly ready: WorkQueue;
  readonly delayed: WorkQueue;
  readonly #clock: BrokerClock;

  constructor(context: StreamContext, group: string, clock: BrokerClock) {
    this.ready = new WorkQueue(context, 'ready', group);
    this.delayed = new WorkQueue(context, 'delayed', group);
    this.#clock = clock;
  }

  /** In ms. It allows for the error of the clock, so that no job runs early. */
  timeUntil({ runAt }: Entry): number {
    return runAt - (this.#clock.earliest() - this.#clock.margin);
  }

  /** Does nothing if the job has that entry already. */
  add(job: JobRecord): Promise<void> {
    return this.#addTo(job.isDelayed && this.timeUntil(job) > 0 ? this.delayed : this.ready, job);
  }

  addReady(entry: Entry): Promise<void> {
    return this.#addTo(this.ready, entry);
  }

  async remove(job: JobRecord): Promise<void> {
    if (job.isDelayed) await this.#removeFrom(this.delayed, job);
    await this.#removeFrom(this.ready, job);
  }

  /** Moves the due entries to the ready queue without the consumer's help. */
  async moveAllDue(): Promise<void> {
    for (const entry of await this.#all(this.delayed)) {
      if (this.timeUntil(entry) > 0) continue;
      await this.addReady(entry);
      await this.#removeFrom(this.delayed, entry);
    }
  }

  /** The entries of jobs in a state, `size` at a time, from the one after `last`. Running jobs also count as waiting. */
  async *list(
    state: 'waiting' | 'delayed' | 'running',
    last: Entry | undefined,
    size: number,
  ): AsyncGenerator<Entry[]> {
    let part: Entry[] = [];
    for await (const entry of state === 'running'
      ? sortedAfter(await this.#taken(), last)
      : this.#queued(state, last)) {
      if (part.push(entry) < size) continue;
      yield part;
      part = [];
    }
    yield part;
  }

  async countQueued(): Promise<number> {
    const [ready, delayed] = await Promise.all([this.ready.count(), sizeOf(this.delayed)]);
    return ready.waiting + delayed;
  }

  async stats(): ReturnType<JobStore['stats']> {
    const [{ waiting, held, taken }, delayed] = await Promise.all([this.ready.count(), sizeOf(this.delayed)]);
    const due = await this.#due(delayed);
    const next = waiting > 0 ? await this.ready.stream.after(taken) : undefined;
    const now = this.#clock.earliest();
    const oldest = due.reduce(
      (time, { runAt }) => Math.min(time, runAt),
      next ? entryOf(next.subject).runAt : now,
    );
    return {
      delayed: Math.max(0, delayed - due.length),
      waiting: waiting + due.length,
      running: held,
      oldestAge: Math.max(0, Math.round(now - oldest)),
    };
  }

  async *#queued(state: 'waiting' | 'delayed', last: Entry | undefined): AsyncGenerator<Entry> {
    const queue = state === 'waiting' ? this.ready : this.delayed;
    const size = await sizeOf(queue);
    const due = async (): Promise<Entry[]> =>
      state === 'waiting' ? this.#due(await sizeOf(this.delayed)) : [];
    if (size <= MAX_SORTED) {
      const isListed = (entry: Entry): boolean => state === 'waiting' || this.timeUntil(entry) > 0;
      yield* sortedAfter([...(await this.#all(queue)).filter(isListed), ...(await due())], last);
      return;
    }
    const from = last && (await queue.stream.last(subjectIn(queue, last)));
    const isPastQueue =
      state === 'waiting' && last && (await this.delayed.stream.last(subjectIn(this.delayed, last)));
    if (!isPastQueue)
      for await (const { subject } of queue.stream.walk(from?.seq ?? 0, '>')) yield entryOf(subject);
    yield* sortedAfter(await due(), isPastQueue ? last : undefined);
  }

  /** The delayed entries whose time has come. Workers move those at once, which saves the search in a long stream. */
  async #due(size: number): Promise<Entry[]> {
    if (size === 0 || (size > MAX_SORTED && (await this.#isRead(this.delayed)))) return [];
    const entries = size > MAX_SORTED ? await this.#sample(this.delayed) : await this.#all(this.delayed);
    return entries.filter((entry) => this.timeUntil(entry) <= 0);
  }

  /** Entries that are spread evenly from the first to the last. */
  async #sample({ stream }: WorkQueue): Promise<Entry[]> {
    const { first_seq: first = 1, last_seq: last = 1 } = (await stream.info())?.state ?? {};
    const step = (last - first) / (SAMPLE_SIZE - 1);
    const found = await Promise.all(
      Array.from({ length: SAMPLE_SIZE }, (_, index) =>
        stream.after(first - 1 + Math.round(index * step), '>'),
      ),
    );
    return [...new Set(found.flatMap((message) => message?.subject ?? []))].map(entryOf);
  }

  /** A worker is between two pulls now and then, so one check is not enough. */
  async #isRead(queue: WorkQueue): Promise<boolean> {
    for (let checks = 0; checks < 3; checks++) if ((await queue.consumer())?.num_waiting) return true;
    return false;
  }

  async #taken(): Promise<Entry[]> {
    const { taken } = await this.ready.count();
    const entries: Entry[] = [];
    for await (const { seq, subject } of this.ready.stream.walk(0, '>')) {
      if (seq > taken) break;
      entries.push(entryOf(subject));
    }
    return entries;
  }

  async #addTo(queue: WorkQueue, entry: Entry): Promise<void> {
    await queue.stream.replace(subjectIn(queue, entry), '', 0);
  }

  async #removeFrom(queue: WorkQueue, entry: Entry): Promise<void> {
    const stored = await queue.stream.last(subjectIn(queue, entry));
    if (!stored) return;
    await queue.stream.remove(stored.seq);
    // The consumer would otherwise keep waiting for the deleted message, if it has delivered it.
    queue.acknowledge(stored.seq);
  }

  async #all({ stream }: WorkQueue): Promise<Entry[]> {
    return (await stream.subjects(`${stream.subject}.>`)).map(([subject]) => entryOf(subject));
  }
}

import { randomBytes } from 'node:crypto';
import type { JobState, StoredError } from '@strata-js/core';
import type { Connection } from '../../connection.js';
import { escapeToken } from '../../subjects.js';
import { fitError } from '../fit-error.js';
import { type StoredMessage, Stream, type StreamContext } from '../stream.js';

/** For the header of a conditional write. */
const HEADER_BYTES = 80;
/** The record of a younger alias may still be on its way. */
const MIN_ALIAS_AGE_MS = 600_000;

export interface JobRecord {
  id: string;
  /** The last token of the record's subject. */
  slot: string;
  state: Exclude<JobState, 'delayed'>;
  /** New each time that the job is queued. An entry with another ticket is out of date. */
  ticket: string;
  runAt: number;
  isDelayed: boolean;
  attempt: number;
  failures: number;
  keepFor: number;
  fingerprint: string;
  /** The delivery that is running it. */
  holder?: string;
  /** Set while its dead letter is being written. It can no longer be cancelled. */
  isDeadLettering?: boolean;
  progress?: string;
  error?: StoredError;
  /** The envelope or, once the job has ended, its result. */
  text: string;
}

export interface SavedJob extends JobRecord {
  seq: number;
  /** When this version was stored, on the server's clock. */
  time: number;
  /** Lets a writer recognise its own write after a lost reply. */
  writeId: string;
}

const processToken = randomBytes(9).toString('base64url');
let tokens = 0;

/** Unique everywhere. Those of one process sort in the order in which they were made. */
export const newToken = (): string => (tokens++).toString(36).padStart(8, '0') + processToken;

/** A job with a unique key is stored under that key, so that one write both takes the key and adds the job. */
export const slotOf = (id: string, uniqueKey?: string): string =>
  uniqueKey === undefined ? escapeToken(id) : `~${uniqueKey}`;

export const hasKey = ({ slot }: JobRecord): boolean => slot.startsWith('~');
export const hasEnded = ({ state }: JobRecord): boolean => state !== 'waiting' && state !== 'running';

function decode({ seq, time, text }: StoredMessage): SavedJob {
  const end = text.indexOf('\n');
  return { ...JSON.parse(text.slice(0, end)), seq, time, text: text.slice(end + 1) };
}

/**
 * The state of a group's jobs: one message for each, which is replaced only if it has not changed since it was
 * read. `job.<slot>` holds a line of JSON and then the text. `id.<id>` holds the slot of a job that has a key.
 */
export class JobRecords {
  readonly stream: Stream;
  readonly #connection: Connection;
  readonly #now: () => number;

  constructor(context: StreamContext, group: string, now: () => number) {
    this.stream = new Stream(context, 'jobs', group);
    this.#connection = context.api.connection;
    this.#now = now;
  }

  ageOf({ time }: { time: number }): number {
    return this.#now() - time;
  }

  isExpired(job: SavedJob): boolean {
    return hasEnded(job) && (job.keepFor === 0 || this.ageOf(job) >= job.keepFor);
  }

  /** It may give an outcome that has expired. */
  async get(slot: string): Promise<SavedJob | undefined> {
    const stored = await this.stream.last(`${this.stream.subject}.job.${slot}`);
    return stored && decode(stored);
  }

  async find(id: string): Promise<SavedJob | undefined> {
    let job = await this.get(slotOf(id));
    if (!job) {
      const alias = await this.stream.last(this.#aliasSubject(id));
      job = alias && (await this.get(alias.text));
    }
    return job?.id === id && !this.isExpired(job) ? job : undefined;
  }

  /**
   * Replaces `job` with what `change` returns, and starts again if another process wrote first. Resolves with
   * the latest version, and whether this call wrote it.
   */
  async update(
    slot: string,
    job: SavedJob | undefined,
    change: (job: SavedJob | undefined) => JobRecord | undefined,
  ): Promise<[job: SavedJob, changed: true] | [job: SavedJob | undefined, changed: false]> {
    const writeId = newToken();
    for (let current = job; ; ) {
      const next = change(current);
      if (!next) return [current, false];
      const saved = { ...next, writeId, seq: 0, time: this.#now() };
      const seq = await this.stream.replace(
        `${this.stream.subject}.job.${slot}`,
        this.#encode(saved),
        current?.seq ?? 0,
      );
      if (seq !== undefined) return [{ ...saved, seq }, true];
      current = await this.get(slot);
      if (current?.writeId === writeId) return [current, true];
    }
  }

  /** Deletes that version only, so it cannot touch a later job that has the same key. */
  async remove(job: SavedJob): Promise<void> {
    const alias = hasKey(job) ? await this.stream.last(this.#aliasSubject(job.id)) : undefined;
    // A job that is being requeued writes its alias again before its record.
    await Promise.all([
      this.stream.remove(job.seq),
      alias && alias.seq < job.seq && this.stream.remove(alias.seq),
    ]);
  }

  addAlias(id: string, slot: string): Promise<void> {
    return this.stream.write(slot, { subject: this.#aliasSubject(id) });
  }

  async removeAlias(id: string): Promise<void> {
    const alias = await this.stream.last(this.#aliasSubject(id));
    if (alias) await this.stream.remove(alias.seq);
  }

  /** Gives the job that a message of this stream holds. An alias that leads to no job is deleted. */
  async inspect(message: StoredMessage): Promise<SavedJob | undefined> {
    if (message.subject.startsWith(`${this.stream.subject}.job.`)) return decode(message);
    if (this.ageOf(message) < MIN_ALIAS_AGE_MS) return undefined;
    const job = await this.get(message.text);
    if (!job || this.#aliasSubject(job.id) !== message.subject) await this.stream.remove(message.seq);
    return undefined;
  }

  #aliasSubject(id: string): string {
    return `${this.stream.subject}.id.${escapeToken(id)}`;
  }

  /** Beside a very large text, the error is cut and the progress is left out. */
  #encode({ seq: _seq, time: _time, text, error, progress, ...state }: SavedJob): string {
    if (!error && progress === undefined) return `${JSON.stringify(state)}\n${text}`;
    const bytesOf = (value: object): number => Buffer.byteLength(JSON.stringify(value));
    const room = this.#connection.maxPayload - HEADER_BYTES - Buffer.byteLength(text);
    const withError = { ...state, error: fitError(error, room - bytesOf({ ...state, error: 0 })) };
    const whole = { ...withError, progress };
    return `${JSON.stringify(bytesOf(whole) <= room ? whole : withError)}\n${text}`;
  }
}

import type {
  AddResult,
  JobChange,
  JobStore,
  NewJob,
  StoredJob,
  TakeRequest,
  Worker,
} from '@strata-js/backend-kit';
import type { JobPage, JobState, QueueStats } from '@strata-js/core';
import type { Database } from './database.js';
import { holderOf, lettersOf, take } from './rows.js';
import { JOB } from './schema/fragments.js';
import { array, toJson } from './values.js';

/** How long, in ms, new jobs are offered to a database that is away. It is a client's default time-out. */
const ADD_TIMEOUT = 30_000;

type Held = { id: string; jobId: string };
type Row = Pick<StoredJob, 'id' | 'state' | 'attempt' | 'runAt'> &
  Record<'progress' | 'error' | 'body', string | null>;

const hasKeys = ({ orderKey, uniqueKey }: NewJob): boolean =>
  orderKey !== undefined || uniqueKey !== undefined;

function optionsOf(job: NewJob): string | undefined {
  const { delay, runAt, priority, attempt, failures, error } = job;
  if (!(delay || runAt || priority || attempt > 1 || failures || error || hasKeys(job))) return undefined;
  return JSON.stringify({ ...job, id: undefined, text: undefined, error: toJson(error) });
}

const jobOf = ({ progress, error, body, ...job }: Row, bodyAs: 'result' | 'text'): StoredJob => ({
  ...job,
  progress: progress ?? undefined,
  error: error === null ? undefined : JSON.parse(error),
  [bodyAs]: body ?? undefined,
});

export class PostgresJobStore implements JobStore {
  readonly #db: Database;

  constructor(db: Database) {
    this.#db = db;
  }

  async add(group: string, jobs: NewJob[], maxLength: number | undefined): Promise<AddResult[]> {
    const values = [
      this.#db.key(group),
      maxLength,
      jobs.some(hasKeys),
      jobs.map(({ id }) => id),
      jobs.map(({ text }) => text),
      array(jobs.map(({ keepFor }) => keepFor)),
      jobs.map(optionsOf),
    ];
    const deadline = performance.now() + ADD_TIMEOUT;
    const isWanted = (): boolean => performance.now() < deadline;
    const refused = await this.#db.writeOnce<Record<number, AddResult>>('add_jobs', () => values, isWanted);
    return jobs.map((_, index) => refused?.[index + 1] ?? 'added');
  }

  async take(worker: Worker, request: TakeRequest): ReturnType<JobStore['take']> {
    const taken = await take(this.#db, worker, { ...request, kind: JOB });
    return taken.messages.length > 0 ? { ...taken, nextDueIn: 0 } : taken;
  }

  async finish(worker: Worker, changes: JobChange[], maxOutcomes: number): Promise<boolean[]> {
    const retries = changes.filter((change) => change.to === 'waiting');
    const ends = changes.filter((change) => change.to !== 'waiting');
    const dead = changes.filter((change) => change.to === 'dead');
    const made = await this.#db.call<string[]>(
      'finish_jobs',
      ...holderOf(this.#db, worker),
      maxOutcomes,
      worker.finalAttempt,
      JSON.stringify(retries.map((change) => ({ ...change, error: toJson(change.error) }))),
      lettersOf(dead.map(({ id, jobId, letter }) => ({ ...letter, id, jobId }))),
      array(ends.map(({ id }) => id)),
      ends.map(({ jobId }) => jobId),
      ends.map(({ to }) => to),
      ends.map(({ result }) => result),
      ends.map((change) => (change.to === 'dead' ? toJson(change.letter.error) : undefined)),
    );
    const ids = new Set(made);
    return changes.map(({ id }) => ids.has(id));
  }

  setProgress(worker: Worker, updates: (Held & { text: string })[]): Promise<void> {
    return this.#db.call('set_progress', ...holderOf(this.#db, worker), JSON.stringify(updates));
  }

  listHeld(worker: Worker): Promise<Held[]> {
    return this.#db.rows('list_held', ...holderOf(this.#db, worker), JOB);
  }

  // These three get one try, since a repeat would give the wrong answer.
  cancel(group: string, id: string, maxOutcomes: number): Promise<boolean> {
    return this.#db.callOnce('cancel_job', this.#db.key(group), id, maxOutcomes);
  }

  runNow(group: string, id: string): Promise<boolean> {
    return this.#db.callOnce('run_job_now', this.#db.key(group), id);
  }

  remove(group: string, id: string): Promise<boolean> {
    return this.#db.callOnce('remove_outcome', this.#db.key(group), id);
  }

  async read(group: string, ids: string[]): Promise<(StoredJob | undefined)[]> {
    const rows = await this.#db.rows<Row>('read_jobs', this.#db.key(group), ids);
    const jobs = new Map(rows.filter(({ state }) => state).map((row) => [row.id, jobOf(row, 'result')]));
    return ids.map((id) => jobs.get(id));
  }

  async list(group: string, { state, limit, after }: JobPage & { state: JobState; limit: number }) {
    const rows = await this.#db.rows<Row>('list_jobs', this.#db.key(group), state, limit, after);
    return rows.map((row) => jobOf(row, 'text'));
  }

  async stats(group: string): ReturnType<JobStore['stats']> {
    const stats = await this.#db.call<Required<QueueStats>>('stats', this.#db.key(group), JOB);
    return { ...stats, running: stats.held };
  }
}

import {
  AbortedError,
  ClientStoppedError,
  InvalidArgumentError,
  JobCancelledError,
  JobNotFoundError,
  RemoteError,
  ServiceError,
  UnsupportedCapabilityError,
} from '@strata-js/protocol';
import type { JobEnd, JobStatus, JobsCapability } from '../backend/jobs.js';
import { MAX_DELAY } from '../deadlines.js';
import { isoNow } from '../iso-now.js';
import { refuseUnknownOptions } from '../nearest-name.js';
import { decodeValue } from '../stored-value.js';
import { isObject } from '../values.js';
import { checkSignal, SignalWatch } from './signal-watch.js';

/** The options of `job.result()`. */
export interface JobResultOptions {
  /** How long to wait, in ms. No limit by default. The job goes on either way. */
  timeout?: number;
  signal?: AbortSignal;
}

/**
 * A handle on one job.
 *
 * @example
 * const job = await client.enqueue('Mail', 'mail', 'welcome', { to }, { delay: 600_000 });
 * const { messageId } = await job.result();
 */
export interface Job<Result = Record<string, unknown>> {
  readonly id: string;
  readonly group: string;
  /** True if an earlier job had the idempotency key. The handle is then that job's. */
  readonly duplicate: boolean;
  /** Resolves with undefined if the job is unknown, or its outcome has expired. */
  status(): Promise<JobStatus | undefined>;
  /** Waits for the handler's result. Rejects with a `RemoteError`, `JOB_CANCELLED` or `JOB_NOT_FOUND`. */
  result(options?: JobResultOptions): Promise<Result>;
  /** Resolves with true if the job had not ended. A running handler's signal aborts. */
  cancel(): Promise<boolean>;
  /** Ends the wait of a delayed job or a retry. Resolves with false if it was not delayed. */
  runNow(): Promise<boolean>;
  /** Cancels the job if need be, forgets it and frees its idempotency key. Resolves with false if it is unknown. */
  delete(): Promise<boolean>;
}

type Fail = (error: Error) => void;

function resultOf({ group, id }: Job<unknown>, end: JobEnd | undefined): unknown {
  if (!end) throw new JobNotFoundError(id);
  if (end.state === 'cancelled') throw new JobCancelledError(id);
  const payload = decodeValue(end.text);
  if (end.state === 'succeeded') return payload;
  throw new RemoteError({
    id,
    messageType: 'response',
    context: 'job',
    operation: id,
    timestamp: isoNow(),
    payload,
    status: 'failed',
    messages: [],
    service: group,
  });
}

/** Makes one client's job handles, and ends their waits when the client stops. */
export class JobHandles {
  readonly #jobs: () => Promise<JobsCapability>;
  readonly #backendType: string;
  #isClosed = false;
  readonly #waits = new Set<Fail>();
  readonly #signals = new SignalWatch<Fail>((fail, reason) => fail(new AbortedError('a job', reason)));

  constructor(backendType: string, jobs: () => Promise<JobsCapability>) {
    this.#backendType = backendType;
    this.#jobs = jobs;
  }

  create<Result>(group: string, id: string, duplicate: boolean): Job<Result> {
    const job: Job<Result> = {
      id,
      group,
      duplicate,
      status: async () => (await this.#jobs()).status(group, id),
      cancel: async () => (await this.#jobs()).cancel(group, id),
      runNow: () => this.#change('runNow', job),
      delete: () => this.#change('delete', job),
      result: async (options = {}) => resultOf(job, await this.#waitForEnd(job, options)) as Result,
    };
    return job;
  }

  close(): void {
    this.#isClosed = true;
    for (const fail of this.#waits) fail(new ClientStoppedError());
  }

  async #change(how: 'runNow' | 'delete', { group, id }: Job<unknown>): Promise<boolean> {
    const changed = (await this.#jobs())[how]?.(group, id);
    if (!changed) throw new UnsupportedCapabilityError(this.#backendType, `jobs.${how}`);
    return changed;
  }

  async #waitForEnd({ group, id }: Job<unknown>, options: JobResultOptions): Promise<JobEnd | undefined> {
    const { timeout = 0, signal } = options ?? {};
    if (!isObject(options as unknown) || !(typeof timeout === 'number' && timeout >= 0)) {
      throw new InvalidArgumentError('result() takes options, such as { timeout: 5000 }.');
    }
    refuseUnknownOptions('result()', options, ['timeout', 'signal']);
    checkSignal(signal);
    const jobs = await this.#jobs();
    if (this.#isClosed) throw new ClientStoppedError();
    if (signal?.aborted) throw new AbortedError('a job', signal.reason);
    return new Promise((resolve, reject) => {
      const cleanUp = (): void => {
        clearTimeout(timer);
        this.#waits.delete(fail);
        if (signal) this.#signals.delete(signal, fail);
      };
      const fail: Fail = (error) => {
        cleanUp();
        stopWatching();
        reject(error);
      };
      const expire = (): void => {
        const message = `The job ${id} did not end within ${timeout} ms. It goes on: wait again, or cancel it.`;
        fail(new ServiceError(message, 'REQUEST_TIMEOUT', { details: { timeout } }));
      };
      const timer = timeout > 0 && timeout <= MAX_DELAY ? setTimeout(expire, timeout) : undefined;
      this.#waits.add(fail);
      if (signal) this.#signals.add(signal, fail);
      const stopWatching = jobs.watch(group, id, (end) => {
        cleanUp();
        resolve(end);
      });
    });
  }
}

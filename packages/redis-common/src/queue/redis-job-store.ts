import type {
  AddResult,
  JobChange,
  JobStore,
  NewJob,
  StoredJob,
  TakeRequest,
  Worker,
} from '@strata-js/backend-kit';
import type { JobPage, JobState } from '@strata-js/core';
import type { Broker } from '../broker.js';
import type { Argument } from '../connection/commands.js';
import { addJobs } from '../scripts/jobs/add.js';
import { cancelJob } from '../scripts/jobs/cancel.js';
import { finishJobs } from '../scripts/jobs/finish.js';
import { listJobs } from '../scripts/jobs/list.js';
import { listHeldJobs } from '../scripts/jobs/list-held.js';
import { readJobs } from '../scripts/jobs/read.js';
import { removeJob } from '../scripts/jobs/remove.js';
import { runJobNow } from '../scripts/jobs/run-now.js';
import { setProgress } from '../scripts/jobs/set-progress.js';
import { type JobStatsReply, jobStats } from '../scripts/jobs/stats.js';
import { type TakeJobsReply, takeJobs } from '../scripts/jobs/take.js';
import { Senders } from '../write/senders.js';
import { letterArguments } from './ack-writer.js';

// A delivery is named by the take that brought it, and by its job.
const deliveryId = (take: string | number, jobId: string): string => `${take} ${jobId}`;
const takeOf = (id: string): string => id.slice(0, id.indexOf(' '));
const jsonOrEmpty = (value: object | undefined): string => (value ? JSON.stringify(value) : '');

function optionsOf(job: NewJob): string {
  const {
    priority,
    delay,
    runAt,
    attempt,
    failures,
    keepFor,
    orderKey = '-',
    uniqueKey = '-',
    fingerprint,
  } = job;
  return `${-priority} ${delay} ${runAt} ${attempt} ${failures} ${keepFor} ${orderKey} ${uniqueKey} ${fingerprint} ${jsonOrEmpty(job.error)}`;
}

function changeArguments(change: JobChange): Argument[] {
  if (change.to === 'succeeded') return [change.result];
  if (change.to === 'dead') return [change.result, ...letterArguments(change.letter)];
  return [change.wait, Number(change.addAttempt), Number(change.addFailure), jsonOrEmpty(change.error)];
}

/** Reads what the scripts' `describe()` gives. */
function parseJob(id: string, description: string): StoredJob {
  const [head = '', error, progress, result] = description.split('\n');
  const [state, , , runAt, attempt, failures] = head.split(' ');
  return {
    id,
    result,
    state: state as JobState,
    runAt: Number(runAt),
    attempt: Number(attempt) + Number(failures),
    error: error ? JSON.parse(error) : undefined,
    progress: progress || undefined,
  };
}

/** Jobs on Redis, the same for every kind of queue. They are in keys that version 2.0 never reads. */
export class RedisJobStore implements JobStore {
  readonly senders: Senders;
  readonly #broker: Broker;
  #takes = 0;

  constructor(broker: Broker) {
    this.#broker = broker;
    this.senders = new Senders(broker);
  }

  async add(group: string, jobs: NewJob[], maxLength = 0): Promise<AddResult[]> {
    const { writer, endpoint } = this.#broker;
    const keys = this.#broker.keysOf(group);
    const rest: string[] = [];
    for (const job of jobs) rest.push(job.id, job.text, optionsOf(job));
    // Jobs that were never sent must not be stored long after their callers have given up.
    if (!writer.isUp)
      await writer.whenUp(10 * endpoint.replyTimeout).then(() => writer.ask((redis) => redis.ping()));
    const sender = this.senders.get(keys.keyPrefix);
    const refusals = await this.senders
      .runScript(sender, false, (redis) => {
        const { receipt, batch, validUntil } = sender;
        return addJobs.run<string>(redis, {
          keys: { ...keys, receipt },
          args: { batch, validUntil, maxLength },
          rest,
        });
      })
      .finally(() => this.senders.put(keys.keyPrefix, sender));
    const results = jobs.map((): AddResult => 'added');
    for (const line of refusals ? refusals.split('\n') : []) {
      const [index, owner = '', fingerprint] = line.split(' ');
      results[Number(index)] = fingerprint === undefined ? 'full' : { owner, fingerprint };
    }
    return results;
  }

  async take(
    { group, id: holder }: Worker,
    { count, allowFinalAttempt }: TakeRequest,
  ): ReturnType<JobStore['take']> {
    const { writer } = this.#broker;
    // The next renewal asks for another take.
    if (!writer.isUp) return { messages: [], finalAttemptWaits: false };
    const take = ++this.#takes;
    const call = { keys: this.#broker.keysOf(group), args: { holder, take, count, allowFinalAttempt } };
    const [finalAttemptWaits, nextDueIn, ids, facts, texts] = await writer.run((redis) =>
      takeJobs.run<TakeJobsReply>(redis, call),
    );
    const messages = ids.map((jobId, index) => {
      const [, , , attempt, failures] = (facts[index] as string).split(' ', 5);
      return {
        id: deliveryId(take, jobId),
        jobId,
        text: texts[index] as string,
        attempt: Number(attempt),
        failures: Number(failures),
      };
    });
    return {
      messages,
      finalAttemptWaits: finalAttemptWaits === 1,
      nextDueIn: nextDueIn < 0 ? undefined : nextDueIn,
    };
  }

  async finish(
    { group, id: holder, finalAttempt = 1 }: Worker,
    changes: JobChange[],
    maxOutcomes: number,
  ): Promise<boolean[]> {
    const rest: Argument[] = changes.map(({ jobId }) => jobId);
    for (const change of changes) rest.push(takeOf(change.id), change.to, ...changeArguments(change));
    const args = { holder, maxDeliveries: finalAttempt, maxOutcomes, count: changes.length };
    const call = { keys: this.#broker.keysOf(group), args, rest };
    const made = await this.#broker.writer.runWithRetry((redis) => finishJobs.run<string>(redis, call));
    return changes.map((_, index) => made[index] === '1');
  }

  async setProgress(
    { group, id: holder }: Worker,
    updates: { id: string; jobId: string; text: string }[],
  ): Promise<void> {
    const rest = updates.flatMap(({ id, jobId, text }) => [jobId, takeOf(id), text]);
    await this.#broker.writer.run((redis) =>
      setProgress.run(redis, { keys: this.#broker.keysOf(group), args: { holder }, rest }),
    );
  }

  async listHeld({ group, id: holder }: Worker): Promise<{ id: string; jobId: string }[]> {
    const call = { keys: this.#broker.keysOf(group), args: { holder } };
    const held = await this.#broker.writer.run((redis) => listHeldJobs.run<[string, string][]>(redis, call));
    return held.map(([jobId, take]) => ({ id: deliveryId(take, jobId), jobId }));
  }

  async cancel(group: string, id: string, maxOutcomes: number): Promise<boolean> {
    const call = { keys: this.#broker.keysOf(group), args: { id, maxOutcomes } };
    return (await this.#broker.writer.ask((redis) => cancelJob.run<number>(redis, call))) === 1;
  }

  async runNow(group: string, id: string): Promise<boolean> {
    const call = { keys: this.#broker.keysOf(group), args: { id } };
    return (await this.#broker.writer.ask((redis) => runJobNow.run<number>(redis, call))) === 1;
  }

  async remove(group: string, id: string): Promise<boolean> {
    const call = { keys: this.#broker.keysOf(group), args: { id } };
    return (await this.#broker.writer.ask((redis) => removeJob.run<number>(redis, call))) === 1;
  }

  async read(group: string, ids: string[]): Promise<(StoredJob | undefined)[]> {
    const call = { keys: this.#broker.keysOf(group), args: {}, rest: ids };
    const descriptions = await this.#broker.writer.ask((redis) => readJobs.run<string[]>(redis, call));
    return descriptions.map((description, index) =>
      description ? parseJob(ids[index] as string, description) : undefined,
    );
  }

  async list(
    group: string,
    { state, limit, after = '' }: JobPage & { state: JobState; limit: number },
  ): Promise<StoredJob[]> {
    const call = { keys: this.#broker.keysOf(group), args: { state, limit, after } };
    const jobs = await this.#broker.writer.ask((redis) =>
      listJobs.run<[string, string, string][]>(redis, call),
    );
    return jobs.map(([id, description, text]) => ({ ...parseJob(id, description), text }));
  }

  async stats(group: string): ReturnType<JobStore['stats']> {
    const call = { keys: this.#broker.keysOf(group), args: {} };
    const [delayed, waiting, running, oldestAge] = await this.#broker.writer.ask((redis) =>
      jobStats.run<JobStatsReply>(redis, call),
    );
    return { delayed, waiting, running, oldestAge };
  }
}

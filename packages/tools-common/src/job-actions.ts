import { InvalidArgumentError, type JobState } from '@strata-js/strata';
import type { Bus } from './bus.js';
import { ifUnsupported } from './group-state.js';
import { scanJobs } from './job-search.js';

const MAX_JOBS = 1000;
/** How many dead letters are read to find those of jobs that are given by id alone. */
const MAX_LETTERS = 100_000;

/** What `actOnJobs()` can do. */
export type JobAction = 'retry' | 'cancel' | 'runNow' | 'delete';

/** A job's id, or a job from `searchJobs()`. With its `deadLetter`, that need not be sought. */
export type JobRef = string | { id: string; deadLetter?: { id: string } };

/** The ids that `actOnJobs()` changed, and why it left the others. */
export interface JobActionResult {
  done: string[];
  skipped: { id: string; reason: string }[];
}

const NEEDS: Record<JobAction, string> = {
  retry: 'Only a job with a dead letter can be retried.',
  cancel: 'It has ended already.',
  runNow: 'Only a delayed job can be run now.',
  delete: 'Try again.',
};

async function stateOf(bus: Bus, group: string, id: string): Promise<JobState | undefined> {
  return (await bus.ask((client) => client.job(group, id).status()).catch(ifUnsupported))?.state;
}

/** The dead letters' ids by job id, and whether the search gave up before the last letter. */
async function findLetters(bus: Bus, group: string, ids: string[]) {
  const sought = new Set<string>();
  for (const id of ids) if (((await stateOf(bus, group, id)) ?? 'dead') === 'dead') sought.add(id);
  const { jobs, next } = await scanJobs(bus, group, {
    state: 'dead',
    limit: sought.size,
    budget: MAX_LETTERS,
    matches: ({ id }) => sought.delete(id),
  });
  const letters = new Map(jobs.map(({ id, deadLetter }) => [id, deadLetter?.id]));
  return { letters, unsearched: next === undefined ? new Set<string>() : sought };
}

/**
 * Retries dead jobs, or cancels, runs now or deletes jobs: up to 1000, one after the other. Deleting a dead
 * job deletes its dead letter too.
 *
 * @example
 * const { jobs } = await searchJobs(bus, 'Mail', { state: 'dead', error: 'timeout' });
 * const { done, skipped } = await actOnJobs(bus, 'Mail', 'retry', jobs);
 */
export async function actOnJobs(
  bus: Bus,
  group: string,
  action: JobAction,
  jobs: readonly JobRef[],
): Promise<JobActionResult> {
  if (!Object.hasOwn(NEEDS, action))
    throw new InvalidArgumentError(`The action must be one of ${Object.keys(NEEDS).join(', ')}.`);
  if (jobs.length > MAX_JOBS)
    throw new InvalidArgumentError(`Give at most ${MAX_JOBS} jobs at a time, not ${jobs.length}.`);
  const given = jobs.map((job) => (typeof job === 'string' ? { id: job } : job));
  const refs = [...new Map(given.map((job) => [`${job.id} ${job.deadLetter?.id}`, job])).values()];
  const usesLetters = action === 'retry' || action === 'delete';
  const bare = refs.filter(({ deadLetter }) => usesLetters && !deadLetter).map(({ id }) => id);
  const { letters, unsearched } = await findLetters(bus, group, bare);

  const result: JobActionResult = { done: [], skipped: [] };
  for (const { id, deadLetter } of refs) {
    if (unsearched.has(id)) {
      const reason = `It is not among the oldest ${MAX_LETTERS} dead letters. Use its dead letter's id.`;
      result.skipped.push({ id, reason });
      continue;
    }
    const letter = deadLetter?.id ?? letters.get(id);
    const isDone = await bus.ask(async (client) => {
      const job = client.job(group, id);
      if (action === 'retry') return !!letter && (await client.requeueDeadLetters(group, [letter])) > 0;
      if (action !== 'delete' || !letter) return job[action]();
      // If the letter has gone, someone may have retried the job, which must then be left to run.
      if ((await client.purgeDeadLetters(group, [letter])) === 0) return false;
      await job.delete().catch(ifUnsupported);
      return true;
    });
    if (isDone) result.done.push(id);
    else {
      const state = await stateOf(bus, group, id);
      const reason = state ? `Its state is ${state}. ${NEEDS[action]}` : 'It is unknown, or has expired.';
      result.skipped.push({ id, reason });
    }
  }
  return result;
}

import type { ActionResult, JobAction, JobPage, JobRef, ListName } from '../../server/operating-types.js';
import { api, queryOf } from '../data/api.js';

export const ACTIONS: Record<JobAction, { verb: string; past: string; effect: string; danger?: boolean }> = {
  retry: {
    verb: 'Retry',
    past: 'Retried',
    effect: 'Each goes back to the queue, and its handler runs again.',
  },
  runNow: {
    verb: 'Run now',
    past: 'Started',
    effect: 'Each becomes due at once, and runs when an instance is free.',
  },
  cancel: {
    verb: 'Cancel',
    past: 'Cancelled',
    effect: 'A running handler is told to stop. This cannot be undone.',
    danger: true,
  },
  delete: {
    verb: 'Delete',
    past: 'Deleted',
    effect:
      'Each is stopped if it runs, and forgotten with its payload, outcome and idempotency key. This cannot be undone.',
    danger: true,
  },
};

export const ACTIONS_OF: Record<ListName, JobAction[]> = {
  messages: [],
  waiting: ['cancel', 'delete'],
  delayed: ['runNow', 'cancel', 'delete'],
  running: ['cancel', 'delete'],
  dead: ['retry', 'delete'],
  succeeded: ['delete'],
  cancelled: ['delete'],
};

const MAX_BUDGET = 5000;

export type Search = { group: string; list: ListName; operation: string; error: string };

/** What an action has done so far. */
export interface Tally {
  done: number;
  skipped: number;
  /** Why the first skipped job was skipped. */
  reason?: string;
}

export const keyOf = ({ id, deadLetterId }: JobRef): string => deadLetterId ?? id;

/**
 * Yields every match in batches. `most` is how many the list held at the confirmation, so that a list which
 * keeps filling, as with jobs that die again, cannot keep it going.
 */
export async function* everyMatch(base: string, search: Search, most: number): AsyncGenerator<JobRef[]> {
  const seen = new Set<string>();
  let left = most;
  const read = (after?: string): Promise<JobPage<JobRef>> =>
    api(`${base}/job-ids?${queryOf({ ...search, after, budget: Math.min(MAX_BUDGET, left) })}`);
  let page = left > 0 ? await read() : undefined;
  while (page) {
    const jobs = page.jobs.filter((job) => !seen.has(keyOf(job)));
    for (const job of jobs) seen.add(keyOf(job));
    // A job that dies again has a new letter at the end, so letters are counted whether they match or not.
    left -= search.list === 'dead' ? page.scanned : jobs.length;
    // Read before acting, as the cursor is a job that the action may remove.
    page = page.next && left > 0 ? await read(page.next) : undefined;
    yield jobs;
  }
}

/** Acts on each batch in turn, and yields the tally after each. */
export async function* actOn(
  base: string,
  { group, action }: { group: string; action: JobAction },
  batches: AsyncIterable<JobRef[]> | JobRef[][],
): AsyncGenerator<Tally> {
  const tally: Tally = { done: 0, skipped: 0 };
  for await (const batch of batches) {
    if (batch.length > 0) {
      const jobs = batch.map(({ id, deadLetterId }) => ({ id, deadLetterId }));
      const { done, skipped } = await api<ActionResult>(`${base}/jobs`, 'POST', { group, action, jobs });
      tally.done += done;
      tally.skipped += skipped.length;
      tally.reason ??= skipped[0]?.reason;
    }
    yield { ...tally };
  }
}

import type { JobState, RequestOrPostEnvelope } from '@strata-js/strata';
import { actOnJobs, type Bus, type FoundJob, findJob, searchJobs } from '@strata-js/tools-common';
import { LIMITS } from '../limits.js';
import type { ActionResult, JobAction, JobPage, JobRef, JobView, ListName } from '../operating-types.js';
import { askSafely } from './queues.js';
import { asJson, asNumber, asObject, asText, cut, maskAuth } from './untrusted.js';

const SCAN_PAGE = 250;
const RESULT_WAIT = 2000;

export interface Search {
  group: string;
  list: ListName;
  operation?: string;
  error?: string;
  after?: string;
  /** How many to look at. */
  budget: number;
}

function targetOf(envelope: unknown): string {
  const { context, operation } = asObject(envelope) ?? {};
  return context === undefined ? '' : cut([context, operation].map(asText).join('.'));
}

function kindOf({ messageType, context, job }: Record<string, unknown>): JobView['kind'] {
  if (context === '$event') return 'event';
  if (context === '$schedule') return 'tick';
  return job ? 'job' : messageType === 'request' ? 'call' : 'post';
}

function viewEnvelope(envelope: RequestOrPostEnvelope | undefined): Partial<JobView> & { target: string } {
  const fields = asObject(envelope);
  if (!fields) return { target: '' };
  const { payload, ...rest } = fields;
  return {
    target: targetOf(fields),
    kind: kindOf(fields),
    payload: asJson(payload),
    envelope: asJson(maskAuth(rest)),
  };
}

/** Reads a percentage, `{ percent }`, and `{ done, of }` or `{ done, total }`. */
function shareOf(progress: unknown): number | undefined {
  const { done, of, total, percent = progress } = asObject(progress) ?? {};
  const share =
    typeof percent === 'number' ? percent / 100 : Number(asNumber(done)) / Number(asNumber(of ?? total));
  return share >= 0 && share <= 1 ? share : undefined;
}

function viewJob({ id, state, attempt, progress, error, runAt, envelope, deadLetter }: FoundJob): JobView {
  const text = (value: unknown): string => cut(asText(value));
  return {
    ...viewEnvelope(envelope),
    id: asText(id),
    deadLetterId: deadLetter?.id,
    state: asText(state),
    attempt: asNumber(attempt),
    time: text(deadLetter?.deadAt ?? runAt),
    error: error
      ? { code: text(error.code), message: text(error.message), stack: text(error.stack) }
      : undefined,
    reason: deadLetter && text(deadLetter.reason),
    progress: asJson(progress),
    share: shareOf(progress),
  };
}

async function searchMessages(bus: Bus, { group, operation = '', after, budget }: Search): Promise<JobPage> {
  const jobs: JobView[] = [];
  let [next, scanned] = [after, 0];
  while (scanned < budget) {
    // Reading one extra message shows whether there is a next page.
    const page = {
      limit: Math.min(operation ? SCAN_PAGE : LIMITS.jobPage + 1, budget - scanned),
      after: next,
    };
    const messages = await askSafely(bus, (client) => client.listMessages(group, page));
    for (const { id, envelope } of messages) {
      if (jobs.length === LIMITS.jobPage) return { jobs, scanned, next };
      [next, scanned] = [id, scanned + 1];
      if (!targetOf(envelope).toLowerCase().includes(operation.toLowerCase())) continue;
      const { id: ownId = id, timestamp } = asObject(envelope) ?? {};
      jobs.push({
        ...viewEnvelope(envelope),
        id: cut(asText(ownId)),
        state: 'waiting',
        time: cut(asText(timestamp)),
      });
    }
    if (messages.length < page.limit) return { jobs, scanned };
  }
  return { jobs, scanned, next };
}

export async function listJobs(bus: Bus, search: Search): Promise<JobPage> {
  const { group, list, ...rest } = search;
  await bus.checkBackend(group);
  if (list === 'messages') return searchMessages(bus, search);
  const { jobs, ...page } = await searchJobs(bus, group, { ...rest, state: list, limit: LIMITS.jobPage });
  return { ...page, jobs: jobs.map(viewJob) };
}

/** As `listJobs()`, but a larger page with only what an action needs. */
export async function listJobRefs(bus: Bus, search: Search & { list: JobState }): Promise<JobPage<JobRef>> {
  const { group, list, ...rest } = search;
  await bus.checkBackend(group);
  const { jobs, ...page } = await searchJobs(bus, group, {
    ...rest,
    state: list,
    limit: LIMITS.jobsPerAction,
  });
  return { ...page, jobs: jobs.map(({ id, deadLetter }) => ({ id, deadLetterId: deadLetter?.id })) };
}

/** One job by its id, with its result if it has succeeded. */
export async function readJob(bus: Bus, group: string, id: string): Promise<JobView | undefined> {
  await bus.checkBackend(group);
  const job = await findJob(bus, group, id, { budget: LIMITS.searchBudget });
  if (job?.state !== 'succeeded') return job && viewJob(job);
  // The outcome may have expired since the status was read.
  const result = await bus.ask((client) =>
    client
      .job(group, id)
      .result({ timeout: RESULT_WAIT })
      .catch(() => undefined),
  );
  return { ...viewJob(job), result: asJson(result) };
}

export async function act(bus: Bus, group: string, action: JobAction, jobs: JobRef[]): Promise<ActionResult> {
  await bus.checkBackend(group);
  const refs = jobs.map(({ id, deadLetterId }) =>
    deadLetterId ? { id, deadLetter: { id: deadLetterId } } : id,
  );
  const { done, skipped } = await actOnJobs(bus, group, action, refs);
  return { done: done.length, skipped };
}

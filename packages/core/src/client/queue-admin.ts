import { InvalidArgumentError } from '@strata-js/protocol';
import type { BaseStrataBackend } from '../backend/base.js';
import type { DeadLetter, DeadLetterPage, QueueStats, WaitingMessage } from '../backend/capabilities.js';
import { JOB_STATES, type JobPage, type ListedJob } from '../backend/jobs.js';
import { requireCapability } from '../backend/registry.js';
import { refuseUnknownOptions } from '../nearest-name.js';
import { isName, isObject } from '../values.js';
import type { ClientRun } from './client-run.js';
import { askInstances } from './instances.js';

const MAX_PAGE = 1000;

function checkPage(page: DeadLetterPage): DeadLetterPage & { limit: number } {
  if (!isObject(page as unknown))
    throw new InvalidArgumentError('The page must be an object, such as { limit: 20 }.');
  const { limit = 100, after } = page;
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PAGE) {
    throw new InvalidArgumentError(`limit must be a whole number from 1 to ${MAX_PAGE}. Use after for more.`);
  }
  return { limit, after };
}

/** Reads one group's statistics, messages and jobs, pauses it, and manages its dead letters. */
export class QueueAdmin {
  readonly #run: ClientRun;
  readonly #backend: BaseStrataBackend;
  readonly #group: string;

  constructor(run: ClientRun, group: string) {
    this.#run = run;
    this.#backend = run.backend;
    this.#group = group;
  }

  stats(): Promise<QueueStats> {
    return requireCapability(this.#backend, 'queueStats').read(this.#group);
  }

  listDeadLetters(page: DeadLetterPage): Promise<DeadLetter[]> {
    const checked = checkPage(page);
    return requireCapability(this.#backend, 'deadLetters').list(this.#group, checked);
  }

  listJobs(page: JobPage): Promise<ListedJob[]> {
    const { limit, after } = checkPage(page);
    refuseUnknownOptions('listJobs()', page, ['state', 'limit', 'after']);
    const { state = 'waiting' } = page;
    if (!JOB_STATES.includes(state))
      throw new InvalidArgumentError(`state must be one of ${JOB_STATES.join(', ')}.`);
    if (after !== undefined && !isName(after))
      throw new InvalidArgumentError('after must be the id of the last job of the page before.');
    return requireCapability(this.#backend, 'jobs').list(this.#group, { state, limit, after });
  }

  listMessages(page: DeadLetterPage): Promise<WaitingMessage[]> {
    const { limit, after } = checkPage(page);
    refuseUnknownOptions('listMessages()', page, ['limit', 'after']);
    if (after !== undefined && !(typeof after === 'string' && /^[\w-]{1,64}$/.test(after)))
      throw new InvalidArgumentError('after must be the id of the last message of the page before.');
    return requireCapability(this.#backend, 'messages').list(this.#group, { limit, after });
  }

  isPaused(): Promise<boolean> {
    return requireCapability(this.#backend, 'pause').get(this.#group);
  }

  async setPaused(isPaused: boolean): Promise<void> {
    await requireCapability(this.#backend, 'pause').set(this.#group, isPaused);
    // An instance answers once it has read the change. One that misses the command finds it by polling.
    await askInstances(this.#run, this.#group, { readPause: true }).catch(() => undefined);
  }

  removeDeadLetters(how: 'requeue' | 'purge', ids: string[] | undefined): Promise<number> {
    // Strict, because a missing `ids` means all dead letters.
    if (ids !== undefined && !(Array.isArray(ids) && ids.every(isName))) {
      throw new InvalidArgumentError(
        `ids must be an array of dead letters' ids, as from letters.map(({ id }) => id), or be left out.`,
      );
    }
    return requireCapability(this.#backend, 'deadLetters')[how](this.#group, ids);
  }
}

import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { AbortedError, ServiceError } from '@strata-js/protocol';
import { finishesWithin } from '../deadlines.js';
import type { ClientRun } from './client-run.js';
import type { WaitOptions } from './options.js';
import { checkSignal } from './signal-watch.js';

/** The usual wait for answers to one `info` command, in ms. */
const ROUND = 250;

/** The ids of a group's instances: from discovery or, if that knows none, by asking. */
export async function findInstances({ backend, commander }: ClientRun, group: string): Promise<string[]> {
  const services = await backend.listServices();
  if (Object.hasOwn(services, group)) return Object.keys(services[group] ?? {});
  const answers = await commander.gather(`Services:${group}`, { wait: 2 * ROUND });
  return answers.map(({ payload }) => payload?.id).filter((id) => typeof id === 'string');
}

/** How long, in ms, to wait for the answers of instances that are announced. One may have died since. */
const ANSWER_WAIT = 3000;

/** Sends `info` with a payload to a group. It waits for as many answers as there are announced instances. */
export async function askInstances(
  { backend, commander }: ClientRun,
  group: string,
  payload: object,
): Promise<(Record<string, unknown> | undefined)[]> {
  const services = await backend.listServices();
  const max = Object.hasOwn(services, group) ? Object.keys(services[group] ?? {}).length : 0;
  const limits = max > 0 ? { wait: ANSWER_WAIT, max } : { wait: ROUND };
  const answers = await commander.gather(`Services:${group}`, limits, { payload });
  return answers.map((answer) => answer.payload);
}

/** Sends `info` to each group until it answers. Discovery would not do: it may list a dead instance. */
export async function waitForGroups(
  { commander }: ClientRun,
  groups: string[],
  { timeout, signal }: WaitOptions & { timeout: number },
): Promise<void> {
  checkSignal(signal);
  const missing = new Set(groups);
  let failure: unknown;
  const rounds = new AbortController();
  const over = rounds.signal;
  setMaxListeners(0, over);
  const waitFor = async (group: string): Promise<void> => {
    // Each round listens longer, to allow for a slow network.
    for (let wait = ROUND / 2; !over.aborted; wait = Math.min(wait * 1.25, 8 * ROUND)) {
      const answers = await commander
        .gather(`Services:${group}`, { wait, max: 1 }, { signal: over })
        .catch(async (error) => {
          if (error?.code !== 'BACKEND_UNAVAILABLE') throw error;
          failure = error;
          await sleep(ROUND, undefined, { signal: over });
          return [];
        });
      if (answers.length > 0) return void missing.delete(group);
    }
  };
  const target = (): string => [...missing].join(', ');
  if (signal?.aborted) throw new AbortedError(target(), signal.reason);
  let abort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(new AbortedError(target(), signal?.reason));
  });
  signal?.addEventListener('abort', abort);
  try {
    const allAnswered = Promise.all([...missing].map(waitFor));
    if (await finishesWithin(Promise.race([allAnswered, aborted]), timeout)) return;
  } finally {
    rounds.abort();
    signal?.removeEventListener('abort', abort);
  }
  throw new ServiceError(
    `No instance of ${target()} answered within ${timeout} ms. Check that it runs on the same backend.`,
    'REQUEST_TIMEOUT',
    { details: { timeout, missing: [...missing] }, cause: failure },
  );
}

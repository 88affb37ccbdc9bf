import {
  AbortedError,
  configKey,
  type Interceptor,
  type OutgoingCall,
  type ServiceError,
} from '@strata-js/core';
import { ExponentialBackoff, halfJitterGenerator, type IBackoff, noJitterGenerator } from 'cockatiel';
import { RETRY } from './config-keys.js';
import { attempt, type FailureTest, OUTAGES, type Outcome } from './outcome.js';

/** Which calls `retry()` sends again, how often and how soon. */
export interface RetryOptions {
  /** How often a call is sent again. Default 3. */
  retries?: number;
  /** The wait before the first retry, in ms. It doubles each time. Default 100. */
  backoff?: number;
  /** The longest wait, in ms. Default 5000. */
  maxBackoff?: number;
  /** Shortens each wait by up to half, at random. Default true. */
  jitter?: boolean;
  /** Which calls are safe to run twice, and so are also retried if they may have run. Default none. */
  idempotent?: boolean | ((call: OutgoingCall) => boolean);
  /** The time-out of each attempt of an idempotent call, in ms. Default: all that is left. */
  attemptTimeout?: number;
  /** Further failures to retry, whether or not the handler ran. */
  when?: FailureTest;
}

const REFUSALS = new Set(['QUEUE_FULL', 'NO_RESPONDERS']);
const TRANSIENT = new Set([...OUTAGES, 'SERVICE_STOPPED']);

// An event that one group's queue refused may have reached the others.
const neverRan = ({ code }: ServiceError, call: OutgoingCall): boolean =>
  call.kind !== 'event' && REFUSALS.has(code);

// The global setTimeout, because fake timers do not replace that of node:timers/promises.
function sleep(duration: number, { signal, group, context, operation }: OutgoingCall): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      clearTimeout(timer);
      reject(new AbortedError(`${group} ${context}.${operation}`.trim(), signal?.reason));
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, duration);
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort, { once: true });
  });
}

/**
 * Sends a failed call again, within its time-out. By default, only if its handler cannot have run.
 *
 * @example
 * client.use(retry({ idempotent: (call) => call.operation === 'get', attemptTimeout: 2000 }));
 */
export function retry(options?: RetryOptions): Interceptor {
  const { retries, backoff, maxBackoff, jitter, when, idempotent, attemptTimeout } = RETRY.read(
    options,
    'retry',
  );
  const waits = new ExponentialBackoff({
    initialDelay: backoff,
    maxDelay: maxBackoff ?? Math.max(5000, backoff),
    generator: jitter ? halfJitterGenerator : noJitterGenerator,
  });
  if (attemptTimeout && !idempotent)
    configKey.refuse(idempotent, 'retry.idempotent', 'true or a function beside attemptTimeout');

  // Not cockatiel's retry policy, whose waits ignore signals and deadlines.
  return async (call, next) => {
    // A stream has no deadline. Its reader's idle time-out covers the attempts and the waits.
    const deadline = call.isStream ? Number.POSITIVE_INFINITY : performance.now() + call.timeout;
    const repeatable = (typeof idempotent === 'function' ? idempotent(call) : idempotent) === true;
    let left = call.timeout;
    let wait: IBackoff<unknown> | undefined;
    let replayEarlier: Outcome['replay'] | undefined;
    for (let retried = 0; ; retried++) {
      const timeout = repeatable && !call.isStream ? Math.min(left, attemptTimeout ?? left) : left;
      const { failure, rejected, replay } = await attempt(
        { ...call, metadata: { ...call.metadata }, timeout },
        next,
      );
      // A stream or a body that has begun cannot start again. The earlier failure says why it ended.
      if (replayEarlier && rejected && failure?.code === 'STREAM_INTERRUPTED') return replayEarlier();
      if (!failure || retried === retries) return replay();
      replayEarlier = replay;
      const safe = (rejected && neverRan(failure, call)) || (repeatable && TRANSIENT.has(failure.code));
      if (!safe && when?.(failure, call) !== true) return replay();
      wait = wait ? wait.next(undefined) : waits.next();
      if (performance.now() + wait.duration >= deadline) return replay();
      await sleep(wait.duration, call);
      left = Math.min(left, Math.floor(deadline - performance.now()));
      // A time-out of 0 would mean the default.
      if (left <= 0) return replay();
    }
  };
}

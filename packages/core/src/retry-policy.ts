import type { ConfigReader } from './config/reader.js';
import { HOUR } from './time-units.js';

/** How often a failed handler runs again, and how long it waits in between. Times are in ms. */
export interface RetryPolicy {
  retries: number;
  backoff: number;
  maxBackoff: number;
}

/** Ten years. Brokers keep times as numbers of at most 14 digits. */
export const MAX_DURATION = 87_600 * HOUR;

export const JOB_RETRIES: RetryPolicy = { retries: 5, backoff: 1000, maxBackoff: HOUR };

export function readRetryPolicy(options: ConfigReader, defaults: RetryPolicy): RetryPolicy {
  const duration = { min: 0, max: MAX_DURATION };
  const backoff = options.number('backoff', duration) ?? defaults.backoff;
  // A default limit must not cut the first wait that the user asked for.
  const maxBackoff = backoff > defaults.maxBackoff ? Math.max(backoff, HOUR) : defaults.maxBackoff;
  return {
    retries: options.integer('retries', { min: 0 }) ?? defaults.retries,
    backoff,
    maxBackoff: options.number('maxBackoff', duration) ?? maxBackoff,
  };
}

/** The wait after `failures` earlier failures. Jitter shortens it by up to a quarter. */
export function backoffAfter(failures: number, { backoff, maxBackoff }: RetryPolicy): number {
  return Math.min(maxBackoff, backoff * 2 ** Math.min(failures, 60)) * (1 - Math.random() / 4);
}

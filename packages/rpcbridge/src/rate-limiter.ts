import { RPCBridgeError } from './refusal.js';
import type { RateLimit } from './settings.js';

interface Bucket {
  tokens: number;
  at: number;
}

/** A token bucket for each caller. */
export class RateLimiter {
  readonly #rate: RateLimit;
  // The maps rotate once an interval, which forgets idle callers with no timer. Their buckets are full by then.
  #recent = new Map<unknown, Bucket>();
  #older = new Map<unknown, Bucket>();
  #rotatedAt = performance.now();

  constructor(rate: RateLimit) {
    this.#rate = rate;
  }

  /** Counts a call, and throws `RATE_LIMITED` if it is one too many. */
  take(caller: unknown): void {
    const { limit, interval } = this.#rate;
    const now = performance.now();
    if (now - this.#rotatedAt >= interval) {
      this.#older = this.#recent;
      this.#recent = new Map();
      this.#rotatedAt = now;
    }
    let bucket = this.#recent.get(caller);
    if (!bucket) {
      bucket = this.#older.get(caller) ?? { tokens: limit, at: now };
      this.#recent.set(caller, bucket);
    }
    bucket.tokens = Math.min(limit, bucket.tokens + ((now - bucket.at) * limit) / interval);
    bucket.at = now;
    if (bucket.tokens < 1) {
      const retryAfter = Math.ceil(((1 - bucket.tokens) * interval) / limit);
      throw new RPCBridgeError(
        `Over ${limit} calls in ${interval} ms. Try again in ${retryAfter} ms.`,
        'RATE_LIMITED',
        { details: { retryAfter } },
      );
    }
    bucket.tokens -= 1;
  }
}

/**
 * Lets a repeating warning through at most once in an interval.
 *
 * @example
 * if (throttle.allows()) logger.warn('The broker is unreachable.');
 */
export class WarningThrottle {
  readonly #interval: number;
  #lastAt = Number.NEGATIVE_INFINITY;

  constructor(interval = 60_000) {
    this.#interval = interval;
  }

  allows(): boolean {
    if (performance.now() - this.#lastAt < this.#interval) return false;
    this.#lastAt = performance.now();
    return true;
  }
}

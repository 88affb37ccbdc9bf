import { type Address, scopesOf } from './keys.js';

const MAX_CHARACTERS = 4_000_000;

/** What this process has invalidated, and when, on a clock that ticks once an invalidation. */
export class Invalidations {
  now = 0;
  readonly #times = new Map<string, number>();
  #characters = 0;
  #forgottenAt = 0;

  add(scope: string): void {
    if (!this.#times.has(scope)) this.#characters += scope.length;
    this.#times.set(scope, ++this.now);
    if (this.#characters <= MAX_CHARACTERS) return;
    // Past the limit the scopes are forgotten, so every older entry must count as invalidated.
    this.#times.clear();
    this.#characters = 0;
    this.#forgottenAt = this.now;
  }

  /** Whether an answer that was begun at `time` has been invalidated since. */
  since(time: number, at: Address): boolean {
    if (time === this.now) return false;
    return time < this.#forgottenAt || scopesOf(at).some((scope) => (this.#times.get(scope) ?? 0) > time);
  }
}

import { RequestTimeoutError, type SerializedError } from '@strata-js/protocol';
import type { BaseStrataBackend } from '../backend/base.js';
import { nearestName } from '../nearest-name.js';

/** Discovery is read at most once in this many ms. */
const FRESH_FOR = 500;
/** An older answer is not reported. */
const STALE_AFTER = 3000;
const MAX_NAMED = 20;

function describe(group: string, running: string[]): string {
  if (running.length === 0) return 'No group is announced on this backend.';
  const nearest = nearestName(group, running);
  const more = running.length > MAX_NAMED ? ` and ${running.length - MAX_NAMED} more` : '';
  const names = running.slice(0, MAX_NAMED).join(', ') + more;
  return `No instance of ${group} is announced. The running groups are: ${names}.${nearest ? ` Did you mean '${nearest}'?` : ''}`;
}

/** Makes the error of a call that has timed out. If nobody announces the call's group, it names those that run. */
export class TimeoutHints {
  readonly #backend: BaseStrataBackend;
  #askedAt = Number.NEGATIVE_INFINITY;
  #isAsking = false;
  #known: { groups: string[]; at: number } | undefined;

  constructor(backend: BaseStrataBackend) {
    this.#backend = backend;
  }

  /** Call it shortly before a time-out, so that the error itself waits for nothing. */
  prepare(): void {
    if (this.#isAsking || performance.now() - this.#askedAt < FRESH_FOR) return;
    this.#askedAt = performance.now();
    this.#isAsking = true;
    void this.#ask();
  }

  errorFor({ group, target, timeout }: { group: string; target: string; timeout: number }): Error {
    const error = new RequestTimeoutError(target, timeout);
    const known = this.#known;
    if (!known || performance.now() - known.at > STALE_AFTER || known.groups.includes(group)) return error;
    // The names are for this process's developer. What is sent on, perhaps to a browser, leaves them out.
    const sent = error.toJSON();
    error.message = `${sent.message} ${describe(group, known.groups)}`;
    error.stack = sent.stack?.replace(sent.message, () => error.message);
    return Object.defineProperty(error, 'toJSON', { value: (): SerializedError => ({ ...sent }) });
  }

  async #ask(): Promise<void> {
    try {
      this.#known = { groups: Object.keys(await this.#backend.listServices()).sort(), at: performance.now() };
    } catch {
      this.#known = undefined;
    }
    this.#isAsking = false;
  }
}

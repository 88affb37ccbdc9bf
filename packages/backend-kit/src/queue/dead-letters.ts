import {
  type BackendCapabilities,
  type DeadLetter,
  type DeadLetterPage,
  withoutExpiry,
} from '@strata-js/core';
import type { Jobs } from '../jobs/jobs.js';
import type { Store, StoredDeadLetter } from '../roles/store.js';

const PAGE = 100;

/** Lists, requeues and purges dead letters. A dead job goes back to the jobs, and keeps its id. */
export class DeadLetters implements NonNullable<BackendCapabilities['deadLetters']> {
  readonly #store: Pick<Store, 'stats' | 'listDeadLetters' | 'removeDeadLetters'>;
  readonly #jobs: Jobs | undefined;

  constructor(store: Pick<Store, 'stats' | 'listDeadLetters' | 'removeDeadLetters'>, jobs: Jobs | undefined) {
    this.#store = store;
    this.#jobs = jobs;
  }

  async list(group: string, page: DeadLetterPage & { limit: number }): Promise<DeadLetter[]> {
    const letters = await this.#store.listDeadLetters(group, page);
    return letters.map(({ id, text, attempts, reason, error, deadAt }) => ({
      id,
      envelope: JSON.parse(text),
      attempts,
      reason,
      ...(error && { error }),
      deadAt: new Date(deadAt).toISOString(),
    }));
  }

  async requeue(group: string, ids?: string[]): Promise<number> {
    let count = 0;
    for await (const page of this.#pages(group, ids)) {
      const letters = page.map(({ id, text }) => ({ id, text, envelope: JSON.parse(text) }));
      const jobs = this.#jobs
        ? letters.filter(({ envelope }) => envelope.messageType === 'post' && envelope.job)
        : [];
      // Stored first: if that fails, the dead letter stays.
      if (jobs.length > 0) await this.#jobs?.requeue(group, jobs);
      const removals = letters.map((letter) => ({
        id: letter.id,
        requeue: jobs.includes(letter) ? undefined : withoutExpiry(letter.text),
      }));
      count += await this.#store.removeDeadLetters(group, removals);
    }
    return count;
  }

  async purge(group: string, ids?: string[]): Promise<number> {
    let count = 0;
    for await (const page of this.#pages(group, ids)) {
      count += await this.#store.removeDeadLetters(
        group,
        page.map(({ id }) => ({ id })),
      );
    }
    return count;
  }

  async *#pages(group: string, ids: string[] | undefined): AsyncGenerator<StoredDeadLetter[]> {
    // Only as many as there are now, or a message that dies again at once would be requeued for ever.
    const total = ids?.length ?? (await this.#store.stats(group)).dead;
    for (let done = 0; done < total; done += PAGE) {
      const limit = Math.min(PAGE, total - done);
      const page = await this.#store.listDeadLetters(group, { limit, ids: ids?.slice(done, done + PAGE) });
      if (page.length > 0) yield page;
    }
  }
}

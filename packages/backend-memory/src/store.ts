import {
  atEndOfTurn,
  type NewDeadLetter,
  type Renewal,
  type Store,
  type StoredDeadLetter,
  type TakenMessage,
  type TakeRequest,
  type TakeResult,
  type Worker,
} from '@strata-js/backend-kit';
import { Fifo, type OutgoingRequest, type QueueStats, type TickOffer } from '@strata-js/core';
import type { MemoryJobStore } from './job-store.js';

interface Entry {
  text: string;
  attempt: number;
  queuedAt: number;
}

/** A take that waits for messages. */
interface Taker extends TakeRequest {
  worker: Worker;
  messages: TakenMessage[];
  finish(): void;
}

class Queue {
  readonly waiting = new Fifo<Entry>();
  readonly finalAttempts = new Fifo<Entry>();
  readonly held = new Map<string, Entry & { holder: string }>();
  readonly dead = new Map<string, StoredDeadLetter>();
  /** The dead letters that count against a limit. */
  readonly limited = new Set<string>();
  readonly lastTicks = new Map<string, number>();
  readonly workers = new Set<string>();
  /** The one that has waited longest comes first. */
  takers: Taker[] = [];
  isScheduled = false;
}

/** The queues of one bus. */
export class MemoryStore implements Store {
  readonly #queues = new Map<string, Queue>();
  readonly #jobs: MemoryJobStore;
  #lastId = 0;

  constructor(jobs: MemoryJobStore) {
    this.#jobs = jobs;
  }

  async add(
    group: string,
    messages: Pick<OutgoingRequest, 'text'>[],
    maxLength = Number.POSITIVE_INFINITY,
  ): Promise<number> {
    const queue = this.#queue(group);
    const accepted = messages.slice(0, Math.max(0, maxLength - queue.waiting.length));
    for (const { text } of accepted) queue.waiting.push({ text, attempt: 1, queuedAt: Date.now() });
    this.#schedule(queue);
    return accepted.length;
  }

  async addTick(group: string, { name, tick, text }: TickOffer, onlyIfKnown: boolean): Promise<void> {
    const { lastTicks } = this.#queue(group);
    const last = lastTicks.get(name);
    if (last !== undefined && tick <= last) return;
    lastTicks.set(name, tick);
    if (last !== undefined || !onlyIfKnown) await this.add(group, [{ text }]);
  }

  /** It ignores `waitMs`, and waits until there is a message: no connection can go silent here. */
  take(worker: Worker, { signal, ...request }: TakeRequest & { signal: AbortSignal }): Promise<TakeResult> {
    const queue = this.#queue(worker.group);
    return new Promise((resolve) => {
      const finish = (): void => {
        signal.removeEventListener('abort', finish);
        queue.takers = queue.takers.filter((other) => other !== taker);
        resolve({ messages: taker.messages, finalAttemptWaits: queue.finalAttempts.length > 0 });
      };
      const taker: Taker = { ...request, worker, messages: [], finish };
      signal.addEventListener('abort', finish);
      queue.takers.push(taker);
      this.#schedule(queue);
    });
  }

  async acknowledge(worker: Worker, ids: string[]): Promise<void> {
    const { held } = this.#queue(worker.group);
    for (const id of ids) held.delete(id);
  }

  async release(worker: Worker, messages: { id: string; started: boolean }[]): Promise<void> {
    const queue = this.#queue(worker.group);
    for (const { id, started } of messages) {
      const entry = queue.held.get(id);
      if (!entry) continue;
      queue.held.delete(id);
      const attempt = entry.attempt + Number(started);
      (attempt === worker.finalAttempt ? queue.finalAttempts : queue.waiting).unshift({ ...entry, attempt });
    }
    this.#schedule(queue);
  }

  async deadLetter({ group }: Worker, letters: NewDeadLetter[]): Promise<void> {
    const { held } = this.#queue(group);
    for (const letter of letters) {
      const entry = held.get(letter.id);
      held.delete(letter.id);
      if (entry) this.addDeadLetter(group, entry.text, letter);
    }
  }

  addDeadLetter(
    group: string,
    text: string,
    { limit, reason, attempts, error }: Omit<NewDeadLetter, 'id'>,
  ): void {
    const { dead, limited } = this.#queue(group);
    if (limit !== undefined && limited.size >= limit) return;
    const id = String(++this.#lastId);
    dead.set(id, { id, text, reason, attempts, error, deadAt: Date.now() });
    if (limit !== undefined) limited.add(id);
  }

  async listHeld(worker: Worker): Promise<string[]> {
    return [...this.#queue(worker.group).held]
      .filter(([, { holder }]) => holder === worker.id)
      .map(([id]) => id);
  }

  /** No worker is ever overdue: all share this process. */
  async renew(worker: Worker): Promise<Renewal> {
    const { workers } = this.#queue(worker.group);
    const hadLease = workers.has(worker.id);
    workers.add(worker.id);
    return { hadLease, overdue: [] };
  }

  async reclaim(worker: Worker, id: string, started: boolean): Promise<number> {
    const holder = { ...worker, id };
    const ids = (await this.listHeld(holder)).reverse();
    await this.release(
      holder,
      ids.map((each) => ({ id: each, started })),
    );
    this.#queue(worker.group).workers.delete(id);
    return ids.length + (await this.#jobs.reclaim(holder, started));
  }

  async stats(group: string): Promise<QueueStats> {
    const { waiting, finalAttempts, held, dead } = this.#queue(group);
    const next = finalAttempts.peek() ?? waiting.peek();
    const oldestAge = next ? Math.max(0, Date.now() - next.queuedAt) : 0;
    return { waiting: waiting.length + finalAttempts.length, held: held.size, dead: dead.size, oldestAge };
  }

  /** An id is a position in the queue. */
  async listWaiting(
    group: string,
    { limit, after }: { limit: number; after?: string },
  ): Promise<{ id: string; text: string }[]> {
    const { waiting, finalAttempts } = this.#queue(group);
    const start = Number(after) || 0;
    const page = [...finalAttempts.toArray(), ...waiting.toArray()].slice(start, start + limit);
    return page.map(({ text }, index) => ({ id: String(start + index + 1), text }));
  }

  async lastTick(group: string, name: string): Promise<number | undefined> {
    return this.#queue(group).lastTicks.get(name);
  }

  async listDeadLetters(
    group: string,
    page: { limit: number; after?: string; ids?: string[] },
  ): Promise<StoredDeadLetter[]> {
    const { dead } = this.#queue(group);
    if (page.ids) return page.ids.flatMap((id) => dead.get(id) ?? []);
    return [...dead.values()].filter(({ id }) => Number(id) > Number(page.after ?? 0)).slice(0, page.limit);
  }

  async removeDeadLetters(group: string, letters: { id: string; requeue?: string }[]): Promise<number> {
    const { dead, limited } = this.#queue(group);
    const removed = letters.filter(({ id }) => dead.delete(id));
    for (const { id } of removed) limited.delete(id);
    await this.add(
      group,
      removed.flatMap(({ requeue }) => (requeue === undefined ? [] : [{ text: requeue }])),
    );
    return removed.length;
  }

  #queue(group: string): Queue {
    const queue = this.#queues.get(group) ?? new Queue();
    this.#queues.set(group, queue);
    return queue;
  }

  // Delivery waits for the next turn, as over a network: a chain of calls then cannot starve timers.
  #schedule(queue: Queue): void {
    if (queue.isScheduled || queue.waiting.length + queue.finalAttempts.length === 0) return;
    queue.isScheduled = true;
    atEndOfTurn(() => {
      queue.isScheduled = false;
      this.#distribute(queue);
    });
  }

  /** Gives the takers one message each in turn. */
  #distribute(queue: Queue): void {
    const give = ({ worker, messages }: Taker, entry: Entry): void => {
      const id = String(++this.#lastId);
      queue.held.set(id, { ...entry, holder: worker.id });
      messages.push({ id, text: entry.text, attempt: entry.attempt });
    };
    for (const taker of queue.takers.filter(({ allowFinalAttempt }) => allowFinalAttempt)) {
      const entry = queue.finalAttempts.shift();
      if (!entry) break;
      give(taker, entry);
      taker.finish();
    }
    const rounds = Math.min(queue.waiting.length, ...queue.takers.map(({ count }) => count));
    for (let round = 0; round < rounds && queue.takers.length > 0; round++) {
      for (const taker of queue.takers) {
        const entry = queue.waiting.shift();
        if (entry) give(taker, entry);
      }
    }
    for (const taker of queue.takers)
      if (taker.messages.length > 0 || queue.finalAttempts.length > 0) taker.finish();
  }
}

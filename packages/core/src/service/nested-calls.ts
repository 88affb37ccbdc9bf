import type { RequestEnvelope, SlotHolder } from '@strata-js/protocol';
import { eventLoop } from '../event-loop.js';
import { Fifo } from '../fifo.js';
import type { RunningTasks } from './running-tasks.js';
import type { Task, TaskHost } from './task.js';

/** How long, in ms, the id of a call is remembered at least. Its sender repeats it more often than that. */
const SEEN_ID_TTL = 10_000;

interface NestedCallsParts {
  group: string;
  instance: string;
  running: RunningTasks;
  /** How many handlers may wait for a call that is in this group's own queue. */
  maxQueued(): number;
  start(task: Task): void;
}

function holdersOf({ envelope }: Task): SlotHolder[] {
  const { slotHolders } = envelope as RequestEnvelope;
  return envelope.messageType === 'request' && Array.isArray(slotHolders)
    ? slotHolders.filter(Array.isArray)
    : [];
}

/**
 * Prevents a deadlock when a chain of calls returns to a group in which it holds a slot. Such a call is sent
 * straight to the instance that holds the slot. If that instance is full, the waiting handler lends its slot.
 */
export class NestedCalls implements TaskHost {
  readonly #parts: NestedCallsParts;
  readonly #waitingOnQueue = new Set<Task>();
  /** By lender: the calls that wait for its slot. A lender is listed while its slot is lent. */
  readonly #loans = new Map<Task, Fifo<Task>>();
  readonly #lenders = new Map<Task, Task>();
  #seen = { current: new Set<string>(), previous: new Set<string>(), since: 0 };

  constructor(parts: NestedCallsParts) {
    this.#parts = parts;
  }

  get group(): string {
    return this.#parts.group;
  }

  slotHolders(task: Task): SlotHolder[] | undefined {
    const { group, instance, running } = this.#parts;
    return running.has(task)
      ? [...holdersOf(task).filter(([name]) => name !== group), [group, instance]]
      : undefined;
  }

  lenderFor(task: Task, group: string): string | undefined {
    const parts = this.#parts;
    if (!parts.running.has(task)) return undefined;
    if (group !== parts.group) return holdersOf(task).find(([name]) => name === group)?.[1];
    // The queue spreads the calls over all instances. It keeps moving while some slots do not wait for it.
    if (this.#waitingOnQueue.size < parts.maxQueued()) this.#waitingOnQueue.add(task);
    return this.#waitingOnQueue.has(task) ? undefined : parts.instance;
  }

  /** Whether the task was sent to this instance by a chain that holds a slot here. */
  returnsHere(task: Task): boolean {
    if (task.delivery || !(task.envelope as RequestEnvelope).slotHolders) return false;
    return holdersOf(task).some(([, instance]) => instance === this.#parts.instance);
  }

  /** The broker does not store such a call, so its sender repeats it until it is answered. */
  isRepeat({ request: { id } }: Task, now: number): boolean {
    if (now - this.#seen.since > SEEN_ID_TTL)
      this.#seen = { current: new Set(), previous: this.#seen.current, since: now };
    const { current, previous } = this.#seen;
    const known = current.has(id) || previous.has(id);
    current.add(id);
    return known;
  }

  /** Starts the task in the slot of its nearest caller here: now, or once that slot is returned. */
  borrow(task: Task): void {
    const { requestChain } = task.request;
    let lender: Task | undefined;
    let nearest = -1;
    for (const candidate of this.#parts.running.list()) {
      const position = requestChain.lastIndexOf(candidate.request.id);
      if (position > nearest) [lender, nearest] = [candidate, position];
    }
    if (!lender) return;
    const lent = this.#loans.get(lender);
    const queue = lent ?? new Fifo<Task>();
    queue.push(task);
    this.#loans.set(lender, queue);
    if (!lent) this.#lendToNext(lender);
  }

  /** Call it when a task has left its slot. */
  ended(task: Task): void {
    if (this.#waitingOnQueue.size > 0) this.#waitingOnQueue.delete(task);
    if (this.#lenders.size === 0) return;
    this.#loans.delete(task);
    const lender = this.#lenders.get(task);
    this.#lenders.delete(task);
    // In a microtask, so that sync handlers do not nest on the stack.
    if (lender) eventLoop.microtask(() => this.#lendToNext(lender));
  }

  #lendToNext(lender: Task): void {
    const queue = this.#parts.running.has(lender) ? this.#loans.get(lender) : undefined;
    let next = queue?.shift();
    while (next && !next.isWaiting) next = queue?.shift();
    if (!next) {
      this.#loans.delete(lender);
      return;
    }
    this.#lenders.set(next, lender);
    this.#parts.start(next);
  }
}

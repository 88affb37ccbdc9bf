import {
  atEndOfTurn,
  type Listener,
  Listeners,
  type PubSub,
  type RecordKind,
  type Records,
  type Unsubscribe,
} from '@strata-js/backend-kit';
import type { ServiceInfo } from '@strata-js/core';
import { MemoryJobStore } from './job-store.js';
import { MemoryStore } from './store.js';

class MemoryPubSub implements PubSub {
  readonly #listeners = new Listeners();

  /** Delivers in the next turn, as a network would. */
  async publish(channel: string, texts: string[]): Promise<number> {
    const listeners = this.#listeners.of(channel);
    atEndOfTurn(() => {
      for (const listener of listeners) for (const text of texts) listener(text);
    });
    return listeners.length;
  }

  async subscribe(channel: string, listener: Listener): Promise<Unsubscribe> {
    const remove = this.#listeners.add(channel, listener);
    return async () => remove();
  }
}

/** Only retained texts expire: no process can die and leave its other records behind. */
class MemoryRecords implements Records {
  readonly #tables = new Map<RecordKind, Map<string, string>>();

  async put(kind: RecordKind, key: string, value: string, ttl?: number): Promise<void> {
    this.#tables.set(kind, (this.#tables.get(kind) ?? new Map()).set(key, value));
    if (kind === 'retained') setTimeout(() => this.delete(kind, key), ttl).unref();
  }

  async delete(kind: RecordKind, key: string): Promise<boolean> {
    return this.#tables.get(kind)?.delete(key) ?? false;
  }

  async list(kind: RecordKind): Promise<[string, string][]> {
    return [...(this.#tables.get(kind) ?? [])];
  }
}

/** What a broker would hold. */
export class Bus {
  readonly jobs: MemoryJobStore = new MemoryJobStore((group, text, letter) =>
    this.store.addDeadLetter(group, text, letter),
  );
  readonly store: MemoryStore = new MemoryStore(this.jobs);
  readonly pubsub = new MemoryPubSub();
  readonly records = new MemoryRecords();
  readonly services = new Set<{ readonly info: ServiceInfo }>();
}

// The number changes with the shape of `Bus`, which copies of this package must agree on.
const BUSES = Symbol.for('strata.memoryBuses.2');

/** The bus of that name, the same for every copy of this package in the process. */
export function findBus(name: string, namespace: string | undefined): Bus {
  const holder = globalThis as { [BUSES]?: Map<string, Bus> };
  holder[BUSES] ??= new Map();
  const key = JSON.stringify([name, namespace]);
  const bus = holder[BUSES].get(key) ?? new Bus();
  holder[BUSES].set(key, bus);
  return bus;
}

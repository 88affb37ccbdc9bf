import NodeCache from 'node-cache';
import type { Invalidations } from './invalidations.js';
import { KeyTable } from './key-table.js';
import type { Address } from './keys.js';
import type { MemorySettings } from './settings.js';

/** A place for one entry, in a ring ordered by last use. Slots are reused, so a full store makes no more. */
class Slot {
  readonly id: number;
  key = '';
  hash = 0;
  next: Slot | undefined;
  size = 0;
  time = 0;
  older: Slot = this;
  newer: Slot = this;

  constructor(id: number) {
    this.id = id;
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  linkBefore(next: Slot): void {
    this.older = next.older;
    this.newer = next;
    next.older.newer = this;
    next.older = this;
  }
}

/**
 * JSON text in node-cache, which expires it, under a bound that evicts the least recently used.
 * node-cache is keyed by slot number: it is slow to add and delete string keys, and throws when full.
 */
export class MemoryStore {
  readonly #settings: MemorySettings;
  readonly #invalidations: Invalidations;
  readonly #texts: NodeCache;
  readonly #byKey = new KeyTable<Slot>();
  readonly #byId: Slot[] = [];
  readonly #free: Slot[] = [];
  // Joins the ends of the ring: its `newer` is the oldest entry, and its `older` the newest.
  readonly #end = new Slot(-1);
  #size = 0;

  constructor(settings: MemorySettings, invalidations: Invalidations) {
    this.#settings = settings;
    this.#invalidations = invalidations;
    this.#texts = new NodeCache({ ...settings.expiry, useClones: false });
    this.#texts.on('del', (id: number | string) => {
      this.#free.push(this.#detach(this.#byId[Number(id)] as Slot));
    });
  }

  get(at: Address): string | undefined {
    const slot = this.#byKey.get(at);
    if (!slot) return undefined;
    if (this.#invalidations.since(slot.time, at)) this.#texts.del(slot.id);
    const text = this.#texts.get<string>(slot.id);
    if (text === undefined) return undefined;
    slot.time = this.#invalidations.now;
    slot.unlink();
    slot.linkBefore(this.#end);
    return text;
  }

  set(at: Address, text: string): void {
    const { maxKeys, maxBytes } = this.#settings;
    const size = at.key.length + text.length;
    if (size > maxBytes) return;
    const previous = this.#byKey.get(at);
    if (previous) this.#texts.del(previous.id);
    while (this.#size + size > maxBytes) this.#texts.del(this.#end.newer.id);
    const slot = this.#byKey.size < maxKeys ? this.#emptySlot() : this.#detach(this.#end.newer);
    slot.key = at.key;
    slot.hash = at.hash;
    slot.size = size;
    slot.time = this.#invalidations.now;
    slot.linkBefore(this.#end);
    this.#size += size;
    this.#byKey.add(slot);
    this.#texts.set(slot.id, text);
  }

  close(): void {
    this.#texts.del(this.#texts.keys());
    this.#texts.close();
  }

  #emptySlot(): Slot {
    const slot = this.#free.pop() ?? new Slot(this.#byId.length);
    this.#byId[slot.id] = slot;
    return slot;
  }

  #detach(slot: Slot): Slot {
    slot.unlink();
    this.#byKey.delete(slot);
    this.#size -= slot.size;
    slot.key = '';
    return slot;
  }
}

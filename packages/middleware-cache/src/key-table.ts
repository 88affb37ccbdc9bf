export interface Keyed {
  readonly key: string;
  readonly hash: number;
}

/** `next` belongs to the table. */
interface Chained<T> extends Keyed {
  next: T | undefined;
}

/** A random `seed` keeps callers from choosing keys that collide. */
export function hashOf(key: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  // 30 bits, so that V8 stores it as a small integer and allocates nothing.
  return hash >>> 2;
}

/**
 * Items by key, chained through the items themselves. A Map that gains and loses a key at every request
 * keeps rebuilding its table, which would be the largest cost of a miss. `pnpm bench cache` shows the gain.
 */
export class KeyTable<T extends Chained<T>> {
  size = 0;
  #buckets: (T | undefined)[] = new Array(256).fill(undefined);

  get({ key, hash }: Keyed): T | undefined {
    let item = this.#buckets[hash & (this.#buckets.length - 1)];
    while (item && (item.hash !== hash || item.key !== key)) item = item.next;
    return item;
  }

  /** Its key must not be in the table. */
  add(item: T): void {
    if (++this.size * 2 > this.#buckets.length) this.#grow();
    this.#link(item);
  }

  /** Does nothing if this very item is not in the table. */
  delete(item: T): void {
    const index = item.hash & (this.#buckets.length - 1);
    let before = this.#buckets[index];
    if (before === item) this.#buckets[index] = item.next;
    else {
      while (before && before.next !== item) before = before.next;
      if (!before) return;
      before.next = item.next;
    }
    item.next = undefined;
    this.size--;
  }

  #link(item: T): void {
    const index = item.hash & (this.#buckets.length - 1);
    item.next = this.#buckets[index];
    this.#buckets[index] = item;
  }

  #grow(): void {
    const old = this.#buckets;
    this.#buckets = new Array(old.length * 2).fill(undefined);
    for (let item of old) {
      while (item) {
        const { next } = item;
        this.#link(item);
        item = next;
      }
    }
  }
}

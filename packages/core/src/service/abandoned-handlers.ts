/** The longest that an abandoned handler takes a slot, in ms. */
const MAX_SLOT_TIME = 30_000;

/**
 * Counts the handlers that were interrupted and have not returned. Some are free, so that one stuck handler
 * does not stop a service. Further ones take a slot, so that they do not pile up.
 */
export class AbandonedHandlers {
  readonly #onChange: () => void;
  readonly #timers = new Set<NodeJS.Timeout>();
  #count = 0;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  slotsTaken(free: number): number {
    return this.#count > free ? Math.min(this.#timers.size, this.#count - free) : 0;
  }

  /** Returns the function to call when the handler returns. */
  add(): () => void {
    const freeSlot = (): void => {
      clearTimeout(timer);
      this.#timers.delete(timer);
      this.#onChange();
    };
    const timer = setTimeout(freeSlot, MAX_SLOT_TIME).unref();
    this.#timers.add(timer);
    this.#count++;
    return () => {
      this.#count--;
      freeSlot();
    };
  }

  close(): void {
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
  }
}

import type { Listener } from './roles/driver.js';

const NONE: readonly Listener[] = [];

/** The listeners of each channel, for a `PubSub`. A list that `of()` has returned never changes. */
export class Listeners {
  readonly #byChannel = new Map<string, readonly Listener[]>();

  /** The channels that have a listener. */
  channels(): string[] {
    return [...this.#byChannel.keys()];
  }

  of(channel: string): readonly Listener[] {
    return this.#byChannel.get(channel) ?? NONE;
  }

  /** Returns the function that removes the listener. */
  add(channel: string, listener: Listener): () => void {
    this.#byChannel.set(channel, [...this.of(channel), listener]);
    return () => {
      const others = this.of(channel).filter((each) => each !== listener);
      if (others.length > 0) this.#byChannel.set(channel, others);
      else this.#byChannel.delete(channel);
    };
  }
}

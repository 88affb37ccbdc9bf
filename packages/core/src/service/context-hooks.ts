import type { StrataContext } from '../context.js';
import type { ShutdownClock } from '../shutdown-clock.js';

/** Runs the contexts' `onStart` hooks in order, and in reverse the `onStop` hooks that have something to undo. */
export class ContextHooks {
  readonly #stopHooks: (() => unknown)[] = [];
  #stopped = false;

  async start(contexts: Iterable<StrataContext>): Promise<void> {
    for (const { hooks } of contexts) {
      // An onStop that was added ahead of every onStart belongs to the first of them.
      const first = hooks.find(({ when }) => when === 'start');
      for (const { when, run } of new Set(first ? [first, ...hooks] : hooks)) {
        if (when === 'stop') this.#stopHooks.push(run);
        else if (this.#stopped) return;
        else await run();
      }
      if (this.#stopped) return;
    }
  }

  /** If an `onStart` is still running, this is called again once it has finished. */
  async stop(clock: ShutdownClock): Promise<void> {
    this.#stopped = true;
    for (const run of this.#stopHooks.splice(0).reverse()) await clock.step("a context's onStop", run);
  }
}

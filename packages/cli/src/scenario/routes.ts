import type { Route, Session } from '../connection/session.js';
import { type Step, splitTarget } from './read-step.js';

const MAX_KNOWN = 10_000;

/** Checks each target once, as that takes discovery, which no latency should include. */
export class Routes {
  readonly #known = new Map<string, Promise<Route | undefined>>();

  constructor(readonly session: Session) {}

  /** Resolves with where a call or a post goes. */
  check({ kind, target: template }: Step, target: string): Promise<Route | undefined> {
    // An event's name may differ in every run, and its first one is taken to stand for them all.
    const key = `${kind} ${kind === 'publish' ? template : target}`;
    if (this.#known.size >= MAX_KNOWN) this.#known.clear();
    const route = this.#known.get(key) ?? this.#resolve(kind, target);
    this.#known.set(key, route);
    return route;
  }

  async #resolve(kind: Step['kind'], target: string): Promise<Route | undefined> {
    if (kind === 'call' || kind === 'post') return this.session.route(kind, ...splitTarget(target));
    if (kind === 'publish') await this.session.checkEvent(target);
    return undefined;
  }
}

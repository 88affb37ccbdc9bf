import type { StrataClient } from '@strata-js/strata';
import { logger } from './logger.js';
import { waitAtMost } from './wait.js';

/** No service has this group, so the command reaches the broker and goes no further. */
const TARGET = 'Services:RPCBridgeReadiness';
/** A broker that is silent for this many ms counts as down. */
const TIMEOUT = 2000;
/** How many ms a result is reused. The route is public, so its callers must not load the broker. */
const MAX_AGE = 500;

/** Finds out whether the broker answers, with a command that every backend can send. */
export class BrokerProbe {
  readonly #client: StrataClient;
  #result: Promise<boolean> | undefined;
  #expiresAt = 0;
  #wasUp = true;

  constructor(client: StrataClient) {
    this.#client = client;
  }

  /** Never rejects. */
  isUp(): Promise<boolean> {
    if (!this.#result || performance.now() >= this.#expiresAt) this.#result = this.#probe();
    return this.#result;
  }

  async #probe(): Promise<boolean> {
    this.#expiresAt = Number.POSITIVE_INFINITY;
    const sent = this.#client.gather('info', TARGET, { wait: 0 });
    const outcome = await waitAtMost(sent, TIMEOUT).catch((error: unknown) => error);
    const isUp = Array.isArray(outcome);
    if (this.#wasUp && !isUp) {
      logger.warn('The bridge is not ready:', outcome ?? `its broker was silent for ${TIMEOUT} ms.`);
    }
    this.#wasUp = isUp;
    this.#expiresAt = performance.now() + MAX_AGE;
    return isUp;
  }
}

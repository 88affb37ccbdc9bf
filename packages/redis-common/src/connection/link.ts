import { setTimeout as delay } from 'node:timers/promises';
import { backoff, Sleeper } from '@strata-js/backend-kit';
import { BackendUnavailableError } from '@strata-js/core';
import { Cluster } from 'ioredis';
import { connectTimeoutOf, dial, type Purpose, withSeedNodes } from './dial.js';
import { explain, type OutageLog } from './faults.js';
import type { Endpoint } from './options.js';
import { Session, type Work } from './session.js';
import { tlsFor } from './tls.js';

const MAX_BACKOFF = 2000;

export interface LinkOptions {
  purpose: Purpose;
  /** Runs on each new connection before anything else does. */
  prepare?: Work<unknown>;
  /** Tests an idle connection. */
  ping?: Work<unknown>;
}

type Log = Pick<OutageLog, 'failed' | 'recovered'>;

const PING: Work<unknown> = (connection) => connection.ping();

/** A connection that reconnects whenever it breaks, until it is closed. */
export class Link {
  /** Called after each reconnection. */
  readonly onReconnect = new Set<() => void>();
  readonly #endpoint: Endpoint;
  readonly #log: Log;
  readonly #options: LinkOptions;
  readonly #sleeper = new Sleeper();
  readonly #waiting = new Set<() => void>();
  /** Callers of `connectOnDemand()` that wait for the result of the next attempt. */
  readonly #awaitingAttempt: (() => void)[] = [];
  #session: Session | undefined;
  /** Why the last attempt to connect failed. Undefined if it succeeded. */
  #connectError: unknown;
  #supervising: Promise<void> | undefined;
  #ready = false;
  #closed = false;

  constructor(endpoint: Endpoint, log: Log, options: LinkOptions) {
    this.#endpoint = endpoint;
    this.#log = log;
    this.#options = options;
  }

  get isUp(): boolean {
    return this.#ready && this.#session?.alive === true;
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  /** The first connection is tried once, so that a wrong address or password fails at start. */
  async open(): Promise<void> {
    try {
      this.#supervising = this.#supervise(await this.#connect());
    } catch (error) {
      await this.close();
      throw explain(error, this.#endpoint);
    }
  }

  /**
   * An alternative to `open()` that keeps trying in the background, even if the first attempt fails.
   * Resolves after the next attempt, if it succeeds. Rejects at once if the last attempt failed.
   */
  async connectOnDemand(): Promise<void> {
    this.#supervising ??= this.#attempt(0).then((first) => this.#supervise(first));
    if (!this.isUp && !this.#closed && !this.#connectError)
      await new Promise<void>((resolve) => this.#awaitingAttempt.push(resolve));
    if (this.#closed) throw this.#closedError();
    if (this.#connectError) throw this.#connectError;
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#sleeper.wake();
    this.#wakeWaiting();
    this.#reportAttempt();
    await this.#session?.end(this.#closedError(), true);
  }

  /** Runs commands now, once. `blockMs` is how long they ask Redis to block. */
  run<T>(work: Work<T>, blockMs = 0): Promise<T> {
    if (!this.#ready || !this.#session) return Promise.reject(new Error('the connection was closed'));
    return this.#session.run(work, blockMs + this.#endpoint.replyTimeout);
  }

  cork(): (() => void) | undefined {
    return this.#session?.cork();
  }

  /** Runs commands once, for a waiting user. Waits briefly for a reconnection, and explains errors. */
  async ask<T>(work: Work<T>): Promise<T> {
    try {
      if (!this.isUp) await this.whenUp(this.#endpoint.replyTimeout);
      return await this.run(work);
    } catch (error) {
      throw explain(error, this.#endpoint);
    }
  }

  /** Repeats commands that are safe to repeat until they succeed, the link closes, or `retry` says no. */
  async runWithRetry<T>(work: Work<T>, retry: (error: unknown) => boolean = () => true): Promise<T> {
    for (let failures = 0; ; failures++) {
      if (!this.isUp) await this.whenUp();
      try {
        const result = await this.run(work);
        if (failures > 0) this.#log.recovered(work);
        return result;
      } catch (error) {
        if (this.#closed || !retry(error)) {
          this.#log.recovered(work);
          throw explain(error, this.#endpoint);
        }
        this.#log.failed(work, error);
        await delay(backoff(Math.min(failures, 4)), undefined, { ref: false });
      }
    }
  }

  /** Resolves once connected, or after `ms`. Rejects if the link is closed. */
  async whenUp(ms?: number): Promise<void> {
    if (!this.isUp && !this.#closed) {
      const sleeper = new Sleeper();
      this.#waiting.add(sleeper.wake);
      await sleeper.sleep(ms);
      this.#waiting.delete(sleeper.wake);
    }
    if (this.#closed) throw this.#closedError();
  }

  #closedError(): Error {
    return new BackendUnavailableError(`The connection to ${this.#endpoint.address} was closed by stop().`);
  }

  #wakeWaiting(): void {
    for (const wake of this.#waiting) wake();
  }

  #reportAttempt(): void {
    for (const resolve of this.#awaitingAttempt.splice(0)) resolve();
  }

  async #attempt(failures: number): Promise<Session | undefined> {
    try {
      const session = await this.#connect(failures);
      this.#connectError = undefined;
      return session;
    } catch (error) {
      this.#connectError = error;
      return undefined;
    } finally {
      this.#reportAttempt();
    }
  }

  async #connect(failures = 0): Promise<Session> {
    const { purpose, prepare = PING, ping = PING } = this.#options;
    this.#ready = false;
    let session = await this.#dial(withSeedNodes(this.#endpoint, failures));
    if (purpose === 'subscriber' && this.#endpoint.cluster) session = await this.#moveToOneNode(session);
    try {
      await session.run(prepare, this.#endpoint.replyTimeout);
    } catch (error) {
      await session.end(error);
      throw error;
    }
    // A failed ping ends the session, so its error needs no handling here.
    session.onIdle = () => void this.run(ping).catch(() => undefined);
    // A ping would have to wait behind a blocking read.
    if (purpose !== 'blocking') session.onClockJump = session.onIdle;
    this.#ready = true;
    return session;
  }

  async #dial(endpoint: Endpoint): Promise<Session> {
    if (this.#closed) throw this.#closedError();
    const session = new Session(dial(endpoint, this.#options.purpose));
    this.#session = session;
    try {
      await session.run((connection) => connection.connect(), connectTimeoutOf(endpoint));
      return session;
    } catch (error) {
      await session.end(error);
      throw error;
    }
  }

  // Every node of a Cluster receives every published message.
  async #moveToOneNode(session: Session): Promise<Session> {
    const nodes = await session.run(
      async (cluster) => (cluster instanceof Cluster ? cluster.nodes('master') : []),
      0,
    );
    const { host = 'localhost', port } = nodes[Math.floor(Math.random() * nodes.length)]?.options ?? {};
    await session.end(undefined);
    const { options, cluster } = this.#endpoint;
    const tls = options.tls && tlsFor(host, options.tls, cluster?.hostNames);
    return this.#dial({ ...this.#endpoint, cluster: undefined, options: { ...options, host, port, tls } });
  }

  async #supervise(first: Session | undefined): Promise<void> {
    let session = first;
    for (let failures = 0; ; failures++) {
      let reason = this.#connectError;
      if (session) {
        const since = performance.now();
        reason = await session.ended;
        // Keep backing off if the server accepts connections but then drops them at once.
        if (performance.now() - since > MAX_BACKOFF) failures = 0;
      }
      if (this.#closed) return;
      this.#log.failed(this, reason);
      const customDelay = this.#endpoint.options.retryStrategy?.(failures + 1);
      await this.#sleeper.sleep(
        typeof customDelay === 'number' ? customDelay : backoff(failures, MAX_BACKOFF),
      );
      session = await this.#attempt(failures);
      if (!session) continue;
      this.#log.recovered(this);
      for (const listener of this.onReconnect) listener();
      this.#wakeWaiting();
    }
  }
}

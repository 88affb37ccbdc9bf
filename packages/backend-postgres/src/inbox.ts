import { randomInt, randomUUID } from 'node:crypto';
import { backoff, type Listener, Listeners, Poller, Sleeper, waitAtMost } from '@strata-js/backend-kit';
import type pg from 'pg';
import { QueryError, queryOn, socketOf } from './connection.js';
import type { Database } from './database.js';
import { array } from './values.js';

/** Times in ms. After a reconnection, the first sweep waits too: the other inboxes need time to come back. */
const SWEEP_INTERVAL = 10_000;
const LEAVE_LIMIT = 300;

interface Delivery {
  id: string | null;
  channel: string | null;
  body: string;
}

/** One backend's inbox, and the connection that reads it. That connection also hears hints and reads the clock. */
export class Inbox {
  readonly id = randomUUID();
  readonly listeners = new Listeners();
  readonly poller: Poller;
  readonly queuePoller: Poller;
  onResponse: Listener | undefined;
  /** The queue whose hints go to `queuePoller`. */
  queue: string | undefined;
  isConnected = false;
  /** PostgreSQL's clock minus ours, in ms. */
  clockOffset = 0;
  readonly #db: Database;
  readonly #report: (error: unknown) => void;
  readonly #pause = new Sleeper();
  #client: pg.Client | undefined;
  #waitingForSync: { resolve(): void; reject(error: unknown): void }[] = [];
  #version = 0;
  #received: string[] = [];
  #failures = 0;
  #isClosed = false;

  constructor(db: Database, report: (error: unknown) => void) {
    this.#db = db;
    this.#report = report;
    this.poller = new Poller(db.options.pollInterval);
    this.queuePoller = new Poller(db.options.pollInterval);
  }

  open(): Promise<void> {
    const synced = this.sync();
    void this.#run();
    return synced;
  }

  /** Resolves once the database has the present `listeners` and `queue`. */
  sync(): Promise<void> {
    if (this.#isClosed) return Promise.reject(this.#closedError());
    this.poller.hint();
    return new Promise((resolve, reject) => this.#waitingForSync.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.poller.hint();
    this.#pause.wake();
    if (!this.isConnected) return;
    const writers = this.#db.idleWriters.map(({ id }) => id);
    // If this fails, a sweep deletes the same rows later.
    await waitAtMost(
      LEAVE_LIMIT,
      Promise.all([this.#db.call('leave', this.id, writers), this.#client?.end()]),
    );
  }

  #closedError(): QueryError {
    return new QueryError(this.#db.options.address, new Error('the backend has stopped'));
  }

  async #run(): Promise<void> {
    while (!this.#isClosed) {
      const client = this.#db.createClient();
      this.#client = client;
      try {
        await client.connect();
        await this.#read(client);
      } catch (cause) {
        socketOf(client).destroy();
        if (this.#isClosed) break;
        if (this.isConnected) this.#db.dropIdleConnections();
        this.isConnected = false;
        const error = new QueryError(this.#db.options.address, cause);
        this.#report(error);
        // One failure may be only a broken connection, so a subscription waits for the next try.
        if (this.#failures > 0) for (const { reject } of this.#waitingForSync.splice(0)) reject(error);
        await this.#pause.sleep(backoff(this.#failures++));
      }
    }
    for (const { reject } of this.#waitingForSync.splice(0)) reject(this.#closedError());
  }

  async #read(client: pg.Client): Promise<void> {
    const { replyTimeout, listen } = this.#db.options;
    const call = (name: string, values: unknown[]): Promise<Delivery[]> =>
      queryOn(client, this.#db.callOf(name, values), replyTimeout);
    const query = { text: 'SELECT pg_backend_pid() AS pid', values: [] };
    const [server] = await queryOn<{ pid: number }>(client, query, replyTimeout);
    // A pooler makes up the process id that it gives its clients.
    const hasSession = listen ?? server?.pid === (client as { processID?: number }).processID;
    const session = hasSession ? randomInt(2 ** 47) : null;
    client.on('notification', ({ payload }) => (payload === 'queue' ? this.queuePoller : this.poller).hint());
    client.on('error', this.poller.hint);
    this.poller.isListening = this.queuePoller.isListening = hasSession;
    this.poller.hint();
    let isRegistered = false;
    let sweepAt = performance.now() + SWEEP_INTERVAL;
    while ((await this.poller.next()) && !this.#isClosed) {
      const syncs = this.#waitingForSync.length;
      if (syncs > 0 || !isRegistered) {
        await call('register', [this.id, ++this.#version, session, this.listeners.channels(), this.queue]);
        this.queuePoller.hint();
      }
      const sentAt = Date.now();
      const [header, ...deliveries] = await call('receive', [this.id, array(this.#received)]);
      this.#setClock(Number(header?.body), sentAt);
      isRegistered = header?.channel !== null;
      this.isConnected = true;
      this.#failures = 0;
      for (const { resolve } of this.#waitingForSync.splice(0, syncs)) resolve();
      this.#deliver(deliveries);
      if (!isRegistered) this.poller.hint();
      if (performance.now() < sweepAt) continue;
      sweepAt = performance.now() + SWEEP_INTERVAL;
      this.#sweep().catch(this.#report);
    }
  }

  #deliver(deliveries: Delivery[]): void {
    this.#received = deliveries.map(({ id }) => id as string);
    if (deliveries.length === 0) return;
    const size = deliveries.reduce((sum, { body }) => sum + body.length, 0);
    // A read this large may have left more behind.
    if (deliveries.length >= 1000 || size > 250_000) this.poller.hint();
    else this.poller.expectMore();
    for (const { channel, body } of deliveries) {
      for (const text of JSON.parse(body) as string[]) {
        // A response has no channel.
        if (!channel) this.onResponse?.(text);
        else for (const listener of this.listeners.of(channel)) listener(text);
      }
    }
  }

  /** The offset moves only as far as it must, so that a slow reply does not spoil a good estimate. */
  #setClock(time: number, sentAt: number): void {
    this.clockOffset = Math.min(time - sentAt, Math.max(time - Date.now(), this.clockOffset));
  }

  async #sweep(): Promise<void> {
    for (let hasMore = true; hasMore && !this.#isClosed; ) hasMore = await this.#db.call('sweep');
  }
}

import { Fifo, matchesEvent } from '@strata-js/core';
import type { Socket } from 'socket.io';
import type { EventSettings } from './event-settings.js';
import { logger } from './logger.js';
import type { BridgeEvent } from './types.js';
import { waitAtMost } from './wait.js';

interface QueuedEvent {
  /** What the hook sees. */
  event: BridgeEvent;
  /** What the browser gets. */
  message: { name: string; payload: unknown };
  bytes: number;
}

/** One socket's events: authorised one at a time, so that they leave in order. */
export class EventQueue {
  patterns: string[] = [];
  readonly #socket: Socket;
  readonly #settings: EventSettings;
  #waiting = new Fifo<QueuedEvent>();
  #waitingBytes = 0;
  #unflushedBytes = 0;
  #busy = false;
  #closed = false;
  #hookHasFailed = false;

  constructor(socket: Socket, settings: EventSettings) {
    this.#socket = socket;
    this.#settings = settings;
    // Engine.IO hands its buffer to the transport only once the previous batch has been written.
    socket.conn.on('drain', this.#onFlushed);
  }

  offer(queued: QueuedEvent): void {
    if (this.#closed || !this.patterns.some((pattern) => matchesEvent(pattern, queued.message.name))) return;
    if (this.#waitingBytes + this.#unflushedBytes + queued.bytes > this.#settings.maxBufferBytes) {
      logger.warn(`Socket ${this.#socket.id} is over events.maxBufferBytes behind, and is disconnected.`);
      this.close();
      // A client reconnects after its transport closes, and so can tell that it has missed events.
      this.#socket.conn.close(true);
      return;
    }
    this.#waiting.push(queued);
    this.#waitingBytes += queued.bytes;
    if (!this.#busy) this.#drain().catch((error) => logger.error('An event could not be pushed.', error));
  }

  close(): void {
    this.#closed = true;
    this.#waiting = new Fifo();
    this.#socket.conn.off('drain', this.#onFlushed);
  }

  readonly #onFlushed = (): void => {
    this.#unflushedBytes = 0;
  };

  async #drain(): Promise<void> {
    this.#busy = true;
    try {
      for (let queued = this.#waiting.shift(); queued; queued = this.#waiting.shift()) {
        const answer = this.#authorize(queued.event);
        const allowed = typeof answer === 'boolean' ? answer : (await answer) === true;
        this.#waitingBytes -= queued.bytes;
        if (!allowed || this.#closed) continue;
        this.#unflushedBytes += queued.bytes;
        this.#socket.emit('rpc:event', queued.message);
      }
    } finally {
      this.#busy = false;
    }
  }

  #authorize(event: BridgeEvent): boolean | Promise<unknown> {
    const { authorize, authorizeTimeout } = this.#settings;
    try {
      const answer = authorize(this.#socket, event);
      if (typeof answer === 'boolean') return answer;
      return waitAtMost(Promise.resolve(answer), authorizeTimeout).catch((error) => this.#onHookError(error));
    } catch (error) {
      return this.#onHookError(error);
    }
  }

  #onHookError(error: unknown): false {
    if (!this.#hookHasFailed) logger.error('events.authorize threw, so an event was not pushed.', error);
    this.#hookHasFailed = true;
    return false;
  }
}

import { encodeRichTypes } from '@strata-js/core';
import { matchesEvent, type StrataClient, type StrataRequest } from '@strata-js/strata';
import type { Socket } from 'socket.io';
import { isPattern } from './config-keys.js';
import { Connector } from './connector.js';
import { EventQueue } from './event-queue.js';
import type { EventSettings } from './event-settings.js';
import { logger } from './logger.js';
import { invalid } from './refusal.js';
import { EventService } from './strata.js';

const MAX_PATTERNS = 100;

/** Subscribes to the allowed events, and offers each to the sockets that have subscribed. */
export class EventFeed {
  readonly #settings: EventSettings;
  readonly #service: EventService;
  readonly #connector: Connector;
  readonly #queues = new Map<Socket, EventQueue>();

  constructor(settings: EventSettings, client: StrataClient) {
    this.#settings = settings;
    this.#service = new EventService(client);
    for (const pattern of settings.allowList) {
      this.#service.subscribe(pattern, (request) => this.#onEvent(pattern, request), {
        broadcast: true,
        retries: 0,
      });
    }
    this.#connector = new Connector(this.#service);
  }

  get started(): boolean {
    return this.#connector.started;
  }

  /** Replaces all that a socket has subscribed to. Throws if `patterns` is no list of patterns. */
  subscribe(socket: Socket, patterns: unknown): void {
    if (!Array.isArray(patterns) || patterns.length > MAX_PATTERNS || !patterns.every(isPattern)) {
      throw invalid(`Send a list of at most ${MAX_PATTERNS} event patterns, such as ['order.*'].`);
    }
    if (!socket.connected) return;
    const queue = this.#queues.get(socket) ?? this.#open(socket);
    queue.patterns = patterns;
  }

  stop(): Promise<void> {
    this.#connector.cancel();
    for (const queue of this.#queues.values()) queue.close();
    this.#queues.clear();
    return this.#service.stop();
  }

  #open(socket: Socket): EventQueue {
    const queue = new EventQueue(socket, this.#settings);
    this.#queues.set(socket, queue);
    socket.once('disconnect', () => {
      queue.close();
      this.#queues.delete(socket);
    });
    return queue;
  }

  #onEvent(pattern: string, { operation: name, payload, auth, metadata }: StrataRequest): void {
    const { allowList, maxBufferBytes } = this.#settings;
    // Each matching pattern gets a copy of the event; only the first one's counts.
    if (this.#queues.size === 0 || allowList.find((each) => matchesEvent(each, name)) !== pattern) return;
    // A publisher with richTypes may have sent a BigInt or a Map.
    const text = JSON.stringify({ name, payload: encodeRichTypes(payload).plain });
    const bytes = Buffer.byteLength(text) + Buffer.byteLength(JSON.stringify([auth, metadata]));
    if (bytes > maxBufferBytes) {
      logger.warn(`The event ${name} was not pushed: its ${bytes} bytes are over events.maxBufferBytes.`);
      return;
    }
    // A copy, so that nothing a hook writes on the event reaches a browser.
    const queued = { event: { name, payload, auth, metadata }, message: JSON.parse(text), bytes };
    for (const queue of this.#queues.values()) queue.offer(queued);
  }
}

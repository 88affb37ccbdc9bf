import type { Socket } from 'socket.io-client';
import { invalid } from './options.js';

// The bridge's own limits, checked here so that a mistake throws where it is made.
const MAX_PATTERNS = 100;
const MAX_LENGTH = 200;
const PATTERN = /^(?:(?:[^\s\p{Cc}.*>]+|\*)\.)*(?:[^\s\p{Cc}.*>]+|\*|>)$/u;

export type BridgeEventListener<Payload = Record<string, unknown>> = (payload: Payload, name: string) => void;

function matches(pattern: string, name: string): boolean {
  const words = name.split('.');
  const wanted = pattern.split('.');
  const fits = pattern.endsWith('>') ? words.length >= wanted.length : words.length === wanted.length;
  return fits && wanted.every((word, at) => word === words[at] || word === '*' || word === '>');
}

/** Sends the bridge the patterns that have listeners, and calls the listeners. */
export class Subscriptions {
  readonly #socket: Socket;
  readonly #entries = new Set<{ pattern: string; listener: BridgeEventListener<never> }>();
  #lastSent = '[]';
  #isScheduled = false;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('connect', () => {
      this.#lastSent = '[]';
      this.#send();
    });
    socket.on('rpc:event', ({ name, payload }: { name: string; payload: never }) => {
      for (const entry of this.#entries) {
        // A task each, so that a listener that throws is reported and the others still run.
        if (matches(entry.pattern, name))
          queueMicrotask(() => this.#entries.has(entry) && entry.listener(payload, name));
      }
    });
  }

  add(pattern: string, listener: BridgeEventListener<never>): () => void {
    if (typeof pattern !== 'string' || pattern.length > MAX_LENGTH || !PATTERN.test(pattern)) {
      throw invalid(
        `pattern must be words joined by dots, in at most ${MAX_LENGTH} characters. '*' stands for one word, and a last '>' for the rest.`,
      );
    }
    if (typeof listener !== 'function') throw invalid('listener must be a function.');
    if (this.#patterns().add(pattern).size > MAX_PATTERNS) {
      throw invalid(`A client may have ${MAX_PATTERNS} patterns. End some subscriptions, or use a wildcard.`);
    }
    const entry = { pattern, listener };
    this.#entries.add(entry);
    this.#scheduleSend();
    return () => {
      if (this.#entries.delete(entry)) this.#scheduleSend();
    };
  }

  /** Sends a scheduled change now, without waiting for its microtask. */
  flush(): void {
    if (this.#isScheduled) this.#send();
  }

  #send(): void {
    this.#isScheduled = false;
    const patterns = [...this.#patterns()];
    const text = JSON.stringify(patterns);
    if (!this.#socket.connected || text === this.#lastSent) return;
    this.#lastSent = text;
    this.#socket.emit('rpc:subscribe', patterns);
  }

  #scheduleSend(): void {
    if (!this.#isScheduled) queueMicrotask(() => this.flush());
    this.#isScheduled = true;
  }

  #patterns(): Set<string> {
    return new Set([...this.#entries].map(({ pattern }) => pattern));
  }
}

import {
  AbortedError,
  InvalidArgumentError,
  RemoteError,
  RequestTimeoutError,
  type ResponseEnvelope,
  StreamInterruptedError,
} from '@strata-js/protocol';
import { Fifo } from '../fifo.js';
import { decodeItem, isItem, LINES } from '../streams/items.js';
import type { PipeInbox } from '../streams/pipe-inbox.js';
import { PipeReader } from '../streams/pipe-reader.js';
import { isObject } from '../values.js';
import type { Message } from './message.js';

/** A stream fails after this many runs in a row that bring no item. Its handler may be what kills the workers. */
const MAX_EMPTY_RUNS = 3;

/**
 * Makes a generator whose `return()` and `throw()` take effect at once. Ordinarily they wait for a pending
 * `next()`, so destroying a Node stream that reads from it would cancel nothing.
 */
export function withImmediateReturn<Item>(
  create: (left: AbortSignal) => AsyncGenerator<Item, void, undefined>,
): AsyncGenerator<Item, void, undefined> {
  const left = new AbortController();
  const generator = create(left.signal);
  for (const method of ['return', 'throw'] as const) {
    const original = generator[method].bind(generator);
    generator[method] = (value?: unknown) => {
      left.abort();
      return original(value as undefined);
    };
  }
  return generator;
}

interface StreamParts {
  inbox: PipeInbox;
  /** For messages: the group and the operation. */
  target: string;
  idleTimeout: number;
  signal: AbortSignal | undefined;
  /** Aborts when the reader leaves. */
  left: AbortSignal;
  send(message: Message): Promise<ResponseEnvelope>;
}

/**
 * The reading side of one stream. Each run of its handler is one request with a pipe of its own. The response
 * says how the run ended. If the run was interrupted, a resumable stream sends a new request.
 */
export class StreamReader {
  readonly #parts: StreamParts;
  /** Aborts with the error that ends the stream on this side. */
  readonly #stop = new AbortController();
  /** Lines of runs that have ended, which the reader has yet to take. */
  readonly #leftOver = new Fifo<string>();
  #pipe: PipeReader | undefined;
  /** How many items have left a pipe, and the last of them. */
  #count = 0;
  #last: string | undefined;
  #isResumable = false;
  #sawEnd = false;
  #outcome: { error?: unknown } | undefined;
  #wake: (() => void) | undefined;

  constructor(parts: StreamParts) {
    this.#parts = parts;
  }

  /** Runs the handler to its end, through any resumes. An interceptor may call it again, to retry. */
  readonly run = async (message: Message): Promise<ResponseEnvelope> => {
    await this.#parts.inbox.open();
    for (let emptyRuns = 0; ; ) {
      const before = this.#count;
      if (before > 0 && !this.#isResumable) throw new StreamInterruptedError(this.#parts.target);
      const response = await this.#runOnce(message);
      if (response) return response;
      emptyRuns = this.#count > before ? 0 : emptyRuns + 1;
      if (!this.#isResumable || emptyRuns >= MAX_EMPTY_RUNS)
        throw new StreamInterruptedError(this.#parts.target);
    }
  };

  /** Yields the items as they come. `response` is what the interceptors make of `run`. */
  async *items(
    response: Promise<ResponseEnvelope>,
  ): AsyncGenerator<Record<string, unknown> | Uint8Array, void, undefined> {
    const { signal, left, target } = this.#parts;
    const abort = (): void => this.#end(new AbortedError(target, signal?.reason));
    signal?.addEventListener('abort', abort);
    left.addEventListener('abort', abort);
    response.then(
      (final) => this.#finish(this.#errorOf(final)),
      (error) => this.#finish(error),
    );
    try {
      for (;;) {
        if (left.aborted) return;
        this.#stop.signal.throwIfAborted();
        const line = this.#leftOver.shift() ?? this.#takeItem();
        if (line !== undefined) yield decodeItem(line);
        else if (!this.#outcome) await this.#waitForData();
        else if (this.#outcome.error) throw this.#outcome.error;
        else return;
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#end(new AbortedError(target, undefined));
    }
  }

  /** Gives undefined if the run was interrupted. */
  async #runOnce(message: Message): Promise<ResponseEnvelope | undefined> {
    const { inbox, idleTimeout, target, send } = this.#parts;
    const pipe = new PipeReader(inbox, idleTimeout);
    const lost = new AbortController();
    // A worker closes its end before its closing hooks run. Its response then says how the run ended.
    pipe.onLost = (cause) => cause === 'closed' || lost.abort();
    pipe.onData = () => this.#wake?.();
    this.#pipe = pipe;
    const resumeFrom = this.#last === undefined ? undefined : { count: this.#count, last: this.#last };
    const signal = AbortSignal.any([
      lost.signal,
      this.#stop.signal,
      ...(message.signal ? [message.signal] : []),
    ]);
    try {
      const response = await send({ ...message, signal, stream: { pipe: pipe.address, resumeFrom } });
      const { code, details } =
        response.status === 'failed' ? response.payload : ({} as Record<string, unknown>);
      // The same code may come from a stream that the handler itself was reading.
      const isOwn = code === 'STREAM_INTERRUPTED' && isObject(details) && details.id === response.id;
      if (isOwn) this.#isResumable ||= details.resumable === true;
      return isOwn || (code === 'DEAD_LETTERED' && pipe.peer) ? undefined : response;
    } catch (error) {
      this.#stop.signal.throwIfAborted();
      if (lost.signal.aborted) return undefined;
      throw error;
    } finally {
      pipe.close(new StreamInterruptedError(target));
      for (let line = this.#takeItem(); line !== undefined; line = this.#takeItem())
        this.#leftOver.push(line);
      this.#wake?.();
    }
  }

  #takeItem(): string | undefined {
    for (let line = this.#pipe?.take(); line !== undefined; line = this.#pipe?.take()) {
      if (line === LINES.resumable) this.#isResumable = true;
      if (line === LINES.end) this.#sawEnd = true;
      if (!isItem(line)) continue;
      this.#count++;
      this.#last = line;
      return line;
    }
    return undefined;
  }

  /** The idle time-out runs only here, so time spent on the items does not count. */
  async #waitForData(): Promise<void> {
    const { idleTimeout, target } = this.#parts;
    const timer = setTimeout(() => this.#end(new RequestTimeoutError(target, idleTimeout)), idleTimeout);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    clearTimeout(timer);
  }

  #errorOf(response: ResponseEnvelope): Error | undefined {
    if (response.status !== 'succeeded') return new RemoteError(response);
    if (this.#sawEnd) return undefined;
    return new InvalidArgumentError(
      `${this.#parts.target} answered without a stream. Register it with registerStream(), or use call().`,
    );
  }

  #finish(error: unknown): void {
    this.#outcome = { error };
    this.#wake?.();
  }

  #end(error: Error): void {
    this.#stop.abort(error);
    this.#wake?.();
  }
}

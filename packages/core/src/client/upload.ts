import { types } from 'node:util';
import { InvalidArgumentError, StreamInterruptedError } from '@strata-js/protocol';
import { encodeBytes, LINES } from '../streams/items.js';
import { type PipeInbox, PipeListener } from '../streams/pipe-inbox.js';
import { PipeWriter } from '../streams/pipe-writer.js';
import { kindOf } from '../values.js';
import type { Message } from './message.js';
import type { Body } from './options.js';

/** The most bytes that the handler gets in one chunk. */
const MAX_CHUNK = 96 * 1024 - 3;

type Chunks = AsyncIterable<unknown> | Iterable<unknown>;

const isBlob = (body: unknown): body is Blob =>
  typeof (body as Blob).stream === 'function' && typeof (body as Blob).size === 'number';

/** The bodies whose reading has begun. Only a `Uint8Array` or a `Blob` can be read again. */
const usedBodies = new WeakSet<object>();

/** One call's body. It is sent as the handler reads it. */
export class Upload {
  readonly #body: Body;
  readonly #target: string;

  constructor(body: Body, target: string) {
    const isIterable = typeof (body as AsyncIterable<unknown>)?.[Symbol.asyncIterator] === 'function';
    if (!body || !(isIterable || types.isUint8Array(body) || isBlob(body))) {
      throw new InvalidArgumentError(
        `body must be a Uint8Array, a Blob or an async iterable of bytes, but is ${kindOf(body)}.`,
      );
    }
    this.#body = body;
    this.#target = target;
    if (this.#isUsed || (body as { readableEnded?: boolean }).readableEnded)
      throw new InvalidArgumentError(
        'This body has been read already, and would arrive empty. Open it again.',
      );
    // A Node stream that fails before it is read must not end the process. Reading it throws the same error.
    (body as Partial<NodeJS.EventEmitter>).on?.('error', () => {});
  }

  /** Sends the request, and the body beside it. If the body fails, the request is cancelled. */
  async send<T>(message: Message, inbox: PipeInbox, send: (message: Message) => Promise<T>): Promise<T> {
    if (this.#isUsed) throw this.#interrupted();
    await inbox.open();
    const failed = new AbortController();
    const signal = message.signal ? AbortSignal.any([message.signal, failed.signal]) : failed.signal;
    // If a worker is lost, the call goes on: another may take it, or its time-out ends it.
    const open = (peer: string): PipeWriter => {
      const writer = new PipeWriter(inbox, Number.POSITIVE_INFINITY, peer);
      writer.onLost = () => writer.close(this.#interrupted());
      this.#pump(writer).catch((error) => writer.error || failed.abort(error));
      return writer;
    };
    // Each run of the handler gets a writer of its own. This end only hears who asks.
    const writers = new Map<string, PipeWriter>();
    const listener = new PipeListener(inbox, (peer) => {
      if (writers.has(peer)) return;
      if (this.#isUsed) failed.abort(this.#interrupted());
      else writers.set(peer, open(peer));
    });
    try {
      return await send({ ...message, signal, bodyPipe: listener.address });
    } catch (error) {
      throw failed.signal.aborted ? failed.signal.reason : error;
    } finally {
      for (const end of [listener, ...writers.values()]) end.close(this.#interrupted());
    }
  }

  /** Releases the source, such as an open file, if it was not read to its end. */
  close(): void {
    const body = this.#body as Partial<{ destroy(): void; cancel(): Promise<void> }>;
    if (body.destroy) body.destroy();
    else if (!this.#isUsed) body.cancel?.().catch(() => undefined);
  }

  get #isUsed(): boolean {
    return usedBodies.has(this.#body);
  }

  #interrupted(): Error {
    return new StreamInterruptedError(`the body for ${this.#target}`);
  }

  async #pump(writer: PipeWriter): Promise<void> {
    const body = this.#body;
    const chunks: Chunks = types.isUint8Array(body) ? [body] : isBlob(body) ? body.stream() : body;
    if (!types.isUint8Array(body) && !isBlob(body)) usedBodies.add(body);
    await writer.write(LINES.started);
    for await (const chunk of chunks) {
      if (!types.isUint8Array(chunk)) {
        throw new InvalidArgumentError(
          `body must give bytes, but gave ${kindOf(chunk)}. Encode text with Buffer.from().`,
        );
      }
      for (let at = 0; at < chunk.byteLength; at += MAX_CHUNK)
        await writer.write(encodeBytes(chunk.subarray(at, at + MAX_CHUNK)));
    }
    await writer.write(LINES.end);
  }
}

import { encodeRichTypes, isObject, type StrataClient } from '@strata-js/core';
import type { LoggedPayload, Settings } from './config.js';
import { Warnings } from './warnings.js';

type Envelope = LoggedPayload['envelope'];
type TransformName = 'transformRequestFn' | 'transformResponseFn';

interface Entry {
  bytes: number;
  sent?: Promise<void>;
}

const FULL = 'the backlog was full (check the broker, or raise maxBacklog or maxBacklogBytes)';
const REMEDIES: Record<string, string> = {
  UNINITIALIZED: 'start the client before the service',
  CLIENT_STOPPED: 'stop the client after the service',
  QUEUE_FULL: 'check that the monitor runs and keeps up',
  MESSAGE_TOO_LARGE: 'shorten the payload in a transform',
};

/** An envelope as it is now, or undefined if JSON cannot carry it. */
export function snapshot(envelope: Envelope, isRich: boolean): string | undefined {
  try {
    if (!isRich) return JSON.stringify(envelope);
    const { plain, types } = encodeRichTypes(envelope.payload);
    return JSON.stringify({ ...envelope, payload: plain, ...(types.length > 0 && { types }) });
  } catch {
    return undefined;
  }
}

/** Transforms and posts envelopes in the background, within a count and a size. It never throws. */
export class Backlog {
  dropped = 0;
  readonly #client: StrataClient;
  readonly #settings: Settings;
  readonly #warnings: Warnings;
  readonly #entries = new Set<Entry>();
  #bytes = 0;

  constructor(client: StrataClient, settings: Settings) {
    this.#client = client;
    this.#settings = settings;
    this.#warnings = new Warnings(`Messages of ${settings.toMonitor} not logged to ${settings.toLogTo}`);
  }

  /** `render` gives the snapshot, and is not called if there is no room for one. */
  add(queue: string, render: () => string | undefined, transform: TransformName): void {
    if (this.#entries.size >= this.#settings.maxBacklog) {
      this.drop(FULL);
      return;
    }
    const entry: Entry = { bytes: 0 };
    const reserve = (text: string): boolean => {
      const growth = Buffer.byteLength(text) - entry.bytes;
      if (this.#bytes + growth > this.#settings.maxBacklogBytes) return false;
      this.#bytes += growth;
      entry.bytes += growth;
      return true;
    };
    this.#entries.add(entry);
    entry.sent = this.#send(queue, render(), transform, reserve).then((problem) => {
      this.#bytes -= entry.bytes;
      if (this.#entries.delete(entry) && problem) this.drop(problem);
    });
  }

  drop(problem: string, count = 1): void {
    this.dropped += count;
    this.#warnings.add(problem, count);
  }

  async flush(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([
      Promise.all([...this.#entries].map((entry) => entry.sent)),
      new Promise((resolve) => {
        timer = setTimeout(resolve, this.#settings.flushTimeout);
      }),
    ]);
    clearTimeout(timer);
    if (this.#entries.size > 0)
      this.drop('the service stopped before the broker confirmed them', this.#entries.size);
    this.#entries.clear();
    this.#warnings.report();
  }

  /** Resolves with why the envelope was not sent, if it was not. */
  async #send(
    queue: string,
    text: string | undefined,
    transformName: TransformName,
    reserve: (text: string) => boolean,
  ): Promise<string | undefined> {
    if (text === undefined) return 'JSON could not carry them';
    const { toLogTo, context, operation, [transformName]: transform } = this.#settings;
    let final = text;
    if (transform) {
      try {
        const copy: Envelope = JSON.parse(text);
        let result = transform(copy);
        if (isThenable(result)) {
          const pending = Promise.resolve(result);
          pending.catch(() => {});
          if (!reserve(text)) return FULL;
          result = await pending;
        }
        // A transform that returns a redacted envelope, instead of editing its own, must not leak.
        final = JSON.stringify(isEnvelope(result) ? result : copy);
      } catch {
        // The error may quote what the transform was hiding.
        return `${transformName} failed (catch the error inside it to see why)`;
      }
    }
    if (!reserve(final)) return FULL;
    try {
      await this.#client.post(toLogTo, context, operation, { queue, envelope: JSON.parse(final) });
      return undefined;
    } catch (error) {
      const code = (error as { code?: string } | undefined)?.code ?? 'an error';
      return `the post failed with ${code} (${REMEDIES[code] ?? 'check the client and its broker'})`;
    }
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function isEnvelope(value: unknown): boolean {
  return isObject(value) && 'messageType' in value;
}

import { RemoteError } from '@strata-js/strata';
import type { Call, Outcome } from '../api-types.js';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import type { Environment } from '../store/environments.js';
import type { BusPool } from './pool.js';
import { asJson } from './untrusted.js';

const PREVIEW_BYTES = 64;

interface Reader {
  /** Fires when the browser has left. */
  signal: AbortSignal;
  /** Resolves when the browser can take more, so that a slow one holds up the handler. */
  write(item: string, signal: AbortSignal): Promise<void>;
}

function viewItem(item: unknown): string {
  if (!(item instanceof Uint8Array)) return asJson(item) ?? '';
  const start = Buffer.from(item.subarray(0, PREVIEW_BYTES)).toString('hex');
  return JSON.stringify({ bytes: item.length, start });
}

/** Reads a stream to its end, or to a limit. The outcome's payload says how many items came. */
export async function readStream(
  pool: BusPool,
  environment: Environment,
  call: Call & { auth?: string },
  reader: Reader,
): Promise<Outcome> {
  const { group, context, operation, payload, metadata, auth, timeout: idleTimeout } = call;
  const start = performance.now();
  const stop = new AbortController();
  const signal = AbortSignal.any([reader.signal, stop.signal]);
  const timer = setTimeout(() => stop.abort(), LIMITS.timeout);
  let [items, sent] = [0, false];
  const outcome = (status: Outcome['status'], more?: Partial<Outcome>): Outcome => ({
    status,
    duration: performance.now() - start,
    payload: { items },
    ...more,
  });

  try {
    await pool
      .use(environment, async (bus) => {
        await bus.checkBackend(group, await bus.instances(group));
        await bus.watch(async (client) => {
          sent = true;
          const options = { metadata, auth, idleTimeout, signal };
          for await (const item of client.stream<unknown>(group, context, operation, payload, options)) {
            if (items === LIMITS.streamItems) return stop.abort();
            items++;
            await reader.write(viewItem(item), signal);
          }
        });
      })
      .catch((error) => {
        if (!signal.aborted) throw error;
      });
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    const { code, message, cause } = error;
    if (!(cause instanceof RemoteError))
      return outcome(sent ? 'error' : 'unsent', { error: { code, message } });
    return outcome('failed', { payload: { items, code, message } });
  } finally {
    clearTimeout(timer);
  }
  if (!signal.aborted) return outcome('succeeded');
  const message = reader.signal.aborted
    ? 'You stopped the stream.'
    : `Service Tools reads at most ${LIMITS.streamItems} items, for ${LIMITS.timeout / 60_000} minutes. Read more with: strata call`;
  return outcome('stopped', { messages: [{ severity: 'info', message }] });
}

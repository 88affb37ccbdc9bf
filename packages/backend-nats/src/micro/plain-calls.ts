import { randomUUID } from 'node:crypto';
import { headers, type Msg } from '@nats-io/transport-node';
import {
  DecodingError,
  decode,
  InvalidArgumentError,
  logging,
  type RequestOrPostEnvelope,
  StrataRequest,
} from '@strata-js/core';
import { type Connection, textOf } from '../connection.js';
import { isPublishable, unescapeToken } from '../subjects.js';

const logger = logging.getLogger('strata.nats');

export const QUEUE_GROUP = 'q';

/**
 * Marks the `responseQueue` of a plain call: no subject begins with a space. The request then carries
 * all that its answer needs, so there is no state to clean up after a time-out.
 */
const PLAIN_CALL_PREFIX = ' ';
const MAX_TIMEOUT = 2 ** 31 - 1;

/** NATS micro wants a number. Any other failure is 500. */
const STATUS = new Map([
  ['DECODING_FAILED', 400],
  ['INVALID_ARGUMENT', 400],
  ['INVALID_ENVELOPE', 400],
  ['payload_validation_error', 400],
  ['UNKNOWN_CONTEXT', 404],
  ['UNKNOWN_OPERATION', 404],
  ['MESSAGE_TOO_LARGE', 413],
  ['QUEUE_FULL', 503],
  ['SERVICE_STOPPED', 503],
  ['REQUEST_TIMEOUT', 504],
]);

function header({ headers }: Msg, name: string): string | undefined {
  const key = headers?.keys().find((each) => each.toLowerCase() === name);
  return key && headers?.get(key);
}

const oneLine = (value: unknown): string =>
  typeof value === 'string'
    ? value
        .slice(0, 256)
        .replace(/\p{Cc}+/gu, ' ')
        .trim()
    : '';

function readPayload(message: Msg): Record<string, unknown> {
  const payload = message.data.length === 0 ? {} : decode(textOf(message));
  if (typeof payload !== 'object' || payload === null || Array.isArray(payload))
    throw new DecodingError('it is not a JSON object');
  return payload as Record<string, unknown>;
}

function readTimeout(message: Msg): number | undefined {
  const text = header(message, 'strata-timeout');
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= MAX_TIMEOUT) return Number(text);
  throw new InvalidArgumentError(
    `The Strata-Timeout header must be a whole number of milliseconds, up to ${MAX_TIMEOUT}.`,
  );
}

/** Translates between bare payloads, as any NATS client sends them, and envelopes. */
export class PlainCalls {
  readonly #connection: Connection;
  readonly #deliver: (text: string) => void;

  constructor(connection: Connection, deliver: (text: string) => void) {
    this.#connection = connection;
    this.#deliver = deliver;
  }

  receive(message: Msg): void {
    const [context = '', operation = ''] = message.subject.split('.').slice(-2).map(unescapeToken);
    const responseQueue = message.reply ? PLAIN_CALL_PREFIX + message.reply : undefined;
    let envelope: RequestOrPostEnvelope;
    try {
      envelope = {
        id: randomUUID(),
        context,
        operation,
        timestamp: new Date().toISOString(),
        payload: readPayload(message),
        metadata: {},
        client: 'nats',
        auth: header(message, 'strata-auth'),
        ...(responseQueue
          ? { messageType: 'request', responseQueue, timeout: readTimeout(message) }
          : { messageType: 'post' }),
      };
    } catch (error) {
      const refused = new StrataRequest({ context, operation, responseQueue });
      refused.fail(error as Error);
      if (!this.respond(refused)) logger.warn(`Dropped a post. ${(error as Error).message}`);
      return;
    }
    // As text, so that it meets the limits of size and depth that any other request does.
    this.#deliver(JSON.stringify(envelope));
  }

  /** Returns whether the request was a plain call. */
  respond(request: StrataRequest): boolean {
    const { responseQueue } = request;
    if (responseQueue?.[0] !== PLAIN_CALL_PREFIX) return false;
    const reply = responseQueue.slice(1);
    const payload = request.response ?? {};
    if (!isPublishable(reply)) logger.warn('Dropped a response: its reply subject is not a NATS subject.');
    else if (request.status === 'failed') this.#fail(reply, payload);
    else this.#connection.publish(reply, JSON.stringify(payload));
    return true;
  }

  #fail(reply: string, failure: Record<string, unknown>): void {
    const code = oneLine(failure.code) || 'FAILED_REQUEST';
    const fields = headers();
    fields.set('Nats-Service-Error', oneLine(failure.message) || code);
    fields.set('Nats-Service-Error-Code', String(STATUS.get(code) ?? 500));
    fields.set('Strata-Error-Code', code);
    const body = Buffer.from(JSON.stringify(failure));
    // Headers count towards the server's limit.
    const fits = body.length + Buffer.byteLength(String(fields)) <= this.#connection.maxPayload;
    this.#connection.nats.publish(reply, fits ? body : '{}', { headers: fields });
  }
}

import { createHash, randomUUID } from 'node:crypto';
import {
  checkFitsJson,
  DecodingError,
  decodeRichTypes,
  encode,
  encodeRichTypes,
  InvalidArgumentError,
  isObject,
  type JobSettings,
  type StrataClient,
} from '@strata-js/core';
import { isPool } from './database.js';

/**
 * An open transaction: anything with `pg`'s `query(text, values)`. The outbox runs one INSERT on it. Its
 * placeholders are `$1`, `$2` and so on, each used once and in order, and its values are strings or null.
 */
export interface Transaction {
  query(text: string, values: (string | null)[]): PromiseLike<unknown>;
}

/** What a row's body holds. */
export type Message = { payload: object; auth?: string; metadata?: object; types?: unknown } & (
  | { event: string }
  | { group: string; context: string; operation: string; job: JobSettings }
);

export interface Row {
  position: string;
  id: string;
  order_key: string | null;
  body: string;
  /** In ms. */
  age: string;
}

export const digest = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url');

/** Checks a message while the caller can still roll back, and gives its row's body. */
export function bodyOf(message: Message, richTypes: boolean): string {
  for (const field of ['payload', 'metadata'] as const) {
    const value = message[field];
    if (value !== undefined && !isObject(value))
      throw new InvalidArgumentError(`The ${field} must be an object, such as { id: 7 }.`);
    checkFitsJson(field, value);
  }
  if (typeof (message.auth ?? '') !== 'string') throw new InvalidArgumentError('auth must be a string.');
  const rich = richTypes ? encodeRichTypes(message.payload) : undefined;
  return encode(
    rich ? { ...message, payload: rich.plain, types: rich.types } : message,
    Number.POSITIVE_INFINITY,
  );
}

export async function insert(
  tx: Transaction,
  schema: string,
  { body, orderKey }: { body: string; orderKey: string | null },
): Promise<string> {
  if (typeof tx?.query !== 'function' || isPool(tx)) {
    throw new InvalidArgumentError(
      'The first argument must be the open transaction, with a query(text, values) method. A pool would commit the message by itself.',
    );
  }
  const id = randomUUID();
  await tx.query(`INSERT INTO "${schema}".messages (id, order_key, body) VALUES ($1, $2, $3)`, [
    id,
    orderKey,
    body,
  ]);
  return id;
}

function parse(body: string): Message {
  try {
    const message: Message = JSON.parse(body);
    if (message.types) message.payload = decodeRichTypes(message.payload, message.types);
    if ('event' in message || message.job) return message;
  } catch {
    // Refused below.
  }
  throw new DecodingError('it is not a message of the outbox');
}

/** A relay may die between a send and its commit. The row's id then shows that the next send is a repeat. */
export async function send(client: StrataClient, { id, body, age }: Row): Promise<void> {
  const message = parse(body);
  const { payload, auth } = message;
  const metadata = { ...message.metadata, outboxId: id };
  if ('event' in message) return client.publish(message.event, payload, { auth, metadata });
  const { group, context, operation, job } = message;
  await client.enqueue(group, context, operation, payload, {
    ...{ idempotencyKey: `outbox:${id}`, ...job, auth, metadata },
    ...(job.delay && { delay: Math.max(0, job.delay - Math.max(0, Number(age))) }),
  });
}

import type { JobSettings, RequestEnvelope } from '@strata-js/protocol';
import type { CallOptions } from './options.js';

/** What a client was asked to send, before it becomes an envelope. */
export interface Message extends Omit<CallOptions<unknown>, 'body'> {
  kind: 'request' | 'post' | 'event';
  /** Empty for an event. */
  group: string;
  context: string;
  operation: string;
  payload: unknown;
  job?: JobSettings;
  stream?: RequestEnvelope['stream'];
  bodyPipe?: string;
}

/** The message for the arguments of `call()` or `stream()`. */
export function requestMessage(
  group: string,
  context: string,
  operation: string,
  payload: unknown,
  options: CallOptions<object> | undefined,
): Message {
  const { timeout, auth, metadata, signal, instance } = options ?? {};
  return { kind: 'request', group, context, operation, payload, timeout, auth, metadata, signal, instance };
}

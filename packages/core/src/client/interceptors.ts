import {
  InvalidArgumentError,
  type JobSettings,
  RemoteError,
  RequestTimeoutError,
  type ResponseEnvelope,
} from '@strata-js/protocol';
import { type CurrentRequest, currentRequest } from '../current-request.js';
import { checkEventName, EVENT_CONTEXT } from '../event-names.js';
import { isObject, kindOf } from '../values.js';
import { readJobSettings } from './job-options.js';
import type { Message } from './message.js';
import type { Wanted } from './pending-calls.js';
import { resolveGroup } from './targets.js';

/** A message on its way through the interceptors. */
export interface OutgoingCall {
  readonly kind: 'request' | 'post' | 'event';
  /** With any alias resolved; empty for an event. */
  group: string;
  /** `$event` for an event. */
  context: string;
  /** For an event, its name. */
  operation: string;
  payload: unknown;
  /** A shallow copy, so the caller's own object is safe from changes. */
  metadata: Record<string, unknown>;
  auth?: string;
  /** In ms, with the default and any inherited deadline applied. Each `next()` counts it afresh. */
  timeout: number;
  signal?: AbortSignal;
  instance?: string;
  /** Set for a job, whose `kind` is 'post'. */
  job?: JobSettings;
  /** True for a stream. `timeout` then limits only its wait in the queue, and `next()` resolves when it has ended. */
  readonly isStream?: boolean;
}

/**
 * Runs around every request, post, job and event that a client sends. Each `next()` sends a new message,
 * and resolves with its response, failed or not; for anything but a request, with undefined.
 *
 * @example
 * client.use((call, next) => next({ ...call, auth: call.auth ?? serviceToken }));
 */
export type Interceptor = (
  call: OutgoingCall,
  next: (call: OutgoingCall) => Promise<ResponseEnvelope | undefined>,
) => Promise<ResponseEnvelope | undefined>;

interface InterceptOptions {
  wanted: Wanted;
  /** 0 or less if the inherited deadline has passed. */
  timeout: number;
  aliases: Map<string, string>;
  isStream?: boolean;
  send(message: Message): Promise<ResponseEnvelope | undefined>;
}

/** Checks a message again after the interceptors, which may have changed it. */
function checkIntercepted(
  original: Message,
  passed: OutgoingCall,
  aliases: InterceptOptions['aliases'],
): Message {
  const { kind, group } = original;
  if (kind === 'event') {
    checkEventName(passed.operation);
    return { ...passed, kind, group, job: undefined, context: EVENT_CONTEXT };
  }
  const job = original.job && readJobSettings(passed.job ?? original.job);
  return {
    ...passed,
    kind,
    job,
    group: passed.group === group ? group : resolveGroup(passed.group, aliases),
  };
}

/** Passes a message through the interceptors to `send`, and gives the caller what it `wanted` of the result. */
export async function intercept(
  interceptors: readonly Interceptor[],
  message: Message,
  { wanted, timeout, aliases, send, isStream }: InterceptOptions,
): Promise<unknown> {
  const { payload = {} } = message;
  const metadata = message.metadata ?? {};
  if (!isObject(metadata)) {
    throw new InvalidArgumentError(`metadata must be an object, but is ${kindOf(metadata)}.`);
  }
  // Never 0, which the sender would read as the default.
  const call = {
    ...message,
    ...(isStream && { isStream }),
    payload,
    metadata: { ...metadata },
    timeout: Math.max(1, timeout),
  };
  // An interceptor that queues calls may resume this one in another handler's async context.
  const caller = currentRequest.getStore() as CurrentRequest;
  let receipt: unknown;
  const runFrom = async (index: number, passed: OutgoingCall): Promise<ResponseEnvelope | undefined> => {
    if (!isObject(passed as unknown)) {
      throw new InvalidArgumentError(`next() takes the call, but got ${kindOf(passed)}.`);
    }
    const interceptor = interceptors[index];
    if (interceptor) return interceptor(passed, (next = passed) => runFrom(index + 1, next));
    if (timeout <= 0)
      throw new RequestTimeoutError(`${passed.group} ${passed.context}.${passed.operation}`, 0);
    const outgoing = checkIntercepted(message, passed, aliases);
    // If nobody chose a time-out, the service's default still applies.
    if (!message.timeout && passed.timeout === timeout) outgoing.timeout = undefined;
    const result = await currentRequest.run(caller, send, outgoing);
    if (wanted !== 'nothing') return result;
    receipt = result;
    return undefined;
  };
  const response = await runFrom(0, call);
  // Otherwise a post would resolve, unsent.
  if (typeof response === 'function') {
    throw new InvalidArgumentError(
      'An interceptor returned a function. Pass use() what its factory returns, as in use(retry()).',
    );
  }
  if (message.job && !receipt)
    throw new InvalidArgumentError('An interceptor did not send the job. Call next(call), or throw.');
  if (wanted === 'nothing') return receipt;
  if (!response || !isObject(response as unknown) || typeof response.status !== 'string') {
    throw new InvalidArgumentError(
      'An interceptor gave no response envelope. Return what next(call) resolves with.',
    );
  }
  if (wanted === 'response') return response;
  if (response.status === 'succeeded') return response.payload;
  throw new RemoteError(response);
}

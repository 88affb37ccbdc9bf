import {
  encode,
  InvalidArgumentError,
  InvalidResultError,
  type JobSettings,
  type RequestEnvelope,
  type ResponseEnvelope,
  type ResponseMessage,
  type ResponseStatus,
  type TypeTag,
} from '@strata-js/protocol';
import { failurePayload } from './failure-payload.js';
import { isoNow } from './iso-now.js';
import { newId } from './new-id.js';
import { payloadProblem } from './payload.js';

const MAX_PROGRESS_BYTES = 65_536;

// A value typed by an interface does not fit `Record<string, unknown>`, though it is a fine payload.
// It looks at `this`, as a condition on the class's own parameter would make that parameter invariant.
type AnyObjectIfUntyped<Self> = Self extends { response: infer Payload }
  ? Record<string, unknown> extends Payload
    ? object
    : never
  : never;

/** An envelope, or as much of one as a test cares to write. */
export interface StrataRequestInit<
  PayloadType = Record<string, unknown>,
  MetadataType = Record<string, unknown>,
> extends Partial<Omit<RequestEnvelope<PayloadType, MetadataType>, 'messageType'>> {
  context: string;
  operation: string;
  messageType?: 'request' | 'post';
  job?: JobSettings;
}

/**
 * One request or post, with its response, as handlers and middleware see it.
 *
 * @example
 * users.registerOperation('get', async (request) => {
 *   if (!request.auth) return request.fail('AUTH_REQUIRED', 'Sign in first.');
 *   return { user: await findUser(request.payload.id, { signal: request.signal }) };
 * });
 */
export class StrataRequest<
  PayloadType = Record<string, unknown>,
  MetadataType = Record<string, unknown>,
  ResponsePayloadType = Record<string, unknown>,
> {
  /** Names that start with an underscore are free for middleware's own per-request state. */
  [scratch: `_${string}`]: unknown;
  /** Free for timing middleware; Strata never sets it. */
  declare _startTime?: number;

  readonly id: string;
  readonly context: string;
  readonly operation: string;
  readonly messageType: 'request' | 'post';
  payload: PayloadType;
  metadata: MetadataType;
  auth: string | undefined;
  readonly client: string;
  readonly timestamp: string;
  readonly receivedTimestamp: number = Date.now();
  readonly responseQueue: string | undefined;
  readonly timeout: number | undefined;
  readonly priorRequest: string | undefined;
  readonly requestChain: string[];
  /** Counts from 1. Above that, an earlier run of this message may have had effects. */
  readonly attempt: number;

  /** Set for a job: the options that it was enqueued with. */
  declare readonly job?: JobSettings;
  /** True if the caller reads the answer as a stream. */
  declare readonly isStream: boolean;
  /** True if the caller sends a `body`. */
  declare readonly hasBody: boolean;
  /** True if the answer keeps `Date`, `BigInt`, `Map`, `Set` and `Uint8Array`. Both sides must have that on. */
  declare readonly richTypes: boolean;
  /** True if the payload arrived with a `Date`, `BigInt`, `Map`, `Set` or `Uint8Array` in it. */
  declare readonly hasRichPayload: boolean;
  /** For an event: the pattern of the subscription that it came through. */
  declare readonly subscription?: string;
  /** Set if a resumable stream goes on after an interruption: how many items the reader has had, and the last of them. */
  declare resumeFrom?: { count: number; last: Record<string, unknown> | Uint8Array };
  /** @internal */
  declare responseTypes?: TypeTag[];

  status: ResponseStatus = 'pending';
  response: ResponsePayloadType | undefined;
  completedTimestamp: number | undefined;
  service: string | undefined;
  /** The group that is handling it. */
  serviceGroup?: string;
  messages: ResponseMessage[] = [];

  // Made on first use: most requests need neither, and both are costly.
  #controller: AbortController | undefined;
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;
  #isInFailureHook = false;
  #openBody: (() => AsyncIterator<Uint8Array>) | undefined;
  #onProgress: ((text: string) => void) | undefined;

  constructor(envelope: StrataRequestInit<PayloadType, MetadataType>, attempt = 1) {
    const isPost = envelope.messageType === 'post';
    this.id = envelope.id ?? newId();
    this.context = envelope.context;
    this.operation = envelope.operation;
    this.messageType = isPost ? 'post' : 'request';
    this.payload = envelope.payload ?? ({} as PayloadType);
    this.metadata = envelope.metadata ?? ({} as MetadataType);
    this.auth = envelope.auth;
    this.client = envelope.client ?? 'unknown';
    this.timestamp = envelope.timestamp ?? isoNow();
    this.responseQueue =
      !isPost && typeof envelope.responseQueue === 'string' ? envelope.responseQueue : undefined;
    this.timeout = !isPost && typeof envelope.timeout === 'number' ? envelope.timeout : undefined;
    this.priorRequest = envelope.priorRequest;
    this.requestChain = Array.isArray(envelope.requestChain) ? envelope.requestChain : [];
    this.attempt = attempt;
    if (isPost && envelope.job) this.job = envelope.job;
  }

  /** Aborts when its time is up, it is cancelled, or a stopping service can wait no longer. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  /**
   * The bytes that the caller sends with the option `body`. They can be read once. If the upload is cut short,
   * the loop throws.
   */
  get body(): AsyncIterable<Uint8Array> {
    return {
      [Symbol.asyncIterator]: () => {
        const open = this.#openBody;
        this.#openBody = undefined;
        if (open) return open();
        const cause = this.hasBody ? 'has been read already' : 'is missing. Send one with the option body';
        throw new InvalidArgumentError(`The body of ${this.context}.${this.operation} ${cause}.`);
      },
    };
  }

  /** @internal */
  set openBody(open: () => AsyncIterator<Uint8Array>) {
    this.#openBody = open;
  }

  /** Resolves, and never rejects, once the request has succeeded or failed. */
  get promise(): Promise<void> {
    this.#promise ??= new Promise((resolve) => {
      if (this.status === 'pending') this.#resolve = resolve;
      else resolve();
    });
    return this.#promise;
  }

  /** Answers with `payload`, unless the request is settled already. Anything but an object fails it. */
  succeed<Self>(this: Self, payload: AnyObjectIfUntyped<Self>): void;
  succeed(payload?: ResponsePayloadType): void;
  succeed(payload?: unknown): void {
    if (this.status !== 'pending') return;
    const response = payload ?? {};
    const problem = payloadProblem(response);
    if (problem)
      this.fail(new InvalidResultError(`${this.context}.${this.operation}`, problem.found, problem.remedy));
    else this.#settle('succeeded', response);
  }

  /**
   * Fails the request, unless it is settled already. In a `failure` hook, it replaces the first error.
   * An object that is no error is sent as it is.
   */
  fail(reason: string | Error | ResponsePayloadType): void;
  fail(code: string, message: string): void;
  fail(reason: unknown, message?: string): void {
    if (this.status === 'pending' || this.#isInFailureHook)
      this.#settle('failed', failurePayload(reason, message));
  }

  /**
   * Stores how far a job has come, for `job.status()` to show. It does nothing for other messages.
   *
   * @example
   * request.progress({ done: 3, of: 10 });
   */
  progress(value: unknown): void {
    this.#onProgress?.(encode(value as object, MAX_PROGRESS_BYTES));
  }

  /** The request in its wire form. */
  renderRequest(): RequestEnvelope<PayloadType, MetadataType> {
    const { id, messageType, context, operation, timestamp, payload, metadata, client, requestChain } = this;
    const { responseQueue, timeout, auth, priorRequest, job } = this;
    const optional = Object.entries({ responseQueue, timeout, auth, priorRequest, job });
    return {
      id,
      messageType: messageType as 'request',
      context,
      operation,
      timestamp,
      payload,
      metadata,
      client,
      requestChain,
      ...Object.fromEntries(optional.filter(([, value]) => value !== undefined)),
    };
  }

  /** The response in its wire form. */
  renderResponse(): ResponseEnvelope<ResponsePayloadType> {
    const envelope: ResponseEnvelope<ResponsePayloadType> = {
      id: this.id,
      messageType: 'response',
      context: this.context,
      operation: this.operation,
      timestamp: isoNow(),
      payload: this.response ?? ({} as ResponsePayloadType),
      status: this.status,
      messages: this.messages,
      service: this.service ?? 'unknown',
    };
    if (this.responseTypes) envelope.types = this.responseTypes;
    return envelope;
  }

  /** Takes over a response that came from the wire. */
  parseResponse(response: ResponseEnvelope<ResponsePayloadType>): void {
    if (this.status !== 'pending') return;
    this.service = response.service;
    this.messages = response.messages ?? [];
    if (response.status === 'succeeded') this.succeed(response.payload);
    else if (response.status === 'failed') this.fail(response.payload);
  }

  /** @internal */
  set isInFailureHook(value: boolean) {
    this.#isInFailureHook = value;
  }

  /** @internal */
  set onProgress(listener: (text: string) => void) {
    this.#onProgress = listener;
  }

  /** @internal Fails the request even if it has succeeded. */
  overrule(reason: unknown): void {
    this.#settle('failed', failurePayload(reason, undefined));
  }

  /** @internal */
  abort(reason: Error): void {
    if (this.status === 'pending') this.fail(reason);
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
  }

  #settle(status: ResponseStatus, response: unknown): void {
    this.status = status;
    this.response = response as ResponsePayloadType;
    if (this.responseTypes) this.responseTypes = undefined;
    this.completedTimestamp = Date.now();
    this.#resolve?.();
  }
}

// On the prototype, so that a plain call pays nothing for them.
for (const name of ['isStream', 'hasBody', 'richTypes', 'hasRichPayload']) {
  Object.defineProperty(StrataRequest.prototype, name, { value: false, writable: true });
}

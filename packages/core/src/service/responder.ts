import {
  EncodingError,
  encode,
  encodeRichTypes,
  InvalidResultError,
  isServiceError,
  type ResponseEnvelope,
  validateResponse,
} from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import { type BaseStrataBackend, sizeLimit } from '../backend/base.js';
import type { Delivery } from '../backend/delivery.js';
import type { Refusal } from '../backend/messages.js';
import { LostValueWarnings } from '../lost-values.js';
import { payloadProblem } from '../payload.js';
import { StrataRequest } from '../request.js';
import { encodeValue } from '../stored-value.js';
import { isName, isObject, kindOf, messageOf } from '../values.js';

const logger = logging.getLogger('strata');

const nameOrUnknown = (value: unknown): string => (isName(value) && value.length <= 1024 ? value : 'unknown');

const asText = (value: unknown): string => (typeof value === 'string' ? value : `(${kindOf(value)})`);

/** Encodes responses, hands them to the backend, and knows which writes are unfinished. */
export class Responder {
  readonly #backend: BaseStrataBackend;
  readonly #service: string;
  readonly #sending = new Set<Promise<unknown>>();
  readonly #lostValues = new LostValueWarnings();

  constructor(backend: BaseStrataBackend, service: string) {
    this.#backend = backend;
    this.#service = service;
  }

  createRequest(envelope: ConstructorParameters<typeof StrataRequest>[0], attempt?: number): StrataRequest {
    const { context, operation } = envelope;
    // With validation off these may be anything, even objects that throw when put in a log line.
    const named =
      typeof context === 'string' && typeof operation === 'string'
        ? envelope
        : { ...envelope, context: asText(context), operation: asText(operation) };
    const request = new StrataRequest(named, attempt) as StrataRequest;
    request.service = this.#service;
    return request;
  }

  respond(request: StrataRequest, delivery: Delivery | undefined): void {
    const text = this.#encode(request, true) ?? this.#encodeReplacement(request);
    try {
      this.track(this.#backend.sendResponse(request, { text, delivery }));
    } catch (error) {
      this.track(Promise.reject(error));
    }
  }

  /** Sends an interim response, which tells the caller how long the call may take in all. */
  announceTimeout({ id, context, operation, responseQueue }: StrataRequest, timeout: number): void {
    const interim = this.createRequest({ id, context, operation, responseQueue, timeout });
    interim.response = { timeout };
    this.respond(interim, undefined);
  }

  /** Tells the sender of a malformed request what is wrong with it. */
  refuse({ fields, error }: Refusal, responseQueue: string, delivery: Delivery | undefined): void {
    const request = this.createRequest({
      id: nameOrUnknown(fields.id),
      context: nameOrUnknown(fields.context),
      operation: nameOrUnknown(fields.operation),
      responseQueue,
    });
    const details = isObject(error.details) ? error.details : undefined;
    request.messages.push({
      severity: 'error',
      message: error.message,
      code: error.code,
      type: error.name,
      details,
    });
    request.fail(error);
    this.respond(request, delivery);
  }

  /** A job's result as JSON. If it has no JSON form, the request fails and this gives undefined. */
  encodeResult(request: StrataRequest): string | undefined {
    return this.#encode(request, false);
  }

  /** A job's failure as JSON, with `hide` applied to each string in it. */
  encodeFailure(request: StrataRequest, hide: (text: string) => string): string | undefined {
    const text = this.#encode(request, false);
    const hideStrings = (_: string, value: unknown): unknown =>
      typeof value === 'string' ? hide(value) : value;
    return text && JSON.stringify(JSON.parse(text, hideStrings));
  }

  /** Adds a write that `flush()` waits for. A batching backend gives one promise for many, which is watched once. */
  track(sending: Promise<unknown>): void {
    if (this.#sending.has(sending)) return;
    this.#sending.add(sending);
    Promise.resolve(sending).then(
      () => this.#sending.delete(sending),
      (error) => {
        this.#sending.delete(sending);
        logger.error('A response could not be sent.', error);
      },
    );
  }

  /** Resolves once the broker has every response and acknowledgement. */
  async flush(): Promise<void> {
    while (this.#sending.size > 0) await Promise.allSettled(this.#sending);
    await this.#backend.capabilities.acknowledgement?.flush();
  }

  /** Encodes the response or only its payload. If that fails, so does the request. */
  #encode(request: StrataRequest, whole: boolean): string | undefined {
    try {
      let envelope = request.renderResponse();
      const problem = payloadProblem(envelope.payload);
      if (problem)
        throw new InvalidResultError(
          `${request.context}.${request.operation}`,
          problem.found,
          problem.remedy,
        );
      if (!whole) return encodeValue(envelope.payload, request.richTypes, sizeLimit(this.#backend));
      if (request.richTypes) {
        // Stored on the request, because a backend may render the response again.
        const { plain, types } = encodeRichTypes(envelope.payload);
        request.response = plain as Record<string, unknown>;
        request.responseTypes = types.length > 0 ? types : undefined;
        envelope = request.renderResponse();
      }
      // The caller would drop a response with a malformed message, and wait out its time.
      const invalid = envelope.messages?.length === 0 ? undefined : validateResponse(envelope);
      if (invalid) throw new EncodingError(invalid);
      const text = encode(envelope, sizeLimit(this.#backend));
      this.#lostValues.check(text, envelope);
      return text;
    } catch (cause) {
      const error = isServiceError(cause) ? cause : new EncodingError(messageOf(cause));
      // The stack would only show Strata's encoder, and might not fit a small size limit.
      error.stack = undefined;
      request.messages = [];
      request.overrule(error);
      const name = `${nameOrUnknown(request.context)}.${nameOrUnknown(request.operation)}`;
      logger.error(`The response of ${name} was replaced. ${error.message}`);
      return undefined;
    }
  }

  #encodeReplacement(request: StrataRequest): string {
    const envelope: ResponseEnvelope = request.renderResponse();
    envelope.context = nameOrUnknown(envelope.context);
    envelope.operation = nameOrUnknown(envelope.operation);
    if (typeof envelope.id !== 'string') envelope.id = 'unknown';
    return JSON.stringify(envelope);
  }
}

import type { ResponseEnvelope, ResponseMessage } from './envelopes.js';
import { type SerializedError, ServiceError, type ServiceErrorOptions } from './service-error.js';

export { ServiceError };

/** `INVALID_CONFIG`: `details.path` is the key at fault. */
export class ConfigError extends ServiceError {
  constructor(path: string, problem: string) {
    super(`Invalid config: ${path} ${problem}`, 'INVALID_CONFIG', {
      details: { path },
      isSafeMessage: false,
    });
  }
}

/** `INVALID_ARGUMENT`: a method was called with something that it cannot use. */
export class InvalidArgumentError extends ServiceError {
  constructor(message: string) {
    super(message, 'INVALID_ARGUMENT', { isSafeMessage: false });
  }
}

/** `ALREADY_INITIALIZED`: `start()` was called a second time. */
export class AlreadyInitializedError extends ServiceError {
  constructor(what: string) {
    super(
      `This ${what} has already been started or stopped. Create a new one to start again.`,
      'ALREADY_INITIALIZED',
    );
  }
}

/** `UNINITIALIZED`: something was used before `start()`. */
export class UninitializedError extends ServiceError {
  constructor(what: string) {
    super(`This ${what} has not been started. Call and await start() first.`, 'UNINITIALIZED');
  }
}

/** `ALREADY_REGISTERED`: the name of a context, an operation or a backend is taken. */
export class AlreadyRegisteredError extends ServiceError {
  constructor(kind: string, name: string) {
    super(`The ${kind} '${name}' is already registered. Choose another name.`, 'ALREADY_REGISTERED');
  }
}

/** `UNKNOWN_CONTEXT`: the service has no context of that name. */
export class UnknownContextError extends ServiceError {
  constructor(context: string) {
    super(
      `The service has no context '${context}'. Check the name, or add it with registerContext().`,
      'UNKNOWN_CONTEXT',
    );
  }
}

/** `UNKNOWN_OPERATION`: the context has no operation of that name. */
export class UnknownOperationError extends ServiceError {
  constructor(context: string, operation: string) {
    super(
      `The context '${context}' has no operation '${operation}'. Check the name, or add it with registerOperation().`,
      'UNKNOWN_OPERATION',
    );
  }
}

/** `UNKNOWN_BACKEND`: no backend is registered under that type. */
export class UnknownBackendError extends ServiceError {
  constructor(type: string, known: string[]) {
    super(
      `backend.type '${type}' is not registered (registered: ${known.join(', ') || 'none'}). Correct it, or call registerBackend() before start().`,
      'UNKNOWN_BACKEND',
      { isSafeMessage: false },
    );
  }
}

/** `UNSUPPORTED_CAPABILITY`: the backend lacks what the call needs. */
export class UnsupportedCapabilityError extends ServiceError {
  constructor(backend: string, capability: string) {
    super(
      `The '${backend}' backend lacks the '${capability}' capability. Use a backend that has it, or turn it on (backend.jetstream on NATS).`,
      'UNSUPPORTED_CAPABILITY',
      { details: { backend, capability } },
    );
  }
}

/** `BACKEND_UNAVAILABLE`: the broker could not be reached, or refused. */
export class BackendUnavailableError extends ServiceError {
  constructor(message: string, options?: { cause?: unknown }) {
    super(message, 'BACKEND_UNAVAILABLE', { ...options, isSafeMessage: false });
  }
}

/** `REQUEST_TIMEOUT`: no response came in time. */
export class RequestTimeoutError extends ServiceError {
  constructor(target: string, timeout: number) {
    super(
      `${target} gave no response within ${timeout} ms. Check that the service runs on the same backend and has not crashed, or allow a longer timeout.`,
      'REQUEST_TIMEOUT',
      { details: { timeout } },
    );
  }
}

/** `NO_RESPONDERS`: the broker knows that nobody is listening, so the message has not run. */
export class NoRespondersError extends ServiceError {
  constructor(target: string) {
    super(
      `Nobody is listening as ${target}. Check the name, and that it is running with the same backend settings.`,
      'NO_RESPONDERS',
    );
  }
}

/** `ABORTED`: the caller's signal fired. `cause` is the signal's reason. */
export class AbortedError extends ServiceError {
  constructor(target: string, cause: unknown) {
    super(`The call to ${target} was aborted by its signal.`, 'ABORTED', { cause });
  }
}

/** `CLIENT_STOPPED`: the client was stopped before or during the call. */
export class ClientStoppedError extends ServiceError {
  constructor() {
    super(
      'The client has been stopped. Await its calls before stop(), or create a new client.',
      'CLIENT_STOPPED',
    );
  }
}

/** `SERVICE_STOPPED`: the service stopped before it could finish. */
export class ServiceStoppedError extends ServiceError {
  constructor(message: string) {
    super(message, 'SERVICE_STOPPED');
  }
}

/** `QUEUE_FULL`: a bounded queue refused the message, which has therefore not run. */
export class QueueFullError extends ServiceError {
  constructor(queue: string, limit: number, setting?: string) {
    super(
      `${queue} is at its limit of ${limit} messages. Send more slowly or add workers${setting ? `, or raise ${setting}` : ''}.`,
      'QUEUE_FULL',
      { details: { limit, setting } },
    );
  }
}

/** `MESSAGE_TOO_LARGE`: `details` has the `size` and the `limit` in bytes. */
export class MessageTooLargeError extends ServiceError {
  constructor(size: number, limit: number) {
    super(
      `The message is ${size} bytes, over the limit of ${limit}. Send less, or raise backend.maxMessageBytes on both sides, and the broker's own limit (max_payload on NATS) where that is lower.`,
      'MESSAGE_TOO_LARGE',
      { details: { size, limit } },
    );
  }
}

/** `ENCODING_FAILED`: the message holds something that the wire cannot carry. */
export class EncodingError extends ServiceError {
  constructor(reason: string, options?: { cause?: unknown; remedy?: string }) {
    super(
      `The message cannot be sent: ${reason}. ${options?.remedy ?? 'Send a plain JSON object.'}`,
      'ENCODING_FAILED',
      {
        cause: options?.cause,
        isSafeMessage: false,
      },
    );
  }
}

/** `DECODING_FAILED`: what arrived is not a message. */
export class DecodingError extends ServiceError {
  constructor(reason: string) {
    super(`The message cannot be read: ${reason}.`, 'DECODING_FAILED');
  }
}

/** `INVALID_ENVELOPE`: `details.problem` names the field at fault. */
export class InvalidEnvelopeError extends ServiceError {
  constructor(kind: string, problem: string) {
    super(`Envelope validation failed: The ${kind} envelope structure is invalid.`, 'INVALID_ENVELOPE', {
      details: { problem },
    });
  }
}

/** `INVALID_RESULT`: a handler answered with something other than an object. */
export class InvalidResultError extends ServiceError {
  constructor(operation: string, found: string, remedy = 'Wrap it, as in { result }.') {
    super(
      `${operation} answered with ${found}, but a payload must be an object. ${remedy}`,
      'INVALID_RESULT',
      { isSafeMessage: false },
    );
  }
}

/** `DEAD_LETTERED`: every worker that took the message died or stalled, so it is a dead letter. */
export class DeadLetteredError extends ServiceError {
  constructor(deliveries: number) {
    super(
      `The message was delivered ${deliveries} time(s) without an answer and is now a dead letter. Find what stops its workers, then requeue it.`,
      'DEAD_LETTERED',
      { details: { deliveries } },
    );
  }
}

/**
 * A failure that no retry can fix. A job, event or tick that throws it becomes a dead letter at once.
 *
 * @example
 * throw new PermanentError('No such mailbox.', 'BAD_ADDRESS');
 */
export class PermanentError extends ServiceError {
  constructor(message: string, code = 'PERMANENT_ERROR', options?: ServiceErrorOptions) {
    super(message, code, options);
  }

  override toJSON(): SerializedError & { isPermanent: true } {
    return { ...super.toJSON(), isPermanent: true };
  }
}

/** `STREAM_INTERRUPTED`: a stream or an upload was cut short, because its other side stopped or died. */
export class StreamInterruptedError extends ServiceError {
  constructor(what: string, details?: { id: string; resumable: boolean }) {
    super(
      `The transfer of ${what} was interrupted: the other side stopped, died or lost its connection. Start it again. A stream that is registered as resumable goes on by itself.`,
      'STREAM_INTERRUPTED',
      { details },
    );
  }
}

/** `JOB_CANCELLED`: the job was cancelled before it ended. */
export class JobCancelledError extends ServiceError {
  constructor(id: string) {
    super(`The job ${id} was cancelled.`, 'JOB_CANCELLED');
  }
}

/** `JOB_NOT_FOUND`: the group has no job with that id, or no longer keeps its outcome. */
export class JobNotFoundError extends ServiceError {
  constructor(id: string) {
    super(
      `The job ${id} is unknown. Check its id and group. If it has ended, raise keepFor or backend.maxJobOutcomes to keep outcomes longer.`,
      'JOB_NOT_FOUND',
    );
  }
}

/** `IDEMPOTENCY_CONFLICT`: a job with another payload has that idempotency key. `details.id` is its id. */
export class IdempotencyConflictError extends ServiceError {
  constructor(id: string) {
    super(
      `The job ${id} has this idempotencyKey and another payload. Use a new key for new work.`,
      'IDEMPOTENCY_CONFLICT',
      { details: { id } },
    );
  }
}

const textOr = (value: unknown, fallback: string): string => (typeof value === 'string' ? value : fallback);

/**
 * A failed response, as `client.call()` throws it. `code` is the one that the service gave.
 *
 * @example
 * if (error instanceof RemoteError && error.code === 'USER_NOT_FOUND') return null;
 */
export class RemoteError extends ServiceError {
  /** The service that answered. */
  readonly service: string;
  /** The id of the request or job, as the service's log has it. */
  readonly requestId?: string;
  readonly messages: ResponseMessage[];
  /** The whole payload of the response, with the remote stack and any fields of the service's own. */
  readonly payload: Record<string, unknown>;

  constructor(response: ResponseEnvelope) {
    const payload = response.payload ?? {};
    const message = textOr(payload.message, `${response.context}.${response.operation} failed.`);
    // The wording on the wire is fixed, and does not name the field.
    const problem =
      payload.code === 'INVALID_ENVELOPE' && (payload.details as { problem?: unknown })?.problem;
    super(
      typeof problem === 'string' ? `${message} (${problem})` : message,
      textOr(payload.code, 'FAILED_REQUEST'),
      { details: payload.details, isSafeMessage: payload.isSafeMessage === true },
    );
    this.service = response.service;
    this.requestId = response.id;
    this.messages = response.messages;
    this.payload = payload;
  }
}

/**
 * `VALIDATION_ERROR`: a payload does not fit its schema. `details` says where and why.
 *
 * @example
 * const error = new ValidationError(['name is required']);
 * request.messages.push(error.toResponseMessage());
 * request.fail(error);
 */
export class ValidationError extends ServiceError {
  constructor(details: unknown) {
    super('Schema validation failed. (See details property for more information.)', 'VALIDATION_ERROR', {
      details,
    });
  }

  /** The entry that goes with this error in a response's `messages`. */
  toResponseMessage(): ResponseMessage {
    return {
      message: 'Schema validation failed. (See `details` property for more information.)',
      code: 'payload_validation_error',
      severity: 'error',
      type: 'validation_error',
      details: { validationErrors: this.details },
    };
  }
}

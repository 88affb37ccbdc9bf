/** Why a call ended without an answer. */
export type BridgeClientErrorCode =
  | 'EMIT_TIMEOUT'
  | 'CONNECTION_LOST'
  | 'CONNECTION_REFUSED'
  | 'CLIENT_CLOSED'
  | 'INVALID_ARGUMENT'
  | 'ENCODING_FAILED'
  | 'MESSAGE_TOO_LARGE'
  | 'INVALID_RESPONSE';

/**
 * A call ended without an answer from the bridge.
 *
 * @example
 * if (error instanceof BridgeClientError && !error.sent) offerRetry();
 */
export class BridgeClientError extends Error {
  override name = 'BridgeClientError';
  readonly code: BridgeClientErrorCode;
  /** If false, the call never left this client, so repeating it is safe. If true, it may have run. */
  readonly sent: boolean;

  constructor(
    message: string,
    code: BridgeClientErrorCode,
    options: { sent?: boolean; cause?: unknown } = {},
  ) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.sent = options.sent ?? false;
  }
}

/**
 * No answer came in time.
 *
 * @example
 * if (error instanceof EmitTimeoutError) show('That took too long.');
 */
export class EmitTimeoutError extends BridgeClientError {
  override name = 'EmitTimeoutError';

  constructor(message: string, options?: { sent?: boolean; cause?: unknown }) {
    super(message, 'EMIT_TIMEOUT', options);
  }
}

/**
 * The service or the bridge answered with a failure. `name`, `message`, `code` and `details` are the
 * remote error's, as is `stack` if the bridge passes it on.
 *
 * @example
 * if (error instanceof RemoteServiceError && error.code === 'VALIDATION_ERROR') show(error.details);
 */
export class RemoteServiceError extends Error {
  readonly code: string;
  readonly details?: unknown;
  /** Set if the handler or the bridge crashed. The bridge's log has the same id. */
  declare readonly requestId?: string;

  constructor(failure: unknown) {
    const fields = typeof failure === 'object' && failure !== null ? failure : { message: failure };
    const { name, message, code, details, stack, requestId } = fields as Record<string, unknown>;
    super(text(message) ?? 'The call failed, and the bridge gave no reason. See its log.');
    this.name = text(name) ?? 'RemoteServiceError';
    this.code = typeof code === 'number' ? String(code) : (text(code) ?? 'REMOTE_ERROR');
    this.details = details;
    if (typeof requestId === 'string') this.requestId = requestId;
    this.stack = text(stack) ?? this.stack;
  }
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

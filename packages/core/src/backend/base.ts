import { EventEmitter } from 'node:events';
import {
  DEFAULT_MAX_MESSAGE_BYTES,
  DecodingError,
  decode,
  InvalidEnvelopeError,
  type KnownServiceCommand,
  type PostEnvelope,
  type RequestEnvelope,
  type ServiceCommandResponse,
  type ServiceError,
  validateCommand,
  validateCommandResponse,
  validatePost,
  validateRequest,
  validateResponse,
} from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import type { BackendConfig } from '../config/types.js';
import { fitsUnmarked } from '../event-marks.js';
import type { DiscoveredServices, ServiceInfo } from '../info.js';
import type { StrataRequest } from '../request.js';
import { isObject } from '../values.js';
import type { BackendCapabilities, OutgoingRequest } from './capabilities.js';
import type {
  BackendEvents,
  ConcurrencyCheck,
  IncomingEvents,
  OutgoingResponse,
  Refusal,
} from './messages.js';

interface MessageCheck {
  kind: string;
  validate(message: unknown): string | undefined;
  /** The event that tells of a refusal. If there is none, the refusal is only logged. */
  refusedEvent?: string;
}

const validateRequestOrPost = (message: unknown): string | undefined =>
  (message as { messageType?: unknown }).messageType === 'post'
    ? validatePost(message)
    : validateRequest(message);

const CHECKS: ReadonlyMap<unknown, MessageCheck> = new Map<keyof IncomingEvents, MessageCheck>([
  ['incomingRequest', { kind: 'request', validate: validateRequestOrPost, refusedEvent: 'refusedRequest' }],
  ['incomingResponse', { kind: 'response', validate: validateResponse, refusedEvent: 'refusedResponse' }],
  ['incomingCommand', { kind: 'command', validate: validateCommand }],
  ['incomingCommandResponse', { kind: 'command response', validate: validateCommandResponse }],
]);

class Refused implements Refusal {
  readonly error: ServiceError;
  readonly fields: Record<string, unknown>;

  constructor(error: ServiceError, message?: unknown) {
    this.error = error;
    this.fields = isObject(message) ? message : {};
  }
}

// A message over the limits still names a caller, who should hear why at once.
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Decodes an incoming message if it is still text, and validates it. */
function checkMessage(check: MessageCheck, incoming: unknown, maxBytes: number, validate: boolean): object {
  let message = incoming;
  if (typeof incoming === 'string') {
    try {
      message = decode(incoming, maxBytes);
    } catch (error) {
      message = parseLeniently(incoming);
      // A publisher cannot know the subscription's mark, so that does not count against the limit.
      const exempt = check.kind === 'request' && isObject(message) && fitsUnmarked(message, maxBytes);
      if (!exempt) return new Refused(error as ServiceError, message);
    }
  }
  if (!isObject(message)) return new Refused(new DecodingError('it is not a JSON object'));
  const problem = validate ? check.validate(message) : undefined;
  if (problem === undefined) return message;
  const kind = message.messageType === 'post' ? 'post' : check.kind;
  return new Refused(new InvalidEnvelopeError(kind, problem), message);
}

/** The text for a log line. It quotes nothing of the message, which may hold secrets. */
export function describeRefusal({ error }: Refusal): string {
  const problem = isObject(error.details) ? error.details.problem : undefined;
  return problem ? `${error.message} (${problem})` : error.message;
}

const logger = logging.getLogger('strata');

/** A backend's class, as `registerBackend()` takes it. */
export type BackendConstructor = new () => BaseStrataBackend;

/**
 * The transport under a service or a client. Implement the abstract methods, and emit what arrives,
 * either parsed or as its JSON text: listeners hear only what decodes and validates.
 *
 * @example
 * broker.consume(queue, (text) => this.emit('incomingRequest', text));
 */
export abstract class BaseStrataBackend<Config extends BackendConfig = BackendConfig> extends EventEmitter {
  declare config?: Config;

  /** What this backend offers beyond the required methods. Strata reads it after `init()`. */
  capabilities: BackendCapabilities = {};

  constructor() {
    super();
    // Hidden, so that a backend that is logged does not show its password. A declared accessor would stop
    // subclasses from declaring `config` as a field.
    let config: Config | undefined;
    const set = (given: Config | undefined): void => {
      config = given;
    };
    Object.defineProperty(this, 'config', { get: () => config, set, configurable: true });
  }

  abstract get initialized(): boolean;

  /** Connects. Rejects, naming the cause, if the broker cannot be used. */
  abstract init(config?: Config): Promise<void>;
  /** Closes everything. Also called during or after a failed `init()`, and perhaps twice. */
  abstract teardown(): Promise<void>;

  abstract listenForRequests(
    serviceGroup: string,
    serviceID: string,
    waterMarkCheck: ConcurrencyCheck,
  ): Promise<void>;
  abstract stopListeningForRequests(serviceGroup: string): Promise<void>;
  /** Resolves once the broker has the message. */
  abstract sendRequest(
    serviceGroup: string,
    envelope: RequestEnvelope | PostEnvelope,
    clientID?: string,
    outgoing?: OutgoingRequest,
  ): Promise<void>;
  abstract sendResponse(request: StrataRequest, outgoing?: OutgoingResponse): Promise<void>;
  abstract listenForResponses(clientID: string, clientName?: string): Promise<void>;
  abstract stopListeningForResponses(): Promise<void>;

  /** Listens to the targets `Services`, `Services:<serviceGroup>` and `Services:<serviceGroup>:<serviceID>`. */
  abstract listenForCommands(serviceGroup: string, serviceID: string): Promise<void>;
  abstract stopListeningForCommands(): Promise<void>;
  abstract listenForCommandResponses(clientID: string): Promise<void>;
  abstract stopListeningForCommandResponses(): Promise<void>;
  /** An `info` command comes with the client's id as its `responseChannel`, which the backend may replace. */
  abstract sendCommand(target: string, command: KnownServiceCommand): Promise<void>;
  /** `target` is the command's `responseChannel`. */
  abstract sendCommandResponse(target: string, envelope: ServiceCommandResponse): Promise<void>;

  /** `service` is the `StrataService`; read its `info` afresh for each announcement. */
  abstract enableDiscovery(service: { readonly info: ServiceInfo }): Promise<void>;
  abstract disableDiscovery(): Promise<void>;
  abstract listServices(): Promise<DiscoveredServices>;

  override on<Event extends keyof BackendEvents>(
    event: Event,
    listener: (...args: BackendEvents[Event]) => void,
  ): this;
  override on(event: string | symbol, listener: (...args: never[]) => void): this;
  override on(event: string | symbol, listener: (...args: never[]) => void): this {
    return super.on(event, listener as (...args: unknown[]) => void);
  }

  // Checking here gives every backend the same decoding and validation, whoever wrote it.
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    const check = CHECKS.get(event);
    if (!check) return super.emit(event, ...args);
    const message = checkMessage(check, args[0], sizeLimit(this), this.config?.validateEnvelopes !== false);
    if (!(message instanceof Refused)) return super.emit(event, message, args[1]);
    if (check.refusedEvent) super.emit(check.refusedEvent, message, args[1]);
    else logger.warn(`Ignored a ${check.kind}. ${describeRefusal(message)}`);
    return false;
  }
}

export function sizeLimit({ config, capabilities }: BaseStrataBackend): number {
  const configured = config?.maxMessageBytes ?? DEFAULT_MAX_MESSAGE_BYTES;
  return capabilities.limits ? Math.min(configured, capabilities.limits.maxMessageBytes()) : configured;
}

/** Where a payload holds a value that JSON lacks, and its type. A path leads through the payload's JSON form. */
export type TypeTag = [path: (string | number)[], type: 'Date' | 'BigInt' | 'Map' | 'Set' | 'Uint8Array'];

/** What every request, post and response has. */
export interface MessageEnvelope<PayloadType = Record<string, unknown>> {
  id: string;
  messageType: 'request' | 'response' | 'post';
  context: string;
  operation: string;
  /** ISO 8601, by the sender's clock. Informational: nothing expires by it. */
  timestamp: string;
  payload: PayloadType;
  /** With `richTypes`: the values in `payload` whose types JSON has lost. */
  types?: TypeTag[];
}

interface CallerFields<MetadataType> {
  metadata: MetadataType;
  auth?: string;
  client?: string;
  /** The id of the request whose handler sent this message. */
  priorRequest?: string;
  /** The ids of the requests that led to this one, oldest first. */
  requestChain?: string[];
  /** On a post or an event: the service group whose handler sent it. */
  senderGroup?: string;
  /** True if the sender reads `types` in a response, an item or a result. */
  richTypes?: boolean;
}

/** A message that expects a response. */
export interface RequestEnvelope<
  PayloadType = Record<string, unknown>,
  MetadataType = Record<string, unknown>,
> extends MessageEnvelope<PayloadType>,
    CallerFields<MetadataType> {
  messageType: 'request';
  responseQueue?: string;
  /** How long the caller waits, in ms. Absent or 0 leaves it to the service. */
  timeout?: number;
  /** When the caller gives up, in ms on the broker's clock. Without it, `timeout` counts from receipt. */
  expiresAt?: number;
  /** True if `timeout` is only the caller's default. The service's own default then replaces it. */
  defaultTimeout?: boolean;
  /** On a call to one instance: its id. */
  instance?: string;
  /** On a nested call: the instances on which its chain of callers holds a slot. */
  slotHolders?: SlotHolder[];
  /** On a request for a stream: where to send the items, and how many the reader has had. */
  stream?: { pipe: string; resumeFrom?: { count: number; last: string } };
  /** On a request with a body: where to ask for it. */
  bodyPipe?: string;
}

/** An instance on which a chain of calls holds a slot. */
export type SlotHolder = [serviceGroup: string, instance: string];

/** The options that a job's sender gave, as they travel in its envelope. Times are in ms. */
export interface JobSettings {
  /** How long the job waits before its first run. */
  delay?: number;
  /** When the job is due, in ms since 1970. */
  runAt?: number;
  /** How often a failed job is run again. Default 5. */
  retries?: number;
  /** The wait before the first retry. It doubles each time, with jitter. Default 1000. */
  backoff?: number;
  /** The longest wait before a retry. Default one hour. */
  maxBackoff?: number;
  /** How long one attempt may run. No limit by default. */
  timeout?: number;
  /** A whole number. Higher runs first. Default 0. */
  priority?: number;
  /** Jobs with one key run one at a time, in order, across all instances. */
  orderKey?: string;
  /** A repeat with this key gives the first job, with `duplicate: true`. */
  idempotencyKey?: string;
  /** How long the outcome and the idempotency key last after the job ends. Default one hour. */
  keepFor?: number;
}

/** A message that gets no response. */
export interface PostEnvelope<PayloadType = Record<string, unknown>, MetadataType = Record<string, unknown>>
  extends MessageEnvelope<PayloadType>,
    CallerFields<MetadataType> {
  messageType: 'post';
  /** On an event: the pattern of the subscription that this copy is for. */
  subscription?: string;
  /** On an event: true if that subscription is a broadcast one. */
  broadcast?: boolean;
  /** On a schedule's tick: its time in ms. */
  tick?: number;
  /** On a job. */
  job?: JobSettings;
}

/** What a service takes from its queue. */
export type RequestOrPostEnvelope<P = Record<string, unknown>, M = Record<string, unknown>> =
  RequestEnvelope<P, M> | PostEnvelope<P, M>;

/** The severities of a `ResponseMessage`, highest first. */
export const ResponseMessageSeverity = ['error', 'warning', 'info', 'debug'] as const;
/** How severe a `ResponseMessage` is. */
export type ResponseMessageSeverity = (typeof ResponseMessageSeverity)[number];

/** A note that travels beside a response's payload. */
export interface ResponseMessage<DetailsType = Record<string, unknown>> {
  severity: ResponseMessageSeverity;
  message: string;
  code?: string;
  type?: string;
  details?: DetailsType;
  stack?: string;
}

/** The state of a request. A client that is sent `pending` goes on waiting. */
export type ResponseStatus = 'succeeded' | 'failed' | 'pending';

/** The answer to the request with the same `id`. */
export interface ResponseEnvelope<PayloadType = Record<string, unknown>>
  extends MessageEnvelope<PayloadType> {
  messageType: 'response';
  status: ResponseStatus;
  messages: ResponseMessage[];
  service: string;
}

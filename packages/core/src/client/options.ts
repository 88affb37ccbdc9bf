import type { ServiceCommandResponse } from '@strata-js/protocol';
import type { ServiceInfo } from '../info.js';

/** The options of `client.call()`. */
export interface CallOptions<MetadataType = Record<string, unknown>> {
  /** In ms. Absent or 0 means `service.defaultRequestTimeout`, else 30 000. */
  timeout?: number;
  auth?: string;
  metadata?: MetadataType;
  /** Rejects the call with `ABORTED`, and cancels its handler. */
  signal?: AbortSignal;
  /** The id of the one instance to call. Such a call skips the queue, and is not redelivered. */
  instance?: string;
  /** Bytes for the handler to read from `request.body`. `timeout` covers the whole upload. */
  body?: Body;
}

/** What a call can upload. A Node stream and a web stream are async iterables. */
export type Body = Uint8Array | Blob | AsyncIterable<Uint8Array>;

/** The options of `client.stream()`. */
export interface StreamOptions
  extends Pick<CallOptions<object>, 'auth' | 'metadata' | 'signal' | 'instance'> {
  /** How long, in ms, the reader waits for the next item. Default: the client's request time-out. */
  idleTimeout?: number;
}

/** The options of `client.publish()`. */
export type PublishOptions = Pick<CallOptions<object>, 'auth' | 'metadata'>;

/** How one instance answered `callAll()`. */
export type InstanceResult<Result = Record<string, unknown>> = PromiseSettledResult<Result> & {
  instance: string;
};

/** The options of `client.waitFor()`. */
export interface WaitOptions {
  /** In ms. Default: the client's request time-out. */
  timeout?: number;
  signal?: AbortSignal;
}

/** The options of `client.gather()`. */
export interface GatherOptions {
  /** How long to collect answers, in ms. Default 1000. */
  wait?: number;
  /** Stop early once this many have come. */
  max?: number;
}

/** One instance's answer to the `info` command. */
export interface InfoResponse extends ServiceCommandResponse<ServiceInfo> {
  // A mapped type, unlike an interface, also fits a plain `ServiceCommandResponse`.
  payload: Pick<ServiceInfo, keyof ServiceInfo>;
}

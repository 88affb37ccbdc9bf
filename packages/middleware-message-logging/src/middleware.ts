import {
  InvalidArgumentError,
  type OperationMiddleware,
  type StrataClient,
  type StrataRequest,
} from '@strata-js/core';
import { Backlog, isThenable, snapshot } from './backlog.js';
import { type MessageLoggingConfig, readSettings, type Settings } from './config.js';

/** What is left to log of a request, decided once, when it is first seen. */
interface Plan {
  onSuccess: boolean;
  onFailure: boolean;
  /** The request as it arrived, held back until it fails. */
  held?: { text: string | undefined };
}

/**
 * Posts a copy of each request and response to a monitoring service, without waiting for it.
 *
 * @example
 * service.useMiddleware(
 *   new MessageLoggingMiddleware(client, { serviceGroup: { toMonitor: 'Orders', toLogTo: 'Audit' } }),
 * );
 */
export class MessageLoggingMiddleware implements OperationMiddleware {
  readonly #settings: Settings;
  readonly #backlog: Backlog;
  readonly #plans = new WeakMap<StrataRequest, Plan>();

  constructor(client: StrataClient, config: MessageLoggingConfig) {
    if (typeof client?.post !== 'function') {
      throw new InvalidArgumentError(
        'Message logging needs a StrataClient to post with. Call new MessageLoggingMiddleware(client, { serviceGroup: { toMonitor, toLogTo } }).',
      );
    }
    this.#settings = readSettings(client, config);
    this.#backlog = new Backlog(client, this.#settings);
  }

  /** How many envelopes should have been logged and were not. */
  get dropped(): number {
    return this.#backlog.dropped;
  }

  beforeRequest(request: StrataRequest): StrataRequest {
    this.#planFor(request);
    return request;
  }

  success(request: StrataRequest): StrataRequest {
    if (this.#planFor(request).onSuccess) this.#logResponse(request);
    return request;
  }

  failure(request: StrataRequest): StrataRequest {
    const { held, onFailure } = this.#planFor(request);
    if (held) this.#logRequest(() => held.text);
    if (onFailure) this.#logResponse(request);
    return request;
  }

  /** Waits up to `flushTimeout` for the backlog. It does not stop the client. */
  teardown(): Promise<void> {
    return this.#backlog.flush();
  }

  // Every hook may be the first: outer middleware that settles a request skips `beforeRequest`.
  #planFor(request: StrataRequest): Plan {
    const plan = this.#plans.get(request) ?? this.#makePlan(request);
    this.#plans.set(request, plan);
    return plan;
  }

  #makePlan(request: StrataRequest): Plan {
    if (this.#settings.isExcluded(request) || this.#isLogEntry(request)) {
      return { onSuccess: false, onFailure: false };
    }
    if (!this.#passesFilter(request)) return { onSuccess: false, onFailure: true };
    const render = (): string | undefined => snapshot(request.renderRequest(), request.hasRichPayload);
    if (this.#settings.isFailureOnly(request)) {
      return { onSuccess: false, onFailure: true, held: { text: render() } };
    }
    this.#logRequest(render);
    return { onSuccess: true, onFailure: true };
  }

  // Known by its shape too, as the monitor that sent it may use another endpoint or implementation.
  #isLogEntry({ messageType, context, operation, payload }: StrataRequest): boolean {
    if (messageType !== 'post') return false;
    if (context === this.#settings.context && operation === this.#settings.operation) return true;
    return (
      typeof payload?.queue === 'string' &&
      typeof payload.envelope === 'object' &&
      Object.keys(payload).length === 2
    );
  }

  #passesFilter(request: StrataRequest): boolean {
    const { shouldLogRequestFn } = this.#settings;
    if (!shouldLogRequestFn) return true;
    try {
      const result = shouldLogRequestFn(request);
      if (!isThenable(result)) return Boolean(result);
      Promise.resolve(result).catch(() => {});
      this.#backlog.drop('shouldLogRequestFn returned a promise (make it synchronous)');
    } catch {
      this.#backlog.drop('shouldLogRequestFn threw (catch the error inside it to see why)');
    }
    return false;
  }

  #logRequest(render: () => string | undefined): void {
    this.#backlog.add(this.#settings.toMonitor, render, 'transformRequestFn');
  }

  #logResponse(request: StrataRequest): void {
    const queue = request.responseQueue ?? this.#settings.toMonitor;
    this.#backlog.add(
      queue,
      () => snapshot(request.renderResponse(), request.richTypes),
      'transformResponseFn',
    );
  }
}

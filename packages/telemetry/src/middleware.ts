import { context, ROOT_CONTEXT } from '@opentelemetry/api';
import {
  InvalidArgumentError,
  type OperationMiddleware,
  type StrataRequest,
  type StrataService,
} from '@strata-js/core';
import { extract } from './carrier.js';
import { NamePool, OTHER, readMaxNames, shorten, type Target, type TelemetryOptions } from './names.js';
import { codeOf, Recorder } from './recorder.js';

function kindOf({ messageType, context, job }: StrataRequest): Target['kind'] {
  if (messageType === 'request') return 'request';
  if (job) return 'job';
  if (context === '$event') return 'event';
  return context === '$schedule' ? 'schedule' : 'post';
}

function secondsQueued({ timestamp, attempt, job }: StrataRequest): number | undefined {
  // A job's delay was asked for, so its wait begins when it is due.
  const waited = Date.now() - Math.max(Date.parse(timestamp) + (job?.delay ?? 0), job?.runAt ?? 0);
  // A later attempt's wait would include the earlier runs.
  return attempt > 1 || Number.isNaN(waited) ? undefined : Math.max(0, waited) / 1000;
}

/**
 * Traces and measures a service's requests, posts, jobs, events and schedule ticks. Add it before other middleware.
 *
 * @example
 * service.useMiddleware(new TelemetryMiddleware(service));
 */
export class TelemetryMiddleware implements OperationMiddleware {
  readonly #service: StrataService;
  readonly #recorder: Recorder;
  readonly #events: NamePool;
  readonly #registered = new Set<string>();
  readonly #endings = new WeakMap<StrataRequest, (errorCode: string | undefined) => void>();

  constructor(service: StrataService, options?: TelemetryOptions) {
    if (typeof service?.serviceGroup !== 'string' || !service.contexts) {
      throw new InvalidArgumentError(
        'TelemetryMiddleware needs its service. Use service.useMiddleware(new TelemetryMiddleware(service)).',
      );
    }
    const maxNames = readMaxNames(options);
    this.#service = service;
    this.#recorder = new Recorder('server', maxNames);
    this.#events = new NamePool(maxNames);
  }

  enter(request: StrataRequest, proceed: () => void): void {
    // If the middleware is added at two levels, it still records once.
    if (this.#endings.has(request)) {
      proceed();
      return;
    }
    const target: Target = {
      kind: kindOf(request),
      group: this.#service.serviceGroup,
      context: shorten(request.context),
      operation: shorten(request.operation),
    };
    // Whatever is active here is left over from the message before, or from start().
    const recording = this.#recorder.start(target, extract(ROOT_CONTEXT, request.metadata));
    recording.span.setAttributes({
      'strata.message.id': shorten(request.id),
      'strata.attempt': request.attempt,
      ...(target.kind !== 'request' && { 'messaging.message.id': shorten(request.id) }),
    });
    const labels = this.#labels(target, request);
    const queued = secondsQueued(request);
    this.#endings.set(request, (errorCode) => recording.end(labels, { errorCode, queued }));
    context.with(recording.context, proceed);
  }

  beforeRequest(): void {
    // Required of all middleware; enter() has done the work.
  }

  success(request: StrataRequest): void {
    this.#end(request, undefined);
  }

  failure(request: StrataRequest): void {
    this.#end(request, codeOf(request.response));
  }

  #end(request: StrataRequest, errorCode: string | undefined): void {
    this.#endings.get(request)?.(errorCode);
    this.#endings.delete(request);
  }

  #labels(target: Target, request: StrataRequest): Target {
    if (target.kind === 'event') return { ...target, operation: this.#events.label(target.operation) };
    // Only the ticks of the service's own schedules reach middleware.
    if (target.kind === 'schedule' || this.#isRegistered(request)) return target;
    return { ...target, context: OTHER, operation: OTHER };
  }

  #isRegistered({ context, operation }: StrataRequest): boolean {
    const key = JSON.stringify([context, operation]);
    if (this.#registered.has(key)) return true;
    const { contexts } = this.#service;
    if (!Object.hasOwn(contexts, context) || !contexts[context]?.includes(operation)) return false;
    this.#registered.add(key);
    return true;
  }
}

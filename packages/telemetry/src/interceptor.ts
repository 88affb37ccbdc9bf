import { context, trace } from '@opentelemetry/api';
import type { Interceptor } from '@strata-js/core';
import { extract, inject } from './carrier.js';
import { NamePool, OTHER, readMaxNames, shorten, type Target, type TelemetryOptions } from './names.js';
import { codeOf, Recorder } from './recorder.js';

/**
 * Behind a bridge, any caller can choose the names. Those that have been answered with success have a pool
 * of their own, so that made-up ones cannot crowd them out.
 */
function createLabeller(maxNames: number): (target: Target, errorCode: string | undefined) => Target {
  const events = new NamePool(maxNames);
  const succeeded = new NamePool(maxNames);
  const others = new NamePool(maxNames);
  return (target, errorCode) => {
    if (target.kind === 'event') return { ...target, operation: events.label(target.operation) };
    const key = JSON.stringify([target.group, target.context, target.operation]);
    const unknown = errorCode === 'UNKNOWN_CONTEXT' || errorCode === 'UNKNOWN_OPERATION';
    const pool = target.kind === 'request' && errorCode === undefined ? succeeded : others;
    const named =
      (!unknown && !succeeded.has(key) && pool.admit(key)) || succeeded.has(key) || others.has(key);
    return named ? target : { kind: target.kind, group: OTHER, context: OTHER, operation: OTHER };
  };
}

/**
 * Traces and measures a client's requests, posts, jobs and events, and passes the trace on in `metadata`.
 *
 * @example
 * client.use(telemetryInterceptor());
 */
export function telemetryInterceptor(options?: TelemetryOptions): Interceptor {
  const maxNames = readMaxNames(options);
  const recorder = new Recorder('client', maxNames);
  const labelsOf = createLabeller(maxNames);

  return async (call, next) => {
    const target: Target = {
      kind: call.job ? 'job' : call.kind,
      group: shorten(call.group),
      context: shorten(call.context),
      operation: shorten(call.operation),
    };
    const active = context.active();
    // With no span of its own, a bridge carries on the trace that its caller sent.
    const parent = trace.getSpan(active) ? active : extract(active, call.metadata);
    const recording = recorder.start(target, parent);
    let errorCode: string | undefined;
    try {
      const metadata = inject(recording.context, call.metadata);
      const response = await context.with(recording.context, () => next({ ...call, metadata }));
      if (response && response.status !== 'succeeded') errorCode = codeOf(response.payload);
      return response;
    } catch (error) {
      errorCode = codeOf(error);
      throw error;
    } finally {
      recording.end(labelsOf(target, errorCode), { errorCode });
    }
  };
}

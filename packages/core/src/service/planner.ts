import {
  decodeRichTypes,
  PermanentError,
  type PostEnvelope,
  type RequestEnvelope,
  type RequestOrPostEnvelope,
} from '@strata-js/protocol';
import type { BaseStrataBackend } from '../backend/base.js';
import type { Delivery } from '../backend/delivery.js';
import type { Settings } from '../config/settings.js';
import { EVENT_CONTEXT, SCHEDULE_CONTEXT } from '../event-names.js';
import type { StrataRequest } from '../request.js';
import { JOB_RETRIES } from '../retry-policy.js';
import { messageOf } from '../values.js';
import type { Responder } from './responder.js';
import type { Router } from './router.js';
import { type Route, Task } from './task.js';
import type { Transfers } from './transfers.js';

const positive = (value: unknown): number | undefined =>
  typeof value === 'number' && value > 0 ? value : undefined;

/** The route of an event or a tick that has no handler here. It is never run. */
export const NO_HANDLER: Route = { handler: () => undefined, middleware: [] };

const refusal = (message: string, code: string): Route => ({
  handler: (request) => request.fail(new PermanentError(message, code)),
  middleware: [],
});

interface PlannerParts {
  backend: BaseStrataBackend;
  settings: Settings;
  router: Router;
  responder: Responder;
  transfers: Transfers;
}

/** Turns an envelope into a task: finds its handler, its time limit and its retry policy. */
export class Planner {
  readonly #parts: PlannerParts;

  constructor(parts: PlannerParts) {
    this.#parts = parts;
  }

  plan(envelope: RequestOrPostEnvelope, delivery: Delivery | undefined, failures: number, now: number): Task {
    const request = this.#parts.responder.createRequest(envelope, (delivery?.attempt ?? 1) + failures);
    const task =
      envelope.messageType === 'post'
        ? this.#planPost(request, envelope, delivery)
        : this.#planCall(
            new Task(request, envelope, delivery, this.#parts.router.route(request)),
            envelope,
            now,
          );
    task.failures = failures;
    request.serviceGroup = this.#parts.settings.serviceGroup;
    // The envelope itself may be run again or forwarded, so this run gets a copy to change.
    if ((task.retry && !delivery?.retry) || (task.route.missing && !delivery)) {
      request.payload = structuredClone(request.payload);
      request.metadata = structuredClone(request.metadata);
    }
    if (envelope.types || envelope.richTypes) this.#applyRichTypes(task);
    return task;
  }

  #applyRichTypes(task: Task): void {
    const { request, envelope } = task;
    Object.assign(request, {
      richTypes: envelope.richTypes === true && this.#parts.settings.richTypes,
      hasRichPayload: Boolean(envelope.types),
    });
    try {
      if (envelope.types) decodeRichTypes(request.payload, envelope.types);
    } catch (error) {
      task.route = refusal(messageOf(error), 'DECODING_FAILED');
    }
  }

  #planTransfers(task: Task, { stream, bodyPipe }: RequestEnvelope): void {
    const { transfers } = this.#parts;
    const { request, route } = task;
    Object.assign(request, { isStream: Boolean(stream), hasBody: Boolean(bodyPipe) });
    if (bodyPipe) request.openBody = () => transfers.body(task);
    if (!stream || route.missing) return;
    const operation = route.stream;
    const { handler } = refusal(`${task.name} is not a stream. Use client.call().`, 'INVALID_ARGUMENT');
    task.route = { ...route, handler: operation ? () => transfers.stream(task, operation) : handler };
  }

  #planCall(task: Task, envelope: RequestEnvelope, now: number): Task {
    const { backend, settings } = this.#parts;
    const { clock } = backend.capabilities;
    const given = positive(envelope.timeout);
    task.timeout = given ?? settings.requestTimeout;
    task.callerTimesOut = given !== undefined;
    const queued =
      clock && typeof envelope.expiresAt === 'number' ? envelope.expiresAt - clock.now() : task.timeout;
    task.expiresAt = now + Math.min(task.timeout, queued);
    if (given && envelope.defaultTimeout === true && settings.hasRequestTimeout)
      this.#useOwnDefault(task, now);
    task.inheritedDeadline = task.expiresAt;
    if (envelope.stream || envelope.bodyPipe) this.#planTransfers(task, envelope);
    return task;
  }

  /** The caller named no time-out, so this service's default replaces the caller's. */
  #useOwnDefault(task: Task, now: number): void {
    const { requestTimeout } = this.#parts.settings;
    const extra = requestTimeout - task.timeout;
    // The caller has given up, unless an earlier delivery told it to wait.
    if (task.expiresAt <= now && task.request.attempt === 1) return;
    if (extra > 0) task.callerExpiresAt = task.expiresAt;
    if (extra < 0) task.callerTimesOut = false;
    task.timeout = requestTimeout;
    task.expiresAt += extra;
  }

  #planPost(request: StrataRequest, envelope: PostEnvelope, delivery: Delivery | undefined): Task {
    const { router, settings } = this.#parts;
    // No client can set `tick` or `subscription`, so a plain post to one of these contexts reaches no handler.
    const isTick = request.context === SCHEDULE_CONTEXT && 'tick' in envelope;
    const isEvent = request.context === EVENT_CONTEXT && envelope.subscription !== undefined;
    if (isTick || isEvent) {
      const found = isTick ? router.schedules.find(request.operation) : router.subscriptions.find(envelope);
      const task = new Task(
        request,
        envelope,
        delivery,
        found ? router.globalRoute(found.handler) : NO_HANDLER,
      );
      if (isEvent) Object.assign(request, { subscription: envelope.subscription });
      task.retry = found?.retry;
      task.timeout = settings.postTimeout;
      return task;
    }
    const task = new Task(request, envelope, delivery, router.route(request));
    const job = delivery?.job;
    task.timeout = job ? (positive(envelope.job?.timeout) ?? Number.POSITIVE_INFINITY) : settings.postTimeout;
    if (job) {
      // Field by field, as a spread of two objects costs as much as decoding the message.
      const given = envelope.job ?? {};
      task.retry = {
        retries: given.retries ?? JOB_RETRIES.retries,
        backoff: given.backoff ?? JOB_RETRIES.backoff,
        maxBackoff: given.maxBackoff ?? JOB_RETRIES.maxBackoff,
      };
      request.onProgress = (text) => task.index >= 0 && job.progress(text);
    }
    return task;
  }
}

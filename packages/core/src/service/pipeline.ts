import { AsyncResource } from 'node:async_hooks';
import { isServiceError } from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import { cleanScope } from '../clean-scope.js';
import { currentRequest } from '../current-request.js';
import type { StrataRequest } from '../request.js';
import { isObject, isThenable } from '../values.js';
import { forLog } from './failures.js';
import type { Task } from './task.js';

const logger = logging.getLogger('strata');

/** A hook may return a copy of the request. What it changed there is carried over. */
function copyChanges(request: StrataRequest, returned: unknown): void {
  if (returned === request || !isObject(returned) || returned.id !== request.id || !('payload' in returned))
    return;
  const copy = returned as Partial<StrataRequest>;
  request.payload = copy.payload ?? request.payload;
  request.metadata = copy.metadata ?? request.metadata;
  request.auth = copy.auth;
  request.messages = copy.messages ?? request.messages;
  if (copy.status === 'succeeded') request.succeed(copy.response);
  else if (copy.status === 'failed') request.fail(copy.response ?? {});
  if (copy.status === request.status) request.response = copy.response ?? request.response;
}

/**
 * Runs one task's middleware and handler. It uses callbacks if it can: every promise costs extra under
 * AsyncLocalStorage, and a route with no middleware then makes none.
 */
export class Pipeline {
  readonly #task: Task;
  readonly #done: (task: Task) => void;
  /** The task's own async context. Messages are often started by the end of another, and must not inherit its context. */
  #scope = cleanScope();
  #stage: 'before' | 'handler' | 'after' | 'done' = 'before';
  /** How many middleware still have a closing hook to run. */
  #unclosed: number;
  /** Set from an interruption until the hook or handler that was running returns. */
  #onReturn: (() => void) | undefined;
  #interrupted = false;

  constructor(task: Task, done: (task: Task) => void) {
    this.#task = task;
    this.#done = done;
    this.#unclosed = task.route.middleware.length;
  }

  start(): void {
    this.#scope.runInAsyncScope(this.#begin, this);
  }

  /**
   * Aborts the request, and runs the remaining closing hooks now: the hook or handler that is running may
   * never return. Returns true if there is one, and then calls `onReturn` when it does.
   */
  interrupt(reason: Error, onReturn: () => void): boolean {
    if (this.#stage === 'done') return false;
    const { request } = this.#task;
    this.#interrupted = true;
    this.#onReturn = onReturn;
    // Abort listeners and failure hooks may clean up with a call, which must not inherit the expired deadline.
    const cleanUp = { request, inheritedDeadline: Number.POSITIVE_INFINITY };
    this.#scope.runInAsyncScope(() =>
      currentRequest.run(cleanUp, () => {
        // The caller will not get the result, so the remaining hooks must see a failure.
        if (this.#stage === 'after' && request.status === 'succeeded') request.overrule(reason);
        request.abort(reason);
        this.#close();
      }),
    );
    return true;
  }

  #begin(): void {
    currentRequest.enterWith(this.#task);
    if (this.#unclosed === 0) this.#handle();
    else this.#runEnterHooks(0);
  }

  #runEnterHooks(from: number): void {
    const { route, request } = this.#task;
    const { middleware } = route;
    let index = from;
    while (index < middleware.length && !middleware[index]?.enter) index++;
    if (index === middleware.length) {
      // An interruption must run the closing hooks in the context that the `enter` hooks set up.
      if (from > 0) this.#scope = new AsyncResource('strata');
      void this.#runOpeningHooks();
      return;
    }
    let proceeded = false;
    const proceed = (): void => {
      if (proceeded) return;
      proceeded = true;
      this.#runEnterHooks(index + 1);
    };
    try {
      const returned: unknown = middleware[index]?.enter?.(request, proceed);
      // An async hook's unhandled rejection would end the process.
      if (isThenable(returned)) returned.then(undefined, (error) => this.#fail(error));
    } catch (error) {
      this.#fail(error);
    }
    // A hook that forgot must not leave the request hanging.
    proceed();
  }

  async #runOpeningHooks(): Promise<void> {
    const { route, request } = this.#task;
    for (const middleware of route.middleware) {
      if (request.status !== 'pending') break;
      try {
        let returned = middleware.beforeRequest?.(request);
        if (isThenable(returned)) returned = await returned;
        if (!this.#interrupted) copyChanges(request, returned);
      } catch (error) {
        this.#fail(error);
      }
    }
    if (request.status === 'pending') this.#handle();
    else this.#conclude();
  }

  #handle(): void {
    this.#stage = 'handler';
    const { handler } = this.#task.route;
    let result: unknown;
    try {
      result = handler(this.#task.request);
      if (isThenable(result)) {
        Promise.resolve(result).then(
          (value) => this.#returned(value),
          (error) => this.#threw(error),
        );
        return;
      }
    } catch (error) {
      this.#threw(error);
      return;
    }
    this.#returned(result);
  }

  #returned(result: unknown): void {
    try {
      this.#task.request.succeed(result as Record<string, unknown>);
    } catch (error) {
      this.#fail(error);
    }
    this.#conclude();
  }

  #threw(error: unknown): void {
    this.#fail(error);
    this.#conclude();
  }

  #fail(error: unknown): void {
    if (this.#interrupted) return;
    // A ServiceError is an answer. Anything else is a fault that the service's owner should see.
    if (!isServiceError(error))
      logger.error(`${this.#task.name} threw.`, forLog(error, this.#task), {
        id: this.#task.request.id,
        attempt: this.#task.request.attempt,
      });
    this.#task.request.fail(error as Error);
  }

  #conclude(): void {
    if (!this.#interrupted) {
      this.#close();
      return;
    }
    // A timer or a loop that the handler left behind must not be bound by this caller's deadline.
    this.#task.inheritedDeadline = Number.POSITIVE_INFINITY;
    this.#task.cancelReason = undefined;
    this.#onReturn?.();
  }

  #close(): void {
    const { request } = this.#task;
    this.#stage = 'after';
    if (request.status === 'failed') this.#task.firstFailure ??= request.response;
    if (this.#unclosed === 0) this.#finish();
    else void this.#runClosingHooks();
  }

  async #runClosingHooks(): Promise<void> {
    const { route, request, name } = this.#task;
    const wasInterrupted = this.#interrupted;
    while (this.#unclosed > 0) {
      const hook = request.status === 'succeeded' ? 'success' : 'failure';
      request.isInFailureHook = hook === 'failure';
      try {
        let returned = route.middleware[--this.#unclosed]?.[hook]?.(request);
        if (isThenable(returned)) returned = await returned;
        if (this.#interrupted === wasInterrupted) copyChanges(request, returned);
      } catch (error) {
        logger.error(`A ${hook} hook of ${name} threw.`, forLog(error, this.#task));
        if (hook === 'success') request.overrule(error);
      }
      // An interruption has run the remaining hooks meanwhile.
      if (this.#interrupted !== wasInterrupted) return this.#conclude();
    }
    this.#finish();
  }

  #finish(): void {
    this.#stage = 'done';
    this.#task.request.isInFailureHook = false;
    if (this.#interrupted) return;
    this.#task.inheritedDeadline = Number.POSITIVE_INFINITY;
    this.#done(this.#task);
  }
}

import { InvalidArgumentError } from '@strata-js/protocol';
import type { StrataRequest } from './request.js';
import { isObject, kindOf } from './values.js';

// biome-ignore lint/suspicious/noConfusingVoidType: a hook with no return statement must be assignable
type HookResult<Request> = Request | undefined | void;
type HookReturn<Request> = HookResult<Request> | Promise<HookResult<Request>>;

/**
 * Code that runs around handlers. A hook may be sync or async, and may return the request or nothing.
 * Middleware that needs no `beforeRequest` is accepted too: its type is `Partial<OperationMiddleware>`.
 *
 * @example
 * service.useMiddleware({
 *   beforeRequest(request) {
 *     if (!request.auth) request.fail('AUTH_REQUIRED', 'Sign in first.');
 *   },
 * });
 */
export interface OperationMiddleware<
  PayloadType = Record<string, unknown>,
  MetadataType = Record<string, unknown>,
  ResponsePayloadType = Record<string, unknown>,
> {
  /** Runs before the handler, outermost first. Settling the request here skips the handler. */
  beforeRequest(
    request: StrataRequest<PayloadType, MetadataType, ResponsePayloadType>,
  ): HookReturn<StrataRequest<PayloadType, MetadataType, ResponsePayloadType>>;
  /** Runs after a success, innermost first. Throwing here fails the request. */
  success?(
    request: StrataRequest<PayloadType, MetadataType, ResponsePayloadType>,
  ): HookReturn<StrataRequest<PayloadType, MetadataType, ResponsePayloadType>>;
  /** Runs after a failure, innermost first. */
  failure?(
    request: StrataRequest<PayloadType, MetadataType, ResponsePayloadType>,
  ): HookReturn<StrataRequest<PayloadType, MetadataType, ResponsePayloadType>>;
  /**
   * Runs before every other hook, outermost first, and must call `proceed` at once. The hooks and the handler then
   * run in whatever async context it has set up, as with `AsyncLocalStorage.run`.
   */
  enter?(request: StrataRequest<PayloadType, MetadataType, ResponsePayloadType>, proceed: () => void): void;
  /** Runs once when the service stops. */
  teardown?(): void | Promise<void>;
}

const HOOKS = ['beforeRequest', 'success', 'failure', 'enter', 'teardown'] as const;

type WithHook<Hook> = Hook extends string ? Record<Hook, CallableFunction> : never;

/** Middleware with any of the hooks, of any payload types. The first form types an inline hook's request. */
export type AcceptedMiddleware = Partial<OperationMiddleware> | WithHook<(typeof HOOKS)[number]>;

export function toMiddlewareList(given: unknown): OperationMiddleware[] {
  const list: unknown[] = Array.isArray(given) ? [...given] : [given];
  for (const middleware of list) {
    if (typeof middleware === 'function') {
      throw new InvalidArgumentError(
        `Middleware must be an object with hooks, not a function. If it is a class, pass new ${middleware.name || 'Middleware'}().`,
      );
    }
    if (!isObject(middleware) || !HOOKS.some((hook) => typeof middleware[hook] === 'function')) {
      throw new InvalidArgumentError(
        `Middleware must be an object with a hook such as beforeRequest, but is ${kindOf(middleware)} without one.`,
      );
    }
  }
  return list as OperationMiddleware[];
}

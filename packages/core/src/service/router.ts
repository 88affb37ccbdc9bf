import {
  AlreadyRegisteredError,
  InvalidArgumentError,
  UnknownContextError,
  UnknownOperationError,
} from '@strata-js/protocol';
import type { Operation, StrataContext } from '../context.js';
import { Schedules } from '../events/schedules.js';
import { Subscriptions } from '../events/subscriptions.js';
import type { OperationHandler } from '../handler.js';
import type { OperationDescription, ServiceInfo } from '../info.js';
import type { OperationMiddleware } from '../middleware.js';
import type { StrataRequest } from '../request.js';
import { isName, kindOf } from '../values.js';
import type { Route } from './task.js';

// Names come from the wire, and go into messages and logs.
const shortName = (name: string): string => name.slice(0, 200);

/** Finds the handler and the middleware, outermost first, for a request. */
export class Router {
  readonly middleware = new Set<OperationMiddleware>();
  readonly subscriptions = new Subscriptions();
  readonly schedules = new Schedules();
  readonly eventDescriptions = new Map<string, OperationDescription>();
  readonly #contexts = new Map<string, StrataContext>();

  add(name: string | undefined, context: StrataContext | undefined): void {
    if (typeof context?.findOperation !== 'function') {
      throw new InvalidArgumentError(`registerContext() takes a StrataContext, but got ${kindOf(context)}.`);
    }
    if (!isName(name)) {
      throw new InvalidArgumentError(
        "The context has no name. Use new StrataContext('name') or registerContext('name', context).",
      );
    }
    if (this.#contexts.has(name)) throw new AlreadyRegisteredError('context', name);
    this.#contexts.set(name, context);
  }

  get(name: string): StrataContext {
    const context = this.#contexts.get(name);
    if (!context) throw new UnknownContextError(name);
    return context;
  }

  operationNames(): Record<string, string[]> {
    return Object.fromEntries(
      [...this.#contexts].map(([name, context]) => [name, context.getOperationNames()]),
    );
  }

  /** Each once, even if it serves under several names. */
  contexts(): Set<StrataContext> {
    return new Set(this.#contexts.values());
  }

  descriptions(): Pick<ServiceInfo, 'descriptions' | 'streams' | 'events'> {
    const described = [...this.#contexts].filter(([, context]) => context.descriptions.size > 0);
    const entries = described.map(([name, context]) => [name, Object.fromEntries(context.descriptions)]);
    const streams = [...this.#contexts]
      .map(
        ([name, context]) =>
          [name, context.getOperationNames().filter((each) => context.findOperation(each)?.stream)] as const,
      )
      .filter(([, names]) => names.length > 0);
    return {
      ...(entries.length > 0 && { descriptions: Object.fromEntries(entries) }),
      ...(streams.length > 0 && { streams: Object.fromEntries(streams) }),
      ...(this.eventDescriptions.size > 0 && { events: Object.fromEntries(this.eventDescriptions) }),
    };
  }

  /** The route of a handler that belongs to no context. */
  globalRoute(handler: OperationHandler): Operation {
    return { handler, middleware: [...this.middleware] };
  }

  /** Every middleware of every level, once each. */
  allMiddleware(): Set<OperationMiddleware> {
    const ofContexts = [...this.#contexts.values()].flatMap((context) => [
      ...context.contextMiddlewareList,
      ...context.operationsMiddlewareList,
    ]);
    return new Set([...this.middleware, ...ofContexts]);
  }

  route(request: StrataRequest): Route {
    const context = this.#contexts.get(request.context);
    const operation = context?.findOperation(request.operation);
    if (!context || !operation) {
      const error = context
        ? new UnknownOperationError(request.context, shortName(request.operation))
        : new UnknownContextError(shortName(request.context));
      return { ...this.globalRoute(() => request.fail(error)), missing: error.code };
    }
    const { contextMiddlewareList } = context;
    if (this.middleware.size === 0 && contextMiddlewareList.length === 0) return operation;
    return {
      handler: operation.handler,
      stream: operation.stream,
      middleware: [...this.middleware, ...contextMiddlewareList, ...operation.middleware],
    };
  }
}

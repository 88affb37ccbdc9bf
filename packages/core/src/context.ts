import {
  AlreadyRegisteredError,
  InvalidArgumentError,
  PermanentError,
  UnknownOperationError,
} from '@strata-js/protocol';
import { ConfigReader } from './config/reader.js';
import { readDescription } from './description.js';
import {
  type AnyFunction,
  type ArgumentsAt,
  assertHandler,
  bindParams,
  type OperationHandler,
  publicMethods,
  type StreamHandler,
} from './handler.js';
import type { OperationDescription } from './info.js';
import { type AcceptedMiddleware, type OperationMiddleware, toMiddlewareList } from './middleware.js';
import { isName, kindOf } from './values.js';

export interface Operation {
  readonly handler: OperationHandler;
  readonly middleware: readonly OperationMiddleware[];
  readonly stream?: StreamOperation;
}

export interface StreamOperation {
  readonly generate: StreamHandler;
  readonly resumable: boolean;
}

/** The options of `registerStream()`. */
export interface StreamRegistration {
  /** If its worker stops or dies, the handler runs again elsewhere with `request.resumeFrom`. Default false. */
  resumable?: boolean;
  middleware?: readonly AcceptedMiddleware[];
}

/**
 * A named group of operations.
 *
 * @example
 * const users = new StrataContext('users');
 * users.registerOperation('get', async ({ payload }) => ({ user: await findUser(payload.id) }));
 * service.registerContext(users);
 */
export class StrataContext {
  readonly contextName: string | undefined;
  /** @internal */
  readonly hooks: { when: 'start' | 'stop'; run: () => unknown }[] = [];
  /** @internal */
  readonly descriptions = new Map<string, OperationDescription>();
  readonly #operations = new Map<string, Operation>();
  readonly #middleware: OperationMiddleware[] = [];

  constructor(contextName?: string) {
    this.contextName = contextName;
  }

  /** The middleware that runs around every operation of this context. */
  get contextMiddlewareList(): OperationMiddleware[] {
    return this.#middleware;
  }

  /** The middleware of single operations, each listed once. */
  get operationsMiddlewareList(): OperationMiddleware[] {
    return [...new Set([...this.#operations.values()].flatMap(({ middleware }) => middleware))];
  }

  /**
   * Adds an operation. Its handler gets the request or, with `opFuncParams`, the values at those
   * paths of the request.
   */
  registerOperation<P = Record<string, unknown>, M = Record<string, unknown>, R = Record<string, unknown>>(
    opName: string,
    opFunc: OperationHandler<P, M, R>,
    opFuncParams?: readonly [],
    middleware?: readonly AcceptedMiddleware[],
  ): void;
  registerOperation<const Paths extends readonly string[]>(
    opName: string,
    opFunc: (...args: ArgumentsAt<Paths>) => unknown,
    opFuncParams: Paths,
    middleware?: readonly AcceptedMiddleware[],
  ): void;
  registerOperation(
    opName: string,
    opFunc: AnyFunction,
    opFuncParams: readonly string[],
    middleware?: readonly AcceptedMiddleware[],
  ): void;
  registerOperation(
    opName: string,
    opFunc: AnyFunction,
    opFuncParams: readonly string[] = [],
    middleware: readonly AcceptedMiddleware[] = [],
  ): void {
    if (!isName(opName) || typeof opFunc !== 'function') {
      throw new InvalidArgumentError(
        `registerOperation() takes a name and a function, but got ${kindOf(opName)} and ${kindOf(opFunc)}.`,
      );
    }
    this.#assertFree(opName);
    const handler = bindParams(opFunc, opFuncParams);
    this.#operations.set(opName, { handler, middleware: toMiddlewareList(middleware) });
  }

  /**
   * Adds an operation that `client.stream()` reads item by item. Middleware runs around the whole stream.
   *
   * @example
   * orders.registerStream('export', async function* (request) {
   *   for await (const row of rowsAfter(request.resumeFrom?.last)) yield row;
   * }, { resumable: true });
   */
  registerStream<P = Record<string, unknown>, M = Record<string, unknown>>(
    opName: string,
    handler: StreamHandler<P, M>,
    options?: StreamRegistration,
  ): void {
    if (!isName(opName) || typeof handler !== 'function') {
      throw new InvalidArgumentError(
        `registerStream() takes a name and a generator function, but got ${kindOf(opName)} and ${kindOf(handler)}.`,
      );
    }
    const given = new ConfigReader(options, 'options');
    given.warnOfOthers(['resumable', 'middleware']);
    this.#assertFree(opName);
    this.#operations.set(opName, {
      // It runs only for a message that did not ask for a stream.
      handler: ({ context }) => {
        throw new PermanentError(
          `${context}.${opName} is a stream. Read it with client.stream().`,
          'INVALID_ARGUMENT',
        );
      },
      middleware: toMiddlewareList(options?.middleware ?? []),
      stream: { generate: handler as StreamHandler, resumable: given.boolean('resumable') ?? false },
    });
  }

  /**
   * Adds each method of `instance`, inherited ones too, except those that start with `_` or `$`.
   *
   * @example
   * users.registerOperationsForInstance(new UserManager(), ['payload'], [], { exclude: ['connect'] });
   */
  registerOperationsForInstance<T extends object>(
    instance: T,
    opFuncParams: readonly string[] = [],
    middleware: readonly AcceptedMiddleware[] = [],
    { include, exclude }: { include?: readonly string[]; exclude?: readonly string[] } = {},
  ): void {
    if (Object(instance) !== instance) {
      throw new InvalidArgumentError(
        `registerOperationsForInstance() takes an object, but got ${kindOf(instance)}.`,
      );
    }
    const methods = publicMethods(instance);
    const unknown = include?.find(
      (name) => typeof (instance as Record<string, unknown>)[name] !== 'function',
    );
    if (unknown !== undefined) {
      throw new InvalidArgumentError(`include names '${unknown}', which is not a method of the instance.`);
    }
    const chosen = [...methods].filter(
      ([name]) => (include?.includes(name) ?? true) && !exclude?.includes(name),
    );
    // Checked first, so that a clash registers nothing.
    for (const [name] of chosen) this.#assertFree(name);
    for (const [name, method] of chosen) this.registerOperation(name, method, opFuncParams, middleware);
  }

  /** Adds middleware around every operation of this context. */
  useMiddleware(middleware: AcceptedMiddleware | readonly AcceptedMiddleware[]): void {
    for (const added of toMiddlewareList(middleware)) {
      if (!this.#middleware.includes(added)) this.#middleware.push(added);
    }
  }

  /**
   * Adds a function to run before the service takes any message. If it throws, `start()` rejects.
   *
   * @example
   * users.onStart(() => pool.connect());
   * users.onStop(() => pool.end());
   */
  onStart(fn: () => unknown): void {
    assertHandler('onStart', fn);
    this.hooks.push({ when: 'start', run: fn });
  }

  /** Adds a function to run after the service's last message, if the `onStart` functions before it finished. */
  onStop(fn: () => unknown): void {
    assertHandler('onStop', fn);
    this.hooks.push({ when: 'stop', run: fn });
  }

  /** Says what a registered operation does, takes and gives. It travels with `info` and discovery, unchecked. */
  describeOperation(opName: string, description: OperationDescription): void {
    if (!this.#operations.has(opName)) throw new UnknownOperationError(this.contextName ?? '', opName);
    this.descriptions.set(opName, readDescription(description));
  }

  /** The names of the operations, in the order of registration. */
  getOperationNames(): string[] {
    return [...this.#operations.keys()];
  }

  /** @internal */
  findOperation(name: string): Operation | undefined {
    return this.#operations.get(name);
  }

  #assertFree(opName: string): void {
    if (this.#operations.has(opName)) throw new AlreadyRegisteredError('operation', opName);
  }
}

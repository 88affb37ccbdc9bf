import {
  InvalidArgumentError,
  isObject,
  type OperationDescription,
  StrataContext,
  type StrataRequest,
} from '@strata-js/core';
import { type AnyContract, assertContract, type Definition } from './contract.js';
import { type ErrorFactories, errorFactories } from './errors.js';
import { Guard } from './guard.js';
import { toJsonSchema } from './schema.js';
import type { Gives, ReceivedItem, Takes } from './wire-types.js';

// biome-ignore lint/suspicious/noConfusingVoidType: request.succeed() and request.fail() return void
type Answer<Result> = Result | void;
type Items<Item> = AsyncIterable<Item> | Iterable<Item>;

/** Only an operation that declares errors has a third parameter, so the others can be called with two. */
type Extras<Of> = Of extends { errors: infer Schemas } ? [extras: { errors: ErrorFactories<Schemas> }] : [];

type Resumption<Of> = Of extends { stream: object }
  ? { resumeFrom?: { last: ReceivedItem<Gives<Of['stream']>, boolean> } }
  : unknown;

type Streamed<Of> = Of extends { stream: object }
  ? Items<Takes<Of['stream']>> | Promise<Items<Takes<Of['stream']>>>
  : never;

// One function type and not a choice of two, so that code that is generic in its contract sees a function.
type Handler<Of extends Definition> = (
  payload: Gives<Of['input']>,
  request: StrataRequest<Gives<Of['input']>, Record<string, unknown>, Takes<Of['output']>> & Resumption<Of>,
  ...extras: Extras<Of>
) => Answer<Takes<Of['output']>> | Promise<Answer<Takes<Of['output']>>> | Streamed<Of>;

/** A handler for each operation. It gets what `input` gives, and returns what `output` or `stream` takes. */
export type ContractHandlers<Of extends AnyContract> = {
  [Name in keyof Of['operations']]: Handler<Of['operations'][Name]>;
};

export function describeOperation(operation: Definition): OperationDescription {
  const { description, input, output, stream, errors, jsonSchema: given = {} } = operation;
  // An error with no JSON Schema is still listed by its code.
  const details = Object.entries(errors ?? {}).map(([code, schema]) => [
    code,
    toJsonSchema(schema, 'output', given.errors?.[code]) ?? {},
  ]);
  return {
    description,
    input: toJsonSchema(input, 'input', given.input),
    output: output && toJsonSchema(output, 'output', given.output),
    stream: stream && toJsonSchema(stream, 'output', given.stream),
    errors: details.length > 0 ? Object.fromEntries(details) : undefined,
  };
}

function assertNoExtraHandlers({ name, operations }: AnyContract, handlers: object): void {
  // A class may have members of its own.
  if (Object.getPrototypeOf(handlers) !== Object.prototype) return;
  for (const [key, value] of Object.entries(handlers)) {
    if (typeof value !== 'function' || Object.hasOwn(operations, key)) continue;
    throw new InvalidArgumentError(
      `The contract '${name}' has no operation '${key}'. Add it to the contract, or remove the handler.`,
    );
  }
}

/**
 * Makes a context that checks each payload, result, item and declared error against the contract.
 *
 * @example
 * service.registerContext(implement(users, { get: async ({ id }) => findUser(id) }));
 */
export function implement<Of extends AnyContract>(
  contract: Of,
  handlers: NoInfer<ContractHandlers<Of>>,
): StrataContext {
  assertContract('implement', contract);
  const given: Record<string, unknown> = isObject(handlers) ? handlers : {};
  assertNoExtraHandlers(contract, given);
  const context = new StrataContext(contract.name);
  for (const [name, operation] of Object.entries(contract.operations)) {
    const handler = given[name];
    if (typeof handler !== 'function' || handler === Reflect.get(Object.prototype, name)) {
      throw new InvalidArgumentError(
        `The operation '${contract.name}.${name}' has no handler. Give implement() a function under that name.`,
      );
    }
    const description = describeOperation(operation);
    const guard = new Guard(operation, description);
    const { errors, stream, resumable } = operation;
    const extras = errors
      ? [{ errors: errorFactories(`${contract.name}.${name}`, Object.keys(errors)) }]
      : [];
    const run = (request: StrataRequest): unknown => handler.call(given, request.payload, request, ...extras);
    if (stream) {
      context.registerStream(name, async (request) => guard.items(request, stream, await run(request)), {
        resumable,
        middleware: [guard],
      });
    } else context.registerOperation(name, run, [], [guard]);
    if (Object.values(description).some(Boolean)) context.describeOperation(name, description);
  }
  return context;
}

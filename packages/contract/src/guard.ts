import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  InvalidResultError,
  isObject,
  logging,
  type OperationDescription,
  type OperationMiddleware,
  type ServiceError,
  StrataRequest,
  toErrorTree,
  ValidationError,
  type ValidationIssue,
} from '@strata-js/core';
import type { Definition } from './contract.js';
import { parse } from './schema.js';

const logger = logging.getLogger('contract');

/** The property names that a JSON Schema declares, at any depth. */
function declaredNames(jsonSchema: object | undefined): Set<PropertyKey> {
  const names = new Set<PropertyKey>();
  JSON.stringify(jsonSchema, (key, value) => {
    if (key === 'properties' && isObject(value)) for (const name of Object.keys(value)) names.add(name);
    return value;
  });
  return names;
}

function refusal(request: StrataRequest, issues: readonly ValidationIssue[]): ValidationError {
  const error = new ValidationError(toErrorTree(issues));
  request.messages.push(error.toResponseMessage());
  return error;
}

/** Replaces the outcome with a failure. Throwing would too, but core would log it as a fault of this hook. */
function replaceWithFailure(request: StrataRequest, error: ServiceError): void {
  request.status = 'failed';
  request.response = { ...error.toJSON() };
}

const isIterable = (value: unknown): value is AsyncIterable<object> =>
  typeof value === 'object' && value !== null && (Symbol.asyncIterator in value || Symbol.iterator in value);

/** Something that a handler gives, with the words for it in messages. */
interface Outgoing {
  schema: StandardSchemaV1;
  value: unknown;
  /** Such as 'The result'. */
  subject: string;
  /** The contract's field that holds the schema. */
  field: 'output' | 'stream' | 'errors';
}

const ROOT_NAMES = { output: 'result', stream: 'item', errors: 'details' };

/** An operation's innermost middleware, so that it sees a result however the handler gave it. */
export class Guard implements OperationMiddleware {
  readonly #operation: Definition;
  readonly #description: OperationDescription;
  readonly #handled = new WeakSet<StrataRequest>();

  constructor(operation: Definition, description: OperationDescription) {
    this.#operation = operation;
    this.#description = description;
  }

  async beforeRequest(request: StrataRequest): Promise<void> {
    const parsed = await parse(this.#operation.input, request.payload);
    if (request.status !== 'pending') return;
    if (parsed.issues) return request.fail(refusal(request, parsed.issues));
    request.payload = parsed.value as StrataRequest['payload'];
    this.#handled.add(request);
  }

  async success(request: StrataRequest): Promise<void> {
    const schema = this.#operation.output;
    // If middleware answered in the handler's place, nothing is parsed: what a cache holds has been already.
    if (!schema || !this.#handled.has(request)) return;
    const { context, operation, response: value } = request;
    const parsed = await this.#parse(request, { schema, value, subject: 'The result', field: 'output' });
    if (parsed instanceof ValidationError) return replaceWithFailure(request, parsed);
    // A transform may have made anything of it, so core checks it as it would a handler's result.
    const scratch = new StrataRequest({ context, operation });
    scratch.succeed(parsed.value as object);
    if (scratch.status === 'failed') {
      const found = 'a result that its output schema parses to no JSON object';
      const error = new InvalidResultError(`${context}.${operation}`, found);
      logger.error(error.message);
      return replaceWithFailure(request, error);
    }
    request.response = scratch.response;
  }

  /** Checks by code, as callers narrow by it. The error may also be hand-made, or come from a nested call. */
  async failure(request: StrataRequest): Promise<void> {
    const { errors = {} } = this.#operation;
    const failure = request.response ?? {};
    const code = String(failure.code);
    const schema = Object.hasOwn(errors, code) ? errors[code] : undefined;
    if (!schema || !this.#handled.has(request)) return;
    const value = failure.details ?? {};
    const parsed = await this.#parse(request, {
      schema,
      value,
      subject: `The error ${code}`,
      field: 'errors',
    });
    if (parsed instanceof ValidationError) return replaceWithFailure(request, parsed);
    request.response = { ...failure, details: parsed.value };
  }

  /** Parses each item of a stream. Anything that is not iterable is passed on, for core to refuse. */
  items(request: StrataRequest, schema: StandardSchemaV1, items: unknown): AsyncIterable<object> {
    return isIterable(items) ? this.#parseEach(request, schema, items) : (items as never);
  }

  async *#parseEach(
    request: StrataRequest,
    schema: StandardSchemaV1,
    items: AsyncIterable<object>,
  ): AsyncGenerator<object> {
    for await (const value of items) {
      const parsed = await this.#parse(request, { schema, value, subject: 'An item', field: 'stream' });
      if (parsed instanceof ValidationError) throw parsed;
      yield parsed.value as object;
    }
  }

  async #parse(request: StrataRequest, outgoing: Outgoing): Promise<{ value: unknown } | ValidationError> {
    const { schema, value, subject, field } = outgoing;
    const name = `${request.context}.${request.operation}`;
    const parsed = await parse(schema, value).catch((error: unknown) => {
      // The message may quote the value, as those of BigInt() and JSON.parse() do.
      logger.error(
        `The ${field} schema of ${name} threw ${error instanceof Error ? error.name : 'a value'}.`,
      );
      return { issues: [{ message: '' }] };
    });
    if (!parsed.issues) return parsed;
    const problem = `${subject} of ${name} does not fit its ${field} schema.`;
    return refusal(request, this.#redact(problem, field, parsed.issues));
  }

  /** Validators quote values in their messages, and a record's keys are data too. */
  #redact(problem: string, field: Outgoing['field'], issues: readonly ValidationIssue[]): ValidationIssue[] {
    const paths = issues
      .slice(0, 100)
      .map(({ path = [] }) => Array.from(path, (step) => (typeof step === 'object' ? step.key : step)));
    logger.error(problem, {
      places: paths.map((path) => [ROOT_NAMES[field], ...path].map(String).join('.')),
    });
    const message = `${problem} Correct the handler or the contract.`;
    const publicNames = declaredNames(this.#description[field]);
    return paths.map((path) => {
      const hidden = path.findIndex((key) => typeof key !== 'number' && !publicNames.has(key));
      return { message, path: hidden < 0 ? path : path.slice(0, hidden) };
    });
  }
}

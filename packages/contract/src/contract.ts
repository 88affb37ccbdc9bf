import type { StandardSchemaV1 } from '@standard-schema/spec';
import { InvalidArgumentError, isObject } from '@strata-js/core';
import { isSchema } from './schema.js';

interface CommonDefinition {
  readonly input: StandardSchemaV1;
  /** By code: the schema of each error's `details`. */
  readonly errors?: Readonly<Record<string, StandardSchemaV1>>;
  /** What the operation does, for discovery. */
  readonly description?: string;
  /** For discovery, if the validator cannot supply a JSON Schema. Never used to check. */
  readonly jsonSchema?: { input?: object; output?: object; stream?: object; errors?: Record<string, object> };
}

/** An operation with one result. Its schemas describe objects, as every payload is one. */
export interface OperationDefinition extends CommonDefinition {
  readonly output: StandardSchemaV1;
  readonly stream?: undefined;
  readonly resumable?: undefined;
}

interface StreamDefinition extends CommonDefinition {
  /** The schema of one item: an object or a `Uint8Array`. */
  readonly stream: StandardSchemaV1;
  /** If its worker stops or dies, the handler runs again elsewhere with `request.resumeFrom`. */
  readonly resumable?: boolean;
  readonly output?: undefined;
}

export type Definition = OperationDefinition | StreamDefinition;
type Operations = Record<string, Definition>;

/** A context's name and operations, as `defineContract()` returns them. */
export interface Contract<Defined extends Operations = Record<string, OperationDefinition>> {
  readonly name: string;
  readonly operations: Defined;
}

/** Any contract, with or without streams. A bare `Contract` has none. */
export type AnyContract = Contract<Operations>;

const FIELDS = ['input', 'output', 'stream', 'resumable', 'errors', 'description', 'jsonSchema'];
const DESCRIBED = ['input', 'output', 'stream', 'errors'];

function problemWithStream({ output, stream, resumable }: Record<string, unknown>): string | undefined {
  if (stream !== undefined && output !== undefined) return 'has both output and stream. Keep one.';
  if (resumable === undefined) return undefined;
  if (stream === undefined) return 'has resumable, but is no stream. Give it stream in place of output.';
  return typeof resumable === 'boolean' ? undefined : 'must have true or false as resumable.';
}

function problemWithErrors(errors: unknown = {}): string | undefined {
  if (!isObject(errors) || isSchema(errors))
    return 'must have schemas by code as its errors, as in { NOT_FOUND: z.object({}) }.';
  if ('' in errors) return 'declares an error with no code. Give it one.';
  const code = Object.keys(errors).find((key) => !isSchema(errors[key]));
  return code && `needs a Standard Schema for the details of its error ${code}.`;
}

function problemWith(name: string, operation: unknown): string | undefined {
  if (name === '') return 'has no name. Give it one.';
  if (name === 'then') return 'would be called by every await of the connected object. Rename it.';
  if (!isObject(operation) || isSchema(operation)) return 'must be an object, as in { input, output }.';
  const unknownField = Object.keys(operation).find((key) => !FIELDS.includes(key));
  if (unknownField !== undefined) return `has the unknown field '${unknownField}'. Use ${FIELDS.join(', ')}.`;
  const problem = problemWithStream(operation) ?? problemWithErrors(operation.errors);
  if (problem) return problem;
  const result = operation.stream === undefined ? 'output' : 'stream';
  const side = ['input', result].find((key) => !isSchema(operation[key]));
  if (side) {
    return `needs a Standard Schema as its ${side}, such as one of Zod 3.24+ or Valibot 1. A plain JSON Schema checks nothing here; it goes under jsonSchema.`;
  }
  const { description = '', jsonSchema = {} } = operation;
  if (typeof description !== 'string') return 'must have a string as its description.';
  const fits = ([key, value]: [string, unknown]): boolean =>
    DESCRIBED.includes(key) && (value === undefined || isObject(value));
  if (isObject(jsonSchema) && Object.entries(jsonSchema).every(fits)) return undefined;
  return `must have { input, ${result} } as its jsonSchema, each a JSON Schema object or left out.`;
}

export function assertContract(method: string, contract: AnyContract): void {
  if (typeof contract?.name !== 'string' || contract.name === '' || !isObject(contract.operations)) {
    throw new InvalidArgumentError(
      `${method}() needs a contract with a name and operations, as in defineContract('users', { get: { input, output } }).`,
    );
  }
  for (const [name, operation] of Object.entries(contract.operations)) {
    const problem = problemWith(name, operation);
    if (problem) throw new InvalidArgumentError(`The operation '${contract.name}.${name}' ${problem}`);
  }
}

/**
 * Defines a context's operations once, for its service and its callers.
 *
 * @example
 * export const users = defineContract('users', {
 *   get: { input: z.object({ id: z.int() }), output: z.object({ name: z.string() }) },
 * });
 */
export function defineContract<Defined extends Operations>(
  name: string,
  operations: Defined,
): Contract<Defined> {
  assertContract('defineContract', { name, operations });
  return Object.freeze({ name, operations: Object.freeze({ ...operations }) });
}

import { UsageError } from '../errors.js';
import { describeSyntaxError, isObject, type JsonObject } from '../input/json.js';
import { decode, MIB, readBytes } from '../input/text.js';
import type { GroupSchemas, OperationSchemas } from './group-schemas.js';

const MAX_BYTES = 32 * MIB;
const MAX_DEPTH = 256;
const REMEDY = 'Write it with exportSchemas() of @strata-js/contract, or with strata export.';
const OPERATION_FIELDS = new Map([
  ['description', 'string'],
  ['input', 'object'],
  ['output', 'object'],
  ['stream', 'object'],
  ['errors', 'object'],
  ['isStream', 'boolean'],
  ['isSubscribed', 'boolean'],
]);

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((each) => isTooDeep(each, depth + 1));
}

function parse(text: string, file: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not JSON: ${describeSyntaxError(error)}. ${REMEDY}`);
  }
  if (isTooDeep(value, 1))
    throw new UsageError(`${file} is nested over ${MAX_DEPTH} levels deep. Use $defs.`);
  if (!isObject(value) || !('strataSchemas' in value)) {
    const isDocument = isObject(value) && ('openapi' in value || 'asyncapi' in value);
    const found = isDocument ? 'an OpenAPI or AsyncAPI document, not a schemas file' : 'not a schemas file';
    throw new UsageError(`${file} is ${found}. ${REMEDY}`);
  }
  if (value.strataSchemas !== 1) {
    throw new UsageError(
      `${file} does not have the number 1 as strataSchemas. If a newer Strata wrote it, update this command.`,
    );
  }
  return value;
}

/** Reads the groups of a schemas file. A misspelt key is refused, as it would hide a change. */
export async function readSchemasFile(file: string): Promise<Map<string, GroupSchemas>> {
  const refuse = (path: string, problem: string): never => {
    throw new UsageError(`In ${file}, ${path} ${problem}. ${REMEDY}`);
  };
  const entries = (value: unknown, path: string): [string, unknown][] =>
    isObject(value) ? Object.entries(value) : refuse(path, 'must be an object');
  const record = <T>(
    value: unknown,
    path: string,
    read: (each: unknown, path: string) => T,
  ): Record<string, T> =>
    Object.fromEntries(entries(value, path).map(([key, each]) => [key, read(each, `${path}.${key}`)]));

  const readOperation = (value: unknown, path: string): OperationSchemas => {
    for (const [key, each] of entries(value, path)) {
      const type = OPERATION_FIELDS.get(key);
      if (!type) refuse(`${path}.${key}`, `is not one of ${[...OPERATION_FIELDS.keys()].join(', ')}`);
      if (type === 'object') entries(each, `${path}.${key}`);
      else if (typeof each !== type) refuse(`${path}.${key}`, `must be a ${type}`);
      if (key === 'errors') record(each, `${path}.errors`, entries);
    }
    const operation = value as OperationSchemas;
    return { ...operation, isStream: operation.isStream ?? operation.stream !== undefined };
  };
  const readGroup = (value: unknown, path: string): GroupSchemas => {
    for (const [key] of entries(value, path))
      if (key !== 'contexts' && key !== 'events') refuse(`${path}.${key}`, 'is not one of contexts, events');
    const { contexts = {}, events = {} } = value as JsonObject;
    return {
      contexts: record(contexts, `${path}.contexts`, (each, at) => record(each, at, readOperation)),
      events: record(events, `${path}.events`, readOperation),
    };
  };

  const { groups } = parse(decode(await readBytes(file, MAX_BYTES), file), file);
  const found = new Map(Object.entries(record(groups, 'groups', readGroup)));
  return found.size > 0 ? found : refuse('groups', 'is empty');
}

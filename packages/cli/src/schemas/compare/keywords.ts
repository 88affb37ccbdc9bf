import { isDeepStrictEqual } from 'node:util';
import { isObject, type JsonObject } from '../../input/json.js';
import { holdsSchemas, isSchema, mapSchemas, type Refs, type Schema, STRUCTURAL } from '../json-schema.js';

export const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'] as const;
export type Type = (typeof TYPES)[number];

/** Keywords that never decide whether a value fits. */
const ANNOTATIONS = new Set([
  ...STRUCTURAL,
  ...['title', 'description', '$comment', 'default', 'examples', 'example', 'errorMessage'],
  ...['deprecated', 'readOnly', 'writeOnly'],
]);

/** Keywords whose meaning does not depend on those that are compared. If one stays as it was, it is harmless. */
const INDEPENDENT = new Set([
  ...['not', 'if', 'then', 'else', 'contains', 'minContains', 'maxContains'],
  ...['dependentRequired', 'dependentSchemas', 'dependencies', 'contentSchema'],
]);

const isString = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';
const listOf = (fits: (each: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(fits);
const isSchemaList = listOf(isSchema);
const all = (keywords: string[], fits: (value: unknown) => boolean): [string, typeof fits][] =>
  keywords.map((keyword) => [keyword, fits]);

/** The keywords that are compared, each with the form that its value must have. */
const COMPARED = new Map([
  ...all(['type'], (value) => [value].flat().every((each) => TYPES.includes(each as Type))),
  ...all(['const'], () => true),
  ...all(['enum'], Array.isArray),
  ...all(['$ref', 'pattern', 'format', 'contentEncoding', 'contentMediaType', 'x-rich-type'], isString),
  ...all(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'], isNumber),
  ...all(['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'], isNumber),
  ...all(['allOf', 'anyOf', 'oneOf', 'prefixItems'], isSchemaList),
  ...all(['additionalProperties', 'propertyNames', 'additionalItems'], isSchema),
  ...all(['items'], (value) => isSchema(value) || isSchemaList(value)),
  ...all(['uniqueItems'], (value) => typeof value === 'boolean'),
  ...all(['required'], listOf(isString)),
  ...all(['properties'], (value) => isObject(value) && Object.values(value).every(isSchema)),
]);

export const isIndependent = (keyword: string): boolean =>
  INDEPENDENT.has(keyword) || keyword.startsWith('x-');

/** Splits a schema into the keywords that are compared, and those that are not understood. */
export function splitKeywords(schema: JsonObject, refs: Refs): { known: JsonObject; unknown: JsonObject } {
  const entries = Object.entries(schema).filter(([keyword]) => !ANNOTATIONS.has(keyword));
  const isKnown = ([keyword, value]: [string, unknown]): boolean =>
    keyword === '$ref' ? refs.has(schema) : (COMPARED.get(keyword)?.(value) ?? false);
  return {
    known: Object.fromEntries(entries.filter(isKnown)),
    unknown: Object.fromEntries(entries.filter((entry) => !isKnown(entry))),
  };
}

/** Whether two schemas say the same, apart from annotations. References are followed. */
export function isSame(first: Schema, second: Schema, refs: Refs): boolean {
  const seen = new Map<Schema, Set<Schema>>();
  const pending: [Schema, Schema][] = [[first, second]];
  /** The schema without its subschemas, and those in a fixed order. */
  const splitSubschemas = (schema: JsonObject): { outline: JsonObject; inner: Schema[] } => {
    const inner: Schema[] = [];
    const outline = Object.keys(schema)
      .filter((keyword) => !ANNOTATIONS.has(keyword))
      .sort()
      .map((keyword) => {
        const value = schema[keyword];
        if (holdsSchemas(keyword)) return [keyword, mapSchemas(keyword, value, (each) => inner.push(each))];
        if (!/^\$(ref|dynamicRef|recursiveRef)$/.test(keyword)) return [keyword, value];
        const target = keyword === '$ref' ? refs.get(schema) : undefined;
        // What an unresolved reference leads to may have changed, so it equals nothing.
        return [keyword, target === undefined ? Symbol() : inner.push(target)];
      });
    return { outline: Object.fromEntries(outline), inner };
  };
  for (const [a, b] of pending) {
    if (typeof a === 'boolean' || typeof b === 'boolean') {
      if (a !== b) return false;
    } else if (!seen.get(a)?.has(b)) {
      seen.set(a, (seen.get(a) ?? new Set<Schema>()).add(b));
      const [left, right] = [splitSubschemas(a), splitSubschemas(b)];
      if (!isDeepStrictEqual(left.outline, right.outline)) return false;
      for (const [index, each] of left.inner.entries()) pending.push([each, right.inner[index] as Schema]);
    }
  }
  return true;
}

import { isDeepStrictEqual } from 'node:util';
import { isObject, type JsonObject } from '../../input/json.js';
import { own } from '../group-schemas.js';
import { itemsOf, type Refs, type Schema } from '../json-schema.js';
import { splitKeywords, TYPES, type Type } from './keywords.js';

const MAX_SHAPES = 2000;
const MAX_REF_DEPTH = 100;

/** The schemas are past a limit of the comparison. The message says which. */
export class TooComplex extends Error {}

/** One way to fit a schema, with no union and no reference left at its top. */
export interface Shape {
  /** A value must fit them all. They hold only the keywords that are compared. */
  parts: JsonObject[];
  /** The keywords that are not understood, for each part that has some. */
  unknown: JsonObject[];
  /** The other branches of each `oneOf` on the way here. A value must fit none of them. */
  excluded: Schema[];
}

/** A shape narrowed to one type and, if it lists its values, to one of them. */
export interface Case extends Shape {
  type: Type;
  only?: { value: unknown };
}

const ANYTHING: Shape = { parts: [], unknown: [], excluded: [] };

function combine(left: Shape[], right: Shape[]): Shape[] {
  if (left.length * right.length > MAX_SHAPES) throw new TooComplex(`has over ${MAX_SHAPES} alternatives`);
  return left.flatMap((a) =>
    right.map((b) => ({
      parts: [...a.parts, ...b.parts],
      unknown: [...a.unknown, ...b.unknown],
      excluded: [...a.excluded, ...b.excluded],
    })),
  );
}

/** The ways to fit all of `schemas` at once. */
export function shapesOf(schemas: Schema[], refs: Refs): Shape[] {
  let steps = 0;
  const expandAll = (list: Schema[], depth: number): Shape[] =>
    list.reduce((shapes, each) => combine(shapes, expand(each, depth)), [ANYTHING]);
  const expand = (schema: Schema, depth: number): Shape[] => {
    if (typeof schema === 'boolean') return schema ? [ANYTHING] : [];
    if (depth > MAX_REF_DEPTH) throw new TooComplex('refers to itself with nothing in between');
    if (++steps > MAX_SHAPES * 10) throw new TooComplex(`has over ${MAX_SHAPES} alternatives`);
    // Zod's never().
    if (isDeepStrictEqual(schema.not, {})) return [];
    const { known, unknown } = splitKeywords(schema, refs);
    const { allOf = [], anyOf, oneOf } = known as Record<string, Schema[] | undefined>;
    const self = { parts: [known], unknown: Object.keys(unknown).length > 0 ? [unknown] : [], excluded: [] };
    let shapes = combine([self], expandAll([refs.get(schema) ?? true, ...allOf], depth + 1));
    if (anyOf)
      shapes = combine(
        shapes,
        anyOf.flatMap((each) => expand(each, depth + 1)),
      );
    if (!oneOf) return shapes;
    const branches = oneOf.flatMap((each, index) =>
      combine([{ ...ANYTHING, excluded: oneOf.toSpliced(index, 1) }], expand(each, depth + 1)),
    );
    return combine(shapes, branches);
  };
  return expandAll(schemas, 0);
}

/** The values of one keyword, from all of the shape's parts. */
export const keywordValues = <T>({ parts }: Shape, keyword: string): T[] =>
  parts.flatMap((part) => (keyword in part ? [part[keyword] as T] : []));

export function typeOf(value: unknown): Type {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : (typeof value as Type);
}

export function allowsType(shape: Shape, type: Type): boolean {
  return keywordValues<Type | Type[]>(shape, 'type').every((types) =>
    [types].flat().some((each) => each === type || (each === 'number' && type === 'integer')),
  );
}

export const includes = (values: unknown[], value: unknown): boolean =>
  typeof value === 'object' && value !== null
    ? values.some((each) => isDeepStrictEqual(each, value))
    : values.includes(value);

/** The only values that the shape allows, if it lists them. */
export function valuesOf(shape: Shape): unknown[] | undefined {
  const [first, ...others] = [
    ...keywordValues(shape, 'const').map((value) => [value]),
    ...keywordValues<unknown[]>(shape, 'enum'),
  ];
  return first?.filter((value) => others.every((list) => includes(list, value)));
}

/** The keywords that allow one value and no other. */
function keywordsForValue(value: unknown): JsonObject {
  if (typeof value === 'number') return { minimum: value, maximum: value };
  if (typeof value === 'string') return { minLength: [...value].length, maxLength: [...value].length };
  if (Array.isArray(value))
    return { prefixItems: value.map((each) => ({ const: each })), items: false, minItems: value.length };
  if (!isObject(value)) return {};
  const properties = Object.fromEntries(Object.entries(value).map(([name, each]) => [name, { const: each }]));
  return { properties, required: Object.keys(value), additionalProperties: false };
}

export function casesOf(shape: Shape): Case[] {
  const oneValue = (value: unknown): Case => ({
    ...shape,
    parts: [...shape.parts, keywordsForValue(value)],
    type: typeOf(value),
    only: { value },
  });
  const values = valuesOf(shape);
  if (values) return values.filter((value) => allowsType(shape, typeOf(value))).map(oneValue);
  const types = TYPES.filter((type) => allowsType(shape, type));
  return types.flatMap((type) => {
    if (type === 'integer' && types.includes('number')) return [];
    if (type === 'null') return [oneValue(null)];
    return type === 'boolean' ? [oneValue(true), oneValue(false)] : [{ ...shape, type }];
  });
}

export const requiredOf = (shape: Shape): string[] => [
  ...new Set(keywordValues<string[]>(shape, 'required').flat()),
];

export const declaredBy = (shape: Shape): string[] => [
  ...new Set(keywordValues<JsonObject>(shape, 'properties').flatMap(Object.keys)),
];

/** The schemas under which a shape declares a field. */
export const declarationsOf = (shape: Shape, name: string): Schema[] =>
  keywordValues<Record<string, Schema>>(shape, 'properties').flatMap<Schema>(
    (properties) => own(properties, name) ?? [],
  );

/** The schemas that a field must fit, whether it is declared or not. */
export const fieldOf = ({ parts }: Shape, name: string): Schema[] =>
  parts.flatMap<Schema>(
    ({ properties, additionalProperties }) =>
      own(properties as Record<string, Schema>, name) ?? (additionalProperties as Schema | undefined) ?? [],
  );

export const itemOf = ({ parts }: Shape, index: number): Schema[] =>
  parts.map(itemsOf).flatMap<Schema>(({ prefix, rest }) => prefix[index] ?? rest ?? []);

export const prefixLength = ({ parts }: Shape): number =>
  Math.max(0, ...parts.map((part) => itemsOf(part).prefix.length));

/** Whether some value of the case may have the shape's type, and be among its values. */
export function mayOverlap(sent: Case, shape: Shape): boolean {
  const hasType = allowsType(shape, sent.type === 'number' ? 'integer' : sent.type);
  const values = valuesOf(shape);
  if (!hasType || !values) return hasType;
  if (sent.only) return includes(values, sent.only.value);
  return values.some((value) => typeOf(value) === sent.type || typeof value === 'number');
}

/** A required field whose type or value keeps every object of the case out of the shape. */
export function findDiscriminator(sent: Case, shape: Shape, refs: Refs): string | undefined {
  if (sent.type !== 'object') return undefined;
  return requiredOf(sent).find((name) => {
    const others = shapesOf(declarationsOf(shape, name), refs);
    return shapesOf(fieldOf(sent, name), refs)
      .flatMap(casesOf)
      .every((each) => others.every((other) => !mayOverlap(each, other)));
  });
}

import { isObject, type JsonObject } from '../../server/json.js';

const MAX_DEPTH = 8;
const MAX_VALUES = 500;

const BY_FORMAT = new Map([
  ['date-time', '2000-01-01T00:00:00Z'],
  ['date', '2000-01-01'],
  ['email', 'name@example.com'],
  ['uri', 'https://example.com'],
  ['uuid', '00000000-0000-4000-8000-000000000000'],
]);

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function follow(root: JsonObject, reference: string): unknown {
  const [start, ...keys] = reference.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (start !== '#') return undefined;
  return keys.reduce<unknown>((node, key) => (isObject(node) ? node[key] : undefined), root);
}

/** Zero, or the nearest number to it that is allowed. */
function number({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: JsonObject): number {
  const lowest = typeof exclusiveMinimum === 'number' ? exclusiveMinimum + 1 : minimum;
  const highest = typeof exclusiveMaximum === 'number' ? exclusiveMaximum - 1 : maximum;
  if (typeof lowest === 'number' && lowest > 0) return lowest;
  return typeof highest === 'number' && highest < 0 ? highest : 0;
}

/** A payload to start from. The schema may be recursive, huge or nonsense, so the work is bounded. */
export function examplePayload(root: JsonObject | undefined): JsonObject {
  let budget = MAX_VALUES;

  function object(schema: JsonObject, path: unknown[]): JsonObject {
    const required = list(schema.required);
    const fields = Object.entries(isObject(schema.properties) ? schema.properties : {})
      // A made-up optional value changes what a call means, so optional fields appear only if none is required.
      .filter(([name]) => required.length === 0 || required.includes(name))
      .slice(0, MAX_VALUES);
    return Object.fromEntries(fields.map(([name, field]) => [name, build(field, path)]));
  }

  function build(schema: unknown, parents: unknown[]): unknown {
    if (!isObject(schema) || parents.includes(schema) || parents.length > MAX_DEPTH || budget-- <= 0)
      return null;
    const path = [...parents, schema];
    const given = [schema.const, schema.default, list(schema.examples)[0], list(schema.enum)[0]];
    if (given.some((value) => value !== undefined)) return given.find((value) => value !== undefined);
    if (typeof schema.$ref === 'string') return build(follow(root ?? {}, schema.$ref), path);

    const choice = list(schema.oneOf ?? schema.anyOf).find((each) => isObject(each) && each.type !== 'null');
    const parts = [...list(schema.allOf), ...(choice ? [choice] : [])].map((part) => build(part, path));
    const type = [schema.type].flat().find((each) => each !== 'null') ?? (schema.properties && 'object');
    if (type === 'object' || (parts.length > 0 && parts.every(isObject))) {
      return Object.fromEntries([object(schema, path), ...parts.filter(isObject)].flatMap(Object.entries));
    }
    if (type === 'array') {
      if (Array.isArray(schema.prefixItems)) return schema.prefixItems.map((item) => build(item, path));
      return [build(schema.items, path)].filter((item) => item !== null);
    }
    if (type === 'string') return BY_FORMAT.get(schema.format as string) ?? '';
    if (type === 'number' || type === 'integer') return number(schema);
    return type === 'boolean' ? false : (parts[0] ?? null);
  }

  const payload = build(root, []);
  return isObject(payload) ? payload : {};
}

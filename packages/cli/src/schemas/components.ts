import type { JsonObject } from '../input/json.js';
import { itemsOf, mapSchemas, resolveRefs, type Schema, STRUCTURAL } from './json-schema.js';

type Draft = '2020-12' | '07';

/** Their targets depend on the document that they were written for. */
const DYNAMIC_REFS = ['$dynamicRef', '$recursiveRef'];
const DROPPED = new Set([...STRUCTURAL, ...DYNAMIC_REFS, '$dynamicAnchor', '$recursiveAnchor', '$async']);

/** Gives out names that any tool can use as a key, each only once, even if case is ignored. */
export class Names {
  readonly #taken = new Set<string>();

  take(...words: string[]): string {
    const wanted = words.join('_').replace(/[^\w-]/g, '_');
    let name = wanted;
    for (let number = 2; this.#taken.has(name.toLowerCase()); number++) name = `${wanted}_${number}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}

function convertTuple(schema: JsonObject, draft: Draft): JsonObject {
  if (!Array.isArray(schema.items) && !Array.isArray(schema.prefixItems)) return schema;
  const { prefix, rest } = itemsOf(schema);
  const { items: _items, prefixItems: _prefix, additionalItems: _rest, ...others } = schema;
  // Neither draft allows an empty list.
  if (prefix.length === 0) return { ...others, items: rest };
  return draft === '07'
    ? { ...others, items: prefix, additionalItems: rest }
    : { ...others, prefixItems: prefix, items: rest };
}

/** Draft 7 ignores what stands beside a `$ref`. */
function isolateRef(schema: JsonObject): JsonObject {
  const { $ref, ...others } = schema;
  if ($ref === undefined || Object.keys(others).length === 0) return schema;
  return { ...others, allOf: [{ $ref }, ...(Array.isArray(others.allOf) ? others.allOf : [])] };
}

/** The named schemas of one document. What a schema refers to moves here too, so its references still hold. */
export class Components {
  /** For each reference that had to be left out: the name of its schema, and where it led. */
  readonly unresolved: { name: string; target: string }[] = [];
  readonly #schemas = new Map<string, Schema>();
  readonly #names = new Names();
  readonly #prefix: string;
  readonly #draft: Draft;

  constructor(prefix: string, draft: Draft) {
    this.#prefix = prefix;
    this.#draft = draft;
  }

  /** Adds a whole schema document, and returns a reference to it. */
  add(root: Schema, ...words: string[]): { $ref: string } {
    const refs = resolveRefs(root);
    const name = this.#names.take(...words);
    const placed = new Map<Schema, string>([[root, name]]);
    const place = (target: Schema, reference: string): string => {
      const found = placed.get(target) ?? this.#names.take(name, reference.replace(/.*[#/]/s, ''));
      placed.set(target, found);
      return this.#prefix + found;
    };
    const copy = (schema: Schema): Schema => {
      if (typeof schema === 'boolean') return schema;
      const target = refs.get(schema);
      for (const keyword of target === undefined ? ['$ref', ...DYNAMIC_REFS] : DYNAMIC_REFS)
        if (keyword in schema) this.unresolved.push({ name, target: String(schema[keyword]) });
      const entries = Object.entries(schema)
        .filter(([keyword]) => keyword !== '$ref' && !DROPPED.has(keyword))
        .map(([keyword, value]) => [keyword, mapSchemas(keyword, value, copy)]);
      if (target !== undefined) entries.unshift(['$ref', place(target, String(schema.$ref))]);
      const copied = convertTuple(Object.fromEntries(entries), this.#draft);
      return this.#draft === '07' ? isolateRef(copied) : copied;
    };
    // The loop also reaches what copy() places.
    for (const [schema, key] of placed) this.#schemas.set(key, copy(schema));
    return { $ref: this.#prefix + name };
  }

  toJSON(): Record<string, Schema> {
    return Object.fromEntries(this.#schemas);
  }
}

import { MAX_MESSAGE_DEPTH } from './codec.js';
import type { TypeTag } from './envelopes.js';
import { DecodingError, EncodingError } from './errors.js';

/** Parsing a longer number would block the event loop. */
const MAX_BIGINT_DIGITS = 10_000;

const setOwn = (owner: object, key: string | number, value: unknown): unknown =>
  Object.defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });

/**
 * Splits a value into plain JSON data and the types that this loses. Inner values are listed before outer ones.
 *
 * @example
 * encodeRichTypes({ ids: new Set([1n]) });
 * // { plain: { ids: ['1'] }, types: [[['ids', 0], 'BigInt'], [['ids'], 'Set']] }
 */
export function encodeRichTypes(value: unknown): { plain: unknown; types: TypeTag[] } {
  const types: TypeTag[] = [];
  const path: TypeTag[0] = [];
  const tagged = (plain: unknown, type: TypeTag[1]): unknown => {
    types.push([[...path], type]);
    return plain;
  };
  const child = (each: unknown, key: string | number): unknown => {
    if (path.push(key) > MAX_MESSAGE_DEPTH)
      throw new EncodingError(`it has a cycle, or nests more than ${MAX_MESSAGE_DEPTH} levels deep`);
    const plain = visit(each, true);
    path.pop();
    return plain;
  };
  function visit(each: unknown, mayConvert: boolean): unknown {
    if (typeof each === 'bigint') {
      const digits = String(each);
      if (digits.length > MAX_BIGINT_DIGITS)
        throw new EncodingError(`a BigInt has over ${MAX_BIGINT_DIGITS} digits`);
      return tagged(digits, 'BigInt');
    }
    if (typeof each !== 'object' || each === null) return each;
    // By tag, not by `instanceof`: a test runner may load code in another realm.
    switch (Object.prototype.toString.call(each)) {
      case '[object Date]':
        return tagged((each as Date).toJSON(), 'Date');
      case '[object Map]':
        return tagged(Array.from(each as Map<unknown, unknown>, child), 'Map');
      case '[object Set]':
        return tagged(Array.from(each as Set<unknown>, child), 'Set');
      case '[object Uint8Array]': {
        const { buffer, byteOffset, byteLength } = each as Uint8Array;
        return tagged(Buffer.from(buffer, byteOffset, byteLength).toString('base64'), 'Uint8Array');
      }
      case '[object Array]':
        return Array.from(each as unknown[], child);
      case '[object Number]':
      case '[object String]':
      case '[object Boolean]':
        return each;
    }
    const { toJSON } = each as { toJSON?: unknown };
    if (mayConvert && typeof toJSON === 'function')
      return visit(toJSON.call(each, String(path.at(-1) ?? '')), false);
    const entries = Object.entries(each).filter(([, inner]) => typeof inner !== 'function');
    return Object.fromEntries(entries.map(([key, inner]) => [key, child(inner, key)]));
  }
  return { plain: visit(value, true), types };
}

function restore(plain: unknown, type: unknown): unknown {
  if (type === 'Date' && (typeof plain === 'string' || plain === null)) return new Date(plain ?? Number.NaN);
  if (type === 'Set' && Array.isArray(plain)) return new Set(plain);
  if (type === 'Map' && Array.isArray(plain) && plain.every(Array.isArray))
    return new Map(plain as [unknown, unknown][]);
  if (typeof plain !== 'string') return undefined;
  if (type === 'Uint8Array') return new Uint8Array(Buffer.from(plain, 'base64'));
  return type === 'BigInt' && plain.length <= MAX_BIGINT_DIGITS && /^-?\d+$/.test(plain)
    ? BigInt(plain)
    : undefined;
}

/** Only parsed JSON is entered, and only by its own keys, so no path can reach a prototype. */
const hasKey = (owner: unknown, key: unknown): boolean =>
  Array.isArray(owner)
    ? Number.isInteger(key) && Object.hasOwn(owner, key as number)
    : Object.prototype.toString.call(owner) === '[object Object]' &&
      typeof key === 'string' &&
      Object.hasOwn(owner as object, key);

/** Puts the types back into parsed JSON, in place. It throws `DECODING_FAILED` if they do not fit it. */
export function decodeRichTypes<T>(plain: T, types: unknown): T {
  const mismatch = (): Error => new DecodingError('its types do not fit its payload');
  if (!Array.isArray(types)) throw mismatch();
  for (const tag of types) {
    const [path, type] = Array.isArray(tag) ? tag : [];
    if (!Array.isArray(path) || path.length === 0) throw mismatch();
    let owner: unknown;
    let value: unknown = plain;
    for (const key of path) {
      if (!hasKey(value, key)) throw mismatch();
      owner = value;
      value = (value as Record<string, unknown>)[key];
    }
    const restored = restore(value, type);
    if (restored === undefined) throw mismatch();
    setOwn(owner as object, path.at(-1), restored);
  }
  return plain;
}

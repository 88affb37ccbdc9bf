import { types } from 'node:util';
import { EncodingError } from '@strata-js/protocol';
import { isObject, isThenable, kindOf } from './values.js';

/** Why a value cannot be a payload. */
export interface PayloadProblem {
  found: string;
  remedy?: string;
}

const COLLECT = 'Collect its items first, as in { items }, or use a stream or the option body.';

export const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/** Describes an object whose contents JSON would drop or garble. */
export function lostInJson(value: Record<string, unknown>): PayloadProblem | undefined {
  if (typeof value.toJSON === 'function') return undefined;
  if (isThenable(value)) return { found: 'a promise', remedy: 'Await it first.' };
  if (types.isMap(value)) return { found: 'a Map', remedy: 'Convert it with Object.fromEntries().' };
  if (types.isSet(value)) return { found: 'a Set', remedy: 'Convert it, as in { items: [...set] }.' };
  if (types.isGeneratorObject(value)) return { found: 'a generator', remedy: COLLECT };
  if (typeof value.pipe === 'function' || value instanceof ReadableStream)
    return { found: 'a stream', remedy: COLLECT };
  if (types.isNativeError(value)) return { found: 'an error that was returned, not thrown' };
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value))
    return { found: 'binary data', remedy: 'Encode it, as in { base64 }.' };
  if (Object.keys(value).length > 0) return undefined;
  if (Symbol.asyncIterator in value || Symbol.iterator in value)
    return { found: 'an iterable', remedy: COLLECT };
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return tag === 'Object' ? undefined : { found: `a ${tag}`, remedy: 'Copy its data into a plain object.' };
}

/** Says why a value cannot be a payload, or returns undefined. */
export function payloadProblem(value: unknown): PayloadProblem | undefined {
  if (!isObject(value)) return { found: kindOf(value) };
  if (isPlain(value) && value.toJSON === undefined) return undefined;
  if (types.isBoxedPrimitive(value) || (typeof value.toJSON === 'function' && !isObject(value.toJSON()))) {
    return { found: `a ${value.constructor?.name ?? 'value'} whose JSON form is no object` };
  }
  return lostInJson(value);
}

/** Throws `ENCODING_FAILED` for an object that JSON would send as `{}`, such as a `Map` or a promise. */
export function checkFitsJson(field: string, value: unknown): void {
  const problem = isObject(value) ? payloadProblem(value) : undefined;
  if (problem) throw new EncodingError(`its ${field} is ${problem.found}`, { remedy: problem.remedy });
}

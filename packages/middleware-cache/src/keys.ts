import { hash, randomInt } from 'node:crypto';
import { encodeRichTypes, MAX_MESSAGE_DEPTH, type StrataRequest } from '@strata-js/core';
import { hashOf, type Keyed } from './key-table.js';

// A longer payload is hashed, so that keys stay cheap to keep and to send.
const MAX_PAYLOAD_TEXT = 8192;
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff]/;
const SEPARATOR = /[:%]/;

export const sha256 = (text: string): string => hash('sha256', text);

const quote = (text: string): string => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);

function sortedJson(value: unknown, depth: number): string {
  if (typeof value === 'string') return quote(value);
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'object') throw new TypeError(`it holds a ${typeof value} that JSON cannot carry`);
  if (depth > MAX_MESSAGE_DEPTH) throw new TypeError(`it nests more than ${MAX_MESSAGE_DEPTH} levels deep`);
  if (Array.isArray(value)) return `[${value.map((item) => sortedJson(item ?? null, depth + 1)).join(',')}]`;
  const object = value as Record<string, unknown>;
  if (typeof object.toJSON === 'function') return sortedJson(object.toJSON(), depth + 1);
  const prototype: unknown = Object.getPrototypeOf(object);
  // Every Map, Set or object with private fields would be {}, and get another's answer.
  if (prototype !== Object.prototype && prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    throw new TypeError(`it holds a ${object.constructor?.name}, which has no toJSON method`);
  }
  const names = Object.keys(object);
  if (names.length > 1) names.sort();
  let text = '';
  for (const name of names) {
    const item = object[name];
    if (item !== undefined) text += `${text && ','}${quote(name)}:${sortedJson(item, depth + 1)}`;
  }
  return `{${text}}`;
}

/** The key of a context under the prefix, or of an operation under its context's key. */
export function childKey(parent: string, name: string): string {
  return `${parent}:${SEPARATOR.test(name) ? name.replaceAll('%', '%25').replaceAll(':', '%3A') : name}`;
}

/** Throws if JSON could not tell this payload from another. */
export function payloadKey(operationKey: string, payload: unknown): string {
  const text = sortedJson(payload, 0);
  return `${operationKey}:${text.length > MAX_PAYLOAD_TEXT ? `#${sha256(text)}` : text}`;
}

/** Where one answer is kept, and the three scopes through which it can be invalidated. */
export interface Address extends Keyed {
  readonly contextKey: string;
  readonly operationKey: string;
  readonly payloadKey: string;
}

export const scopesOf = (at: Address): string[] => [at.contextKey, at.operationKey, at.payloadKey];

/** Builds addresses. It keeps the last route's keys, as the next call often has the same route. */
export class Addresses {
  readonly #prefix: string;
  readonly #seed = randomInt(2 ** 30);
  #context: string | undefined;
  #operation: string | undefined;
  #contextKey = '';
  #operationKey = '';

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  of(route: StrataRequest, auth: unknown): Address {
    if (route.context !== this.#context || route.operation !== this.#operation) {
      this.#context = route.context;
      this.#operation = route.operation;
      this.#contextKey = childKey(this.#prefix, route.context);
      this.#operationKey = childKey(this.#contextKey, route.operation);
    }
    const rich = route.hasRichPayload ? encodeRichTypes(route.payload) : undefined;
    const base = payloadKey(this.#operationKey, rich ? rich.plain : route.payload);
    // Earlier middleware may have put a decoded token in its place.
    const caller = auth === undefined || typeof auth === 'string' ? auth : sortedJson(auth, 0);
    let key = caller === undefined ? base : `${base}:${sha256(caller)}`;
    // A Date and its text may get different answers. An answer with types is stored in a form of its own.
    if (rich) key += `:types:${sha256(JSON.stringify(rich.types.map((tag) => JSON.stringify(tag)).sort()))}`;
    if (route.richTypes) key += ':rich';
    return {
      key,
      hash: hashOf(key, this.#seed),
      contextKey: this.#contextKey,
      operationKey: this.#operationKey,
      payloadKey: base,
    };
  }
}

import { getHeapStatistics } from 'node:v8';
import { messageOf, UsageError } from '../errors.js';
import type { Host } from '../host.js';
import { decode, MIB, readBytes } from './text.js';

export type JsonObject = Record<string, unknown>;

const MAX_BYTES = 64 * MIB;
const HEAP = getHeapStatistics().heap_size_limit;
// A payload is held as text, as values and as a message at once, and its response may be as large again.
const HEAP_BYTES = Math.floor(HEAP / 24 / MIB) * MIB;
const HEAP_VALUES = Math.floor(HEAP / 400);
const NUMBER = /-?\d[\d.eE+-]*/y;

/** The same as core's, which is not imported here: `strata --help` must start without loading core. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether a number, as written, would arrive as another: a 64-bit id, or 1e999. */
function losesDigits(literal: string): boolean {
  const value = Number(literal);
  return /^[-+]?\d+$/.test(literal) ? !Number.isSafeInteger(value) : Math.abs(value) === Infinity;
}

/** Counts the strings, objects and arrays, and finds a number that would change, without copying the text. */
function scan(text: string): { values: number; tooLarge: string | undefined } {
  let values = 0;
  let tooLarge: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const char = text[at] as string;
    if (char === '"' || char === '{' || char === '[') values++;
    if (char === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (char === '-' || (char >= '0' && char <= '9')) {
      NUMBER.lastIndex = at;
      const literal = NUMBER.exec(text)?.[0] ?? char;
      if (losesDigits(literal)) tooLarge ??= literal;
      at += literal.length - 1;
    }
  }
  return { values, tooLarge };
}

function memoryError(what: string, limit: string): UsageError {
  return new UsageError(
    `${what} has more than ${limit}, the most for a heap of ${Math.round(HEAP / MIB)} MiB. Send less, or raise --max-old-space-size in NODE_OPTIONS.`,
  );
}

/** The message of a `JSON.parse` error without the text that it quotes, which may hold a secret. */
export function describeSyntaxError(error: unknown): string {
  return messageOf(error).replace(/, (\.\.\.)?".*/s, '');
}

function parseObject(text: string, what: string): JsonObject {
  const { values, tooLarge } = scan(text);
  if (values > HEAP_VALUES) throw memoryError(what, `${HEAP_VALUES} strings, objects and arrays`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new UsageError(
      `${what} is not JSON: ${describeSyntaxError(error)}. Write an object, such as '{"id": 7}'.`,
    );
  }
  if (!isObject(value)) throw new UsageError(`${what} must be a JSON object, such as '{"id": 7}'.`);
  if (tooLarge) throw new UsageError(`${what} has ${tooLarge}, which no number can hold. Put it in quotes.`);
  return value;
}

/** Reads `JSON`, `@file` or `-`. Nothing at all is `{}`. */
export async function readObject(source: string | undefined, what: string, host: Host): Promise<JsonObject> {
  if (source === undefined) return {};
  if (source !== '-' && !source.startsWith('@')) return parseObject(source, what);
  const [name, stream] = source === '-' ? ['The input', host.stdin] : [source.slice(1)];
  const bytes = await readBytes(name, MAX_BYTES, stream);
  if (bytes.length > HEAP_BYTES) throw memoryError(name, `${HEAP_BYTES / MIB} MiB`);
  return parseObject(decode(bytes, name), stream ? what : `${what} in ${name}`);
}

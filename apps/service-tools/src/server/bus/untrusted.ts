import { isObject, type JsonObject } from '../json.js';
import { LIMITS } from '../limits.js';

// Anyone on the bus can announce or answer anything, so no field is trusted to have its declared type.

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '');
}

export function asNumber(value: unknown): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

export function asObject(value: unknown): JsonObject | undefined {
  return isObject(value) ? value : undefined;
}

export function cut(text: string): string {
  const more = text.length - LIMITS.shownCharacters;
  if (more <= 0) return text;
  return `${text.slice(0, LIMITS.shownCharacters)}\n… and ${more} more ${more === 1 ? 'character' : 'characters'}`;
}

/** An envelope's fields with `auth` masked: the token belongs to the sender, not to whoever reads the queue. */
export function maskAuth({ auth, ...rest }: JsonObject): JsonObject {
  return auth ? { ...rest, auth: '***' } : rest;
}

/** Indented JSON, cut to the limit. */
export function asJson(value: unknown): string | undefined {
  if (value === undefined) return undefined;
  try {
    return cut(JSON.stringify(value, null, 2));
  } catch {
    return '… nested too deeply to show';
  }
}

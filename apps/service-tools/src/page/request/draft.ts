import type { Call, Target } from '../../server/api-types.js';
import { isObject, type JsonObject } from '../../server/json.js';
import { formatJson } from '../data/format.js';

/** A request as it is being typed. */
export interface Draft {
  payload: string;
  metadata: string;
  timeout: string;
}

type Parsed = { value: JsonObject; fault?: undefined } | { value?: undefined; fault: string };

export function parseObject(text: string): Parsed {
  try {
    const value: unknown = JSON.parse(text.trim() || '{}');
    return isObject(value) ? { value } : { fault: 'It must be a JSON object, in braces.' };
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

/** The first number that JavaScript, and so the service, would read as another. */
export function inexactNumber(json: string): string | undefined {
  const numbers =
    json
      .replace(/\\./g, '')
      .replace(/"[^"]*"/g, '')
      .match(/-?\d[\d.eE+-]*/g) ?? [];
  return numbers.find(
    (text) =>
      !Number.isFinite(Number(text)) || (/^-?\d+$/.test(text) && BigInt(text) !== BigInt(Number(text))),
  );
}

export function draftOf({ payload, metadata, timeout }: Call): Draft {
  return { payload: formatJson(payload), metadata: formatJson(metadata), timeout: String(timeout ?? '') };
}

/** Throws if the draft cannot be sent. */
export function callOf(target: Target, draft: Draft): Call {
  function read(part: 'payload' | 'metadata'): JsonObject {
    const { value, fault } = parseObject(draft[part]);
    if (!value) throw new Error(`The ${part} cannot be read. ${fault}`);
    return value;
  }
  const timeout = draft.timeout.trim();
  if (!/^\d{0,15}$/.test(timeout)) throw new Error('The time-out must be a whole number of milliseconds.');
  return {
    ...target,
    payload: read('payload'),
    metadata: read('metadata'),
    timeout: timeout ? Number(timeout) : undefined,
  };
}

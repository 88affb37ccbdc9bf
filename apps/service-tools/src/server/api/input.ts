import { z } from 'zod';
import { invalid } from '../http/errors.js';
import { isObject, type JsonObject } from '../json.js';
import { LIMITS } from '../limits.js';

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((child) => nestsWithin(child, levels - 1));
}

const jsonObject = z
  .custom<JsonObject>(isObject, 'Must be a JSON object')
  .refine((value) => nestsWithin(value, LIMITS.nesting), `Must nest at most ${LIMITS.nesting} levels`)
  .default({});

export const busName = z.string().min(1, 'Must not be empty').max(256);
export const label = z.string().trim().min(1, 'Must not be empty').max(100);

const TIMEOUT = `Must be a whole number of ms from 1 to ${LIMITS.timeout}`;

export const call = z.strictObject({
  group: busName,
  context: busName,
  operation: busName,
  payload: jsonObject,
  metadata: jsonObject,
  timeout: z.int(TIMEOUT).min(1, TIMEOUT).max(LIMITS.timeout, TIMEOUT).optional(),
});

export function read<T>(schema: z.ZodType<T>, input: unknown): T {
  if (input === undefined) throw invalid('Send a JSON body, with Content-Type: application/json.');
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}.`);
  throw invalid(faults.slice(0, 5).join(' '));
}

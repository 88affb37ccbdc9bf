import { encode, InvalidArgumentError } from '@strata-js/protocol';
import type { OperationDescription } from './info.js';
import { isObject } from './values.js';

/** Checks the description of an operation or an event, and returns a copy. Throws if tools could not read it. */
export function readDescription(given: unknown): OperationDescription {
  if (!isObject(given) || !['string', 'undefined'].includes(typeof given.description)) {
    throw new InvalidArgumentError(
      "describeOperation() takes a name and an object such as { description: 'Finds a user.' }.",
    );
  }
  for (const key of ['input', 'output', 'stream']) {
    const schema = given[key];
    // Refuses a validator's schema object. A JSON Schema made from one may have a non-enumerable `~standard`.
    const isData =
      isObject(schema) &&
      !Object.keys(schema).includes('~standard') &&
      [Object.prototype, null].includes(Object.getPrototypeOf(schema));
    if (schema === undefined || isData) continue;
    throw new InvalidArgumentError(
      `${key} must be a JSON Schema, as a plain object. Convert a validator's schema first.`,
    );
  }
  // A copy through JSON, so that what cannot be announced fails here.
  return JSON.parse(encode(given));
}

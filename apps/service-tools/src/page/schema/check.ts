import { type OutputUnit, type Schema, Validator } from '@cfworker/json-schema';

const MAX_FAULTS = 20;

/** Without `faults`, the payload could not be checked, and `reason` says why. */
export interface Verdict {
  faults?: string[];
  reason?: string;
}

/** Errors that only say that something inside them is wrong. */
const WRAPPERS = [
  'properties',
  'patternProperties',
  'items',
  'prefixItems',
  '$ref',
  'allOf',
  'additionalProperties',
];

function describe({ instanceLocation, keyword, error }: OutputUnit): string {
  const path = decodeURIComponent(instanceLocation).slice(2).replaceAll('/', '.');
  return `${path || 'payload'}: ${keyword === 'false' ? 'Is not allowed here.' : error.replace(/^Instance/, 'Value')}`;
}

export function check(schema: Schema, payload: unknown): Verdict {
  try {
    const draft = /draft-0([467])/.exec(String(schema.$schema))?.[1];
    const validator = new Validator(schema, draft ? (draft === '4' ? '4' : '7') : '2020-12', false);
    const { errors } = validator.validate(payload);
    // The validator also calls a known property "additional" once it has found it wrong.
    const isDuplicate = ({ keyword, instanceLocation: at }: OutputUnit): boolean =>
      keyword === 'false' &&
      errors.some((other) => other.keyword !== 'false' && `${other.instanceLocation}/`.startsWith(`${at}/`));
    const causes = errors.filter((error) => !WRAPPERS.includes(error.keyword) && !isDuplicate(error));
    return { faults: [...new Set((causes.length > 0 ? causes : errors).map(describe))].slice(0, MAX_FAULTS) };
  } catch (error) {
    return { reason: `The schema cannot be used: ${String((error as Error).message).split('\n')[0]}` };
  }
}

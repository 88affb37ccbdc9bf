import { isDeepStrictEqual } from 'node:util';
import { isObject, type JsonObject } from '../input/json.js';
import { valueAt } from './paths.js';
import { fill, referencesIn } from './variables.js';

interface Matcher {
  /** What its argument must be, and the check of that. */
  takes?: [string, (argument: unknown) => boolean];
  holds(got: unknown, argument: unknown): boolean;
}

export interface Mismatch {
  path: string;
  expected: unknown;
  /** Undefined if the path leads nowhere. */
  got: unknown;
}

const TYPES = ['string', 'number', 'boolean', 'object', 'array', 'null'];
const NUMBER: Matcher['takes'] = ['a number', (argument) => typeof argument === 'number'];

const typeOf = (value: unknown): string =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

const comparing = (compare: (got: number, limit: number) => boolean): Matcher => ({
  takes: NUMBER,
  holds: (got, limit) => typeof got === 'number' && compare(got, limit as number),
});

function isPattern(argument: unknown): boolean {
  try {
    return typeof argument === 'string' && Boolean(new RegExp(argument));
  } catch {
    return false;
  }
}

const MATCHERS = new Map<string, Matcher>(
  Object.entries({
    $eq: { holds: (got, other) => isDeepStrictEqual(got, other) },
    // A misspelt path must not pass.
    $ne: { holds: (got, other) => got !== undefined && !isDeepStrictEqual(got, other) },
    $gt: comparing((got, limit) => got > limit),
    $gte: comparing((got, limit) => got >= limit),
    $lt: comparing((got, limit) => got < limit),
    $lte: comparing((got, limit) => got <= limit),
    $exists: {
      takes: ['true or false', (argument) => typeof argument === 'boolean'],
      holds: (got, wanted) => (got !== undefined) === wanted,
    },
    $type: {
      takes: [`one of ${TYPES.join(', ')}, in quotes`, (argument) => TYPES.includes(argument as string)],
      holds: (got, type) => typeOf(got) === type,
    },
    $matches: {
      takes: ['a regular expression', isPattern],
      holds: (got, pattern) => typeof got === 'string' && new RegExp(pattern as string).test(got),
    },
    $contains: {
      holds: (got, part) =>
        Array.isArray(got)
          ? got.some((each) => isDeepStrictEqual(each, part))
          : typeof got === 'string' && typeof part === 'string' && got.includes(part),
    },
    $length: {
      takes: NUMBER,
      holds: (got, length) => (typeof got === 'string' || Array.isArray(got)) && got.length === length,
    },
  } satisfies Record<string, Matcher>),
);

/** Read from the file's own text, so that a stored value is never taken for a matcher. */
function conditionsOf(expected: unknown): [string, unknown][] {
  const hasMatchers = isObject(expected) && Object.keys(expected).some((key) => key.startsWith('$'));
  return hasMatchers ? Object.entries(expected) : [['$eq', expected]];
}

function matcherFor(name: string, argument: unknown, isKnown = true): Matcher {
  const matcher = MATCHERS.get(name);
  if (!matcher) throw new Error(`'${name}' is not a matcher. Use ${[...MATCHERS.keys()].join(', ')}.`);
  if (isKnown && matcher.takes?.[1](argument) === false)
    throw new Error(`${name} takes ${matcher.takes[0]}.`);
  return matcher;
}

export function checkExpectation(expected: unknown): void {
  for (const [name, argument] of conditionsOf(expected)) {
    matcherFor(name, argument, referencesIn(argument).length === 0);
  }
}

/** The first expectation that the subject does not meet. */
export function findMismatch(
  subject: unknown,
  expectations: JsonObject,
  variables: JsonObject,
): Mismatch | undefined {
  for (const [path, expected] of Object.entries(expectations)) {
    const got = valueAt(subject, path);
    const holds = conditionsOf(expected).every(([name, template]) => {
      const argument = fill(template, variables);
      return matcherFor(name, argument).holds(got, argument);
    });
    if (!holds) return { path, expected: fill(expected, variables), got };
  }
  return undefined;
}

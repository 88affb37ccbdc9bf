import { InvalidArgumentError, type JobSettings } from '@strata-js/protocol';
import { MAX_DELAY } from '../deadlines.js';
import { suggestOption } from '../nearest-name.js';
import { JOB_RETRIES, MAX_DURATION } from '../retry-policy.js';
import { isName, isObject, kindOf } from '../values.js';

/** The options of `client.enqueue()`. Times are in ms. */
export interface JobOptions extends Omit<JobSettings, 'runAt'> {
  /** When the job is due: a `Date`, or ms since 1970. */
  runAt?: Date | number;
  auth?: string;
  metadata?: object;
}

const MAX_KEY_LENGTH = 1000;
const MAX_INTEGER = 2 ** 31 - 1;

type Rule = [expected: string, fits: (value: unknown) => boolean];

const between = (min: number, max: number) => (value: unknown) =>
  typeof value === 'number' && value >= min && value <= max;
const whole = (min: number): Rule => [
  `a whole number from ${min} to ${MAX_INTEGER}`,
  (value) => Number.isInteger(value) && between(min, MAX_INTEGER)(value),
];
const DURATION: Rule = ['a number of milliseconds, from 0 to ten years', between(0, MAX_DURATION)];
const KEY: Rule = [
  `a string of 1 to ${MAX_KEY_LENGTH} characters`,
  (value) => isName(value) && value.length <= MAX_KEY_LENGTH,
];

const RULES: Record<keyof JobSettings, Rule> = {
  delay: DURATION,
  runAt: [
    'a valid Date or ms since 1970, at most ten years ahead',
    (value) => between(0, Date.now() + MAX_DURATION)(value),
  ],
  retries: whole(0),
  backoff: DURATION,
  maxBackoff: DURATION,
  timeout: [`a number of milliseconds, from 0 (no limit) to ${MAX_DELAY}`, between(0, MAX_DELAY)],
  priority: whole(-MAX_INTEGER),
  orderKey: KEY,
  idempotencyKey: KEY,
  keepFor: DURATION,
};

/** BullMQ's names for the same things. */
const SYNONYMS = new Map([
  ['attempts', 'retries'],
  ['jobId', 'idempotencyKey'],
  ['deduplication', 'idempotencyKey'],
  ['removeOnComplete', 'keepFor'],
  ['removeOnFail', 'keepFor'],
]);

/** Checks the options that travel with a job. A misspelt one is refused, as the job would run at the wrong time. */
export function readJobSettings(options: unknown): JobSettings {
  if (!isObject(options)) {
    throw new InvalidArgumentError(
      `A job's options must be an object such as { delay: 1000 }, but are ${kindOf(options)}.`,
    );
  }
  const settings: Record<string, unknown> = {};
  for (const [name, given] of Object.entries(options)) {
    if (given === undefined || given === null || name === 'auth' || name === 'metadata') continue;
    if (!Object.hasOwn(RULES, name)) {
      const advice = SYNONYMS.has(name)
        ? `Did you mean '${SYNONYMS.get(name)}'?`
        : suggestOption(name, [...Object.keys(RULES), 'auth', 'metadata']);
      throw new InvalidArgumentError(`'${name}' is not an option of a job. ${advice}`);
    }
    const value = name === 'runAt' && given instanceof Date ? given.getTime() : given;
    const [expected, fits] = RULES[name as keyof JobSettings];
    const found = typeof value === 'number' ? value : kindOf(value);
    if (!fits(value))
      throw new InvalidArgumentError(`The job's ${name} must be ${expected}, but is ${found}.`);
    settings[name] = value;
  }
  if ('delay' in settings && 'runAt' in settings)
    throw new InvalidArgumentError('Give a job delay or runAt, not both.');
  const { backoff = 0 } = settings as JobSettings;
  if (backoff > JOB_RETRIES.maxBackoff) settings.maxBackoff ??= backoff;
  return settings;
}

import { InvalidArgumentError } from '@strata-js/protocol';

/** The `context` of an event's envelope. Its `operation` is the event's name. */
export const EVENT_CONTEXT = '$event';
/** The `context` of a schedule's tick. Its `operation` is the schedule's name. */
export const SCHEDULE_CONTEXT = '$schedule';

export const MAX_NAME_LENGTH = 200;
const TOKEN = /^[^\s\p{Cc}\p{Cs}.*>]+$/u;

/** A group's interest in the events whose names match a pattern. */
export interface Subscription {
  group: string;
  pattern: string;
  /** True for every running instance, false for one instance of the group. */
  broadcast: boolean;
}

function tokensOf(name: unknown): string[] {
  return typeof name === 'string' && name.length <= MAX_NAME_LENGTH ? name.split('.') : [''];
}

/** Throws `INVALID_ARGUMENT` for a malformed name. */
export function checkEventName(name: string): void {
  if (tokensOf(name).every((token) => TOKEN.test(token))) return;
  throw new InvalidArgumentError(
    `An event's name is words joined by dots, such as 'user.created', with no spaces or wildcards and at most ${MAX_NAME_LENGTH} characters.`,
  );
}

/** Throws `INVALID_ARGUMENT` for a malformed pattern. */
export function checkEventPattern(pattern: string): void {
  const fits = (token: string, index: number, all: string[]): boolean =>
    TOKEN.test(token) || token === '*' || (token === '>' && index === all.length - 1);
  if (tokensOf(pattern).every(fits)) return;
  throw new InvalidArgumentError(
    `An event pattern is words joined by dots, with no spaces and at most ${MAX_NAME_LENGTH} characters. '*' stands for one whole word, and a last '>' for one or more.`,
  );
}

/**
 * Whether a pattern covers an event's name.
 *
 * @example
 * matchesEvent('user.*', 'user.created'); // true
 */
export function matchesEvent(pattern: string, name: string): boolean {
  const wanted = pattern.split('.');
  const given = name.split('.');
  if (wanted.at(-1) === '>' ? given.length < wanted.length : given.length !== wanted.length) return false;
  return wanted.every((token, index) => token === '*' || token === '>' || token === given[index]);
}

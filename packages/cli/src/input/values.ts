import { InvalidArgumentError } from 'commander';

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
/** Within what a timer can wait. */
const MAX_TIME = 24 * 86_400_000;
const MAX_PERIOD = 3650 * 86_400_000;

function toMs(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)$/.exec(text) ?? [];
  return Math.round(Number(amount) * (UNITS[unit] ?? Number.NaN));
}

/** A time with its unit, in ms. */
export function duration(text: string): number {
  const ms = toMs(text);
  if (ms >= 1 && ms <= MAX_TIME) return ms;
  throw new InvalidArgumentError('Give a time from 1ms to 24d with its unit, such as 500ms, 10s or 2m.');
}

/** A time that the broker keeps, and so may be 0 or longer than a timer can wait. */
export function period(text: string): number {
  const ms = text === '0' ? 0 : toMs(text);
  if (ms <= MAX_PERIOD) return ms;
  throw new InvalidArgumentError('Give a time from 0 to 3650d with its unit, such as 500ms, 10m or 30d.');
}

/** A time in ISO 8601, in ms since 1970. Without an offset it would depend on the machine's time zone. */
export function instant(text: string): number {
  const [, date = '', time, offset] =
    /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)$/.exec(text) ?? [];
  const ms = Date.parse(`${date}T${time}${offset}`);
  // The parser takes 30 February for a day in March.
  if (ms >= 0 && new Date(date).toISOString().startsWith(date)) return ms;
  throw new InvalidArgumentError(
    'Give a real date and time with its offset, such as 2030-01-31T09:00Z or 2030-01-31T09:00+02:00.',
  );
}

/** As in a config file, a bare number is in ms. */
export function timeout(text: string): number {
  return duration(/^\d+$/.test(text) ? `${text}ms` : text);
}

export function wholeNumber(min: number, max = 1_000_000_000): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function fraction(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 1.');
}

/** An unset shell variable must not widen a command to everything, or aim it elsewhere. */
export function nonEmpty(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('It is empty.');
}

export function operationName(text: string): string {
  if (/^[^.].*\.[^.]+$/s.test(text)) return text;
  throw new InvalidArgumentError('Write CONTEXT.OPERATION, such as users.get.');
}

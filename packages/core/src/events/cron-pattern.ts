import { CronPattern } from 'croner';
import { DAY, HOUR, MINUTE, SECOND } from '../time-units.js';

/** The rarest date, a fifth Friday in February, comes at least every 40 years. */
const MAX_SEARCH = 41 * 366 * DAY;

/** Croner keeps a bit mask for each weekday. Bits 0 to 4 are its first to fifth turn in a month. */
const LAST_IN_MONTH = 1 << 5;

/**
 * A cron pattern, without a time zone. A "local time" is what a wall clock shows, written as the
 * timestamp at which UTC shows the same.
 */
export interface Pattern {
  /** The first matching local time from this whole second on. */
  firstFrom(local: number): number | undefined;
  /** Whether it names an interval, such as every five minutes, rather than times of day. */
  isInterval: boolean;
}

function matchesDay(fields: CronPattern, date: Date): boolean {
  if (!fields.month[date.getUTCMonth()]) return false;
  const day = date.getUTCDate();
  const lastDay = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)).getUTCDate();
  const byDate = Boolean(fields.day[day - 1]) || (fields.lastDayOfMonth && day === lastDay);
  const turn = (1 << Math.floor((day - 1) / 7)) | (day + 7 > lastDay ? LAST_IN_MONTH : 0);
  const byWeekday = ((fields.dayOfWeek[date.getUTCDay()] ?? 0) & turn) !== 0;
  // As in Unix cron: if both fields are restricted, either is enough.
  return fields.starDOM || fields.starDOW ? byDate && byWeekday : byDate || byWeekday;
}

function firstFrom(fields: CronPattern, local: number): number | undefined {
  for (let time = local; time < local + MAX_SEARCH; ) {
    const date = new Date(time);
    let skip: number;
    if (!matchesDay(fields, date)) skip = DAY;
    else if (!fields.hour[date.getUTCHours()]) skip = HOUR;
    else if (!fields.minute[date.getUTCMinutes()]) skip = MINUTE;
    else if (!fields.second[date.getUTCSeconds()]) skip = SECOND;
    else return time;
    time = (Math.floor(time / skip) + 1) * skip;
  }
  return undefined;
}

/** Croner only parses. Its own search skips dates, and depends on the host's time zone. */
export function parsePattern(text: string): Pattern {
  // To croner, '?' is the moment of start-up, which differs between instances.
  if (text.includes('?')) throw new Error("Write '*' in place of '?'.");
  if (text.includes(':')) throw new Error("Write five or six fields, such as '0 3 * * *'.");
  // Croner spells the last Friday '5#L', and ignores the L of '5L'.
  const fields = new CronPattern(
    text.replace(/\S+$/, (weekdays) => weekdays.replace(/(?<=^|,)([^#,]+)L(?=,|$)/g, '$1#L')),
  );
  const minutes = text.split(/\s+/).at(-5) ?? '';
  return {
    firstFrom: (local) => firstFrom(fields, local),
    isInterval: fields.hour.every(Boolean) || /[*/-]/.test(minutes),
  };
}

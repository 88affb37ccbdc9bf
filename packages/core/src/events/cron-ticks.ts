import { DAY } from '../time-units.js';
import type { Pattern } from './cron-pattern.js';

/** How many ms a zone's clocks are ahead of UTC at a time. */
type OffsetAt = (time: number) => number;

function offsetsOf(timeZone: string): OffsetAt {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (time) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
  };
}

/** The first second with a new offset, between two whole seconds whose offsets differ. */
function findChange(offsetAt: OffsetAt, start: number, end: number): number {
  const before = offsetAt(start);
  let [low, high] = [start, end];
  while (high - low > 1000) {
    const middle = low + Math.floor((high - low) / 2000) * 1000;
    if (offsetAt(middle) === before) low = middle;
    else high = middle;
  }
  return high;
}

/** The first tick from a whole second on, if the clocks change only within a day of it. */
function estimateTick(pattern: Pattern, offsetAt: OffsetAt, from: number): number {
  const firstWith = (offset: number, start: number): number =>
    (pattern.firstFrom(start + offset) ?? Number.POSITIVE_INFINITY) - offset;
  const [before, after] = [offsetAt(from - DAY), offsetAt(from + DAY)];
  if (before === after) return firstWith(before, from);

  const change = findChange(offsetAt, from - DAY, from + DAY);
  const shift = Math.abs(after - before);
  let [oldOffsetEnds, newOffsetStarts] = [change, change];
  if (after > before) {
    // A time that the clocks skip runs when the old clocks would have shown it.
    oldOffsetEnds += shift;
  } else if (!pattern.isInterval) {
    // A time of day that comes twice runs once. The choice is that of version 2.0: with any other, a
    // group of both versions would run the job twice.
    if (after < 0) newOffsetStarts += shift;
    else oldOffsetEnds -= shift;
  }
  const byOld = firstWith(before, from);
  const byNew = firstWith(after, Math.max(from, newOffsetStarts));
  return byOld < oldOffsetEnds ? Math.min(byOld, byNew) : byNew;
}

/** Returns a function that gives the pattern's first tick after a time. Throws if the zone is unknown. */
export function ticksIn(pattern: Pattern, timeZone: string): (after: number) => number | undefined {
  const offsetAt = offsetsOf(timeZone);
  return (after) => {
    let from = (Math.floor(after / 1000) + 1) * 1000;
    for (;;) {
      const tick = estimateTick(pattern, offsetAt, from);
      if (!Number.isFinite(tick)) return undefined;
      if (tick < from + DAY / 2) return tick;
      // The clocks may change before a distant tick, so estimate again from close to it.
      from = Math.max(from + DAY / 2, tick - DAY);
    }
  };
}

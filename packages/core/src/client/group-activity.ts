import {
  type ActivityMinute,
  durationOf,
  type GroupActivity,
  type InstanceActivity,
  KEPT_MINUTES,
  type MinuteCounts,
  type ScheduleStatus,
} from '../activity.js';
import { MINUTE } from '../time-units.js';
import { isName, isObject } from '../values.js';
import type { ClientRun } from './client-run.js';
import { askInstances } from './instances.js';

// The answers come from other processes, so every value is checked.
const listOf = <Item>(value: Item[] | undefined): Item[] =>
  Array.isArray(value) ? value.filter(Boolean) : [];
const countOf = (value: unknown): number => (typeof value === 'number' && value > 0 ? value : 0);
const sum = (values: unknown[]): number => values.reduce<number>((total, each) => total + countOf(each), 0);

function addUp<Key>(lists: [Key, number][][]): [Key, number][] {
  const totals = new Map<Key, number>();
  for (const entry of lists.flatMap(listOf))
    totals.set(entry[0], (totals.get(entry[0]) ?? 0) + countOf(entry[1]));
  return [...totals];
}

function mergeMinute(minute: number, counts: MinuteCounts[]): ActivityMinute {
  const durations = addUp(counts.map((each) => each.durations))
    .filter(([bucket]) => Number.isInteger(bucket))
    .sort(([a], [b]) => a - b);
  const runs = sum(durations.map(([, count]) => count));
  const percentile = (share: number): number => {
    let seen = 0;
    for (const [bucket, count] of durations) {
      seen += count;
      if (seen >= share * runs) return durationOf(bucket);
    }
    return 0;
  };
  const depths = counts.filter(({ waiting }) => waiting !== undefined).map(({ waiting }) => countOf(waiting));
  return {
    at: new Date(minute * MINUTE).toISOString(),
    succeeded: sum(counts.map(({ succeeded }) => succeeded)),
    failed: sum(counts.map(({ failed }) => failed)),
    ...(runs > 0 && { p50: percentile(0.5), p99: percentile(0.99) }),
    ...(depths.length > 0 && { waiting: Math.max(...depths) }),
  };
}

/** Asks a group's instances for their counters, and adds them up. */
export async function readActivity(run: ClientRun, group: string): Promise<GroupActivity> {
  const answers = await askInstances(run, group, { activity: true });
  const reports = answers.map((answer) => answer?.activity).filter(isObject) as unknown as InstanceActivity[];
  const counts = reports.flatMap(({ minutes }) => listOf(minutes));
  const first = Math.floor(Date.now() / MINUTE) - KEPT_MINUTES + 1;
  const schedules = new Map(
    reports
      .flatMap((report) => listOf(report.schedules))
      .filter(({ name }) => isName(name))
      .map((schedule) => [schedule.name, schedule]),
  );
  const withLastTick = async (schedule: ScheduleStatus): Promise<ScheduleStatus> => {
    const tick = await run.backend.capabilities.schedules?.lastTick?.(group, schedule.name);
    return tick ? { ...schedule, lastTick: new Date(tick).toISOString() } : schedule;
  };
  return {
    instances: reports.length,
    minutes: Array.from({ length: KEPT_MINUTES }, (_, index) =>
      mergeMinute(
        first + index,
        counts.filter(({ minute }) => minute === first + index),
      ),
    ),
    callers: addUp(reports.map(({ callers }) => callers))
      .filter(([name]) => isName(name))
      .sort(([, a], [, b]) => b - a)
      .map(([name, requests]) => ({ group: name, requests })),
    schedules: await Promise.all([...schedules.values()].map(withLastTick)),
  };
}

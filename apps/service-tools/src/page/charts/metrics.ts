import type { ActivityView, MinuteView } from '../../server/operating-types.js';
import { formatCount, formatDuration, plural } from '../data/format.js';

export interface Metric {
  name: 'Throughput' | 'Failures' | 'Latency' | 'Queue depth';
  shape: 'bars' | 'line';
  of(minute: MinuteView): number | undefined;
  format(value: number): string;
  /** The words after one minute's value. */
  unit(value: number | undefined): string;
  /** The headline figure of the chart, and the words after it. */
  summary(minutes: MinuteView[], waiting?: number): [value: number | undefined, words: string];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const runsOf = ({ succeeded, failed }: MinuteView): number => succeeded + failed;

export const METRICS: Metric[] = [
  {
    name: 'Throughput',
    shape: 'bars',
    of: runsOf,
    format: formatCount,
    unit: (runs) => plural(runs, 'run'),
    summary(minutes) {
      const runs = minutes.length > 0 ? sum(minutes.map(runsOf)) : undefined;
      return [runs, plural(runs, 'run')];
    },
  },
  {
    name: 'Failures',
    shape: 'bars',
    of: ({ failed }) => failed,
    format: formatCount,
    unit: () => 'failed',
    summary(minutes) {
      const failed = sum(minutes.map((minute) => minute.failed));
      const share = (failed / sum(minutes.map(runsOf))).toLocaleString([], {
        style: 'percent',
        maximumSignificantDigits: 2,
      });
      return [minutes.length > 0 ? failed : undefined, failed > 0 ? `${share} of runs` : 'failed'];
    },
  },
  {
    name: 'Latency',
    shape: 'line',
    of: ({ p99 }) => p99,
    format: formatDuration,
    unit: () => 'p99',
    summary(minutes) {
      const { p50, p99 } = minutes.findLast((minute) => minute.p99 !== undefined) ?? {};
      return [p99, p50 === undefined ? 'p99' : `p99 · ${formatDuration(p50)} p50`];
    },
  },
  {
    name: 'Queue depth',
    shape: 'line',
    of: ({ waiting }) => waiting,
    format: formatCount,
    unit: () => 'waiting',
    summary: (_, waiting) => [waiting, 'waiting now'],
  },
];

/** All groups as one. Percentiles cannot be added, so each minute has the highest p99 of any group. */
export function addUp(activities: ActivityView[]): MinuteView[] {
  const byTime = new Map<string, MinuteView>();
  for (const { at, succeeded, failed, p99, waiting } of activities.flatMap(({ minutes }) => minutes)) {
    const total = byTime.get(at) ?? { at, succeeded: 0, failed: 0 };
    total.succeeded += succeeded;
    total.failed += failed;
    if (p99 !== undefined) total.p99 = Math.max(total.p99 ?? 0, p99);
    if (waiting !== undefined) total.waiting = (total.waiting ?? 0) + waiting;
    byTime.set(at, total);
  }
  return [...byTime.values()].sort((a, b) => a.at.localeCompare(b.at)).slice(-60);
}

/** How many minutes to draw: the hour, or less if nothing older was counted. */
export function spanOf(minutes: MinuteView[]): number {
  const first = minutes.findIndex((minute) => runsOf(minute) > 0 || minute.waiting !== undefined);
  return [15, 30].find((span) => first < 0 || minutes.length - first <= span) ?? 60;
}

/** The last minutes, ending with the queue's present depth, which is newer than the instances' sample. */
export function recent(minutes: MinuteView[], span: number, waiting?: number): MinuteView[] {
  const last = minutes.at(-1);
  return last ? [...minutes.slice(-span, -1), { ...last, waiting: waiting ?? last.waiting }] : [];
}

import stringWidth from 'string-width';
import { count, formatTime } from '../output/format.js';
import { fit, type Line, type ScreenSize } from '../output/full-screen.js';
import { alignedTable } from '../output/table.js';
import type { Sample, SampledGroup } from './sampler.js';

const STYLES = { OK: undefined, WARNING: 'yellow', CRITICAL: 'red' } as const;

const statusOf = ({ status, paused }: SampledGroup): string =>
  paused && status !== 'CRITICAL' ? 'PAUSED' : status;
const rounded = (ms: number | undefined): number | undefined => ms && Number(ms.toFixed(ms < 10 ? 2 : 0));

const COLUMNS: Record<string, (group: SampledGroup) => unknown> = {
  GROUP: ({ group }) => group,
  STATUS: statusOf,
  INST: ({ instances }) => instances,
  WAITING: ({ waiting }) => waiting,
  DELAYED: ({ delayed }) => delayed,
  HELD: ({ held }) => held,
  DEAD: ({ dead }) => dead,
  OLDEST: ({ waiting, oldestAge = 0 }) => (waiting ? formatTime(oldestAge) : undefined),
  'OK/s': ({ succeededPerSecond }) => succeededPerSecond,
  'FAIL/s': ({ failedPerSecond }) => failedPerSecond,
  'P50 ms': ({ p50 }) => rounded(p50),
  'P99 ms': ({ p99 }) => rounded(p99),
};
/** The columns that a narrow terminal drops, in this order. */
const OPTIONAL_COLUMNS = ['P50 ms', 'DELAYED', 'HELD', 'P99 ms', 'OLDEST', 'FAIL/s', 'OK/s'];

export function tableOf(groups: SampledGroup[], without: string[] = []): [string[], unknown[][]] {
  const columns = Object.entries(COLUMNS).filter(([name]) => !without.includes(name));
  return [columns.map(([name]) => name), groups.map((group) => columns.map(([, read]) => read(group)))];
}

function fittedTable(groups: SampledGroup[], columns: number): string[] {
  const named = groups.map((each) => ({ ...each, group: fit(each.group, Math.floor(columns / 3)) }));
  for (let dropped = 0; ; dropped++) {
    const lines = alignedTable(...tableOf(named, OPTIONAL_COLUMNS.slice(0, dropped)));
    if (dropped === OPTIONAL_COLUMNS.length || stringWidth(lines[1] ?? '') < columns) return lines;
  }
}

/** One frame. After a failed reading, `failure` stands above the last figures. */
export function topView(
  { address, sample: { at, groups }, failure }: { address: string; sample: Sample; failure?: string },
  { columns, rows }: ScreenSize,
): Line[] {
  const time = new Date(at).toTimeString().slice(0, 8);
  const head: Line[] = [
    { text: `${time}  ${count(groups.length, 'group')} on ${address}  (q quits)`, style: 'bold' },
    failure ? { text: `Out of date: ${failure}`, style: 'red' } : { text: '' },
  ];
  if (groups.length === 0) return [...head, { text: 'No group has an instance or a stored message.' }];
  const room = rows - head.length - 2;
  const shown = groups.length > room ? groups.slice(0, Math.max(1, room - 1)) : groups;
  const table = fittedTable(shown, columns).map(
    (text, line): Line => ({ text, style: STYLES[shown[line - 2]?.status ?? 'OK'] }),
  );
  if (shown.length < groups.length)
    return [...head, ...table, { text: `… and ${groups.length - shown.length} more` }];
  const problems = groups
    .filter(({ problems }) => problems.length > 0)
    .map(({ group, problems }) => ({ text: `${group}: ${problems.map(({ text }) => text).join(', ')}` }));
  return [...head, ...table, { text: '' }, ...problems];
}

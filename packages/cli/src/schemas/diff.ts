import type { Cli } from '../cli.js';
import type { Session } from '../connection/session.js';
import { count } from '../output/format.js';
import { type BacklogCounts, checkBacklog } from './backlog.js';
import { type Change, compareGroup, type Deployment } from './changes.js';
import { readFleet, readSubscribers } from './fleet.js';
import { type GroupSchemas, operationsOf } from './group-schemas.js';
import { readSchemasFile } from './schemas-file.js';

interface DiffFlags {
  limit: number;
  allowUnknown?: boolean;
}

interface GroupReport {
  group: string;
  instances: number;
  /** The operations of the file that have no schema at all, so that only their names were compared. */
  undescribed: string[];
  /** Absent if no message was read. */
  messages?: BacklogCounts;
}

const EXIT_CODES = { compatible: 0, breaking: 1, unknown: 3 };

async function checkGroup(
  session: Session,
  deployment: Deployment,
  scope: { group: string; limit: number },
): Promise<{ changes: Change[]; report: GroupReport }> {
  const { group, limit } = scope;
  const { fleet, next, hasQueues } = deployment;
  await session.bus.checkBackend(group);
  const backlog = hasQueues && limit > 0 ? await checkBacklog(session, deployment, scope) : undefined;
  const changes = [...compareGroup(deployment, group), ...(backlog?.changes ?? [])];
  if (!fleet.has(group)) {
    // Beside running groups, one that the broker has never seen is new. Alone, it may be the wrong broker.
    const isNew =
      [...next.keys()].some((each) => fleet.has(each)) &&
      !(await session.bus.ask((client) => client.listGroups())).includes(group);
    const reason = 'is not running, so there is no contract to compare with';
    if (!isNew) changes.push({ verdict: 'unknown', group, reason });
  }
  const instances = (fleet.get(group) ?? []).reduce((sum: number, variant) => sum + variant.instances, 0);
  const undescribed = operationsOf(next.get(group) as GroupSchemas)
    .filter(([, , { input, output, stream }]) => !input && !output && !stream)
    .map(([context, name]) => `${context}.${name}`);
  return { changes, report: { group, instances, undescribed, messages: backlog?.counts } };
}

function changeLine({ verdict, group, operation, event, field, reason, versions, messages }: Change): string {
  const place = [group, operation ?? (event && `event ${event}`), field].filter(Boolean).join(' ');
  const ids = messages && ` (${messages.ids.join(', ')}${messages.count > messages.ids.length ? ', …' : ''})`;
  return `${verdict.padEnd(8)}  ${place}: ${reason}${ids ?? ''}${versions ? ` (against version ${versions.join(', ')})` : ''}`;
}

function groupLines({ group, instances, undescribed, messages }: GroupReport, limit: number): string[] {
  const lines = [
    `${group}: ${instances > 0 ? `compared with ${count(instances, 'instance')}` : 'not running'}.`,
  ];
  if (undescribed.length > 0)
    lines.push(`  No schema, so only the name was compared: ${undescribed.join(', ')}.`);
  if (!messages) return [...lines, '  Checked no stored messages.'];
  const { waiting, delayed, dead, withoutSchema, alreadyInvalid, truncated } = messages;
  const total = count(waiting + delayed + dead, 'stored message');
  lines.push(`  Checked ${total}: ${waiting} waiting, ${delayed} delayed, ${dead} dead.`);
  if (withoutSchema > 0) lines.push(`  Of those, ${withoutSchema} had no schema to try.`);
  if (alreadyInvalid > 0) lines.push(`  Of those, ${alreadyInvalid} did not fit before this change either.`);
  for (const list of truncated)
    lines.push(`  Only the first ${limit} ${list} were checked. Raise --limit for more.`);
  return lines;
}

export async function diff(cli: Cli, file: string, { limit, allowUnknown }: DiffFlags): Promise<void> {
  const written = await readSchemasFile(file);
  const session = await cli.connect();
  const next = new Map([...written].map(([name, schemas]) => [session.group(name), schemas]));
  const fleet = await readFleet(session, [...next.keys()]);
  const subscribers = await readSubscribers(session, fleet);
  const deployment = { fleet, subscribers, next, hasQueues: session.target.type !== 'nats' };
  const changes: Change[] = [];
  const groups: GroupReport[] = [];
  for (const group of next.keys()) {
    const found = await checkGroup(session, deployment, { group, limit });
    changes.push(...found.changes);
    groups.push(found.report);
  }

  const breaks = changes.filter(({ verdict }) => verdict === 'breaking').length;
  const unknowns = changes.length - breaks;
  const verdict = breaks > 0 ? 'breaking' : unknowns > 0 ? 'unknown' : 'compatible';
  cli.exitCode = verdict === 'unknown' && allowUnknown ? 0 : EXIT_CODES[verdict];
  cli.out.result({ verdict, changes, groups, limit }, () => {
    if (changes.length > 0) cli.out.line(...changes.map(changeLine), '');
    cli.out.line(...groups.flatMap((report) => groupLines(report, limit)));
    cli.out.line(verdict === 'compatible' ? 'Compatible.' : `${breaks} breaking, ${unknowns} unknown.`);
  });
}

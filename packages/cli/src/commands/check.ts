import type { GroupState, HealthThresholds } from '@strata-js/tools-common';
import { Option } from 'commander';
import type { Cli } from '../cli.js';
import { codeOf, messageOf, UsageError } from '../errors.js';
import { duration, wholeNumber } from '../input/values.js';
import { nagiosLine } from '../monitoring/nagios.js';
import { prometheusLines } from '../monitoring/prometheus.js';
import { METRICS, STATES, type Verdict, verdictOf } from '../monitoring/verdict.js';
import { GROUPS_HELP } from './queues.js';

type CheckFlags = HealthThresholds & { format?: string };

function report({ out }: Cli, verdict: Verdict, { format, ...limits }: CheckFlags): number {
  out.result(verdict, () =>
    format === 'prometheus' ? out.line(...prometheusLines(verdict)) : out.line(nagiosLine(verdict, limits)),
  );
  return STATES.indexOf(verdict.status);
}

/** Nagios reads only stdout, and would take the usual 2 of wrong usage for an outage. */
export function reportCheckError(cli: Cli, error: unknown): number {
  cli.out.error(error);
  const status = codeOf(error) === 'BACKEND_UNAVAILABLE' ? 'CRITICAL' : 'UNKNOWN';
  const format = cli.rawFlag('format');
  return report(cli, { status, message: cli.out.redact(messageOf(error)), groups: [] }, { format });
}

function checkOrder(limits: HealthThresholds): void {
  for (const { flag } of METRICS) {
    const [warn, critical] = [limits[`${flag}Warn`], limits[`${flag}Critical`]];
    if (warn === undefined || critical === undefined) continue;
    if (flag === 'instances' ? warn < critical : warn > critical)
      throw new UsageError(`--${flag}-warn lies beyond --${flag}-critical, so it could never warn.`);
  }
}

async function check(cli: Cli, names: string[], { format, ...limits }: CheckFlags): Promise<void> {
  if (format && cli.out.isJson) throw new UsageError('Give --format or --json, not both.');
  checkOrder(limits);
  const session = await cli.connect();
  if (Object.keys(limits).some((name) => !name.startsWith('instances')))
    session.requireQueues('queues to check');
  const { judgeGroup, readGroups } = await import('@strata-js/tools-common');
  const groups = await session.groups(names);
  const stored: GroupState[] =
    session.target.type === 'nats'
      ? groups.map((group) => ({ group, instances: 0 }))
      : await readGroups(session.bus, groups);
  const judged = stored.map(async (each) => {
    const instances = await session.askInstances(each.group);
    const working = instances.filter(({ responding, concurrency }) => responding && concurrency !== 0);
    const state = { ...each, instances: working.length };
    return { ...state, ...judgeGroup(state, limits) };
  });
  cli.exitCode = report(cli, verdictOf(await Promise.all(judged)), { format, ...limits });
}

export function addCheck(cli: Cli): void {
  const command = cli
    .command('check', 'check groups for a monitor: exit 0 OK, 1 WARNING, 2 CRITICAL, 3 UNKNOWN', [
      'check Users Mail --instances-warn 2 --waiting-critical 1000 --dead-warn 0 --age-warn 30s',
      'check --format prometheus',
    ])
    .argument('[groups...]', GROUPS_HELP)
    .addOption(
      new Option('--format <name>', 'what to print (default: nagios)').choices(['nagios', 'prometheus']),
    )
    .action((names: string[], flags: CheckFlags) => check(cli, names, flags));
  for (const { flag, unit, help } of METRICS) {
    const [value, parse] = unit ? ['<time>', duration] : ['<n>', wholeNumber(0)];
    const fallback = flag === 'instances' ? 1 : undefined;
    command.option(`--${flag}-warn ${value}`, `WARNING if ${help}`, parse);
    command.option(`--${flag}-critical ${value}`, `CRITICAL if ${help}`, parse, fallback);
  }
}

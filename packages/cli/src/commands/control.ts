import type { TooBusyConfig, ValidCommandName } from '@strata-js/strata';
import type { Cli } from '../cli.js';
import { CliError, UsageError } from '../errors.js';
import { confirm, requireTerminal } from '../input/confirm.js';
import { fraction, nonEmpty, timeout, wholeNumber } from '../input/values.js';
import { textOf } from '../output/escape.js';
import { count } from '../output/format.js';

interface ControlCommand {
  command: ValidCommandName;
  payload: object;
  /** Without one, every service. */
  name: string | undefined;
  instance: string | undefined;
  asks?: boolean;
}

interface ShutdownFlags {
  instance?: string;
  force?: boolean;
  exitCode?: number;
  yes?: boolean;
}

/** Commands get no response, so this first checks that an instance is there to receive it. */
async function send(cli: Cli, { command, payload, name, instance, asks }: ControlCommand): Promise<void> {
  const session = await cli.connect();
  const group = name === undefined ? undefined : session.group(name);
  const instances = (await session.askInstances(group))
    .filter(({ id, responding }) => responding && (instance === undefined || id === instance))
    .map(({ id, serviceGroup }) => ({ group: serviceGroup, id }));
  if (instances.length === 0) {
    const who = group ? `instance ${instance ? `'${instance}' ` : ''}of '${group}'` : 'service';
    throw new CliError(
      `No ${who} answers, so nothing was sent. See strata ls and strata info.`,
      'NO_RESPONDERS',
    );
  }
  const groups = [...new Set(instances.map((each) => textOf(each.group)))].sort().join(', ');
  const recipients = `${count(instances.length, 'instance')} of ${groups}`;
  if (asks) await confirm(cli.host, `Shut down every service on ${session.target.address} (${recipients})?`);
  const target = ['Services', group, instance].filter((part) => part !== undefined).join(':');
  await session.bus.ask((client) => client.command(command, target, payload));
  cli.out.result({ command, payload, instances }, () => cli.out.line(`Sent ${command} to ${recipients}.`));
}

function toobusy(cli: Cli, name: string, flags: TooBusyConfig & { instance?: string }): Promise<void> {
  const { instance, ...payload } = flags;
  if (Object.keys(payload).length === 0)
    throw new UsageError('Give a setting to change, such as --max-lag 100.');
  return send(cli, { command: 'toobusy', payload, name, instance });
}

function shutdown(cli: Cli, name: string | undefined, flags: ShutdownFlags): Promise<void> {
  const { instance, force, exitCode = 0, yes } = flags;
  if (instance && name === undefined)
    throw new UsageError('--instance needs the group: strata shutdown GROUP --instance ID.');
  const asks = name === undefined && !yes;
  if (asks) requireTerminal(cli.host, 'shut down every service');
  return send(cli, { command: 'shutdown', payload: { graceful: !force, exitCode }, name, instance, asks });
}

export function addControl(cli: Cli): void {
  const instance = ['--instance <id>', 'only this instance of the group', nonEmpty] as const;
  cli
    .command('concurrency', 'set how many messages each instance handles at once', ['concurrency Users 8'])
    .argument('<group>')
    .argument('<limit>', '0 pauses', wholeNumber(0))
    .option(...instance)
    .action((name: string, concurrency: number, flags: { instance?: string }) =>
      send(cli, { command: 'concurrency', payload: { concurrency }, name, instance: flags.instance }),
    );
  cli
    .command('toobusy', 'set how instances back off when their event loop lags', [
      'toobusy Users --max-lag 100',
    ])
    .argument('<group>')
    .option(...instance)
    .option('--max-lag <time>', 'the tolerated lag', timeout)
    .option('--interval <time>', 'the time between samples', timeout)
    .option('--smoothing-factor-on-rise <0..1>', 'the weight of a higher sample', fraction)
    .option('--smoothing-factor-on-fall <0..1>', 'the weight of a lower sample', fraction)
    .action((name: string, flags) => toobusy(cli, name, flags));
  cli
    .command('shutdown', 'stop a group, one instance, or every service', ['shutdown Users', 'shutdown --yes'])
    .argument('[group]', 'without one, every service, after a question')
    .option(...instance)
    .option('--force', 'exit at once, without finishing running handlers')
    .option('--exit-code <n>', "the services' exit code (default: 0)", wholeNumber(0, 255))
    .option('-y, --yes', 'do not ask')
    .action((name: string | undefined, flags) => shutdown(cli, name, flags));
}

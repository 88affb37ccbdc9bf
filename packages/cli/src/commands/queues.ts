import type { Cli } from '../cli.js';
import { formatTime } from '../output/format.js';

export const GROUPS_HELP = 'running or not (default: all with an instance, a message or a subscription)';

async function queues(cli: Cli, names: string[]): Promise<void> {
  const session = await cli.connect();
  session.requireQueues('queue statistics');
  const { judgeGroup, readGroups } = await import('@strata-js/tools-common');
  const states = await readGroups(session.bus, await session.groups(names));
  const rows = states.map((state) => ({ ...state, ...judgeGroup(state) }));
  cli.out.result(rows, () => {
    if (rows.length === 0) return cli.out.note('No group has an instance or a stored message.');
    cli.out.table(
      ['GROUP', 'INSTANCES', 'WAITING', 'HELD', 'DEAD', 'OLDEST', 'DELAYED', 'STATUS'],
      rows.map(({ group, instances, waiting, held, dead, oldestAge = 0, delayed, status, problems }) => [
        group,
        instances,
        waiting,
        held,
        dead,
        waiting ? formatTime(oldestAge) : '-',
        delayed,
        problems.length > 0 ? `${status}: ${problems.map(({ text }) => text).join(', ')}` : status,
      ]),
    );
  });
}

async function setPaused(cli: Cli, name: string, paused: boolean): Promise<void> {
  const { session, group } = await cli.openGroup(name, 'queue to pause');
  // Before the pause, which may itself make the group known.
  const isKnown = (await session.groups([])).includes(group);
  await session.bus.ask((client) => (paused ? client.pauseGroup(group) : client.resumeGroup(group)));
  cli.out.result({ group, paused }, () => {
    cli.out.line(paused ? `Paused ${group}. Its messages wait until strata resume.` : `Resumed ${group}.`);
    if (!isKnown) cli.out.note(`${group} has no instance and no stored message. Check its name.`);
  });
}

export function addQueues(cli: Cli): void {
  cli
    .command('queues', "show each group's queue and its health", ['queues', 'queues Users Mail'])
    .argument('[groups...]', GROUPS_HELP)
    .action((names: string[]) => queues(cli, names));
  cli
    .command('pause', "stop a group's instances from taking messages, also after a restart", ['pause Mail'])
    .argument('<group>')
    .action((name: string) => setPaused(cli, name, true));
  cli
    .command('resume', 'let a paused group take messages again', ['resume Mail'])
    .argument('<group>')
    .action((name: string) => setPaused(cli, name, false));
}

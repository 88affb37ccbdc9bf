import type { Cli } from '../cli.js';
import { CliError, codeOf, UsageError } from '../errors.js';
import { confirm, requireTerminal } from '../input/confirm.js';
import { nonEmpty, wholeNumber } from '../input/values.js';
import { textOf } from '../output/escape.js';
import { count } from '../output/format.js';

/** Replaces the backend's message about a wrong id, which is written for programmers. */
function explainId(error: unknown): never {
  if (codeOf(error) !== 'INVALID_ARGUMENT') throw error;
  throw new UsageError(
    "That is not a dead letter's id. Take one from the ID column of strata dead ls. For a job's id, use strata jobs.",
  );
}

async function list(cli: Cli, name: string, page: { limit: number; after?: string }): Promise<void> {
  const { session, group } = await cli.openGroup(name, 'dead letters');
  const stored = await session.bus.watch((client) => client.listDeadLetters(group, page)).catch(explainId);
  // A dead letter keeps its sender's credentials, and its reason may quote them.
  const letters = stored.map((each) => {
    const auth = each.envelope?.auth;
    const reason = cli.out.redactValue(each.reason, auth ? [textOf(auth)] : []);
    return { ...each, reason, ...(auth && { envelope: { ...each.envelope, auth: '***' } }) };
  });
  cli.out.result(letters, () => {
    if (letters.length === 0)
      return cli.out.note(`${group} has no ${page.after ? 'further ' : ''}dead letters.`);
    cli.out.table(
      ['ID', 'DEAD AT', 'OPERATION', 'ATTEMPTS', 'REASON'],
      letters.map(({ id, deadAt, envelope, attempts, reason }) => [
        id,
        deadAt,
        `${textOf(envelope?.context)}.${textOf(envelope?.operation)}`,
        attempts,
        reason,
      ]),
    );
    if (letters.length === page.limit) cli.out.note(`There may be more: add --after ${letters.at(-1)?.id}.`);
  });
}

async function remove(
  cli: Cli,
  how: 'requeue' | 'purge',
  { name, ids, yes }: { name: string; ids: string[]; yes?: boolean },
): Promise<void> {
  const chosen = ids.length > 0 ? [...new Set(ids.map((id) => id.trim()))] : undefined;
  const asks = how === 'purge' && !chosen && !yes;
  if (asks) requireTerminal(cli.host, 'delete every dead letter');
  const { session, group } = await cli.openGroup(name, 'dead letters');
  if (asks) {
    const { dead } = await session.bus.ask((client) => client.queueStats(group));
    await confirm(
      cli.host,
      `Delete every dead letter of ${group} on ${session.target.address} (${dead} now)?`,
    );
  }
  const done = await session.bus
    .watch((client) => client[`${how}DeadLetters`](group, chosen))
    .catch(explainId);
  const verb = how === 'purge' ? 'Deleted' : 'Requeued';
  cli.out.result({ group, count: done }, () =>
    cli.out.line(`${verb} ${count(done, 'dead letter')} of ${group}.`),
  );
  if (chosen && done < chosen.length) {
    throw new CliError(
      `${chosen.length - done} of the ids named no dead letter. See strata dead ls. For a job's id, use strata jobs.`,
      'NOT_FOUND',
    );
  }
}

export function addDead(cli: Cli): void {
  const dead = cli.command('dead', 'list, requeue or delete dead letters', ['dead ls Mail']);
  cli
    .command('ls', "list a group's dead letters, oldest first", ['dead ls Mail --limit 20 --json'], dead)
    .argument('<group>')
    .option('--limit <n>', 'the size of the page', wholeNumber(1, 1000), 100)
    .option('--after <id>', 'the last id of the page before', nonEmpty)
    .action((name: string, page) => list(cli, name, page));
  cli
    .command('requeue', 'queue dead letters again', ['dead requeue Mail'], dead)
    .argument('<group>')
    .argument('[ids...]', 'without any, all')
    .action((name: string, ids: string[]) => remove(cli, 'requeue', { name, ids }));
  cli
    .command('purge', 'delete dead letters', ['dead purge Mail --yes'], dead)
    .argument('<group>')
    .argument('[ids...]', 'without any, all, after a question')
    .option('-y, --yes', 'do not ask')
    .action((name: string, ids: string[], { yes }) => remove(cli, 'purge', { name, ids, yes }));
}

import type { JobState } from '@strata-js/strata';
import type { FoundJob, JobAction, JobSearch } from '@strata-js/tools-common';
import { Option } from 'commander';
import type { Cli } from '../cli.js';
import { CliError, codeOf, UsageError } from '../errors.js';
import { nonEmpty, wholeNumber } from '../input/values.js';
import { textOf } from '../output/escape.js';
import { count } from '../output/format.js';

const STATES: JobState[] = ['waiting', 'delayed', 'running', 'dead', 'succeeded', 'cancelled'];
/** How many jobs `show` reads to find one. It is higher than the default of `jobs ls`. */
const SHOW_BUDGET = 100_000;

const ACTIONS: [name: string, action: JobAction, verb: string, help: string][] = [
  ['retry', 'retry', 'Retried', 'run dead jobs again, with all their retries'],
  ['cancel', 'cancel', 'Cancelled', 'cancel jobs that have not ended'],
  ['run-now', 'runNow', 'Brought forward', 'make delayed jobs due now'],
  ['delete', 'delete', 'Deleted', 'cancel jobs, and delete their outcomes and dead letters'],
];

function operationOf({ envelope }: FoundJob): string {
  return envelope ? `${textOf(envelope.context)}.${textOf(envelope.operation)}` : '-';
}

function errorOf({ error, deadLetter }: FoundJob): string | undefined {
  return error ? `${textOf(error.message)} (${textOf(error.code)})` : deadLetter?.reason;
}

async function list(cli: Cli, name: string, search: JobSearch): Promise<void> {
  const { session, group } = await cli.openGroup(name, 'jobs');
  const { searchJobs } = await import('@strata-js/tools-common');
  const found = await searchJobs(session.bus, group, search).catch((error) => {
    if (codeOf(error) !== 'INVALID_ARGUMENT' || search.state !== 'dead') throw error;
    throw new UsageError('--after takes the value that the page before ended with.');
  });
  const { jobs, scanned, next } = found;
  const isFiltered = search.operation ?? search.error;
  cli.out.result(found, () => {
    if (jobs.length > 0) {
      cli.out.table(
        ['ID', 'OPERATION', 'ATTEMPT', search.state === 'dead' ? 'DEAD AT' : 'DUE', 'PROGRESS', 'ERROR'],
        jobs.map((job) => [
          job.id,
          operationOf(job),
          job.attempt,
          job.deadLetter?.deadAt ?? job.runAt,
          job.progress,
          errorOf(job),
        ]),
      );
    }
    if (isFiltered) cli.out.note(`${jobs.length} of ${count(scanned, `${search.state} job`)} matched.`);
    else if (jobs.length === 0)
      cli.out.note(
        `${group} has no ${search.after ? 'further ' : ''}${search.state} jobs. See also --state.`,
      );
    if (next) cli.out.note(`There may be more: add --after ${next}.`);
  });
}

async function show(cli: Cli, name: string, id: string): Promise<void> {
  const { session, group } = await cli.openGroup(name, 'jobs');
  const { findJob } = await import('@strata-js/tools-common');
  const job = await findJob(session.bus, group, id, { budget: SHOW_BUDGET });
  if (!job)
    throw new CliError(
      `${group} has no job '${id}', or its outcome has expired. Take the id from strata jobs ls, not from strata dead ls.`,
      'JOB_NOT_FOUND',
    );
  const { state, attempt, runAt, progress, error, envelope, deadLetter } = job;
  const result =
    state === 'succeeded' ? await session.bus.ask((client) => client.job(group, id).result()) : undefined;
  cli.out.result({ ...job, result }, () => {
    const fields = {
      id,
      state,
      operation: envelope && operationOf(job),
      attempt,
      due: runAt,
      'dead at': deadLetter?.deadAt,
      options: envelope && 'job' in envelope ? envelope.job : undefined,
      progress,
      payload: envelope?.payload,
      metadata: envelope?.metadata,
      result,
      error: errorOf(job),
      stack: error?.stack,
    };
    for (const [label, value] of Object.entries(fields)) {
      if (value === undefined) continue;
      const lines = typeof value === 'string' && label !== 'stack' ? [value] : linesOf(value);
      for (const [at, line] of lines.entries())
        cli.out.line(`${at === 0 ? `${label}:` : ''}`.padEnd(11) + line);
    }
    if (!envelope && state !== 'succeeded' && state !== 'cancelled')
      cli.out.note(`Its payload was not found among the first ${SHOW_BUDGET} ${state} jobs.`);
  });
}

function linesOf(value: unknown): string[] {
  return (typeof value === 'string' ? value : JSON.stringify(value, null, 2)).split('\n');
}

async function act(
  cli: Cli,
  [, action, verb]: (typeof ACTIONS)[number],
  [name, ids]: [string, string[]],
): Promise<void> {
  if (ids.some((id) => !id.trim())) throw new UsageError("A job's id is empty.");
  const { session, group } = await cli.openGroup(name, 'jobs');
  const { actOnJobs } = await import('@strata-js/tools-common');
  const { done, skipped } = await actOnJobs(
    session.bus,
    group,
    action,
    ids.map((id) => id.trim()),
  );
  cli.out.result({ group, done, skipped }, () =>
    cli.out.line(`${verb} ${count(done.length, 'job')} of ${group}.`),
  );
  if (skipped.length === 0) return;
  const notes = skipped.map(({ id, reason }) => `  ${id}: ${reason}`);
  if (action === 'retry')
    notes.push(
      '  To end the wait before a retry, use strata jobs run-now. For an id from strata dead ls, use strata dead requeue.',
    );
  throw new CliError(`Left ${count(skipped.length, 'job')} unchanged.`, 'JOBS_SKIPPED', undefined, notes);
}

export function addJobs(cli: Cli): void {
  const jobs = cli.command('jobs', 'list, show, retry, cancel or delete jobs', ['jobs ls Mail --state dead']);
  cli
    .command('ls', "list a group's jobs in one state", ['jobs ls Mail --state dead --error timeout'], jobs)
    .argument('<group>')
    .addOption(new Option('--state <state>', 'which jobs').choices(STATES).default('waiting'))
    .option('--operation <text>', 'only those with this text in context.operation', nonEmpty)
    .option('--error <text>', "only those with this text in their error's code or message", nonEmpty)
    .option('--limit <n>', 'the size of the page', wholeNumber(1, 1000), 100)
    .option('--budget <n>', 'how many jobs to look at for a page', wholeNumber(1), 5000)
    .option('--after <cursor>', 'where the page before ended', nonEmpty)
    .action((name: string, search: JobSearch) => list(cli, name, search));
  cli
    .command('show', 'show a job with its payload, and its error or result', ['jobs show Mail ID'], jobs)
    .argument('<group>')
    .argument('<id>', '', nonEmpty)
    .action((name: string, id: string) => show(cli, name, id.trim()));
  for (const entry of ACTIONS) {
    const [name, , , help] = entry;
    cli
      .command(name, help, [`jobs ${name} Mail ID`], jobs)
      .argument('<group>')
      .argument('<ids...>', 'up to 1000')
      .action((group: string, ids: string[]) => act(cli, entry, [group, ids]));
  }
}

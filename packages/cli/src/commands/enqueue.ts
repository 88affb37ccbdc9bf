import type { JobOptions } from '@strata-js/strata';
import { Option } from 'commander';
import type { Cli } from '../cli.js';
import { explainRemote } from '../errors.js';
import { instant, nonEmpty, period, wholeNumber } from '../input/values.js';
import { type MessageArguments, noteIfDown, prepare, withMessageArguments } from './send.js';

const MAX_INTEGER = 2 ** 31 - 1;

/** `--timeout` is the global flag, so the job's own has another name. */
type EnqueueFlags = Omit<JobOptions, 'timeout'> & { attemptTimeout?: number; wait?: boolean };

async function enqueue(cli: Cli, given: MessageArguments, flags: EnqueueFlags): Promise<void> {
  const { attemptTimeout: timeout, wait, ...options } = flags;
  const { session, group, context, operation, payload, metadata, auth } = await prepare(cli, 'post', given);
  session.requireQueues('jobs');
  const { id, duplicate } = await session.bus.watch((client) =>
    client.enqueue(group, context, operation, payload, { ...options, timeout, metadata, auth }),
  );
  const text = duplicate
    ? `The job ${id} has that idempotency key already. Nothing was stored.`
    : `Enqueued ${context}.${operation} for ${group} as the job ${id}.`;
  if (!wait) cli.out.result({ id, group, context, operation, duplicate }, () => cli.out.line(text));
  else if (!cli.out.isJson) cli.out.note(text);
  if (!duplicate) await noteIfDown(cli, session, { group, what: 'job' });
  if (!wait) return;
  const result = await session.bus
    .watch((client) => client.job(group, id).result({ timeout: cli.flags.timeout }))
    .catch(async (error) => Promise.reject(await explainRemote(error)));
  cli.out.json(result);
}

export function addEnqueue(cli: Cli): void {
  withMessageArguments(
    cli.command('enqueue', 'store a job', [
      `enqueue Mail mail.remind '{"to": 7}' --delay 10m --idempotency-key remind-7`,
      'enqueue Reports reports.build @report.json --retries 0 --wait',
    ]),
  )
    .option('--delay <time>', 'the wait before the first run', period)
    .addOption(
      new Option('--run-at <instant>', 'when it is due, such as 2030-01-31T09:00Z')
        .argParser(instant)
        .conflicts('delay'),
    )
    .option('--retries <n>', 'how often a failed job is run again (default: 5)', wholeNumber(0, MAX_INTEGER))
    .option('--backoff <time>', 'the wait before the first retry, which then doubles (default: 1s)', period)
    .option('--max-backoff <time>', 'the longest wait before a retry (default: 1h)', period)
    .option('--attempt-timeout <time>', 'how long one attempt may run (default: no limit)', period)
    .option('--priority <n>', 'higher runs first (default: 0)', wholeNumber(-MAX_INTEGER, MAX_INTEGER))
    .option('--order-key <key>', 'jobs with one key run one at a time, in order', nonEmpty)
    .option('--idempotency-key <key>', 'a repeat with this key stores nothing', nonEmpty)
    .option('--keep-for <time>', 'how long the outcome is kept (default: 1h)', period)
    .option('--wait', 'wait for the job to end, for --timeout if given, and print its result')
    .action((group, operation, payload, flags) => enqueue(cli, [group, operation, payload], flags));
}

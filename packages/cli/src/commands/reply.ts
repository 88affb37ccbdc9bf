import { Option } from 'commander';
import { type Cli, PAYLOAD_HELP } from '../cli.js';
import type { Session } from '../connection/session.js';
import { CliError, UsageError } from '../errors.js';
import { duration, nonEmpty, operationName, wholeNumber } from '../input/values.js';
import { whenAborted } from '../load/abort.js';
import { count } from '../output/format.js';
import type { Answers } from '../stand-in/answers.js';

type ReplyArguments = [group: string, operation: string | undefined, payload: string | undefined];

interface ReplyFlags {
  file?: string;
  error?: string;
  message?: string;
  delay?: number;
  count?: number;
  force?: boolean;
}

async function chooseAnswers(
  cli: Cli,
  [, operation, source]: ReplyArguments,
  flags: ReplyFlags,
): Promise<Answers> {
  const { file, error: code, message, delay } = flags;
  if (file && !operation) return (await import('../stand-in/answers.js')).readAnswers(file);
  if (file || !operation) throw new UsageError('Give either CONTEXT.OPERATION with its answer, or --file.');
  if (message && !code) throw new UsageError('--message goes with --error CODE.');
  const payload = await cli.readObject(source, 'The payload');
  const details = source === undefined ? undefined : payload;
  return new Map([[operation, [code ? { delay, error: { code, message, details } } : { delay, payload }]]]);
}

/** A stand-in reads the group's real queue, so it could answer, and so lose, real work. */
async function refuseRealWork(session: Session, group: string): Promise<void> {
  const { readGroups } = await import('@strata-js/tools-common');
  const [instances, [state]] = await Promise.all([
    session.askInstances(group),
    readGroups(session.bus, [group]),
  ]);
  const running = instances.filter(({ responding }) => responding).length;
  const stored = (state?.waiting ?? 0) + (state?.held ?? 0) + (state?.delayed ?? 0);
  if (running === 0 && stored === 0) return;
  const what = running > 0 ? count(running, 'running instance') : count(stored, 'stored message');
  throw new CliError(
    `${group} has ${what}, and a stand-in would take its real messages. Use another --namespace, or add --force.`,
    'GROUP_IN_USE',
  );
}

async function reply(cli: Cli, given: ReplyArguments, flags: ReplyFlags): Promise<void> {
  const { out } = cli;
  const answers = await chooseAnswers(cli, given, flags);
  const session = await cli.connect();
  const group = session.group(given[0]);
  const { createStandIn } = await import('../stand-in/service.js');
  const enough = new AbortController();
  let answered = 0;
  const service = await createStandIn({
    backend: session.target.backend,
    group,
    answers,
    report({ id, timestamp, context, operation, payload, metadata }, code) {
      const status = code ? 'failed' : 'succeeded';
      out.result({ id, timestamp, context, operation, payload, metadata, status, code }, () =>
        out.line(`${timestamp}  ${context}.${operation}  ${JSON.stringify(payload)}  ${code ?? 'ok'}`),
      );
      if (++answered === flags.count) enough.abort();
    },
  });
  await (flags.force ? session.bus.checkBackend(group) : refuseRealWork(session, group));
  const interrupted = cli.interruption();
  try {
    await session.bus.watch(async () => {
      await service.start();
      // Also under --json: a script needs to know from when it may call.
      out.note(`Answering ${[...answers.keys()].join(', ')} as ${group} on ${session.target.address}.`);
      await Promise.race([whenAborted(interrupted), whenAborted(enough.signal)]);
    });
  } finally {
    // With the broker gone this may fail too, and the outage says more.
    await service.stop().catch(() => {});
  }
}

export function addReply(cli: Cli): void {
  cli
    .command('reply', 'stand in for a service with fixed answers, and print its requests', [
      `reply Users users.get '{"name": "Ada"}'`,
      'reply Payments card.charge --error DECLINED --message "No funds." --delay 2s',
      'reply Users --file answers.yml',
    ])
    .argument('<group>')
    .argument('[context.operation]', 'what to answer, unless --file is given', operationName)
    .argument('[payload]', `${PAYLOAD_HELP}; with --error, its details`)
    .addOption(
      new Option('--file <file>', 'the answers, in YAML or JSON')
        .argParser(nonEmpty)
        .conflicts(['error', 'message', 'delay']),
    )
    .option('--error <code>', 'fail with this code', nonEmpty)
    .option('--message <text>', "the error's message", nonEmpty)
    .option('--delay <time>', 'wait before each answer', duration)
    .option('--count <n>', 'end after this many answers', wholeNumber(1))
    .option('--force', 'also if the group is running or has stored messages, which it then takes')
    .action((group, operation, payload, flags) => reply(cli, [group, operation, payload], flags));
}

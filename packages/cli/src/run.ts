import { createRequire } from 'node:module';
import { CommanderError } from 'commander';
import { Cli } from './cli.js';
import { addBench } from './commands/bench.js';
import { addCheck, reportCheckError } from './commands/check.js';
import { addControl } from './commands/control.js';
import { addDead } from './commands/dead.js';
import { addEnqueue } from './commands/enqueue.js';
import { addInspect } from './commands/inspect.js';
import { addJobs } from './commands/jobs.js';
import { addNew } from './commands/new.js';
import { addProfile } from './commands/profile.js';
import { addQueues } from './commands/queues.js';
import { addReply } from './commands/reply.js';
import { addSchemas } from './commands/schemas.js';
import { addSend } from './commands/send.js';
import { addSubscribe } from './commands/subscribe.js';
import { addTest, replaceStaleReport } from './commands/test.js';
import { addTop } from './commands/top.js';
import { exitCodeOf, UsageError } from './errors.js';
import type { Host } from './host.js';

// These load at every start, so each imports Strata, drivers and parsers only inside its action.
const COMMANDS = [
  addInspect,
  addSend,
  addEnqueue,
  addSubscribe,
  addReply,
  addControl,
  addQueues,
  addTop,
  addJobs,
  addDead,
  addSchemas,
  addCheck,
  addBench,
  addTest,
  addNew,
  addProfile,
];

async function fail(cli: Cli, thrown: unknown): Promise<number> {
  let error = thrown;
  if (thrown instanceof CommanderError) {
    // Help and the version have been printed already.
    if (thrown.exitCode === 0) return 0;
    if (thrown.code === 'commander.help') return 2;
    error = new UsageError(thrown.message.replace(/^error: /, '').replace('\n(Did', ' (Did'));
  }
  // A wrong global flag stops the parser before it has named the command.
  const names = cli.program.commands.map((each) => each.name());
  const command = cli.program.args[0] ?? cli.args.find((word) => names.includes(word));
  if (command === 'check') return reportCheckError(cli, error);
  if (command === 'test' && thrown instanceof CommanderError) await replaceStaleReport(cli, error);
  cli.out.error(error);
  return exitCodeOf(error);
}

/** Runs one command line, and resolves with its exit code. */
export async function run(args: string[], host: Host): Promise<number> {
  const cli = new Cli(args, host);
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  cli.program
    .description('Inspect, call, benchmark and test Strata services.')
    .version(version)
    .addHelpText('after', '\nExamples:\n  strata ls --url redis://localhost:6379\n  strata call --help');
  for (const add of COMMANDS) add(cli);
  cli.out.isJson = args.includes('--json');

  try {
    await cli.program.parseAsync(args, { from: 'user' });
  } catch (error) {
    cli.exitCode = await fail(cli, error);
  }
  await cli.close();
  return cli.out.flush().then(
    () => cli.exitCode,
    (error) => fail(cli, error),
  );
}

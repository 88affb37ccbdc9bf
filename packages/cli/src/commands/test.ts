import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Cli } from '../cli.js';
import { codeOf, messageOf, UsageError } from '../errors.js';
import { duration, nonEmpty, wholeNumber } from '../input/values.js';
import { MAX_INSTANCES } from '../load/limits.js';
import { count } from '../output/format.js';
import { junit, junitRefusal, REPORT_START } from '../scenario/junit.js';
import type { Scenario } from '../scenario/read-scenario.js';
import { describeFailure, emptyResult, printResult } from '../scenario/results.js';

interface TestFlags {
  instances?: number;
  duration?: number;
  junit?: string;
}

async function writeReport(file: string, xml: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, xml);
  } catch (error) {
    throw new UsageError(`The report ${file} cannot be written (${codeOf(error)}).`);
  }
}

/** After a wrong flag, the file is replaced only if it is a report: a typo may have named another file. */
export async function replaceStaleReport(cli: Cli, error: unknown): Promise<void> {
  const file = cli.rawFlag('junit');
  try {
    if (file === undefined || !(await stat(file)).isFile()) return;
    if (!(await readFile(file, 'utf8')).startsWith(REPORT_START)) return;
    await writeFile(file, junitRefusal(cli.out.redact(messageOf(error))));
  } catch {
    // The command fails with its own error, which says more.
  }
}

async function prepare(cli: Cli, files: string[], overrides: Omit<TestFlags, 'junit'>) {
  const { readScenario } = await import('../scenario/read-scenario.js');
  const scenarios: Scenario[] = [];
  for (const file of files) {
    const scenario = await readScenario(file);
    scenarios.push({ ...scenario, ...overrides, timeout: cli.flags.timeout ?? scenario.timeout });
  }
  return { scenarios, caller: await cli.caller(), session: await cli.connect() };
}

async function test(cli: Cli, files: string[], { junit: report, ...overrides }: TestFlags): Promise<void> {
  // As in `--junit *.yml`, which would overwrite the first scenario.
  if (/\.(ya?ml|json)$/i.test(report ?? ''))
    throw new UsageError('--junit takes the name of an XML file to write.');
  const { out } = cli;
  const { scenarios, caller, session } = await prepare(cli, files, overrides).catch(async (error) => {
    // The refusal says more than a report that cannot be written.
    if (report) await writeReport(report, junitRefusal(out.redact(messageOf(error)))).catch(() => {});
    throw error;
  });
  const results = scenarios.map(emptyResult);
  const save = async (): Promise<void> => (report ? writeReport(report, junit(results)) : undefined);
  // A wrong path shows before a long run, and a run that is killed leaves no earlier report.
  await save();

  const { listenFor, runScenario } = await import('../scenario/run-scenario.js');
  const { Routes } = await import('../scenario/routes.js');
  const signal = cli.interruption();
  await session.bus.groups();
  const mailboxes = await listenFor(scenarios, session);
  let outage: unknown;
  for (const [at, scenario] of scenarios.entries()) {
    if (signal.aborted || outage) break;
    const ran = await runScenario(scenario, {
      routes: new Routes(session),
      caller,
      mailboxes,
      signal,
      out,
    });
    results[at] = ran.result;
    outage = ran.outage;
    if (out.isJson) out.note(...ran.result.steps.flatMap((step) => describeFailure(scenario.file, step)));
    else printResult(out, ran.result);
  }

  const passed = results.filter(({ status }) => status === 'passed').length;
  const ok = passed === results.length;
  out.result({ ok, interrupted: signal.aborted, scenarios: results }, () =>
    out.line(
      `${passed} of ${count(results.length, 'scenario')} passed${signal.aborted ? ' (interrupted)' : ''}.`,
    ),
  );
  await save();
  if (outage) throw outage;
  if (!ok) cli.exitCode = 1;
}

export function addTest(cli: Cli): void {
  cli
    .command('test', 'run scenarios from YAML or JSON files', [
      'test scenarios/*.yml --junit report.xml',
      'test checkout.yml --instances 50 --duration 1m',
    ])
    .argument('<files...>')
    .option(
      '-i, --instances <n>',
      'run this many copies of each scenario at once',
      wholeNumber(1, MAX_INSTANCES),
    )
    .option('-d, --duration <time>', 'repeat each scenario for this long', duration)
    .option('--junit <file>', 'write a JUnit XML report', nonEmpty)
    .action((files: string[], flags: TestFlags) => test(cli, files, flags));
}

import { Option } from 'commander';
import type { Cli } from '../cli.js';
import { CliError, codeOf, messageOf } from '../errors.js';
import { duration, wholeNumber } from '../input/values.js';
import { Latencies } from '../load/latencies.js';
import { MAX_WORKERS } from '../load/limits.js';
import { count, formatTime } from '../output/format.js';
import { withProgress } from '../output/progress.js';
import { type MessageArguments, prepare, withMessageArguments } from './send.js';

const MAX_ERROR_KINDS = 20;

interface BenchFlags {
  requests: number;
  duration?: number;
  concurrency: number;
}

async function bench(cli: Cli, given: MessageArguments, flags: BenchFlags): Promise<void> {
  const { session, group, context, operation, payload, metadata, auth } = await prepare(cli, 'call', given);
  const { isCounted, runWorkers } = await import('../load/workers.js');
  const signal = cli.interruption();
  const latencies = new Latencies();
  const errors = new Map<string, { code: string; message: string; count: number }>();
  let [sent, succeeded, failed] = [0, 0, 0];
  const start = performance.now();
  const elapsed = (): number => performance.now() - start;
  const rate = (): number => Math.round((succeeded / elapsed()) * 10_000) / 10;
  const share = (calls: number): number =>
    flags.duration ? elapsed() / flags.duration : calls / flags.requests;

  const tally = (error: unknown): void => {
    failed++;
    const code = errors.has(codeOf(error)) || errors.size < MAX_ERROR_KINDS ? codeOf(error) : 'OTHER';
    const kind = errors.get(code) ?? { code, message: cli.out.redact(messageOf(error)), count: 0 };
    errors.set(code, { ...kind, count: kind.count + 1 });
  };
  const running = runWorkers(session.bus, { count: flags.concurrency, signal }, async (worker) => {
    while (!worker.isOver() && share(sent) < 1) {
      sent++;
      const began = performance.now();
      try {
        await worker.client.call(group, context, operation, payload, { metadata, auth });
        if (worker.isOver()) return;
        latencies.add(performance.now() - began);
        succeeded++;
      } catch (error) {
        if (await isCounted(error, worker)) tally(error);
      }
    }
  });
  const { outage } = await withProgress(
    cli.host,
    () => ({
      done: share(succeeded + failed),
      label: `${succeeded} ok, ${failed} failed, ${Math.round(rate())}/s`,
    }),
    running,
  );

  const result = {
    group,
    context,
    operation,
    concurrency: flags.concurrency,
    succeeded,
    failed,
    duration: Math.round(elapsed()),
    rate: rate(),
    latency: latencies.summary(),
    errors: [...errors.values()],
    interrupted: signal.aborted,
  };
  cli.out.result(result, () => {
    const time = `${formatTime(result.duration)}${signal.aborted ? ' (interrupted)' : ''}`;
    cli.out.line(`${group} ${context}.${operation}, ${flags.concurrency} at once`);
    cli.out.line(`${succeeded} succeeded and ${failed} failed in ${time}: ${result.rate} calls/s`);
    if (!result.latency) return;
    cli.out.line('');
    cli.out.table(
      Object.keys(result.latency).map((name) => `${name.toUpperCase()} ms`),
      [Object.values(result.latency)],
    );
  });
  if (outage) throw outage;
  const notes = result.errors.map((each) => `  ${each.count} × ${each.code}: ${each.message}`);
  if (failed > 0) throw new CliError(`${count(failed, 'call')} failed.`, 'CALLS_FAILED', undefined, notes);
}

export function addBench(cli: Cli): void {
  withMessageArguments(
    cli.command('bench', 'call an operation many times, and report rate and latency', [
      `bench Users users.get '{"id": 7}' --requests 50000 --concurrency 64`,
      'bench Users service.info --duration 10s',
    ]),
  )
    .option('-n, --requests <n>', 'how many calls to make', wholeNumber(1), 1000)
    .addOption(
      new Option('-d, --duration <time>', 'call for this long instead')
        .argParser(duration)
        .conflicts('requests'),
    )
    .option('-c, --concurrency <n>', 'calls in flight', wholeNumber(1, MAX_WORKERS), 10)
    .action((group, operation, payload, flags) => bench(cli, [group, operation, payload], flags));
}

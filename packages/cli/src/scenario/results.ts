import type { Latency } from '../load/latencies.js';
import { shorten } from '../output/escape.js';
import { count, formatTime } from '../output/format.js';
import type { Output } from '../output/output.js';
import type { Mismatch } from './matchers.js';
import type { Scenario } from './read-scenario.js';

const MAX_SHOWN = 2000;

export interface StepResult {
  /** From 1. */
  step: number;
  name: string;
  line: number;
  passed: number;
  failed: number;
  latency: Latency | null;
  /** The first one. */
  failure: ({ instance: number; iteration: number; message: string } & Partial<Mismatch>) | null;
}

export interface ScenarioResult {
  file: string;
  name: string;
  /** `incomplete` if it was cut short before every instance had run once, or by an outage. */
  status: 'passed' | 'failed' | 'incomplete';
  instances: number;
  /** Counts of runs. */
  passed: number;
  failed: number;
  duration: number;
  steps: StepResult[];
}

export function emptyResult({ file, name, instances, steps }: Scenario): ScenarioResult {
  const none = { passed: 0, failed: 0 };
  return {
    file,
    name,
    status: 'incomplete',
    instances,
    ...none,
    duration: 0,
    steps: steps.map(({ name, line }, at) => ({
      step: at + 1,
      name,
      line,
      ...none,
      latency: null,
      failure: null,
    })),
  };
}

export function describeFailure(
  file: string,
  { step, name, line, failed, passed, failure }: StepResult,
): string[] {
  if (!failure) return [];
  const { instance, iteration, message, path, expected, got } = failure;
  const show = (value: unknown): string => shorten(JSON.stringify(value) ?? 'nothing', MAX_SHOWN);
  const lines = [`${file}:${line}: step ${step} (${name}) failed`];
  if (path === undefined) lines.push('  expected: no error', `  got:      ${message}`);
  else
    lines.push(
      `  ${message}`,
      `  path:     ${path}`,
      `  expected: ${show(expected)}`,
      `  got:      ${show(got)}`,
    );
  if (failed + passed > 1) {
    lines.push(
      `  in ${failed} of ${failed + passed} runs; this is instance ${instance}, iteration ${iteration}`,
    );
  }
  return lines;
}

export function printResult(out: Output, result: ScenarioResult): void {
  const { file, name, status, instances, passed, failed, duration, steps } = result;
  const runs = `${count(passed, 'run')} passed and ${failed} failed`;
  out.line(
    `${status.toUpperCase()} ${name === file ? file : `${name} (${file})`}: ${runs}, ${count(instances, 'instance')}, ${formatTime(duration)}`,
  );
  out.table(
    ['STEP', 'NAME', 'PASSED', 'FAILED', 'P50 ms', 'P95 ms', 'P99 ms', 'MAX ms'],
    steps.map(({ latency, ...each }) => [
      each.step,
      each.name,
      each.passed,
      each.failed,
      latency?.p50,
      latency?.p95,
      latency?.p99,
      latency?.max,
    ]),
  );
  out.note(...steps.flatMap((step) => describeFailure(file, step)));
  out.line('');
}

import { randomUUID } from 'node:crypto';
import type { Caller } from '../cli.js';
import type { Session } from '../connection/session.js';
import { codeOf, messageOf } from '../errors.js';
import type { JsonObject } from '../input/json.js';
import { Latencies } from '../load/latencies.js';
import { isCounted, runWorkers, type Worker } from '../load/workers.js';
import type { Output } from '../output/output.js';
import { withProgress } from '../output/progress.js';
import { Mailbox } from './mailbox.js';
import type { Mismatch } from './matchers.js';
import type { Scenario } from './read-scenario.js';
import { emptyResult, type ScenarioResult, type StepResult } from './results.js';
import type { Routes } from './routes.js';
import { runStep, StepFailure } from './run-step.js';
import { secretsOf } from './secrets.js';
import { fill, referencesIn } from './variables.js';

interface ScenarioContext {
  routes: Routes;
  caller: Caller;
  /** Those of the runs in progress; each event goes to all. */
  mailboxes: Set<Mailbox>;
  signal: AbortSignal;
  out: Output;
}

function failureOf(error: unknown, out: Output, secrets: string[]): { message: string } & Partial<Mismatch> {
  const code = codeOf(error) === 'FAILED' ? '' : ` (${codeOf(error)})`;
  const message = out.redact(messageOf(error), secrets) + code;
  if (!(error instanceof StepFailure)) return { message };
  const { path, expected, got } = error.mismatch;
  return { message, path, expected: out.redactValue(expected, secrets), got: out.redactValue(got, secrets) };
}

/** Subscribes to every event that a step may await, before any step runs. */
export async function listenFor(scenarios: Scenario[], session: Session): Promise<Set<Mailbox>> {
  const mailboxes = new Set<Mailbox>();
  const patterns = scenarios
    .flatMap(({ steps }) => steps.filter(({ kind }) => kind === 'await'))
    // A reference may hold anything, dots too.
    .map(({ target }) => target.replace(/[^.]*\$\{.*/s, '>'));
  if (patterns.length === 0) return mailboxes;
  await session.listen(patterns, (event) => {
    for (const mailbox of mailboxes) mailbox.add(event);
  });
  return mailboxes;
}

export async function runScenario(
  scenario: Scenario,
  context: ScenarioContext,
): Promise<{ result: ScenarioResult; outage?: unknown }> {
  const { routes, caller, mailboxes, signal, out } = context;
  const { steps, instances, duration = 0, timeout = routes.session.timeout } = scenario;
  const result = emptyResult(scenario);
  const latencies = steps.map(() => new Latencies());
  const awaitsEvents = steps.some(({ kind }) => kind === 'await');
  const env = { ...process.env };
  const finished = new Set<number>();

  const runOnce = async (worker: Worker, iteration: number): Promise<void> => {
    const { client, number: instance } = worker;
    const variables: JsonObject = { instance, iteration, unique: randomUUID(), env };
    const mailbox = new Mailbox();
    if (awaitsEvents) mailboxes.add(mailbox);
    const tokens: string[] = [];
    let tally = result.steps[0] as StepResult;
    try {
      for (const [name, value] of Object.entries(scenario.vars)) variables[name] = fill(value, variables);
      for (const [at, step] of steps.entries()) {
        tally = result.steps[at] as StepResult;
        const latency = await runStep(step, { client, routes, caller, timeout, mailbox, variables, tokens });
        if (worker.isOver()) return;
        latencies[at]?.add(latency);
        tally.passed++;
      }
      result.passed++;
    } catch (error) {
      if (!(await isCounted(error, worker))) return;
      result.failed++;
      tally.failed++;
      tally.failure ??= {
        instance,
        iteration,
        ...failureOf(error, out, [...tokens, ...secretsOf(scenario, variables)]),
      };
    } finally {
      mailboxes.delete(mailbox);
    }
    finished.add(instance);
  };

  // Check the fixed targets before timing starts. A failure is reported when its step runs.
  const fixed = steps.filter(({ target }) => referencesIn(target).length === 0);
  await Promise.allSettled(fixed.map((step) => routes.check(step, step.target)));
  const start = performance.now();
  const elapsed = (): number => performance.now() - start;
  const running = runWorkers(routes.session.bus, { count: instances, signal }, async (worker) => {
    for (let iteration = 1; !worker.isOver() && (iteration === 1 || elapsed() < duration); iteration++) {
      await runOnce(worker, iteration);
    }
  });
  const { outage } = await withProgress(
    out.host,
    () => ({
      done: duration ? elapsed() / duration : finished.size / instances,
      label: `${result.passed} passed, ${result.failed} failed  ${scenario.name}`,
    }),
    running,
  );

  result.duration = Math.round(elapsed());
  if (result.failed > 0) result.status = 'failed';
  else if (finished.size === instances && !outage) result.status = 'passed';
  for (const [at, tally] of result.steps.entries()) tally.latency = latencies[at]?.summary() ?? null;
  return { result, outage };
}

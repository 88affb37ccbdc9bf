import { isGraceful } from './faults.js';
import type { Result, Run } from './run.js';

/** Why the run failed; empty if it passed. */
export function failures(run: Run, result: Result): string[] {
  const found = [...result.problems];
  const forbidden = [
    'lost',
    'unsettled',
    'resultless',
    'disordered',
    ...(isGraceful(run.faults) ? (['repeated', 'unanswered'] as const) : []),
  ] as const;
  for (const name of forbidden) {
    const numbers = result[name];
    if (numbers.length > 0)
      found.push(`${numbers.length} ${name}, such as ${numbers.slice(0, 10).join(', ')}`);
  }
  if (result.sent !== run.count) found.push(`only ${result.sent} of ${run.count} were sent`);
  if (result.handled === 0) found.push('nothing was handled');
  if (result.rejected['call WRONG_ANSWER']) found.push("a call got another's answer");
  if (result.rejected['job UNSUPPORTED_CAPABILITY']) found.push('the backend refused jobs');
  const timeouts = result.rejected['call REQUEST_TIMEOUT'];
  if (timeouts && !run.impatient)
    found.push(`${timeouts} timed out, although all settings were the defaults`);
  if (run.faults.includes('fail') && result.failedPosts === 0) found.push('no post failed');
  for (const fault of run.faults) {
    if (!result.happened.includes(fault)) found.push(`${fault} was planned and did not happen`);
  }
  return found;
}

export function describe(run: Run, result: Result): string {
  const { sent, handled, lost, repeated, unsettled, unanswered } = result;
  const faults = run.faults.map(
    (kind) => `${kind} ${result.happened.filter((fault) => fault === kind).length}`,
  );
  const rejected = Object.entries(result.rejected).map(([label, count]) => `${label} ${count}`);
  return [
    `  faults: ${faults.join(', ')}`,
    `  sent ${sent}, handled ${handled}, lost ${lost.length}, repeated ${repeated.length}, unsettled ${unsettled.length}`,
    `  jobs ${result.jobs}, behind another with their key ${result.orderedJobs}, out of order ${result.disordered.length}, without a result ${result.resultless.length}`,
    `  unanswered calls ${unanswered.length}, failed posts ${result.failedPosts}, dead letters ${result.deadLetters ?? 'unknown'}, refused or rejected: ${rejected.join(', ') || 'none'}`,
  ].join('\n');
}

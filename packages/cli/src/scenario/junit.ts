import { safeXml } from '../output/escape.js';
import { describeFailure, type ScenarioResult, type StepResult } from './results.js';

type Outcome = 'passed' | 'failure' | 'error' | 'skipped';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** How every report of ours begins. */
export const REPORT_START = `${DECLARATION}\n<testsuites name="strata"`;

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${safeXml(String(value))}"`)
    .join('');
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function outcomeOf(scenario: ScenarioResult, step: StepResult): Outcome {
  if (step.failure) return 'failure';
  // A scenario that was cut short must not look green.
  if (scenario.status === 'incomplete' && step === scenario.steps.at(-1)) return 'error';
  return step.passed > 0 ? 'passed' : 'skipped';
}

function totals(scenarios: ScenarioResult[]): Record<string, string | number> {
  const outcomes = scenarios.flatMap((each) => each.steps.map((step) => outcomeOf(each, step)));
  const amount = (wanted: Outcome): number => outcomes.filter((each) => each === wanted).length;
  return {
    tests: outcomes.length,
    failures: amount('failure'),
    errors: amount('error'),
    skipped: amount('skipped'),
    time: seconds(scenarios.reduce((sum, { duration }) => sum + duration, 0)),
  };
}

/** A suite for each file and a case for each step, whose time is its mean latency. */
export function junit(scenarios: ScenarioResult[]): string {
  const testCase = (scenario: ScenarioResult, step: StepResult): string => {
    const { file, name: classname } = scenario;
    const time = seconds(step.latency?.mean ?? 0);
    const text = describeFailure(file, step).map(safeXml);
    const body = {
      passed: '',
      skipped: '<skipped/>',
      error: '<error message="The scenario was cut short."/>',
      failure: `<failure${attributes({ message: step.failure?.message ?? '' })}>${text.join('\n')}</failure>`,
    }[outcomeOf(scenario, step)];
    return `    <testcase${attributes({ name: `${step.step}. ${step.name}`, classname, file, line: step.line, time })}>${body}</testcase>`;
  };
  return [
    DECLARATION,
    `<testsuites${attributes({ name: 'strata', ...totals(scenarios) })}>`,
    ...scenarios.flatMap((each) => [
      `  <testsuite${attributes({ name: each.name, file: each.file, ...totals([each]) })}>`,
      ...each.steps.map((step) => testCase(each, step)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}

/** The report of a command that ran no scenario: one case, in error. */
export function junitRefusal(message: string): string {
  const counts = attributes({
    name: 'strata',
    tests: 1,
    failures: 0,
    errors: 1,
    skipped: 0,
    time: seconds(0),
  });
  return [
    DECLARATION,
    `<testsuites${counts}>`,
    `  <testsuite${counts}>`,
    `    <testcase name="strata test" classname="strata"><error${attributes({ message })}/></testcase>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

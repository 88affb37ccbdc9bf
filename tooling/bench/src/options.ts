import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { READINGS } from './memory/flatness.js';
import { runsAt, SMALL_PAYLOAD, SUBJECTS, subjectNamed } from './subjects/index.js';

const BENCHMARKS = [
  'round-trips',
  'backlog',
  'validation',
  'cache',
  'memory',
  'jobs',
  'large',
  'postgres',
  'postgres-backlog',
  'streams',
  'nestjs',
  'chart',
] as const;
const MEMORY_SUBJECTS = 'strata-redis,strata-streams,strata-nats';

export interface Options {
  benchmark: (typeof BENCHMARKS)[number] | 'help';
  subjects: string[];
  /** Undefined if each subject is compared with the faster Moleculer on its broker. */
  baseline: string | undefined;
  /** True unless subjects, payloads or levels were chosen. Every combination of chosen ones is run. */
  wholeRun: boolean;
  /** Whether the job benchmark follows the round trips. */
  withJobs: boolean;
  jobs: number;
  /** How many messages `large` drains. */
  messages: number;
  sizes: number[];
  inFlight: number[];
  rounds: number;
  seconds: number;
  calls: number;
  /** How much `streams` moves in each transfer. */
  mebibytes: number;
  payloads: number[];
  /** For the benchmarks that take one payload. */
  payloadBytes: number;
  profileDir: string | undefined;
  jsonFile: string | undefined;
  chartFile: string | undefined;
  /** The results that `chart` draws. */
  savedFile: string | undefined;
}

function positive(flag: string, text: string, kind: 'number' | 'whole number' = 'whole number'): number {
  const value = Number(text);
  if (value > 0 && (kind === 'number' ? Number.isFinite(value) : Number.isInteger(value))) return value;
  throw new Error(`--${flag} takes a positive ${kind}, not "${text}".`);
}

function numbers(flag: string, text: string, many = true): number[] {
  const values = [...new Set(text.split(',').map((item) => positive(flag, item)))];
  if (!many && values.length > 1) throw new Error(`--${flag} takes one number for this benchmark.`);
  return values;
}

/** Checked now, and not after a run of minutes. */
function outputFile(flag: string, file: string | undefined): string | undefined {
  if (file === undefined) return undefined;
  const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const path = resolve(file);
  if (isFolder(dirname(path)) && !isFolder(path)) return path;
  throw new Error(`--${flag} takes a file in a folder that exists, not "${file}".`);
}

function chooseSubjects(named: string | undefined, payloads: number[]): string[] {
  const runs = (name: string): boolean => payloads.some((bytes) => runsAt(name, bytes));
  if (named === undefined)
    return Object.keys(SUBJECTS).filter((name) => !subjectNamed(name).optional && runs(name));
  const subjects = [...new Set(named.split(','))];
  const idle = subjects.find((name) => !runs(name));
  if (idle)
    throw new Error(`${idle} runs only at up to ${SMALL_PAYLOAD} bytes. Change --payload or --subjects.`);
  return subjects;
}

export function parseOptions(args: string[]): Options {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      subjects: text,
      'in-flight': text,
      baseline: text,
      sizes: { ...text, default: '100000,1000000' },
      calls: { ...text, default: '5000000' },
      jobs: { ...text, default: '100000' },
      messages: { ...text, default: '600' },
      rounds: text,
      mebibytes: { ...text, default: '1024' },
      seconds: text,
      payload: text,
      profile: text,
      json: text,
      chart: text,
      help: { type: 'boolean', short: 'h' },
    },
  });
  const savedFile = positionals[0] === 'chart' ? positionals.splice(1, 1)[0] : undefined;
  const name = positionals.join(' ') || 'round-trips';
  const benchmark = BENCHMARKS.find((known) => known === name);
  if (!benchmark) throw new Error(`There is no benchmark named "${name}". See --help.`);
  const trips = benchmark === 'round-trips';
  const memory = benchmark === 'memory';
  const inProcess = benchmark === 'validation' || benchmark === 'cache';

  const payloads = numbers('payload', values.payload ?? (trips ? '128,4096,65536' : '128'), trips);
  const subjects = chooseSubjects(values.subjects ?? (memory ? MEMORY_SUBJECTS : undefined), payloads);
  if (values.baseline !== undefined && !subjects.includes(values.baseline)) {
    throw new Error(`--baseline takes one of the subjects that run: ${subjects.join(', ')}.`);
  }
  if (!trips && (values.json || (values.chart && benchmark !== 'chart'))) {
    throw new Error(`--${values.json ? 'json' : 'chart'} is for the round trips, not for ${benchmark}.`);
  }
  const calls = positive('calls', values.calls);
  if (calls < READINGS) throw new Error(`--calls takes at least ${READINGS}, one for each reading.`);
  const wholeRun = (values.subjects ?? values.payload ?? values['in-flight']) === undefined;
  return {
    benchmark: values.help ? 'help' : benchmark,
    subjects,
    baseline: values.baseline,
    wholeRun,
    withJobs: wholeRun && positionals.length === 0 && !values.help,
    jobs: positive('jobs', values.jobs),
    messages: positive('messages', values.messages),
    sizes: numbers('sizes', values.sizes),
    inFlight: numbers('in-flight', values['in-flight'] ?? (memory ? '256' : '1,32,256'), !memory),
    rounds: positive('rounds', values.rounds ?? (inProcess ? '15' : '3')),
    seconds: positive('seconds', values.seconds ?? (inProcess ? '0.2' : '1.2'), 'number'),
    calls,
    mebibytes: positive('mebibytes', values.mebibytes),
    payloads,
    payloadBytes: Math.max(...payloads),
    profileDir: values.profile && resolve(values.profile),
    jsonFile: outputFile('json', values.json),
    chartFile: outputFile('chart', values.chart),
    savedFile,
  };
}

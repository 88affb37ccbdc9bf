import { BROKERS } from '../brokers.js';
import type { Options } from '../options.js';
import { describeError, describeMachine, figure, size, table } from '../report.js';
import { Rig } from '../rig.js';
import { subjectNamed } from '../subjects/index.js';
import { ALLOWANCE, growth, READINGS, RULE } from './flatness.js';

interface Reading {
  calls: number;
  caller: NodeJS.MemoryUsage;
  service: NodeJS.MemoryUsage;
  broker: number;
}

const GAUGES: { name: string; allowed: number; bytes(reading: Reading): number }[] = [
  ...(['caller', 'service'] as const).flatMap((role) => [
    { name: `${role} heap`, allowed: ALLOWANCE.heap, bytes: (reading: Reading) => reading[role].heapUsed },
    { name: `${role} RSS`, allowed: ALLOWANCE.rss, bytes: (reading: Reading) => reading[role].rss },
  ]),
  { name: 'broker', allowed: ALLOWANCE.broker, bytes: (reading) => reading.broker },
];

/** Each subject has a broker of its own, so that no other subject adds to the broker's memory. */
async function read(subject: string, options: Options): Promise<Reading[]> {
  const load = { inFlight: Math.max(...options.inFlight), payloadBytes: options.payloadBytes };
  const broker = await BROKERS[subjectNamed(subject).broker]();
  const rig = new Rig(subject, broker, options.profileDir);
  try {
    return await rig.use(async ({ caller, service }) => {
      const readings: Reading[] = [];
      let calls = 0;
      for (let step = 1; step <= READINGS; step++) {
        const due = Math.round((options.calls * step) / READINGS);
        calls += (await caller.apply({ ...load, calls: due - calls })).calls;
        readings.push({
          calls,
          caller: await caller.memory(),
          service: await service.memory(),
          broker: await broker.memory(),
        });
        console.error(`${subject}: ${figure(calls)} calls`);
      }
      return readings;
    });
  } finally {
    await rig.stop();
    await broker.stop();
  }
}

function judge(subject: string, readings: Reading[]): string {
  const grown = GAUGES.map((gauge) => ({ ...gauge, by: growth(readings.map(gauge.bytes)) / 2 ** 20 }));
  const over = grown.filter(({ by, allowed }) => !(by <= allowed));
  if (over.length > 0) process.exitCode = 1;
  const rows = [
    ...readings.map((reading) => [
      figure(reading.calls),
      ...GAUGES.map(({ bytes }) => figure(bytes(reading) / 2 ** 20, 1)),
    ]),
    ['growth', ...grown.map(({ by }) => figure(by, 1))],
  ];
  const excess = over.map(({ name, by }) => `${name} grew by ${figure(by, 1)} MiB`).join(', ');
  const verdict = over.length > 0 ? `NOT FLAT: ${excess}` : 'flat';
  return `${subject} is ${verdict}.\n\n${table(['calls', ...GAUGES.map(({ name }) => name)], rows)}`;
}

export async function memory(options: Options): Promise<string> {
  const lines = [
    `Memory in MiB, after a collection, over ${figure(options.calls)} calls of ${size(options.payloadBytes)} with ${options.inFlight} in flight.`,
    "The broker's is used_memory for Redis and RSS for NATS.",
    RULE,
    describeMachine(),
  ];
  for (const subject of options.subjects) {
    try {
      lines.push('', judge(subject, await read(subject, options)));
    } catch (error) {
      process.exitCode = 1;
      lines.push('', `${subject} failed. ${describeError(error)}`);
    }
  }
  return lines.join('\n');
}

import { expect, test } from 'vitest';
import { METRICS } from '../src/page/charts/metrics.js';
import { cut } from '../src/server/bus/untrusted.js';
import { LIMITS } from '../src/server/limits.js';

test.each([
  [0, 'runs'],
  [1, 'run'],
  [2, 'runs'],
])('a throughput of %i is followed by "%s"', (runs, noun) => {
  const throughput = METRICS.find(({ name }) => name === 'Throughput');
  const minute = { at: '2000-01-01T00:00:00Z', succeeded: runs, failed: 0 };
  expect(throughput.summary([minute])).toEqual([runs, noun]);
  expect(throughput.unit(runs)).toBe(noun);
});

test('text that is cut says how many characters are left out', () => {
  const shown = 'x'.repeat(LIMITS.shownCharacters);
  expect(cut(shown)).toBe(shown);
  expect(cut(`${shown}y`)).toBe(`${shown}\n… and 1 more character`);
  expect(cut(`${shown}yz`)).toBe(`${shown}\n… and 2 more characters`);
});

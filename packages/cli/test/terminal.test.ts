import { describe, expect, it, vi } from 'vitest';
import { startSystem, write } from './harness.js';

vi.setConfig({ testTimeout: 60_000 });

const CTRL_C = '\x03';
const SCREEN = { screen: { columns: 80, rows: 24 } };

/** Runs a command in this process, and acts once it has printed `cue`. */
async function when(strata, args, cue, act) {
  const command = strata.start(args, SCREEN);
  await command.waitFor(cue);
  act(command);
  return command.result();
}
const interrupt = (command) => command.kill('SIGINT');
const type = (keys) => (command) => command.type(keys);

describe.concurrent('on a terminal', () => {
  it('draws tables and a progress bar, and ends on Ctrl-C with the summary so far', async () => {
    await using system = await startSystem('redis');
    const { strata } = system;
    await Promise.all([system.serve('Shop'), system.serve('商店街')]);
    expect((await strata(['ls'], SCREEN)).stdout).toMatch(
      /^GROUP {3}INSTANCES .*\n─{6} {2}─{9} .*\nShop {12}1 .*\n商店街 {10}1 /,
    );
    const bench = await strata.terminal(['bench', 'Shop', 'shop.echo', '-d', '1m'], '  1%', CTRL_C);
    expect(bench.code).toBe(0);
    expect(bench.stdout).toMatch(/░ +1% {2}\d+ ok.*[1-9]\d* succeeded and 0 failed .*\(interrupted\).*P99/s);
    expect((await when(strata, ['subscribe'], 'Listening', interrupt)).code).toBe(0);

    const file = write('s.json', { steps: [{ await: 'never', timeout: '1h' }] });
    const test = await when(strata, ['test', file], '0 passed', interrupt);
    expect(test.code).toBe(1);
    expect(test.stdout).toMatch(/INCOMPLETE s\.json.*0 of 1 scenario passed \(interrupted\)/s);
  });

  it('asks before it stops every service or deletes every dead letter', async ({ expect }) => {
    await using system = await startSystem('redis');
    const { strata } = system;
    const services = await Promise.all([system.spawn('A', { pattern: 'bad' }), system.spawn('B')]);
    await strata.json(['publish', 'bad', '{"poison":"Bad."}']);
    await expect.poll(async () => (await strata.json(['queues', 'A']))[0].dead, { timeout: 30_000 }).toBe(1);
    expect((await strata.terminal(['dead', 'purge', 'A'], '[y/N]', CTRL_C)).code).toBe(1);
    expect((await when(strata, ['dead', 'purge', 'A'], '[y/N]', type('y\r'))).stdout).toContain(
      'Deleted 1 dead letter',
    );

    expect((await strata(['shutdown', ''])).code).toBe(2);
    const declined = await when(strata, ['shutdown'], '[y/N]', type('\r'));
    expect(declined).toMatchObject({ code: 1, stderr: expect.stringContaining('(2 instances of A, B)?') });
    expect(await strata.json(['ls'])).toHaveLength(2);
    expect((await when(strata, ['shutdown'], '[y/N]', type('y\r'))).code).toBe(0);
    for (const service of services) expect((await service.exited).code).toBe(0);
  });
});

import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { NASTY, RAW, type System, startSystem } from './harness.js';

/** The commands for jobs and queues, on each of these backends. */
export function describeJobs(types) {
  describe.concurrent.each(types)('jobs on %s', { timeout: 90_000 }, describeBackend);
}

function describeBackend(type) {
  let system: System;
  let strata: System['strata'];
  beforeAll(async () => {
    system = await startSystem(type);
    strata = system.strata;
    await system.serve('Shop');
  });
  afterAll(() => system[Symbol.asyncDispose]());

  const enqueue = async (...args) => (await strata.json(['enqueue', ...args])).id;
  const show = (group, id) => strata.json(['jobs', 'show', group, id]);
  const patiently = { timeout: 30_000, interval: 100 };

  it('stores a job with every option, once for its idempotency key', async () => {
    // JetStream has no priorities.
    const priority = type === 'jetstream' ? undefined : -3;
    const args = [
      ...[
        'enqueue',
        'Options',
        'mail.send',
        '{"to":7}',
        '--delay',
        '30d',
        '--retries',
        '0',
        '--backoff',
        '2s',
      ],
      ...['--max-backoff', '1m', '--attempt-timeout', '500ms'],
      ...(priority ? ['--priority', String(priority), '--order-key', 'user-7'] : []),
      ...['--idempotency-key', 'once', '--keep-for', '0', '--auth', 'hunter2', '--metadata', '{"m":1}'],
    ];
    const first = await strata.json(args);
    expect(first).toMatchObject({ group: 'Options', context: 'mail', operation: 'send', duplicate: false });
    expect((await strata(args)).stdout).toContain(`The job ${first.id} has that idempotency key`);
    const { state, envelope } = await show('Options', first.id);
    expect([state, envelope.payload, envelope.metadata, envelope.auth]).toEqual([
      'delayed',
      { to: 7 },
      { m: 1 },
      '***',
    ]);
    expect(envelope.job).toMatchObject({
      ...{ delay: 30 * 86_400_000, retries: 0, backoff: 2000, maxBackoff: 60_000, timeout: 500 },
      ...{ idempotencyKey: 'once', keepFor: 0 },
    });
    expect([envelope.job.priority, envelope.job.orderKey]).toEqual([priority, priority && 'user-7']);
    const year = new Date().getFullYear() + 2;
    const id = await enqueue('Options', 'mail.send', '--run-at', `${year}-01-31T09:00+02:00`);
    expect((await show('Options', id)).runAt).toBe(`${year}-01-31T07:00:00.000Z`);
  });

  it("waits for a job's result, and shows it later", async () => {
    const { code, stdout, stderr } = await strata(['enqueue', 'Shop', 'shop.v2.ping', '--wait']);
    expect([code, JSON.parse(stdout)]).toEqual([0, { pong: true }]);
    const id = /as the job (\S+)\./.exec(stderr)[1];
    expect(await show('Shop', id)).toMatchObject({ state: 'succeeded', result: { pong: true } });
  });

  it('finds a dead job by its error, shows it as text, retries it and deletes it', async ({ expect }) => {
    const shop = await system.serve('Failing');
    for (const message of ['Full.', `Refused ${NASTY} tok-hunter2`]) {
      const args = [
        'enqueue',
        'Failing',
        'shop.fail',
        JSON.stringify({ message }),
        '--retries',
        '0',
        '--wait',
      ];
      expect(await strata([...args, '--auth', 'tok-hunter2'])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('(SOLD_OUT)'),
      });
    }
    await shop.stop();
    const search = ['jobs', 'ls', 'Failing', '--state', 'dead'];
    await expect.poll(async () => (await strata.json(search)).jobs, patiently).toHaveLength(2);
    const [full, refused] = (await strata.json(search)).jobs.map(({ id }) => id);
    const listed = await strata([...search, '--error', 'refused']);
    expect(listed.stdout).toMatch(
      new RegExp(`^ID.*\n${refused}\tshop.fail\t1\t.*Refused a\\\\u001b.* \\[hidden\\] \\(SOLD_OUT\\)\n$`),
    );
    expect(listed.stderr).toBe('1 of 2 dead jobs matched.\n');
    const shown = (await strata(['jobs', 'show', 'Failing', refused])).stdout;
    expect(shown).toMatch(/state: +dead\noperation: shop.fail\n.*error: +Refused/s);
    expect(shown).not.toMatch(RAW);

    expect(await strata.json(['jobs', 'retry', 'Failing', full])).toEqual({
      group: 'Failing',
      done: [full],
      skipped: [],
    });
    expect((await show('Failing', full)).state).toBe('waiting');
    await strata.json(['jobs', 'delete', 'Failing', refused]);
    expect((await strata.json(search)).jobs).toEqual([]);
    expect((await strata(['jobs', 'show', 'Failing', refused])).stderr).toContain('(JOB_NOT_FOUND)');
  });

  it('pages through jobs, cancels one, runs one now, and says which it left', async () => {
    const ids = [];
    for (const delay of ['1h', '2h', '3h']) ids.push(await enqueue('Later', 'mail.send', '--delay', delay));
    const list = ['jobs', 'ls', 'Later', '--state', 'delayed', '--limit', '2'];
    const after = /--after (\S+)\./.exec((await strata(list)).stderr)[1];
    expect(await strata.json([...list, '--after', after])).toEqual({
      jobs: [expect.objectContaining({ id: ids[2] })],
      scanned: 1,
    });
    await strata.json(['jobs', 'cancel', 'Later', ids[0]]);
    expect(await strata(['jobs', 'run-now', 'Later', ids[0], ids[1]])).toEqual({
      code: 1,
      stdout: 'Brought forward 1 job of Later.\n',
      stderr: expect.stringContaining(`${ids[0]}: Its state is cancelled.`),
    });
    expect((await strata.json(['jobs', 'ls', 'Later'])).jobs).toMatchObject([{ id: ids[1] }]);
  });

  it.sequential('reports a backlog that nobody reads, without being given the name', async () => {
    const namespace = ['--namespace', 'backlog'];
    await system.serve('Shop', { backend: { ...system.backend, namespace: 'backlog' } });
    await strata.json(['post', 'Mail', 'mail.send', ...namespace]);
    expect((await strata(['enqueue', 'Billing', 'bill.send', ...namespace])).stderr).toContain(
      'waits in its queue',
    );
    expect(await strata.json(['queues', ...namespace])).toMatchObject([
      { group: 'Billing', instances: 0, waiting: 1, status: 'CRITICAL' },
      { group: 'Mail', instances: 0, waiting: 1, status: 'CRITICAL' },
      { group: 'Shop', instances: 1, waiting: 0, status: 'OK' },
    ]);
    expect(await strata(['check', ...namespace])).toMatchObject({
      code: 2,
      stdout: expect.stringMatching(/^STRATA CRITICAL - .*Mail backlog 1 with no running instance/),
    });
  });

  it('pauses a group, shows it as paused, and resumes it', async () => {
    await strata.json(['pause', 'Paused']);
    const service = await system.serve('Paused');
    await strata.json(['post', 'Paused', 'shop.note', '{"text":"late"}']);
    expect((await strata(['queues', 'Paused'])).stdout).toMatch(
      /\nPaused\t1\t1\t0\t0\t.*WARNING: .*paused\n$/,
    );
    expect(await strata(['check', 'Paused'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^STRATA WARNING - Paused paused \|/),
    });
    expect(await strata.json(['resume', 'Paused'])).toEqual({ group: 'Paused', paused: false });
    await service.waitFor('noted late');
  });
}

import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import { StrataClient } from '@strata-js/strata';
import { startNats, startPostgres, startRedis } from '@strata-js/test-servers';
import { expect, test } from 'vitest';
import { startApp, Visitor } from './support/app.js';

const MILLION = 1_000_000;
const BATCH = 2000;
const LONG = { timeout: 900_000 };

/** Half of the jobs are delayed. Resolves with a job near the end of each list. */
async function fill(backend, group: string, size: number) {
  await using client = new StrataClient({ backend });
  client.registerBackend('nats', NatsBackend);
  client.registerBackend('postgres', PostgresBackend);
  await client.start();
  const late = {};
  for (let sent = 0; sent < size; sent += BATCH) {
    const list = sent % (2 * BATCH) ? 'delayed' : 'waiting';
    const options = list === 'delayed' ? { delay: 3_600_000 } : {};
    [late[list]] = await Promise.all(
      Array.from({ length: BATCH }, (_, n) => client.enqueue(group, 'work', 'run', { n }, options)),
    );
  }
  return late;
}

/** Uses a group's pages as an operator would. Resolves with the time and the `commands` of each step. */
async function browse(backend, environment, group: string, size: number, commands = async () => 0) {
  const late = await fill(backend, group, size);
  await using app = await startApp();
  const user = new Visitor(app.url);
  const base = await user.addEnvironment(environment);
  await user.get(`${base}/state?group=None`);
  const costs = {};
  async function step(name: string, path: string, body?: object) {
    const before = await commands();
    const start = performance.now();
    const answer = await user.api(`${base}/${path}`, body ? 'POST' : 'GET', body);
    const ms = Math.round(performance.now() - start);
    expect(answer.status, `${name}: ${answer.text}`).toBe(200);
    costs[name] = { ms, commands: (await commands()) - before };
    return answer.body;
  }

  const { depth } = await step('state', `state?group=${group}`);
  expect(depth).toMatchObject({ waiting: size / 2, delayed: size / 2 });
  for (const list of ['waiting', 'delayed']) {
    const query = `group=${group}&list=${list}`;
    const first = await step(`${list} first`, `jobs?${query}`);
    const deep = await step(`${list} deep`, `jobs?${query}&after=${late[list].id}`);
    const search = await step(`${list} search`, `jobs?${query}&operation=none`);
    const { jobs } = await user.get(`${base}/job-ids?${query}`);
    const action = await step(`${list} action`, 'jobs', { group, action: 'delete', jobs });
    expect([first.jobs.length, deep.jobs.length, search.scanned, action.done]).toEqual([25, 25, 5000, 250]);
    expect(deep.jobs[0].id).not.toBe(first.jobs[0].id);
  }
  console.table(costs);
  return costs;
}

test(
  'a page, a search and an action cost Redis as few commands with 1 000 000 jobs as with 20 000',
  LONG,
  async () => {
    await using redis = await startRedis();
    /** Redis counts the commands that a script runs, too. */
    const commands = async () =>
      Number(/total_commands_processed:(\d+)/.exec(String(await redis.cli('INFO', 'stats')))[1]);
    const backend = { type: 'redis', redis: redis.url };
    const small = await browse(backend, { address: redis.url }, 'Small', 20_000, commands);
    const large = await browse(backend, { address: redis.url }, 'Large', MILLION, commands);
    // The margin is for a connection's own commands, such as those of a reconnection.
    for (const name of Object.keys(large))
      expect(large[name].commands, name).toBeLessThan(small[name].commands * 1.2 + 50);
  },
);

test('1 000 000 jobs on JetStream can be counted, browsed and deleted with no instance', LONG, async () => {
  await using nats = await startNats({ jetstream: true });
  const backend = { type: 'nats', nats: nats.url, jetstream: true };
  await browse(backend, { address: nats.url, backend: 'jetstream' }, 'Large', MILLION);
});

test('1 000 000 jobs on PostgreSQL can be counted, browsed and deleted with no instance', LONG, async () => {
  await using postgres = await startPostgres();
  await browse({ type: 'postgres', postgres: postgres.url }, { address: postgres.url }, 'Large', MILLION);
});

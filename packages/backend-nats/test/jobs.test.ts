import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@nats-io/transport-node';
import { NatsBackend } from '@strata-js/backend-nats';
import { logging, PermanentError, StrataClient, StrataContext, StrataService } from '@strata-js/core';
import { spawnNode, startNats, startProxy } from '@strata-js/test-servers';
import { afterAll, describe, test } from 'vitest';

logging.setConfig({ level: 'silent' });

const WORKER = new URL('./fixtures/jetstream-worker.js', import.meta.url);
/** A living instance keeps its messages for this long even if the machine stalls. */
const SHORT_LEASE = { reclaimAfter: 2500 };
const DAY = 86_400_000;
const shared = await startNats({ jetstream: true });
afterAll(() => shared.stop());
let namespaces = 0;

/** A namespace of its own, on the shared server unless one is given. */
async function startJobs(options = {}, server = shared) {
  const namespace = `n${namespaces++}`;
  const backend = { type: 'nats', nats: server.url, jetstream: true, namespace, ...options };
  const nats = await connect({ servers: server.url, reconnectTimeWait: 100, maxReconnectAttempts: -1 });
  const owned = [{ stop: () => nats.close() }];
  const own = (thing) => owned.push(thing) && thing;
  const settings = { handleSignals: false, shutdownTimeout: 2000 };
  async function started(thing) {
    own(thing).registerBackend('nats', NatsBackend);
    await thing.start();
    return thing;
  }
  const clientOn = (more = {}) =>
    started(new StrataClient({ ...settings, backend: { ...backend, ...more } }));
  const client = await clientOn();
  const runs = [];
  const api = async (endpoint, kind) =>
    (await nats.request(`$JS.API.${endpoint}.strata-${namespace}~${kind}`, '', { timeout: 10_000 })).json();
  return {
    ...{ client, clientOn, runs, own, api },
    enqueue: (payload, given?) => client.enqueue('Work', 'work', 'run', payload, given),
    worker: (...args) => own(spawnNode(WORKER, { args: [JSON.stringify(backend), ...args] })),
    serve(handler = ({ payload }) => payload) {
      const service = new StrataService({ ...settings, backend, service: { serviceGroup: 'Work' } });
      const context = new StrataContext('work');
      context.registerOperation('run', (request) => runs.push(request.payload.n) && handler(request));
      service.registerContext(context);
      return started(service);
    },
    async publishMany(count, subjectOf) {
      for (const n of range(count - 1)) nats.publish(`strata-${namespace}.${subjectOf(n)}`);
      await nats.request(`strata-${namespace}.${subjectOf(count)}`, '', { timeout: 60_000 });
    },
    /** How many messages the streams of jobs hold together. */
    async stored() {
      const kinds = ['jobs~Work', 'ready~Work', 'delayed~Work', 'outcomes'];
      const infos = await Promise.all(kinds.map((kind) => api('STREAM.INFO', kind)));
      return infos.reduce((sum, { state }) => sum + (state?.messages ?? 0), 0);
    },
    async [Symbol.asyncDispose]() {
      for (const thing of owned.reverse()) await thing.stop();
    },
  };
}

const range = (length) => Array.from({ length }, (_, n) => n);
const SLOW = { timeout: 30_000 };

describe.concurrent('jobs on JetStream', { timeout: 90_000 }, () => {
  test('another instance runs the job of a killed one, as attempt 2', async ({ expect }) => {
    await using rig = await startJobs(SHORT_LEASE);
    const job = await rig.enqueue({ n: 1 });
    await rig.worker('doomed').exited;
    await rig.serve(({ attempt }) => ({ attempt }));
    expect(await job.result()).toEqual({ attempt: 2 });
  });

  test('a list pages through more jobs than it can sort', async ({ expect }) => {
    await using rig = await startJobs();
    const first = await Promise.all(range(3).map((n) => rig.enqueue({ n }, { delay: 2 * DAY })));
    // Entries alone: each leads to no job, and all sort before the real ones.
    await rig.publishMany(10_001, (n) => `delayed.Work.0${Date.now() + DAY}.ticket.job${n}`);
    const page = await rig.client.listJobs('Work', { state: 'delayed', limit: 2 });
    const next = await rig.client.listJobs('Work', { state: 'delayed', limit: 1, after: page[1].id });
    expect([...page, ...next].map(({ id }) => id)).toEqual(first.map(({ id }) => id));
    expect(await rig.client.queueStats('Work')).toMatchObject({ delayed: 10_004, waiting: 0 });
  });

  test('with no instance, many due jobs show as a backlog, and none is hidden', async ({ expect }) => {
    await using rig = await startJobs();
    const job = await rig.enqueue({}, { delay: 1000 });
    await rig.publishMany(10_001, (n) => `delayed.Work.0${Date.now() - DAY}.ticket.job${n}`);
    await expect.poll(async () => (await job.status()).state, SLOW).toBe('waiting');
    const { waiting, delayed, oldestAge } = await rig.client.queueStats('Work');
    // Only a sample is read, so the time that this takes does not grow with the jobs.
    expect([waiting, delayed]).toEqual([64, 10_002 - 64]);
    expect(oldestAge).toBeGreaterThan(DAY / 2);
    expect(await rig.client.listJobs('Work', { state: 'delayed', limit: 1 })).toMatchObject([{ id: job.id }]);
  });

  test('a job that kills every worker dies alone', async ({ expect }) => {
    await using rig = await startJobs({ ...SHORT_LEASE, maxDeliveries: 2 });
    const jobs = await Promise.all([{}, { poison: true }, {}].map((payload) => rig.enqueue(payload)));
    for (let deaths = 0; deaths < 2; deaths++) await rig.worker().exited;
    await rig.serve();
    const results = await Promise.allSettled(jobs.map((job) => job.result(SLOW)));
    expect(results.map(({ status, reason }) => reason?.code ?? status)).toEqual([
      'fulfilled',
      'DEAD_LETTERED',
      'fulfilled',
    ]);
  });

  test('a job that is slower than reclaimAfter runs once', async ({ expect }) => {
    await using rig = await startJobs(SHORT_LEASE);
    const slow = () => sleep(5000, {});
    await Promise.all([rig.serve(slow), rig.serve(slow)]);
    await (await rig.enqueue({ n: 1 })).result();
    expect(rig.runs).toEqual([1]);
  });

  test('priority and orderKey are refused by name, and nothing is stored', async ({ expect }) => {
    await using rig = await startJobs();
    for (const options of [{ priority: -1 }, { orderKey: 'a' }]) {
      await expect(rig.enqueue({}, options)).rejects.toMatchObject({
        code: 'UNSUPPORTED_CAPABILITY',
        message: expect.stringContaining(Object.keys(options)[0]),
      });
    }
    expect(await rig.stored()).toBe(0);
  });

  test('long delays hold up no short one, and outlast a restart of the server', async ({ expect }) => {
    await using server = await startNats({ jetstream: true });
    await using rig = await startJobs({ reclaimAfter: 1000 }, server);
    await rig.serve();
    await Promise.all(range(300).map(() => rig.enqueue({ n: -1 }, { delay: 60 * DAY })));
    await (await rig.enqueue({ n: 1 }, { delay: 100 })).result(SLOW);
    const result = (await rig.enqueue({ n: 2 }, { delay: 2000 })).result(SLOW);
    await server.restart();
    expect(await result).toEqual({ n: 2 });
    expect(rig.runs.filter((n) => n < 0)).toEqual([]);
    await expect
      .poll(() => rig.client.queueStats('Work'), SLOW)
      .toMatchObject({ delayed: 300, waiting: 0, held: 0 });
  });

  test('a result reaches a client that was cut off while the job ran', async ({ expect }) => {
    await using rig = await startJobs();
    const proxy = rig.own(await startProxy(shared));
    const job = await rig.enqueue({ n: 1 });
    const handle = (await rig.clientOn({ nats: `${proxy.host}:${proxy.port}` })).job('Work', job.id);
    const result = handle.result(SLOW);
    await handle.status();
    proxy.refuse();
    proxy.cut();
    await rig.serve();
    await job.result();
    proxy.accept();
    expect(await result).toEqual({ n: 1 });
  });

  test('a job that is sent again after a lost reply is stored once', async ({ expect }) => {
    await using rig = await startJobs();
    const proxy = rig.own(await startProxy(shared));
    const client = await rig.clientOn({ nats: `${proxy.host}:${proxy.port}` });
    await client.enqueue('Work', 'work', 'run', { n: 0 });
    proxy.dropReplies();
    const sent = client.enqueue('Work', 'work', 'run', { n: 1 });
    await expect.poll(rig.stored).toBe(3);
    proxy.cut();
    expect((await sent).duplicate).toBe(false);
    expect(await rig.client.queueStats('Work')).toMatchObject({ waiting: 2 });
  });

  test('a cancel that races with the end gives one outcome', async ({ expect }) => {
    await using rig = await startJobs();
    const cancels = new Map();
    await rig.serve(async ({ id, payload: { n } }) => {
      cancels.set(id, rig.client.job('Work', id).cancel());
      await sleep(n % 10);
      if (n % 3 === 0) throw new PermanentError('On purpose.');
      return {};
    });
    const jobs = await Promise.all(range(40).map((n) => rig.enqueue({ n })));
    await Promise.allSettled(jobs.map((job) => job.result(SLOW)));
    const states = await Promise.all(jobs.map(async (job) => (await job.status()).state));
    const wasCancelled = await Promise.all(jobs.map(({ id }) => cancels.get(id)));
    expect(states).toEqual(wasCancelled.map((was, n) => (was ? 'cancelled' : n % 3 ? 'succeeded' : 'dead')));
    const dead = states.filter((state) => state === 'dead').length;
    await expect.poll(() => rig.client.queueStats('Work')).toMatchObject({ waiting: 0, held: 0, dead });
  });

  test('the streams are empty again once the outcomes have expired', async ({ expect }) => {
    await using rig = await startJobs();
    await rig.serve(({ attempt }) => (attempt === 1 ? Promise.reject(new Error('Once.')) : {}));
    const options = (n) => ({
      keepFor: (n % 3) * 200,
      backoff: 10,
      idempotencyKey: n % 2 ? `k${n}` : undefined,
    });
    await Promise.all(range(24).map((n) => rig.enqueue({ n }, options(n))));
    await (await rig.enqueue({}, { keepFor: 200, delay: DAY })).cancel();
    await expect.poll(() => rig.runs.length, SLOW).toBe(48);
    await expect.poll(rig.stored, SLOW).toBe(0);
  });

  test('a job whose sender died before queueing it is still run', async ({ expect }) => {
    await using rig = await startJobs();
    const job = await rig.enqueue({ n: 1 });
    expect(await rig.api('STREAM.PURGE', 'ready~Work')).toMatchObject({ purged: 1 });
    await rig.serve();
    expect(await job.result(SLOW)).toEqual({ n: 1 });
  });

  test('a job of the largest size keeps its error code through a retry and as a dead letter', async ({
    expect,
  }) => {
    await using server = await startNats({ jetstream: true, config: 'max_payload: 8192' });
    await using rig = await startJobs({}, server);
    await rig.serve((request) => {
      request.progress({ text: 'p'.repeat(2000) });
      throw Object.assign(new Error('é'.repeat(600)), { code: 'LONG' });
    });
    const job = await rig.enqueue({ n: 1, text: 'x'.repeat(6800) }, { retries: 1, backoff: 1 });
    await expect(job.result(SLOW)).rejects.toThrow();
    const [{ error, envelope }] = await rig.client.listDeadLetters('Work');
    expect([rig.runs.length, error.message.slice(0, 3), envelope.payload.text.length]).toEqual([
      2,
      'ééé',
      6800,
    ]);
    expect(error.code).toBe((await job.status()).error.code);
  });

  test('jobs that have filled their stream can still be run', async ({ expect }) => {
    await using rig = await startJobs({ jetstream: { maxBytes: 100_000 } });
    const jobs = [];
    const fill = async () => {
      for (const n of range(20)) jobs.push(await rig.enqueue({ n, text: 'x'.repeat(10_000) }));
    };
    await expect(fill()).rejects.toThrow('no room for more jobs');
    await rig.serve(() => ({}));
    await Promise.all(jobs.map((job) => job.result(SLOW)));
    expect(rig.runs.length).toBe(4);
  });

  test('a group without jobs has no streams for them', async ({ expect }) => {
    await using rig = await startJobs();
    await rig.serve();
    await rig.client.call('Work', 'work', 'run', {});
    await Promise.all([rig.client.queueStats('Work'), rig.client.listJobs('Work')]);
    for (const kind of ['jobs~Work', 'ready~Work', 'delayed~Work', 'outcomes'])
      expect((await rig.api('STREAM.INFO', kind)).error).toMatchObject({ code: 404 });
  });

  test('a tick that is offered again after the duplicate window is queued once', async ({ expect }) => {
    await using server = await startNats({
      jetstream: true,
      config: 'jetstream { limits { duplicate_window: 1s } }',
    });
    await using rig = await startJobs({ namespace: 'ticks' }, server);
    const backend = new NatsBackend();
    await backend.init({ type: 'nats', nats: server.url, jetstream: true, namespace: 'ticks' });
    rig.own({ stop: () => backend.teardown() });
    const { schedules } = backend.capabilities;
    const offer = { name: 'report', tick: Date.now(), text: '{}' };
    await Promise.all(range(5).map(() => schedules.offer('Work', offer)));
    await sleep(2500);
    await Promise.all([schedules.offer('Work', offer), schedules.catchUp('Work', offer)]);
    expect(await rig.client.queueStats('Work')).toMatchObject({ waiting: 1 });
    expect(await backend.capabilities.events.list()).toEqual([]);
  });
});

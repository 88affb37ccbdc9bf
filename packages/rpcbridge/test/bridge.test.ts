import { once } from 'node:events';
import { createServer } from 'node:http';
import { RPCBridgeServer } from '@strata-js/rpcbridge';
import { MemoryBackend, ServiceError, StrataService } from '@strata-js/strata';
import { startRedis } from '@strata-js/test-servers';
import express from 'express';
import { Server } from 'socket.io';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CALL, connect, JSON_BODY, setUp } from './support.js';

describe.each(['http', 'socket'])('over %s', (via) => {
  async function open(options) {
    const made = await setUp(options);
    const outcome = async (change) => {
      const { status, response } = await made[via](change);
      return status === 'failed' ? response.code : status;
    };
    return { ...made, call: made[via], outcome };
  }
  const using = (step) => ({ [via]: [(a, b, next) => step(via === 'http' ? a.body : b, next)] });

  it('carries payload, auth and meta', async () => {
    const { call } = await open();
    expect(await call({ auth: 't', meta: { a: 1 } })).toEqual({
      status: 'success',
      response: { payload: { n: 1 }, auth: 't', metadata: { a: 1 } },
    });
  });

  it.each([
    [{ lists: { allowList: [] } }, {}, 'FORBIDDEN'],
    [{ lists: { allowList: ['cart:echo'], blockList: ['cart:*'] } }, {}, 'success'],
    [{ lists: { allowList: ['cart:*'] }, globalBlockList: ['cart:echo'] }, {}, 'FORBIDDEN'],
    [{ lists: { blockList: ['cart:*'] } }, {}, 'FORBIDDEN'],
    [{ lists: { allowList: ['cart:*'] } }, { context: 'cart:admin' }, 'FORBIDDEN'],
    [{ lists: { allowList: ['cart:echo'] } }, { operation: '*' }, 'FORBIDDEN'],
    [{ lists: { allowList: ['cart:a:b'] } }, { operation: 'a:b' }, 'FORBIDDEN'],
    [{ lists: { blockList: ['cart:a:b'] } }, { operation: 'a:b' }, 'FORBIDDEN'],
    [{}, { serviceName: undefined, serviceGroup: 'Shop' }, 'FORBIDDEN'],
  ])('with %j answers %j with %s', async (options, change, expected) => {
    expect(await (await open(options)).outcome(change)).toBe(expected);
  });

  it('holds a group to its lists under each of its names', async () => {
    const { outcome } = await open({
      server: { allowServiceGroupOverride: true },
      lists: { blockList: ['cart:secret'] },
    });
    for (const serviceGroup of [
      'Shop',
      'store',
      'Requests:Shop',
      'Requests:Requests:Shop',
      'Requests:store',
    ]) {
      expect(await outcome({ serviceName: undefined, serviceGroup, operation: 'secret' })).toBe('FORBIDDEN');
    }
    expect(await outcome({ serviceName: undefined, serviceGroup: 'store' })).toBe('success');
  });

  it('checks the lists after middleware', async () => {
    const middleware = using((call, next) => {
      call.operation = 'secret';
      next();
    });
    expect(await (await open({ middleware, lists: { allowList: ['cart:echo'] } })).outcome()).toBe(
      'FORBIDDEN',
    );
  });

  it('refuses bad requests and serves the next', async () => {
    const { outcome } = await open();
    const deep = JSON.parse(`${'{"a":'.repeat(500)}1${'}'.repeat(500)}`);
    for (const change of [
      { context: ['cart'] },
      { payload: [] },
      { auth: 1 },
      { meta: 'x' },
      { timeout: '5' },
      { serviceGroup: 'Shop' },
      { payload: deep },
    ]) {
      expect(await outcome(change)).toBe('INVALID_REQUEST');
    }
    expect(await outcome({ serviceName: 'constructor' })).toBe('UNKNOWN_SERVICE');
    expect(await outcome({ payload: { text: 'x'.repeat(2 ** 20) } })).toBe('REQUEST_TOO_LARGE');
    expect(await outcome()).toBe('success');
  });

  it.each([
    ['refuses', (_call, next) => next('No.'), 'REQUEST_REJECTED'],
    ['throws', (call) => call.missing.field, 'INTERNAL_ERROR'],
    ['rejects', () => Promise.reject(new ServiceError('No.', 'MINE')), 'MINE'],
    ['calls next twice', (_call, next) => [next(), next('late')], 'success'],
  ])('answers where middleware %s', async (_name, step, expected) => {
    expect(await (await open({ middleware: using(step) })).outcome()).toBe(expected);
  });

  it('hides stacks and unsafe messages at every depth, unless told not to', async () => {
    const { response } = await (await open()).call({ operation: 'fail' });
    expect(response).toMatchObject({ message: 'Sold out.', details: { fields: [{ message: 'Too many' }] } });
    expect(JSON.stringify(response)).not.toMatch(/private|stack/);
    const frank = await open({ server: { excludeStack: false, excludeUnsafeMessages: false } });
    expect((await frank.call({ operation: 'fail' })).response.details.inner[0].stack).toContain('private');
  });

  it('caps the time-out and limits the rate', async () => {
    const { outcome } = await open({
      server: { maxTimeout: 30, rateLimit: { limit: 1, interval: 600_000 } },
    });
    expect(await outcome({ operation: 'hold', timeout: 1e9 })).toBe('REQUEST_TIMEOUT');
    expect(await outcome()).toBe('RATE_LIMITED');
  });

  it('answers a running call before it stops', async () => {
    const { bridge, call, held, outcome, url } = await open();
    const running = call({ operation: 'hold' });
    await expect.poll(() => held.length).toBe(1);
    const stopping = bridge.stop();
    expect(await outcome()).toBe('BRIDGE_STOPPED');
    held[0]({ done: true });
    expect((await running).response).toEqual({ done: true });
    await stopping;
    await expect(fetch(url)).rejects.toThrow();
  });
});

it('refuses malformed and very deep JSON, and drops an emit with no acknowledgement', async () => {
  const { post, url } = await setUp();
  for (const body of ['{', 'null', '', `{"payload":${'['.repeat(1e5)}${']'.repeat(1e5)}}`]) {
    expect((await (await post(body)).json()).code).toBe('INVALID_REQUEST');
  }
  const socket = connect(url).emit('rpc', CALL).emit('rpc');
  expect((await socket.emitWithAck('rpc')).response.code).toBe('INVALID_REQUEST');
});

it('gives the usual statuses on request', async () => {
  const { post } = await setUp({
    server: { httpStatuses: true, rateLimit: { limit: 4, interval: 600_000 } },
    lists: { blockList: ['cart:secret'] },
  });
  const statuses = [];
  for (const change of [
    { operation: 'secret' },
    { operation: 'none' },
    { operation: 'hold', timeout: 20 },
    { operation: 'fail' },
    {},
  ]) {
    statuses.push((await post({ ...CALL, ...change })).status);
  }
  expect(statuses).toEqual([403, 404, 504, 400, 429]);
});

it('admits only its own and the listed origins', async () => {
  const listed = 'https://app.example';
  const { post, url } = await setUp({ server: { allowedOrigins: [listed] } });
  for (const origin of [listed, new URL(url).origin]) {
    expect((await post(CALL, { origin })).status).toBe(200);
    expect((await connect(url, { extraHeaders: { origin } }).emitWithAck('rpc', CALL)).status).toBe(
      'success',
    );
  }
  const preflight = await fetch(url, { method: 'OPTIONS', headers: { origin: listed } });
  expect(preflight.headers.get('access-control-allow-origin')).toBe(listed);
  const origin = 'https://other.example';
  expect((await (await post(CALL, { origin })).json()).code).toBe('ORIGIN_NOT_ALLOWED');
  expect(await once(connect(url, { extraHeaders: { origin } }), 'connect_error')).toEqual([
    expect.any(Error),
  ]);
});

it("shares the application's servers and leaves them up", async () => {
  const expressApp = express().use(express.json());
  const httpServer = createServer(expressApp);
  const ioServer = new Server(httpServer);
  onTestFinished(() => ioServer.close());
  ioServer.on('connection', (socket) => socket.on('hello', (answer) => answer('hi')));
  await once(httpServer.listen(0, '127.0.0.1'), 'listening');
  const { bridge, http, socket, post, url } = await setUp({ servers: { expressApp, httpServer, ioServer } });
  expressApp.post('/rpc/mine', (req, res) => res.json(req.body));
  const own = connect(new URL(url).origin);
  expect([(await http()).status, (await socket()).status]).toEqual(['success', 'success']);
  expect((await (await post('{')).json()).code).toBe('INVALID_REQUEST');
  const [refused] = await once(
    connect(url, { extraHeaders: { origin: 'https://other.example' } }),
    'connect_error',
  );
  expect(refused.message).toContain('allowedOrigins');
  await bridge.stop();
  expect(await own.emitWithAck('hello')).toBe('hi');
  expect(
    await (await fetch(`${url}/mine`, { method: 'POST', headers: JSON_BODY, body: '[1]' })).json(),
  ).toEqual([1]);
});

it('leaves time to register a backend', async () => {
  await using bridge = new RPCBridgeServer({ strata: { backend: { type: 'mine' } }, services: {} });
  bridge.client.registerBackend('mine', MemoryBackend);
  await expect.poll(() => bridge.client.initialized).toBe(true);
});

it('recovers from a broker that is down at start, and never names it', { timeout: 60_000 }, async () => {
  await using redis = await startRedis({ password: 'hunter22' });
  await redis.kill();
  const server = { httpStatuses: true, excludeStack: false, excludeUnsafeMessages: false };
  const backend = { type: 'redis', redis: redis.url };
  const { bridge, post, url } = await setUp({ server, strata: { backend } });
  const res = await post(CALL);
  expect(res.status).toBe(502);
  expect(await res.text()).not.toMatch(new RegExp(`hunter22|127\\.0|${redis.port}`));
  expect((await fetch(`${url}/health`)).status).toBe(503);
  await redis.restart();
  await expect.poll(async () => (await fetch(`${url}/health`)).status, { timeout: 20_000 }).toBe(200);
  await using service = new StrataService({
    service: { serviceGroup: 'Shop' },
    backend,
    handleSignals: false,
  });
  await service.start();
  expect((await (await post(CALL)).json()).code).toBe('UNKNOWN_CONTEXT');
  await bridge.stop();
});

it.each([
  [{ services: { a: { serviceGroup: 'A', allowlist: [] } } }, 'services.a.allowlist'],
  [{ services: { a: { serviceGroup: 'A', allowList: null } } }, 'services.a.allowList'],
  [{ services: { a: { serviceGroup: 'A', blockList: ['a:b', 'admin'] } } }, 'services.a.blockList[1]'],
  [{ globalBlockList: ['*:drop'] }, 'globalBlockList[0]'],
  [{ globalBlocklist: [] }, 'globalBlocklist'],
  [{ server: { rateLimit: { limit: 0 } } }, 'server.rateLimit.limit'],
  [{ strata: {} }, 'strata.backend must be'],
])('refuses the config %j', (change, path) => {
  expect(
    () => new RPCBridgeServer({ strata: { backend: { type: 'null' } }, services: {}, ...change }),
  ).toThrow(path);
});

it("gives HTTP middleware Express's request, and socket middleware Node's", async () => {
  const middleware = {
    http: [
      (req, res, next) => {
        res.set('X-Seen', 'yes');
        req.body.auth = `${req.ip} ${req.path} ${req.app.enabled('x-powered-by')}`;
        next();
      },
    ],
    socket: [
      ({ request }, call, next) => {
        // These are read-only on Express's request.
        Object.assign(request, { ip: '10.0.0.1', query: { user: 'ann' } });
        call.auth = `${request.ip} ${request.query.user}`;
        next();
      },
    ],
  };
  const { post, socket } = await setUp({ middleware });
  const res = await post(CALL);
  expect([res.headers.get('X-Seen'), (await res.json()).auth]).toEqual(['yes', '127.0.0.1 /rpc false']);
  expect((await socket()).response.auth).toBe('10.0.0.1 ann');
});

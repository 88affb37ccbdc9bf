import { defineContract, defineEvents, exportSchemas, implement } from '@strata-js/contract';
import { PermanentError, StrataClient } from '@strata-js/strata';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { command, type System, startSystem, write } from './harness.js';
import { serve } from './shop.js';

const text = z.string();
const nothing = z.object({});
const OPERATIONS = {
  send: {
    input: z.object({ to: text, kind: z.enum(['text', 'html']) }),
    output: z.object({ id: text, cost: z.number() }),
    errors: { BOUNCED: z.object({ host: text }) },
  },
  list: { input: nothing, stream: z.object({ id: text }) },
  ping: { input: nothing, output: nothing },
};
const mail = (changes = {}) =>
  defineContract(
    'mail',
    Object.fromEntries(Object.entries({ ...OPERATIONS, ...changes }).filter(([, each]) => each)),
  );
const send = (changes) => ({ send: { ...OPERATIONS.send, ...changes } });
const sent = (...kinds) => defineEvents({ 'mail.sent': z.object({ kind: z.enum(kinds) }) });
const fileOf = (groups) => write('schemas.json', exportSchemas(groups));

function refuse() {
  throw new PermanentError('Refused.', 'REFUSED');
}
const register = (contract) => (service) =>
  service.registerContext(
    implement(contract, Object.fromEntries(Object.keys(contract.operations).map((name) => [name, refuse]))),
  );

let system: System;
beforeAll(async () => {
  system = await startSystem('redis');
});
afterAll(() => system[Symbol.asyncDispose]());

async function start(group, setUp, version) {
  const service = await serve(system.backend, group, setUp, version);
  onTestFinished(() => service.stop());
  return service;
}

async function diff(groups, ...flags) {
  const { code, stdout, stderr } = await system.strata(['diff', fileOf(groups), ...flags]);
  expect(stderr).toBe('');
  return { code, stdout, changes: stdout.split('\n').filter((line) => /^(breaking|unknown) /.test(line)) };
}

describe('diff', () => {
  it('passes additions, and leaves alone the groups that the file does not name', async () => {
    await start('Mail', register(mail()));
    await start('Other', register(mail()));
    const { input, output } = OPERATIONS.send;
    const changes = send({
      input: input.extend({ cc: text.optional() }),
      output: output.extend({ at: text }),
      errors: { FULL: nothing },
    });
    const { code, stdout } = await diff({ Mail: mail({ ...changes, more: OPERATIONS.ping }), New: mail() });
    expect(stdout).toMatch(/^Mail: compared with 1 instance\.\n.*\nNew: not running\.\n.*\nCompatible\.\n$/);
    expect(code).toBe(0);
  });

  it('exits 1, and names the operation, the field and the reason of each breaking change', async () => {
    await start('Mail', register(mail()));
    const { code, changes } = await diff({
      Mail: mail({
        ...send({
          input: z.object({ to: text, kind: z.enum(['text']), from: text }),
          output: z.object({ id: text }),
          errors: { BOUNCED: z.object({ host: text.nullable() }) },
        }),
        list: { input: nothing, stream: z.object({ id: z.number() }) },
        ping: undefined,
      }),
    });
    expect(changes).toEqual([
      'breaking  Mail mail.list stream.id: may now be a number',
      'breaking  Mail mail.ping: was removed',
      'breaking  Mail mail.send input.kind: no longer accepts "html"',
      'breaking  Mail mail.send input.from: is new and required',
      'breaking  Mail mail.send output.cost: was removed',
      'breaking  Mail mail.send errors.BOUNCED.host: may now be null',
    ]);
    expect(code).toBe(1);
  });

  it('compares with each version that is running', async () => {
    await start('Mail', register(mail()), '1.0.0');
    await start('Mail', register(mail({ ping: undefined })), '2.0.0');
    const { stdout } = await diff({ Mail: mail({ ping: OPERATIONS.list, list: OPERATIONS.ping }) }, '--json');
    expect(JSON.parse(stdout).changes).toEqual([
      { verdict: 'breaking', group: 'Mail', operation: 'mail.list', reason: 'is no longer a stream' },
      {
        verdict: 'breaking',
        group: 'Mail',
        operation: 'mail.ping',
        reason: 'is now a stream',
        versions: ['1.0.0'],
      },
    ]);
  });

  it('exits 3 on what it cannot judge, unless that is allowed', async () => {
    await start('Mail', register(mail()));
    const ping = { input: nothing.meta({ not: { required: ['a'] } }), output: nothing.transform(() => ({})) };
    const errors = { BOUNCED: nothing.transform(() => ({})) };
    expect(await diff({ Mail: mail({ ping, ...send({ errors }) }) })).toMatchObject({
      code: 3,
      changes: [
        'unknown   Mail mail.ping input: changed, and has the keyword "not", which is not understood',
        'unknown   Mail mail.ping output: has no schema in the file',
        'unknown   Mail mail.send errors.BOUNCED: has no schema in the file',
      ],
    });
    expect(await diff({ Mail: mail({ ping }) }, '--allow-unknown')).toMatchObject({
      code: 0,
      changes: { length: 2 },
    });
    expect((await diff({ Mail: mail({ ping, list: undefined }) }, '--allow-unknown')).code).toBe(1);
  });

  it('lets subscribers widen an event, and its publisher follow them', async () => {
    const subscribe = (events) => (service) => events.subscribe(service, 'mail.sent', () => {});
    await start('Sender', (service) => sent('a', 'b').describe(service));
    await start('Reader', subscribe(sent('a', 'b', 'c')));
    expect((await diff({ Sender: sent('a', 'b', 'c'), Reader: sent('a', 'b', 'c', 'd') })).code).toBe(0);
    expect((await diff({ Sender: sent('a', 'd'), Reader: sent('b', 'c') })).changes).toEqual([
      'breaking  Reader event mail.sent payload.kind: no longer accepts "a"',
      'breaking  Sender event mail.sent payload.kind: may now be "d"',
    ]);
    expect((await diff({ Sender: [], Reader: [] })).changes).toEqual([
      'breaking  Sender event mail.sent: was removed',
    ]);
  });

  it('knows a broadcast subscriber, which the broker does not list', async () => {
    const cleared = (key) => defineEvents({ 'cache.cleared': z.object({ key }) });
    await start('Cache', (service) => {
      const events = cleared(text.nullable());
      events.subscribe(service, 'cache.cleared', () => {}, { broadcast: true });
      events.describe(service);
    });
    expect((await diff({ Cache: cleared(text) })).changes).toEqual([
      'breaking  Cache event cache.cleared payload.key: no longer accepts null',
    ]);
  });

  it('is unsure of an event that widens if only its subscribers can be its publisher', async () => {
    const chat = (kind) => defineEvents({ 'chat.said': z.object({ kind }) });
    for (const group of ['A', 'B'])
      await start(group, (service) => chat(text).subscribe(service, 'chat.said', () => {}));
    expect((await diff({ A: chat(text.nullable()) })).changes).toEqual([
      'unknown   A event chat.said payload.kind: may now be null, which matters if A also publishes the event',
    ]);
  });
});

describe('diff on stored messages', () => {
  const HOUR = 3_600_000;
  async function connect(config) {
    const client = new StrataClient({ backend: system.backend, ...config });
    onTestFinished(() => client.stop());
    await client.start();
    return client;
  }

  it('finds the waiting, delayed and dead ones that would no longer fit, and shows no payload', async () => {
    const client = await connect();
    const loose = mail(send({ input: z.looseObject({ to: text }) }));
    const service = await start('Queue', register(loose));
    const bad = { to: 'secret', 'secret@example.com': 1 };
    const enqueue = (payload, options) =>
      client.enqueue('Queue', 'mail', 'send', payload, { auth: 'secret', ...options });
    const dead = [await enqueue(bad), await enqueue({ to: 7 })];
    for (const job of dead) await expect(job.result()).rejects.toThrow();
    await service.stop();
    await client.post('Queue', 'mail', 'send', bad);
    const jobs = [
      await enqueue(bad),
      await enqueue({ to: 'a' }),
      await enqueue({ to: 'a', cc: 7 }, { delay: HOUR }),
    ];
    await client.pauseGroup('Queue');
    await start('Queue', register(loose));

    const before = await client.queueStats('Queue');
    const { code, stdout } = await diff(
      { Queue: mail(send({ input: z.strictObject({ to: text, cc: text.optional() }) })) },
      '--json',
    );
    const { changes, groups } = JSON.parse(stdout);
    expect(changes.filter(({ messages }) => messages)).toMatchObject([
      {
        operation: 'mail.send',
        field: 'input.*',
        reason: 'is not accepted in 2 waiting messages',
        messages: { ids: [expect.any(String), jobs[0].id] },
      },
      {
        field: 'input.cc',
        reason: 'must be string in 1 delayed message',
        messages: { count: 1, ids: [jobs[2].id] },
      },
      { field: 'input.*', reason: 'is not accepted in 1 dead message', messages: { ids: [dead[0].id] } },
    ]);
    expect(groups[0].messages).toEqual({
      waiting: 3,
      delayed: 1,
      dead: 2,
      alreadyInvalid: 1,
      withoutSchema: 0,
      truncated: [],
    });
    expect(stdout).not.toContain('secret');
    expect(code).toBe(1);
    expect(await client.queueStats('Queue')).toEqual({ ...before, oldestAge: expect.any(Number) });
  });

  it('checks a group that is down, page by page up to the limit', async () => {
    const client = await connect();
    await Promise.all(Array.from({ length: 250 }, () => client.post('Down', 'mail', 'ping', {})));
    await client.post('Down', 'mail', 'gone', {});
    const [all, some] = await Promise.all([diff({ Down: mail() }), diff({ Down: mail() }, '--limit', '250')]);
    expect(all.changes[0]).toMatch(
      /^breaking {2}Down mail.gone: is not in the file, but is asked for by 1 waiting message \(.+\)$/,
    );
    expect(all.stdout).toContain('Checked 251 stored messages: 251 waiting, 0 delayed, 0 dead.\n1 breaking');
    expect(some.stdout).toContain('Only the first 250 waiting messages were checked.');
    expect(some).toMatchObject({
      code: 3,
      changes: ['unknown   Down: is not running, so there is no contract to compare with'],
    });
  });

  it('checks events, and reads rich types in their plain form', async () => {
    const client = await connect({ richTypes: true });
    const due = (more) =>
      defineEvents({ 'bill.due': z.object({ at: z.date(), ids: z.set(z.bigint()), ...more }) });
    await client.pauseGroup('Bills');
    await start('Bills', (service) => due().subscribe(service, 'bill.due', () => {}));
    await client.publish('bill.due', { at: new Date(), ids: new Set([1n]), note: 7 });
    expect(await diff({ Bills: due() })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 waiting'),
    });
    // The two schemas are compatible. Only the message shows that the name is in use.
    expect(await diff({ Bills: due({ note: text.optional() }) })).toMatchObject({
      code: 1,
      changes: [
        expect.stringContaining('Bills event bill.due payload.note: must be string in 1 waiting message'),
      ],
    });
  });
});

describe('the schemas file', () => {
  const withGroup = (group) => ({ strataSchemas: 1, groups: { Mail: group } });

  it.each([
    ['{"password": secret}', 'is not JSON'],
    [{ openapi: '3.1.0' }, 'is an OpenAPI or AsyncAPI document'],
    [{ strataSchemas: 2 }, 'update this command'],
    [{ strataSchemas: 1, groups: {} }, 'groups is empty'],
    [withGroup({ context: {} }), 'groups.Mail.context is not one of'],
    [
      withGroup({ contexts: { mail: { send: { inputs: {} } } } }),
      'groups.Mail.contexts.mail.send.inputs is not one of',
    ],
    [withGroup({ contexts: { mail: { send: { errors: { A: null } } } } }), 'send.errors.A must be an object'],
    [`${'['.repeat(9999)}${']'.repeat(9999)}`, 'nested over 256 levels'],
  ])('is refused before anything connects if it is wrong (%#)', async (content, message) => {
    const { code, stderr } = await command()(['diff', write('schemas.json', content)]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
    expect(stderr).not.toContain('secret');
  });

  it('may be UTF-16, as PowerShell writes it', async () => {
    await start('Mail', register(mail()));
    const file = write(
      'schemas.json',
      Buffer.from(`\uFEFF${JSON.stringify(exportSchemas({ Mail: mail() }))}\r\n`, 'utf16le'),
    );
    expect(await system.strata.json(['diff', file])).toMatchObject({ verdict: 'compatible' });
  });
});

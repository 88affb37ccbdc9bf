import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { exportSchemas } from '@strata-js/contract';
import { StrataContext } from '@strata-js/strata';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Components } from '../src/schemas/components.js';
import { type System, scratch, startSystem, write } from './harness.js';
import { catalog, events, serve, startShop } from './shop.js';

const OPTIONS = { strict: false, logger: false };
const tree = (name) => ({ name: 'a', children: [{ name: 'b', children: [{ name, children: [] }] }] });
/** Compiles a schema of a document, whose references lead into that document. */
const compile = (Engine, { components }, schema) =>
  new Engine(OPTIONS).compile({ allOf: [schema], components });

let system: System;
let shop: Awaited<ReturnType<typeof startShop>>;
beforeAll(async () => {
  system = await startSystem('redis');
  shop = await startShop(system.backend);
});
afterAll(async () => {
  await shop.stop();
  await system[Symbol.asyncDispose]();
});

describe('export --format schemas', () => {
  it('writes what the contracts write with no broker, and diff finds no change in it', async () => {
    const file = join(scratch(), 'schemas.json');
    expect(await system.strata(['export', '--output', file])).toEqual({ code: 0, stdout: '', stderr: '' });
    const { strataSchemas, groups } = JSON.parse(readFileSync(file, 'utf8'));
    const built = exportSchemas({ Search: events, Shop: catalog });
    expect(strataSchemas).toBe(built.strataSchemas);
    const moved = built.groups.Search.events['category.moved'];
    expect(groups.Search).toEqual({
      contexts: {},
      events: { 'category.moved': { ...moved, isSubscribed: true } },
    });
    expect(groups.Shop.contexts).toEqual({
      ...built.groups.Shop.contexts,
      plain: { 'a:b': {}, 'who/is': {}, who_is: {} },
    });
    expect(await system.strata.json(['diff', file])).toMatchObject({ verdict: 'compatible', changes: [] });
  });

  it('names a group that it leaves out because it is down', async () => {
    await system.strata(['enqueue', 'Down', 'mail.send']);
    const [{ id }] = (await system.strata.json(['jobs', 'ls', 'Down'])).jobs;
    const { code, stderr } = await system.strata(['export']);
    await system.strata(['jobs', 'delete', 'Down', id]);
    expect([code, stderr]).toEqual([0, 'Left out, as no instance is running: Down.\n']);
  });

  it('takes the highest version if instances disagree, and says so', async () => {
    for (const [version, names] of [
      ['1.9.0', ['old']],
      ['1.9.0', ['old']],
      ['1.10.0', ['new']],
    ]) {
      const context = new StrataContext('mail');
      for (const name of ['same', ...names]) context.registerOperation(name, () => ({}));
      const service = await serve(system.backend, 'Mixed', (each) => each.registerContext(context), version);
      onTestFinished(() => service.stop());
    }
    const { stdout, stderr } = await system.strata(['export', 'Mixed']);
    expect(JSON.parse(stdout).groups).toEqual({
      Mixed: { contexts: { mail: { new: {}, same: {} } }, events: {} },
    });
    expect(stderr).toContain(
      'disagree on mail.new, mail.old: version 1.10.0 (1 instance) and version 1.9.0 (2 instances)',
    );
    expect(await system.strata(['export', 'Mixed', '--strict'])).toMatchObject({ code: 1, stdout: '' });
  });

  it.concurrent.each([
    [['Nobody'], 1, 'No instance of Nobody is running'],
    [['--format', 'swagger'], 2, 'schemas, openapi, asyncapi'],
    [['--server', 'https://example.com'], 2, 'go with --format openapi'],
    [['--output', join(scratch(), 'no', 'file')], 2, 'cannot be written'],
    [
      [
        '--format',
        'openapi',
        '--bridge',
        write('b.json', { services: { a: { serviceGroup: 'Shop', allowlist: [] } } }),
      ],
      2,
      'services.a.allowlist',
    ],
  ])('refuses wrong usage (%#)', async (args, code, message) => {
    expect(await system.strata(['export', ...args])).toEqual({
      code,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('export --format openapi', () => {
  let document = {};
  beforeAll(async () => {
    document = await system.strata.json([
      'export',
      '--format',
      'openapi',
      '--bridge',
      shop.bridgeFile,
      '--server',
      shop.origin,
    ]);
  });
  const post = (path, body, headers) =>
    fetch(document.servers[0].url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  const schemaOf = ({ content }) => compile(Ajv2020, document, content['application/json'].schema);

  it("fits OpenAPI's own schema, with a distinct id for each operation", async () => {
    const validator = new Validator();
    expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
    expect(validator.version).toBe('3.1');
    const ids = Object.values(document.paths).map(({ post }) => post.operationId);
    expect(new Set(ids).size).toBe(ids.length);
  });

  it('lists exactly the operations that the bridge lets through', async () => {
    const routes = ['get', 'count', 'list', 'wipe']
      .map((name) => `catalog/${name}`)
      .concat('plain/who%2Fis', 'plain/who_is', 'plain/a%3Ab');
    const served = [];
    for (const path of routes.flatMap((route) => [`/api/shop/${route}`, `/api/guest/${route}`]))
      if ((await post(path, {})).status !== 403) served.push(path);
    expect(served).toHaveLength(6);
    expect(Object.keys(document.paths).sort()).toEqual(served.sort());
    expect(JSON.stringify(document)).not.toContain('wipe');
  });

  it("describes the bridge's results, declared errors and streams", async () => {
    const path = '/api/shop/catalog/get';
    const { responses } = document.paths[path].post;
    const result = await (await post(path, { id: 1 })).json();
    expect(schemaOf(responses[200])(result)).toBe(true);
    expect(schemaOf(responses[200])({ ...result, category: tree(7) })).toBe(false);

    const [declared, other] = responses[400].content['application/json'].schema.anyOf.map((each) =>
      compile(Ajv2020, document, each),
    );
    const [soldOut, invalid] = await Promise.all(
      [0, 'x'].map(async (id) => (await post(path, { id })).json()),
    );
    expect([declared(soldOut), declared(invalid), other(invalid)]).toEqual([true, false, true]);

    const [[type, content]] = Object.entries(
      document.paths['/api/shop/catalog/list'].post.responses[200].content,
    );
    const [, item] = /data: (.*)/.exec(
      await (await post('/api/shop/catalog/list', {}, { accept: type })).text(),
    );
    expect(
      [JSON.parse(item), {}].map((each) => compile(Ajv2020, document, content['x-item-schema'])(each)),
    ).toEqual([true, false]);
  });

  it('keeps a schema that refers to its own root', () => {
    const accepts = schemaOf(document.paths['/api/shop/catalog/count'].post.requestBody);
    expect([accepts(tree('c')), accepts(tree(7))]).toEqual([true, false]);
  });

  it("names each service after its group without the bridge's config", async () => {
    const { paths } = await system.strata.json(['export', '--format', 'openapi']);
    expect(paths).toHaveProperty(['/rpc/Shop/catalog/wipe']);
  });
});

describe('export --format asyncapi', () => {
  it("fits AsyncAPI's own schema, and tells who sends and who receives", async () => {
    const document = await system.strata.json(['export', '--format', 'asyncapi']);
    const official = createRequire(import.meta.url)('@asyncapi/specs/schemas/3.0.0-without-$id.json');
    const validate = new Ajv({
      ...OPTIONS,
      validateSchema: false,
      code: { optimize: false },
      inlineRefs: false,
    }).compile(official);
    validate(document);
    expect(validate.errors).toBeNull();
    expect(validate({ ...document, channels: { a: { address: 7 } } })).toBe(false);

    expect(
      Object.values(document.operations).map(({ tags, action, channel }) => [
        tags[0].name,
        action,
        channel.$ref,
      ]),
    ).toEqual([
      ['Search', 'receive', '#/channels/category_moved'],
      ['Shop', 'send', '#/channels/category_moved'],
      ['Shop', 'send', '#/channels/stock__'],
    ]);
    expect(document.channels.stock__).toMatchObject({ address: 'stock.{word2}', parameters: { word2: {} } });
    const { address, messages } = document.channels.category_moved;
    expect([address, Object.keys(messages).length]).toEqual(['category.moved', 1]);
    const accepts = compile(Ajv, document, messages.category_moved.payload);
    const payloads = [
      [tree('c'), ['a', 1]],
      [tree(7), ['a', 1]],
      [tree('c'), [1, 'a']],
    ];
    expect(payloads.map(([category, to]) => accepts({ category, to }))).toEqual([true, false, false]);
  });
});

describe.each([
  ['2020-12', Ajv2020],
  ['07', Ajv],
])('a schema embedded as draft %s', (draft, Engine) => {
  const text = { type: 'string' };
  const node = { $id: 'Node', type: 'array', items: { $ref: 'Node' } };

  it('accepts what it accepted alone, beside others that use the same names', () => {
    const cases = [
      [{ $ref: '#/$defs/a', maxLength: 1, $defs: { a: text } }, 'a', 'ab'],
      [{ $ref: '#/$defs/a', $defs: { a: { type: 'null' } } }, null, 'a'],
      [{ $ref: '#/definitions/a~1%20b', definitions: { 'a/ b': text } }, 'a', 1],
      [{ properties: { a: text, b: { $ref: '#/properties/a' } } }, { b: 'a' }, { b: 1 }],
      [{ properties: { a: node } }, { a: [[]] }, { a: [[1]] }],
      [{ items: { $ref: '#x' }, $defs: { a: { $anchor: 'x', ...text } } }, ['a'], [1]],
      [{ items: [text], additionalItems: false }, ['a'], ['a', 'b']],
      [{ prefixItems: [text], items: { type: 'null' } }, ['a', null], ['a', 'b']],
      [{ properties: { id: text, $defs: { const: { $ref: '#' } } } }, { $defs: { $ref: '#' } }, { id: 1 }],
    ];
    const schemas = new Components('#/components/schemas/', draft);
    const refs = cases.map(([schema]) => schemas.add(schema, 'same name'));
    const document = JSON.parse(JSON.stringify({ components: { schemas } }));
    const ajv = new Engine(OPTIONS).addSchema(document, 'document');
    const verdicts = cases.map(([, ...values], index) =>
      values.map((value) => ajv.validate(`document${refs[index].$ref}`, value)),
    );
    expect(verdicts).toEqual(cases.map(() => [true, false]));
    expect(schemas.unresolved).toEqual([]);
  });

  it('reports a reference that leads outside it', () => {
    const schemas = new Components('#/', draft);
    schemas.add({ items: { $ref: 'other.json' } }, 'a');
    expect(schemas.toJSON()).toEqual({ a: { items: {} } });
    expect(schemas.unresolved).toEqual([{ name: 'a', target: 'other.json' }]);
  });
});

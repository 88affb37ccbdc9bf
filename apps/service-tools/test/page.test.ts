import { logging, PermanentError, StrataClient, StrataContext, StrataService } from '@strata-js/strata';
import { launchChromium, startRedis } from '@strata-js/test-servers';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { startDemo } from '../dist/server/demo/start.js';
import { ECHO, startApp, startShop, Visitor } from './support/app.js';

vi.setConfig({ testTimeout: 120_000 });
const [browser, demo, redis] = await Promise.all([launchChromium(), startDemo({ port: 0 }), startRedis()]);
// A context costs more than a page, so tests share one unless they need options of their own.
const context = await browser.newContext();
// The demo turns logging on.
logging.setConfig({ level: 'silent' });
afterAll(() => Promise.all([browser.close(), demo.close(), redis.stop()]));

/** `fill()` would have Chromium copy the style of highlighted text inline, which the policy forbids. */
async function retype(editor, text: string) {
  await editor.press('Control+A');
  await editor.press('Backspace');
  await editor.page().keyboard.insertText(text);
}

/** The test fails if the page throws, breaks its policy or asks another origin for anything. */
async function open(url: string, options?: object) {
  const page = await (options ? browser.newPage(options) : context.newPage());
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()),
  );
  page.on(
    'request',
    (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const shows = (region: string, text: string | RegExp) =>
    expect
      .poll(() => page.getByRole('region', { name: region }).innerText(), { timeout: 20_000 })
      .toMatch(text);
  return { page, button, shows, payload: page.getByRole('textbox', { name: 'Payload', exact: true }) };
}

test('the keyboard alone finds an operation and sends its prefilled payload', async () => {
  const { page, shows, payload } = await open(demo.url);
  await page.getByRole('heading', { name: 'Demo', exact: true }).waitFor();
  await page.keyboard.type('/ord place');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await shows('Request', /GRINDER-02.*Matches the schema/s);
  const before = await payload.innerText();
  await payload.press('Control+Enter');
  await shows('Response', /succeeded\s+[\d.]+ m?s.*LOW_STOCK.*"total": 179/s);
  expect(await payload.innerText()).toBe(before);
});

test('a payload that fails its schema is sent with a warning, and one that is not JSON is not sent', async () => {
  const { page, button, shows, payload } = await open(
    `${demo.url}/#group=Catalog&context=products&operation=get`,
  );
  await shows('Request', 'KETTLE-01');
  await retype(payload, '{"sku": }');
  await button('Send').click();
  expect(await page.getByRole('alert').innerText()).toMatch('The payload cannot be read');
  await retype(payload, '{"sku": 7}');
  await shows('Request', /Does not match the schema.*sku: /s);
  await button('Send').click();
  await shows('Response', /failed.*There is no product 7.\s+Stack.*UNKNOWN_SKU/s);
});

test('history and saved requests bring a request back after a reload, without its token', async () => {
  const { page, button, shows } = await open(`${demo.url}/#group=Orders&context=orders&operation=whoami`);
  await page.getByRole('tab', { name: 'Metadata' }).click();
  await page.getByRole('textbox', { name: 'Metadata' }).fill('{"trace": "abc"}');
  await page.getByLabel('Auth token').fill('twelve-chars');
  await page.getByLabel('Time-out').fill('9000');
  await page.keyboard.press('Meta+Enter');
  await shows('Response', /"tokenLength": 12.*"trace": "abc"/s);
  await button('Save').click();
  await page.getByLabel('Name').fill('Who am I');
  await page.keyboard.press('Enter');
  await page.getByText('Saved as').waitFor();

  await page.goto(demo.url);
  await page.getByRole('tab', { name: 'Saved' }).click();
  await page.getByRole('button', { name: /^Who am I/ }).click();
  expect(await page.getByLabel('Time-out').inputValue()).toBe('9000');
  await page.getByRole('tab', { name: 'History' }).click();
  await page.getByRole('button', { name: /orders.whoami/ }).click();
  await shows('Response', /auth token was not kept.*"trace": "abc"/s);
  expect(await page.getByLabel('Auth token').inputValue()).toBe('');
});

test("on a phone, the demo's dead letter is retried and handled", async () => {
  const { page, button, shows } = await open(demo.url, { viewport: { width: 375, height: 700 } });
  const dead = page.getByRole('link', { name: '1 dead in Mailer' });
  await dead.waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await dead.click();
  await shows('Jobs', 'order.placed');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.getByRole('button', { name: /^Retry / }).click();
  await button('Yes, retry').click();
  await shows('Jobs', 'Retried 1 job.');
  expect(await page.locator(':focus').innerText()).toMatch('Retried 1 job.');
  await page.getByRole('button', { name: /^Services, history/ }).click();
  await page.getByRole('link', { name: 'outbox.list' }).click();
  await button('Send').click();
  await shows('Response', '"orderId": 1041');
});

test('the theme follows the system until it is chosen', async () => {
  const { page, button } = await open(demo.url, { colorScheme: 'dark' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(15, 17, 22)');
  await button('Use the light theme').click();
  await page.reload();
  expect(await background()).toBe('rgb(245, 246, 249)');
});

test('from an empty start, it follows a broker and its services as they come and go', async () => {
  await using redis = await startRedis();
  await using app = await startApp();
  const { page, button } = await open(app.url);
  await button('Add an environment').click();
  await page.getByLabel('Name', { exact: true }).fill('Mine');
  await page.getByLabel('Address').fill(redis.url);
  await button('Save').click();
  await page.getByRole('heading', { name: 'No service is running' }).waitFor();
  await using _shop = await startShop({ type: 'redis', redis: redis.url });
  await page.getByRole('link', { name: 'things.echo' }).waitFor();
  await redis.kill();
  await page.getByRole('heading', { name: 'Cannot reach Mine' }).waitFor();
});

test('markup from the bus stays text, and an endless pattern blocks nothing', async () => {
  const markup = '<img src=x id=injected>';
  const input = {
    properties: { note: { default: markup }, slow: { default: `${'a'.repeat(60)}!`, pattern: '^(a+)+$' } },
  };
  await using _shop = await startShop({ type: 'redis', redis: redis.url }, { description: markup, input });
  await using app = await startApp();
  await new Visitor(app.url).addEnvironment({ address: redis.url });
  const { page, button, shows } = await open(`${app.url}/#${new URLSearchParams(ECHO)}`);
  await shows('Request', 'took too long to check');
  await button('Send').click();
  await shows('Response', /info\s+<img src=x id=injected>/);
  expect(await page.locator('#injected').count()).toBe(0);
});

test('Enter in the filter box goes on to the payload, and a broken one displaces the last response', async () => {
  const { page, shows, payload } = await open(`${demo.url}/#group=Orders&context=orders&operation=whoami`);
  await page.getByRole('link', { name: 'products.get' }).waitFor();
  // The second time, the operation is open already.
  for (const _ of [1, 2]) {
    await page.getByRole('searchbox').fill('products.get');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.locator(':focus').innerText()).toMatch('KETTLE-01');
  }
  await page.keyboard.press('Control+Enter');
  await shows('Response', 'succeeded');
  await retype(payload, '{"sku": }');
  await page.keyboard.press('Control+Enter');
  await shows('Response', /^Response\s+Not sent\s+The payload cannot be read/);
});

test('the wrong backend is warned of at once, and nothing is sent through it or to a broker that is down', async () => {
  await using redis = await startRedis();
  await using _shop = await startShop({ type: 'redis-streams', redis: redis.url });
  await using app = await startApp();
  await new Visitor(app.url).addEnvironment({ address: redis.url });
  const { page, button, shows } = await open(app.url);
  await page.getByText('Wrong backend').waitFor();
  await page.getByText("change the backend to 'redis-streams'").waitFor();
  await page.getByRole('link', { name: 'things.echo' }).click();
  await button('Send').click();
  await shows('Response', /not sent.*Not sent.*BACKEND_MISMATCH/s);
  await redis.kill();
  await button('Send').click();
  await shows('Response', /not sent.*Not sent.*BACKEND_UNAVAILABLE/s);
});

test('a long string in a response wraps', async () => {
  const { page, shows, payload } = await open(`${demo.url}/#group=Catalog&context=products&operation=get`);
  await shows('Request', 'KETTLE-01');
  await retype(payload, JSON.stringify({ sku: 'x'.repeat(600) }));
  await page.keyboard.press('Control+Enter');
  await shows('Response', 'UNKNOWN_SKU');
  const scroller = page.getByRole('region', { name: 'Response' }).locator('.cm-scroller');
  expect(await scroller.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test('the home page puts the worst group first, and draws activity, calls, schedules and subscriptions', async () => {
  const { page, button, shows } = await open(demo.url);
  await shows(
    'Groups',
    /Dead\s+Shipping\s+0 instances\s+Critical\s+Work waits, and no instance is running.*Reports.*Paused.*Catalog\s+2 instances\s+Healthy/s,
  );
  await shows('Throughput', /[1-9]\d* runs?/);
  await shows('Failures', /[1-9]\d* [\d.]+% of runs/);
  await shows('Latency', /[\d.]+ m?s p99/);
  await shows('Queue depth', /[1-9]\d* waiting now/);
  const bars = page.getByRole('region', { name: 'Throughput' }).locator('.bars');
  expect((await bars.boundingBox()).height).toBeGreaterThan(40);
  await bars.hover({ force: true });
  await shows('Throughput', /\d+ runs? at \d/);

  await page.getByRole('tab', { name: 'Map' }).click();
  await expect
    .poll(() => page.locator('.map').textContent(), { timeout: 20_000 })
    .toMatch(/Storefront sent Catalog \d+ message.*Website sent Storefront/);
  await page.getByRole('tab', { name: 'Schedules' }).click();
  await shows('Groups', /close-books\s+Billing\s+0 3 1 \* \* Europe\/Oslo\s+in \d+/);
  await page.getByRole('tab', { name: 'Subscriptions' }).click();
  await shows('Groups', /order.placed\s+Mailer\s+One instance/);

  await page.getByRole('link', { name: /^Reports/ }).click();
  await shows('Jobs', /January.*February.*March/s);
  await button('Resume').click();
  await button('Resume the group').click();
  await button('Pause').waitFor();
  await shows('Jobs', 'No call, post or event waits.');

  await page.getByRole('link', { name: 'orders.follow' }).click();
  await button('Send').click();
  await shows('Response', /Stop\s+1\s+\{ "at".*2\s+\{ "at"/s);
  await button('Stop').click();
  await shows('Response', /stopped.*\d+ items.*"lastOrderId"/s);
});

test('jobs are read as text, and acted on by the page or by every match, only after a confirmation', async () => {
  const markup = '<img src=x id=injected>';
  const backend = { type: 'redis', redis: redis.url, namespace: 'jobs' };
  const work = new StrataContext('work');
  const runs = [];
  work.registerOperation('fail', ({ payload: { n } }) => {
    runs.push(n);
    throw new PermanentError(n % 2 ? markup : 'Even.', 'BROKEN');
  });
  await using service = new StrataService({
    service: { serviceGroup: 'Work' },
    backend,
    handleSignals: false,
  });
  await using client = new StrataClient({ backend });
  await using app = await startApp();
  service.registerContext(work);
  await Promise.all([service.start(), client.start()]);
  const enqueue = (count: number, operation: (n: number) => string, options: object) =>
    Promise.all(
      Array.from({ length: count }, (_, n) =>
        client.enqueue('Work', 'work', operation(n), { n, markup }, options),
      ),
    );
  // More matches than one request acts on.
  await enqueue(540, () => 'fail', { auth: 'senders-token' });
  const [first] = await enqueue(600, (n) => (n % 2 ? 'drop' : 'keep'), { delay: 3_600_000 });
  const depth = (expected: object) =>
    expect
      .poll(() => client.queueStats('Work'), { timeout: 20_000 })
      .toMatchObject({ waiting: 0, held: 0, ...expected });
  await depth({ dead: 540 });
  await new Visitor(app.url).addEnvironment({ address: redis.url, namespace: 'jobs' });
  const { page, button, shows } = await open(`${app.url}/#group=Work`);
  async function actOnEveryMatch(verb: string) {
    await shows('Jobs', 'Search further');
    await page.getByLabel('Select this page').check();
    await button('Select every match').click();
    await button(verb).click();
    await button(`Yes, ${verb.toLowerCase()}`).click();
  }

  await page.getByLabel('Filter by error').fill('<IMG');
  await shows('Jobs', 'Search further');
  await page
    .getByRole('button', { name: /^work.fail/ })
    .first()
    .click();
  await page.getByText('Envelope').click();
  await shows(
    'Jobs',
    /1 attempt.*"markup": "<img.*BROKEN: <img src=x id=injected>\s+Stack.*page.test.ts.*"auth": "\*\*\*"/s,
  );
  expect(await page.locator('#injected').count()).toBe(0);
  runs.length = 0;
  // They die again, and must not be retried again.
  await actOnEveryMatch('Retry');
  await shows('Jobs', 'Retried 270 jobs.');
  await depth({ dead: 540 });
  expect(runs.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 270 }, (_, n) => 2 * n + 1));

  await page.getByLabel('Filter by error').fill('');
  await page.getByRole('tab', { name: 'Delayed' }).click();
  await page.getByLabel('Filter by operation').fill('drop');
  await actOnEveryMatch('Delete');
  await shows('Jobs', /Deleted 300 jobs.*No match/s);
  await page.getByLabel('Filter by operation').fill('');
  await button('Next page').click();
  await shows('Jobs', 'Up to number 50');
  await page.getByLabel('Select this page').check();
  await button('Cancel').click();
  await page.keyboard.press('Enter');
  await button('Cancel').click();
  await page.getByRole('heading', { name: 'Cancel 25 delayed jobs?' }).waitFor();
  await depth({ delayed: 300 });
  await button('Yes, cancel').click();
  await depth({ delayed: 275 });

  await page.getByLabel('Find a job by its id').fill(first.id);
  await shows('Jobs', new RegExp(`work.keep\\s+delayed.*Id ${first.id}`, 's'));
});

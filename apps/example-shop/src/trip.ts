import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '@strata-js/contract';
import type { LoggedPayload } from '@strata-js/middleware-message-logging';
import { StrataClient } from '@strata-js/strata';
import { withBackends } from './backends.js';
import { config } from './config.js';
import * as contracts from './contracts.js';
import type { Receipt, SentMail } from './services/mail.js';
import type { Order } from './services/orders.js';

const card = '4242424242424242';
const price = (cents: number): string => `$${(cents / 100).toFixed(2)}`;

/** Plays a customer, and prints what happens. */
export async function goShopping(): Promise<void> {
  await using client = withBackends(new StrataClient(config));
  await client.start();

  const catalog = connect(client, 'Catalog', contracts.products);
  const { products } = await catalog.list();
  console.log(`On sale: ${products.map(({ name, cents }) => `${name} ${price(cents)}`).join(', ')}`);

  const first = await catalog.get({ sku: 'tea' });
  const second = await catalog.get({ sku: 'tea' });
  const cached = first.read === second.read;
  console.log(`A second look at the tea came from the ${cached ? 'cache' : 'handler'}.`);

  // call() throws a failed response, but request() returns it.
  for (const item of [
    { sku: 'tea', quantity: 0 },
    { sku: 'piano', quantity: 1 },
  ]) {
    const { status, payload } = await client.request('Orders', 'orders', 'place', { items: [item], card });
    console.log(`Ordering ${item.quantity} ${item.sku} ${status}: ${payload.code}`);
  }

  const items = [
    { sku: 'tea', quantity: 2 },
    { sku: 'mug', quantity: 1 },
  ];
  const order = await client.call<Order>('Orders', 'orders', 'place', { items, card });
  console.log(`Ordered 2 tea and 1 mug for ${price(order.cents)}.`);

  // With an idempotency key, a customer who asks twice gets one mail.
  const receipt: Receipt = { to: 'ann@example.com', orderId: order.id };
  const askForReceipt = () =>
    client.enqueue<SentMail>('Mail', 'mail', 'receipt', receipt, { idempotencyKey: order.id, backoff: 100 });
  const [job, repeat] = [await askForReceipt(), await askForReceipt()];
  const { attempt } = await job.result({ timeout: 10_000 });
  console.log(
    `Asked twice for a receipt, which made ${repeat.duplicate ? 'one job' : 'two jobs'}. It was sent at attempt ${attempt}.`,
  );

  const { entries } = await askAudit(
    () => client.call<{ entries: LoggedPayload[] }>('Audit', 'audit', 'trail', { id: order.id }),
    (trail) => trail.entries.length > items.length,
  );
  console.log('The audit log of that order:');
  for (const { queue, envelope } of entries) {
    console.log(`  ${queue} ${envelope.context}.${envelope.operation} ${JSON.stringify(envelope.payload)}`);
  }

  const sales = connect(client, 'Audit', contracts.sales);
  const report = await askAudit(sales.report, ({ orderIds }) => orderIds.includes(order.id));
  console.log(`The next sales report: ${report.orderIds.length} ordered, ${price(report.cents)} taken.`);
}

// Nothing waits for the audit service, so it may be a moment behind.
async function askAudit<Answer>(
  ask: () => Promise<Answer>,
  isComplete: (answer: Answer) => boolean,
): Promise<Answer> {
  for (let tries = 0; tries < 200; tries++) {
    const answer = await ask();
    if (isComplete(answer)) return answer;
    await sleep(50);
  }
  throw new Error('The audit service lacks part of the order. Is more than one of them running?');
}

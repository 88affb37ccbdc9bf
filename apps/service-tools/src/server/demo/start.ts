import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { logging, ServiceError, StrataClient, type StrataContext, StrataService } from '@strata-js/strata';
import { IN_PROCESS } from '../bus/broker.js';
import { readSettings } from '../config/schema.js';
import { type RunningServer, startServer } from '../server.js';
import { enqueueSamples, invoices } from './billing.js';
import { orders, outbox, products, reports } from './contexts.js';
import { checkout, sendTraffic } from './traffic.js';

/** Starts the sample services with something to see in each queue, and resolves with how to stop them. */
async function startServices(bus: string): Promise<() => Promise<unknown>> {
  // Otherwise the samples are named after whichever package.json is nearest.
  process.env.APP_NAME ??= 'Sample service';
  process.env.APP_VERSION ??= '1.0.0';
  const backend = { type: IN_PROCESS, bus };
  function create(serviceGroup: string, context: StrataContext): StrataService {
    const service = new StrataService({
      service: { serviceGroup },
      backend,
      handleSignals: false,
      shutdownTimeout: 500,
    });
    service.registerContext(context);
    return service;
  }

  const sent: unknown[] = [];
  let mailIsDown = true;
  const mailer = create('Mailer', outbox(sent));
  mailer.subscribe(
    'order.placed',
    ({ payload }) => {
      if (mailIsDown) throw new ServiceError('The mail server refused the connection.', 'MAIL_DOWN');
      sent.push(payload);
    },
    { retries: 0 },
  );
  const billing = create('Billing', invoices());
  billing.schedule('reconcile', { every: 20_000 }, () => sleep(30));
  billing.schedule('close-books', { cron: '0 3 1 * *', timezone: 'Europe/Oslo' }, () => {});
  billing.subscribe('customer.*', () => {});
  const client = new StrataClient({ backend, client: { name: 'Website' } });
  await client.start();
  await client.pauseGroup('Reports');
  const services = [
    create('Catalog', products()),
    create('Catalog', products()),
    create('Orders', orders()),
    create('Reports', reports()),
    create('Storefront', checkout(client)),
    billing,
    mailer,
  ];
  await Promise.all(services.map((service) => service.start()));

  for (const month of ['January', 'February', 'March'])
    await client.post('Reports', 'reports', 'build', { month });
  // No instance of this group is started.
  for (let n = 0; n < 12; n++) await client.enqueue('Shipping', 'parcels', 'book', { orderId: 1020 + n });
  await enqueueSamples(client);
  await client.publish('order.placed', { orderId: 1041, email: 'customer@example.com' });
  while ((await client.queueStats('Mailer')).dead === 0) await sleep(5);
  mailIsDown = false;

  const ended = new AbortController();
  const traffic = sendTraffic(client, ended.signal);
  return async () => {
    ended.abort();
    await traffic;
    await Promise.all(services.map((service) => service.stop()));
    await client.stop();
  };
}

/** Reads no config and writes no file: the bus and the database end with the process. */
export async function startDemo({
  port,
  dev,
}: {
  port: number | string;
  dev?: boolean;
}): Promise<RunningServer> {
  const settings = readSettings(
    { http: { port }, database: { connection: { filename: ':memory:' } } },
    'PORT',
  );
  const server = await startServer(settings, { dev });
  const id = randomUUID();
  // The dead letters are made on purpose, and their errors would look like a failed start.
  logging.setConfig({ level: 'silent' });
  const stopServices = await startServices(id).finally(() => logging.setConfig(settings.logging));
  await server.environments.save({
    id,
    userId: null,
    name: 'Demo',
    backend: IN_PROCESS,
    address: 'in this process',
    namespace: '',
    username: '',
    password: '',
    sentinelPassword: '',
  });
  return {
    ...server,
    async close() {
      await server.close();
      await stopServices();
    },
  };
}

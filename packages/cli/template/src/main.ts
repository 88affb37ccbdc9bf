import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import { StrataClient, StrataService, type StrataServiceConfig } from '@strata-js/strata';
import { loadConfig } from '@strata-js/util-config';
import { greetings } from './greetings.js';

const config = loadConfig<StrataServiceConfig>(process.env.CONFIG_FILE || 'config/memory.yml');

const service = new StrataService(config);
service.registerBackend('nats', NatsBackend);
service.registerBackend('postgres', PostgresBackend);
service.registerContext(greetings);
await service.start();

// No other process can reach the memory backend, so show a call from this one.
if (config.backend.type === 'memory') {
  const client = new StrataClient(config);
  await client.start();
  console.log(await client.call(service.serviceGroup, 'greetings', 'hello', { name: 'world' }));
  await client.stop();
}

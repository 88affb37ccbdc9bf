import { MessageLoggingMiddleware } from '@strata-js/middleware-message-logging';
import { StrataClient, type StrataConfig, StrataService } from '@strata-js/strata';
import { withBackends } from './backends.js';
import { config } from './config.js';

/** Starts a service whose messages go to the audit log. `setUp` gets a client for calling the others. */
export async function startAudited(
  settings: StrataConfig['service'],
  setUp: (service: StrataService, client: StrataClient) => void,
): Promise<StrataService> {
  const service = withBackends(new StrataService({ ...config, service: settings }));
  const client = withBackends(new StrataClient(service.config));

  service.useMiddleware(
    new MessageLoggingMiddleware(client, {
      serviceGroup: { toMonitor: settings.serviceGroup, toLogTo: 'Audit' },
      endpoint: { context: 'audit', operation: 'record' },
      exclusions: ['service.*'],
      transformRequestFn: (envelope) => {
        delete envelope.auth;
        if ('card' in envelope.payload) envelope.payload.card = '[hidden]';
      },
    }),
  );
  service.registerTeardown(() => client.stop());
  setUp(service, client);

  await client.start();
  await service.start();
  return service;
}

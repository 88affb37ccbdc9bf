import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import { logging, ServiceError, StrataContext, type StrataRequest, StrataService } from '@strata-js/strata';
import type { MonitorConfig } from './config.js';
import { toMessage } from './message.js';
import { consoleOutput } from './outputs/console.js';
import { ElasticOutput } from './outputs/elastic.js';
import { logstashOutput } from './outputs/logstash.js';
import type { Output } from './outputs/output.js';
import { RetryingOutput } from './retrying-output.js';

/** The one place that builds the service: register further backends here. */
export function createMonitor({ processing, outputConfigs, ...config }: MonitorConfig): StrataService {
  const { elastic, logstashHTTP } = outputConfigs;
  const bulk = elastic.bulkConfig;
  // A buffered message holds a slot, so every bulk request needs a batch's worth of them.
  const bulkSlots = elastic.enabled && bulk.enabled ? bulk.maxMessages * bulk.concurrency : 0;
  const concurrency = config.service.concurrency ?? Math.max(32, bulkSlots);
  // The default config has a section for each broker, and the other backends would warn of this one.
  const { postgres: _, ...others } = config.backend;
  const backend = others.type === 'postgres' ? config.backend : others;
  const service = new StrataService({ ...config, backend, service: { ...config.service, concurrency } });
  service.registerBackend('nats', NatsBackend);
  service.registerBackend('postgres', PostgresBackend);
  if (config.backend.type === 'nats' && !config.backend.jetstream) {
    logging
      .getLogger('queue-monitor')
      .warn(
        'Without JetStream, messages are lost while the monitor or an output is down. Set backend.jetstream to true.',
      );
  }

  const outputs: Output[] = [];
  if (outputConfigs.console.enabled) outputs.push(consoleOutput);
  if (logstashHTTP.enabled) outputs.push(logstashOutput(logstashHTTP));
  if (elastic.enabled) {
    outputs.push(new ElasticOutput(elastic, () => (service.health().ready ? service.concurrency : 0)));
  }
  const writers = outputs.map((output) => new RetryingOutput(output));

  const monitor = new StrataContext('monitor');
  monitor.registerOperation('logMessage', async (request: StrataRequest) => {
    const message = toMessage(request, processing.auth);
    const causes = await Promise.all(writers.map((writer) => writer.deliver(message, request.signal)));
    const rejections = outputs
      .map(({ name }, index) => ({ name, cause: causes[index] }))
      .filter(({ cause }) => cause);
    const rejectedBy = rejections.map(({ name }) => name);
    if (rejectedBy.length === 0 || request.messageType !== 'post') return { rejectedBy };
    // A post has no response, so fail it to keep it as a dead letter.
    const list = rejections.map(({ name, cause }) => `${name} (${cause})`).join(' and ');
    throw new ServiceError(
      `Rejected by ${list}. Fix the output, then requeue the message.`,
      'OUTPUT_REJECTED',
      {
        details: { rejectedBy },
      },
    );
  });
  service.registerContext(monitor);
  service.registerTeardown(async () => {
    await Promise.all(outputs.map((output) => output.close?.()));
  });
  return service;
}

import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import {
  AlreadyRegisteredError,
  type BackendConstructor,
  ConfigError,
  StrataClient,
  type StrataClientConfig,
  StrataService,
} from '@strata-js/strata';

// Everything that the bridge connects to the broker is made here.

const EVENT_GROUP = 'RPCBridgeEvents';

class BridgeClient extends StrataClient {
  // At start, so that an application's own `nats` or `postgres` backend comes first.
  override start(): Promise<void> {
    for (const [type, Backend] of Object.entries({ nats: NatsBackend, postgres: PostgresBackend })) {
      try {
        this.registerBackend(type, Backend);
      } catch (error) {
        if (!(error instanceof AlreadyRegisteredError)) throw error;
      }
    }
    return super.start();
  }
}

export function createClient(config: StrataClientConfig): StrataClient {
  try {
    return new BridgeClient(config);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const { path } = error.details as { path: string };
    throw new ConfigError(
      `strata.${path}`,
      error.message.slice(error.message.indexOf(` ${path} `) + path.length + 2),
    );
  }
}

/** The service that subscribes to events. It uses the client's backend class, so one registration serves both. */
export class EventService extends StrataService {
  readonly #client: StrataClient;

  constructor(client: StrataClient) {
    const { backend, shutdownTimeout } = client.config;
    super({
      service: { serviceGroup: EVENT_GROUP },
      backend: { ...backend, discovery: { enabled: false } },
      handleSignals: false,
      // A `shutdown` or `concurrency` command for all services would end the process or pause its events.
      handleCommands: false,
      shutdownTimeout,
    });
    this.#client = client;
  }

  override async start(): Promise<void> {
    const { type } = this.config.backend;
    if (!this.backends.includes(type)) {
      this.registerBackend(type, this.#client.getBackend(type).constructor as BackendConstructor);
    }
    await super.start();
  }
}

import { type Driver, KitBackend, type KitBackendConfig, type Unsubscribe } from '@strata-js/backend-kit';
import {
  type BackendConfig,
  type DiscoveredServices,
  encode,
  groupServices,
  type HoldingOptions,
  type ServiceInfo,
  UninitializedError,
} from '@strata-js/core';
import { type Bus, findBus } from './bus.js';
import { MEMORY } from './config-keys.js';

/** The `backend` section of a config for `MemoryBackend`. */
export interface MemoryBackendConfig
  extends BackendConfig,
    Partial<Omit<HoldingOptions, 'reclaimAfter'>>,
    Pick<KitBackendConfig, 'maxJobOutcomes'> {
  type: 'memory';
  /** Services and clients meet only on the bus of the same name. Default 'default'. */
  bus?: string;
}

/**
 * Delivers inside one process, through the same JSON as any broker.
 *
 * @example
 * new StrataClient({ backend: { type: 'memory', bus: 'test-1' } });
 */
export class MemoryBackend extends KitBackend<MemoryBackendConfig> {
  #joined: Bus | undefined;
  #announced: { readonly info: ServiceInfo } | undefined;

  get #bus(): Bus {
    if (!this.#joined || !this.initialized) throw new UninitializedError('backend');
    return this.#joined;
  }

  protected createDriver(config: MemoryBackendConfig | undefined): Driver {
    this.#joined = findBus(MEMORY.read(config, 'backend').bus, config?.namespace);
    const { store, jobs, pubsub, records } = this.#joined;
    const subscriptions = new Set<Unsubscribe>();
    return {
      store,
      jobs,
      records,
      pubsub: {
        publish: (channel, texts) => pubsub.publish(channel, texts),
        subscribe: async (channel, listener) => {
          const unsubscribe = await pubsub.subscribe(channel, listener);
          subscriptions.add(unsubscribe);
          return () => (subscriptions.delete(unsubscribe) ? unsubscribe() : Promise.resolve());
        },
      },
      clock: { now: () => Date.now() },
      close: async () => {
        await Promise.all([
          this.disableDiscovery(),
          ...[...subscriptions].map((unsubscribe) => unsubscribe()),
        ]);
      },
    };
  }

  // In one process, discovery can show each service as it is now, not as it last announced itself.
  override async enableDiscovery(service: { readonly info: ServiceInfo }): Promise<void> {
    this.#bus.services.add(service);
    this.#announced = service;
  }

  override async disableDiscovery(): Promise<void> {
    if (this.#announced) this.#joined?.services.delete(this.#announced);
  }

  override async listServices(): Promise<DiscoveredServices> {
    return groupServices([...this.#bus.services].map(({ info }) => JSON.parse(encode(info))));
  }
}

import { randomUUID } from 'node:crypto';
import { encodeRichTypes, StrataService } from '@strata-js/core';
import {
  type BackendConfig,
  type BackendConstructor,
  MemoryBackend,
  matchesEvent,
  RedisBackend,
  RedisStreamsBackend,
  type StrataRequest,
} from '@strata-js/strata';
import { loadBackend } from './load-backend.js';

/** An event as `tapEvents()` reports it. */
export interface HeardEvent {
  id: string;
  name: string;
  timestamp: string;
  payload: Record<string, unknown>;
  metadata: Record<string, unknown>;
}

/** A running `tapEvents()`. It keeps the process alive until it is closed. */
export interface EventTap {
  close(): Promise<void>;
}

const BACKENDS: Record<string, BackendConstructor> = {
  memory: MemoryBackend,
  redis: RedisBackend,
  'redis-streams': RedisStreamsBackend,
};

/**
 * Hears each event that matches any pattern, once, from the moment that it resolves. It takes no event from
 * a group, shows in no listing and stores nothing on the broker, so even a killed process leaves no trace.
 *
 * @example
 * const tap = await tapEvents(backend, ['user.>'], ({ name }) => console.log(name));
 */
export async function tapEvents(
  backend: BackendConfig,
  patterns: readonly string[],
  onEvent: (event: HeardEvent) => void,
): Promise<EventTap> {
  const service = new StrataService({
    // A busy tool must hear its events all the same.
    service: { serviceGroup: `strata-tap-${randomUUID()}`, toobusy: { maxLag: 3_600_000 } },
    backend: { ...backend, discovery: { enabled: false } },
    handleCommands: false,
    handleSignals: false,
    shutdownTimeout: 500,
  });
  for (const [type, Backend] of Object.entries(BACKENDS)) service.registerBackend(type, Backend);
  const Loaded = await loadBackend(backend.type);
  if (Loaded) service.registerBackend(backend.type, Loaded);

  // Broadcasts bypass the group's queue, and reading that would create it.
  const instance = service.getBackend(backend.type);
  instance.listenForRequests = async () => {};
  const init = instance.init.bind(instance);
  instance.init = async (config) => {
    await init(config);
    // On NATS, the observer would announce a micro service.
    instance.capabilities.observer = undefined;
  };

  for (const pattern of new Set(patterns)) {
    const handler = ({ id, operation: name, timestamp, payload, metadata }: StrataRequest): void => {
      // Overlapping patterns each get a copy.
      if (patterns.find((each) => matchesEvent(each, name)) !== pattern) return;
      // Tools print JSON, and a publisher with richTypes may have sent a BigInt or a Map.
      const plain = encodeRichTypes(payload).plain as HeardEvent['payload'];
      onEvent({ id, name, timestamp, payload: plain, metadata });
    };
    service.subscribe(pattern, handler, { broadcast: true, retries: 0 });
  }
  await service.start();
  return { close: () => service.stop() };
}

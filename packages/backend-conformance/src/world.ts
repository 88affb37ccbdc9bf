import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type BackendConfig,
  type BaseStrataBackend,
  type ConcurrencyCheck,
  type Delivery,
  type OperationHandler,
  StrataClient,
  StrataContext,
  StrataService,
  type StrataServiceConfig,
} from '@strata-js/core';
import { same } from './assertions.js';
import { type ConformanceOptions, DEFAULT_TIMEOUT } from './options.js';

/** A backend that reads requests with no service above it, which would hide its mistakes. */
export interface Reader {
  backend: BaseStrataBackend;
  received: { n: unknown; delivery: Delivery | undefined }[];
}

const QUIET_MS = 200;
/** If the machine holds this process up for a whole time-out, the backend must still get some turns. */
const MIN_POLLS = 20;
/** A check that fails may leave handlers that never return. */
const SHUTDOWN_MS = 2000;
/** A service that paused after a stall of the machine would change who gets which message. */
const NEVER_BUSY = { maxLag: 1e9 };

/** What one check starts: all in a service group of its own, and stopped when the check ends. */
export class World {
  readonly group = `Conformance-${randomUUID().slice(0, 8)}`;
  readonly timeout: number;
  readonly #options: ConformanceOptions;
  readonly #stops: (() => Promise<void>)[] = [];

  constructor(options: ConformanceOptions) {
    this.#options = options;
    this.timeout = options.timeout ?? DEFAULT_TIMEOUT;
  }

  /** A service with the operations `test.echo`, `test.who` and `test.fail`. */
  async service(
    serviceGroup = this.group,
    overrides?: Partial<BackendConfig>,
    prepare?: (service: StrataService) => void,
    { richTypes }: { richTypes?: boolean } = {},
  ): Promise<StrataService> {
    const service = new StrataService({
      richTypes,
      service: { serviceGroup, toobusy: NEVER_BUSY },
      backend: this.config(overrides),
      handleSignals: false,
      shutdownTimeout: this.timeout,
    });
    const context = new StrataContext('test');
    context.registerOperation('echo', ({ payload }) => payload);
    context.registerOperation('who', () => ({ id: service.id }));
    context.registerOperation('fail', (request) => request.fail('ON_PURPOSE', 'Failed on purpose.'));
    service.registerContext(context);
    prepare?.(service);
    return this.#start(service);
  }

  /** A service whose context `test` has only these operations. */
  serve(
    operations: Record<string, OperationHandler>,
    settings?: Partial<StrataServiceConfig['service']>,
    prepare?: (service: StrataService) => void,
  ): Promise<StrataService> {
    const service = new StrataService({
      service: { serviceGroup: this.group, toobusy: NEVER_BUSY, ...settings },
      backend: this.config(),
      handleSignals: false,
      shutdownTimeout: SHUTDOWN_MS,
    });
    const context = new StrataContext('test');
    for (const [name, handler] of Object.entries(operations)) context.registerOperation(name, handler);
    service.registerContext(context);
    prepare?.(service);
    return this.#start(service);
  }

  /** A client with no default time-out of its own. */
  plainClient(): Promise<StrataClient> {
    return this.#start(new StrataClient({ backend: this.config(), handleSignals: false }));
  }

  client(
    overrides?: Partial<BackendConfig>,
    { richTypes }: { richTypes?: boolean } = {},
  ): Promise<StrataClient> {
    const service = { defaultRequestTimeout: this.timeout };
    return this.#start(
      new StrataClient({ service, backend: this.config(overrides), handleSignals: false, richTypes }),
    );
  }

  config(overrides?: Partial<BackendConfig>): BackendConfig {
    return { ...this.#options.config, ...overrides };
  }

  /** A backend that is constructed, and no more. */
  create(): BaseStrataBackend {
    const backend = new this.#options.backend();
    backend.config = this.config();
    this.#stops.push(() => backend.teardown());
    return backend;
  }

  async backend(): Promise<BaseStrataBackend> {
    const backend = this.create();
    await backend.init(this.config());
    return backend;
  }

  /** Acknowledges each message at once, unless told to `hold` it. */
  async reader({
    slots = () => 100,
    hold = false,
  }: {
    slots?: ConcurrencyCheck;
    hold?: boolean;
  } = {}): Promise<Reader> {
    const reader: Reader = { backend: await this.backend(), received: [] };
    reader.backend.on('incomingRequest', (envelope, delivery) => {
      reader.received.push({ n: envelope.payload.n, delivery });
      if (!hold) delivery?.acknowledge();
    });
    await reader.backend.listenForRequests(this.group, randomUUID(), slots);
    return reader;
  }

  /** Posts `{ n }` for each number, in order. */
  async post(...numbers: number[]): Promise<void> {
    const client = await this.client();
    for (const n of numbers) await client.post(this.group, 'test', 'echo', { n });
  }

  /** Waits until `read` gives `expected`. */
  async eventually(what: string, read: () => unknown, expected: unknown): Promise<void> {
    const deadline = performance.now() + this.timeout;
    for (let polls = 1; ; polls++) {
      const found = await read();
      try {
        return same(what, found, expected);
      } catch (error) {
        if (performance.now() > deadline && polls >= MIN_POLLS) throw error;
      }
      await sleep(10);
    }
  }

  /** As `eventually`, and it must then stay so: only waiting can show that nothing more arrives. */
  async settles(what: string, read: () => unknown, expected: unknown): Promise<void> {
    await this.eventually(what, read, expected);
    await sleep(QUIET_MS);
    same(what, await read(), expected);
  }

  async close(): Promise<void> {
    const results = await Promise.allSettled(this.#stops.splice(0).map(async (stop) => stop()));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }

  async #start<Owner extends StrataService | StrataClient>(owner: Owner): Promise<Owner> {
    owner.registerBackend(this.#options.config.type, this.#options.backend);
    this.#stops.push(() => owner.stop());
    await owner.start();
    return owner;
  }
}

/** The numbers that these readers have received between them, in ascending order. */
export function numbers(...readers: Reader[]): number[] {
  return readers.flatMap(({ received }) => received.map(({ n }) => Number(n))).sort((a, b) => a - b);
}

/** Waits for the reader's message at `index`, and returns its `Delivery`. */
export async function deliveryAt(world: World, reader: Reader, index: number): Promise<Delivery> {
  await world.eventually(`Message ${index + 1} arrived`, () => reader.received.length > index, true);
  const delivery = reader.received[index]?.delivery;
  if (!delivery) throw new Error('incomingRequest was emitted without a Delivery after the message.');
  return delivery;
}

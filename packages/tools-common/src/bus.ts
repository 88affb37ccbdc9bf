import { setTimeout as sleep } from 'node:timers/promises';
import {
  AbortedError,
  type BackendConstructor,
  ClientStoppedError,
  type DiscoveredServices,
  InvalidArgumentError,
  isServiceError,
  type ResponseEnvelope,
  ServiceError,
  type ServiceInfo,
  StrataClient,
  type StrataClientConfig,
} from '@strata-js/strata';
import { type Advice, reword } from './advice.js';
import { BROKER_TYPES } from './broker-url.js';
import { loadBackend } from './load-backend.js';
import { listStreams } from './operations.js';

/** How long the broker may take over a question that needs no service. */
const BROKER_WAIT = 4000;
const WAIT_STEP = 250;
const PROBE_INTERVAL = 1000;
/** Together longer than a service's back-off, so that a group is found just after the broker is back. */
const SEARCH = { rounds: 5, wait: 500 };

/** What `Bus.request()` sends. `timeout` is in ms. */
export interface BusRequest {
  serviceGroup: string;
  context: string;
  operation: string;
  payload?: object;
  metadata?: object;
  auth?: string;
  timeout?: number;
  /** Rejects the request with `ABORTED`, and cancels its handler. One that has not been sent yet never is. */
  signal?: AbortSignal;
}

interface BusResponse {
  response: ResponseEnvelope;
  /** From sending to the response, in ms. */
  duration: number;
}

/** Backends can share a broker. A message sent through the wrong one corrupts the queue or is lost. */
function brokerType(type: string | undefined, holds: unknown): string | undefined {
  return BROKER_TYPES.find((each) => each === (type === 'nats' && holds ? 'jetstream' : type));
}

const CALLERS_FAULTS = [
  'INVALID_ARGUMENT',
  'UNSUPPORTED_CAPABILITY',
  'MESSAGE_TOO_LARGE',
  'ENCODING_FAILED',
  'QUEUE_FULL',
  'NO_RESPONDERS',
];

function isCallersFault(error: unknown): boolean {
  return isServiceError(error) && CALLERS_FAULTS.includes(error.code);
}

function unavailable(message: string): ServiceError {
  return new ServiceError(`${message} Check that it is running, then try again.`, 'BACKEND_UNAVAILABLE');
}

/** Starts `work` unless the signal has fired, and stops waiting for it once it does. */
function unlessAborted<T>(work: () => Promise<T>, target: string, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new AbortedError(target, signal?.reason));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    void work()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** A client for interactive tools: it connects at first use, and reports an outage instead of waiting it out. */
export class Bus {
  readonly #config: StrataClientConfig;
  readonly #advice: Advice | undefined;
  #client: StrataClient | undefined;
  #Backend: BackendConstructor | undefined;
  #closed = false;

  /** Without `advice`, errors speak of the keys of `config`. */
  constructor(config: StrataClientConfig, advice?: Advice) {
    this.#advice = advice;
    this.#config = { shutdownTimeout: 500, ...config };
  }

  /** The announced instances, by group and id. */
  groups(): Promise<DiscoveredServices> {
    return this.ask((client) => client.discoverServices());
  }

  /** A group's instances. Those of a group that is not announced are asked directly. */
  async instances(group: string): Promise<ServiceInfo[]> {
    let known: string[] = [];
    for (let round = 0; round < SEARCH.rounds; round++) {
      const groups = await this.groups();
      known = Object.keys(groups).sort();
      if (known.includes(group)) return Object.values(groups[group] ?? {});
      const answers = await this.ask((client) => client.gather('info', `Services:${group}`, SEARCH));
      const found = answers.flatMap(({ payload }) => (payload?.serviceGroup === group ? [payload] : []));
      if (found.length > 0) return found;
    }
    const hint =
      known.length > 0
        ? `The running groups are: ${known.join(', ')}.`
        : 'None is announced: start the service, or check that it uses this broker, database and namespace.';
    throw new ServiceError(`No service group '${group}' is running. ${hint}`, 'UNKNOWN_SERVICE_GROUP');
  }

  /** Resolves with the response, failed or not. Until `onSend` is called, nothing has been sent. */
  async request(request: BusRequest, onSend?: () => void): Promise<BusResponse> {
    const { serviceGroup, context, operation, payload = {}, metadata, auth, timeout, signal } = request;
    const target = `${serviceGroup} ${context}.${operation}`;
    const instances = await unlessAborted(() => this.instances(serviceGroup), target, signal);
    this.#checkBackend(serviceGroup, instances);
    if (listStreams(instances).includes(`${context}.${operation}`)) {
      throw new InvalidArgumentError(
        `${context}.${operation} is a stream, and this tool shows only single responses. Read it with: strata call ${target}`,
      );
    }
    const client = this.#connect();
    const settled = new AbortController();
    void this.#probe(settled.signal);
    try {
      const send = (): Promise<ResponseEnvelope> => {
        onSend?.();
        return client.request(serviceGroup, context, operation, payload, metadata, auth, timeout, signal);
      };
      const start = performance.now();
      const response = await unlessAborted(send, target, signal);
      return { response, duration: performance.now() - start };
    } catch (error) {
      if (client === this.#client) throw error;
      throw unavailable('The broker was lost during the request, which may have run or may still run.');
    } finally {
      settled.abort();
    }
  }

  /**
   * Runs work of any length with the client. If the broker is lost meanwhile, the client is stopped
   * and this rejects with `BACKEND_UNAVAILABLE`, without waiting for the work.
   */
  async watch<T>(work: (client: StrataClient) => Promise<T>): Promise<T> {
    const client = await this.ask(async (connected) => connected);
    const settled = new AbortController();
    const outage = unavailable('The broker was lost, so some of the work may not have been done.');
    const probe = async (): Promise<never> => {
      for (;;) {
        await sleep(PROBE_INTERVAL, undefined, { signal: settled.signal });
        // A round trip that, unlike discovery, reaches no service.
        await this.ask((each) => each.gather('info', `Services:${each.id}`, { wait: 0 })).catch(() => {});
        if (client !== this.#client) throw outage;
      }
    };
    try {
      return await Promise.race([work(client), probe()]);
    } catch (error) {
      throw client === this.#client ? error : outage;
    } finally {
      settled.abort();
    }
  }

  /**
   * Rejects with `BACKEND_MISMATCH` if the group is announced on another backend. One that is down passes.
   * Given its `instances`, the broker is not asked.
   */
  async checkBackend(group: string, instances?: ServiceInfo[]): Promise<void> {
    if (instances) return this.#checkBackend(group, instances);
    const groups = await this.groups();
    this.#checkBackend(group, Object.hasOwn(groups, group) ? Object.values(groups[group] ?? {}) : []);
  }

  /** Disconnects for good. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.#client) await this.#drop(this.#client);
  }

  #checkBackend(group: string, instances: ServiceInfo[]): void {
    const { type, jetstream } = this.#config.backend as { type: string; jetstream?: unknown };
    const own = brokerType(type, jetstream && !/^\s*false\s*$/i.test(String(jetstream)));
    const types = instances.map(({ backend }) => brokerType(backend?.type, backend?.holds));
    const other = types.find(Boolean);
    if (!own || !other || types.includes(own)) return;
    const remedy = this.#advice?.switchTo(other) ?? `Switch it to '${other}'.`;
    throw new ServiceError(
      `'${group}' uses the '${other}' backend, but this client uses '${own}'. ${remedy}`,
      'BACKEND_MISMATCH',
    );
  }

  /** Tells a slow handler from a lost broker: a failed probe drops the client, which rejects its requests. */
  async #probe(signal: AbortSignal): Promise<void> {
    try {
      while (!signal.aborted) {
        await sleep(PROBE_INTERVAL, undefined, { signal });
        await this.groups();
      }
    } catch {
      // The request reports the outcome.
    }
  }

  #connect(): StrataClient {
    if (this.#closed) throw new ClientStoppedError();
    if (!this.#client) {
      this.#client = new StrataClient(this.#config);
      if (this.#Backend) this.#client.registerBackend(this.#config.backend.type, this.#Backend);
    }
    return this.#client;
  }

  /** Asks the broker something that needs no service, such as `queueStats`, and waits at most 4 s. */
  async ask<T>(question: (client: StrataClient) => Promise<T>): Promise<T> {
    this.#Backend ??= await loadBackend(this.#config.backend?.type);
    const client = this.#connect();
    const silent = unavailable(`The broker did not answer within ${BROKER_WAIT} ms.`);
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_, reject) => {
      // In steps, so that a stall of this process is not taken for the broker's silence.
      let waited = 0;
      timer = setInterval(() => {
        waited += WAIT_STEP;
        if (waited >= BROKER_WAIT) reject(silent);
      }, WAIT_STEP);
    });
    try {
      const started = client.initialized ? Promise.resolve() : client.start();
      return await Promise.race([started.then(() => question(client)), deadline]);
    } catch (error) {
      // The next question then connects at once, instead of after a back-off.
      if (!client.initialized || !isCallersFault(error)) void this.#drop(client);
      throw error instanceof ClientStoppedError
        ? unavailable('The broker was lost.')
        : reword(error, this.#advice);
    } finally {
      clearInterval(timer);
    }
  }

  async #drop(client: StrataClient): Promise<void> {
    if (this.#client === client) this.#client = undefined;
    // A client whose broker is gone may fail to stop cleanly, which does no harm.
    await client.stop().catch(() => {});
  }
}

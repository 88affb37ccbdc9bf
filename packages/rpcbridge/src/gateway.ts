import { encodeRichTypes } from '@strata-js/core';
import {
  BackendUnavailableError,
  ConfigReader,
  isServiceError,
  RemoteError,
  type StrataClient,
} from '@strata-js/strata';
import type { Access } from './access.js';
import { BrokerProbe } from './broker-probe.js';
import { Connector } from './connector.js';
import { ErrorFilter, isCrash } from './error-filter.js';
import type { EventFeed } from './event-feed.js';
import type { ItemSink } from './flow-gate.js';
import { logger } from './logger.js';
import { OpenStreams } from './open-streams.js';
import { RateLimiter } from './rate-limiter.js';
import { invalid, stopped } from './refusal.js';
import { readRequest } from './request.js';
import type { Settings } from './settings.js';
import type { RPCRequest, RPCResponse } from './types.js';
import { waitAtMost } from './wait.js';

const NOT_STARTED = new Set(['UNINITIALIZED', 'UNKNOWN_BACKEND', 'INVALID_CONFIG']);

/** A request that has passed the checks and the lists. */
interface Admitted extends RPCRequest {
  group: string;
  timeout: number;
}

interface StreamTarget {
  /** The connection that the stream counts against. */
  caller: unknown;
  signal: AbortSignal;
  send: ItemSink;
}

interface RemoteFailure {
  payload: unknown;
  requestId?: string;
  service: string;
}

/** The one path from a request to its answer, whatever carried it. */
export class Gateway {
  readonly settings: Settings;
  readonly feed: EventFeed | undefined;
  readonly #client: StrataClient;
  readonly #access: Access;
  readonly #errors: ErrorFilter;
  readonly #limiter: RateLimiter | undefined;
  readonly #connector: Connector;
  readonly #probe: BrokerProbe;
  readonly #streams: OpenStreams;
  readonly #hasRichTypes: boolean;
  #active = 0;
  #hasAbortedStreams = false;
  #stopping = false;
  #onIdle: (() => void) | undefined;

  constructor(
    settings: Settings,
    client: StrataClient,
    { access, feed }: { access: Access; feed?: EventFeed },
  ) {
    this.feed = feed;
    this.settings = settings;
    this.#client = client;
    this.#access = access;
    this.#errors = new ErrorFilter(settings, client.config.backend);
    this.#limiter = settings.rateLimit && new RateLimiter(settings.rateLimit);
    this.#connector = new Connector(client);
    this.#probe = new BrokerProbe(client);
    this.#streams = new OpenStreams(settings.maxStreams);
    this.#hasRichTypes = new ConfigReader(client.config, 'strata').boolean('richTypes') ?? false;
  }

  get stopping(): boolean {
    return this.#stopping;
  }

  get started(): boolean {
    return !this.#stopping && this.#connector.started && (this.feed?.started ?? true);
  }

  /** Whether it has started, and the broker answers now. */
  async isReady(): Promise<boolean> {
    return this.started && (await this.#probe.isUp()) && this.started;
  }

  /** Throws if `caller` may not begin a call now. */
  enter(caller: unknown): void {
    if (this.#stopping) throw stopped();
    this.#limiter?.take(caller);
  }

  /** Checks and sends what middleware has left of a request. It never rejects. */
  answer(body: unknown, signal?: AbortSignal): Promise<RPCResponse> {
    return this.#run(body, async (call) => {
      const { group, context, operation, payload, meta, auth, timeout } = call;
      const reply = await this.#client.request(
        group,
        context,
        operation,
        payload,
        meta,
        auth,
        timeout,
        signal,
      );
      if (reply.status === 'succeeded')
        return { status: 'success', response: this.#plain(reply.payload) ?? {} };
      return this.#remoteFailure(call, { ...reply, requestId: reply.id });
    });
  }

  /** As `answer()`, for a stream. It resolves with how the stream ended, after `send` has had each item. */
  stream(body: unknown, target: StreamTarget): Promise<RPCResponse> {
    return this.#run(body, async (call) => {
      const { group, context, operation, payload, meta: metadata, auth, timeout: idleTimeout } = call;
      try {
        await this.#streams.run(target.caller, target.signal, async (signal) => {
          const options = { metadata, auth, idleTimeout, signal };
          for await (const item of this.#client.stream(group, context, operation, payload, options))
            await target.send(this.#plain(item), signal);
        });
        return { status: 'success', response: {} };
      } catch (error) {
        if (error instanceof RemoteError) return this.#remoteFailure(call, error);
        // The client's own words for this are for a service's author, and are hidden from browsers.
        if (isServiceError(error) && /answered without a stream/.test(error.message))
          throw invalid(`${context}:${operation} is not a stream, and has run as a call. Call it next time.`);
        throw error;
      }
    });
  }

  failure(error: unknown): RPCResponse {
    return { status: 'failed', response: this.#errors.local(error) };
  }

  /** Refuses new calls, waits for the sent ones and the open streams, and stops the client and the events. */
  async stop(): Promise<void> {
    this.#stopping = true;
    this.#connector.cancel();
    if (this.#active > 0) {
      const idle = new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
      await waitAtMost(idle, this.settings.shutdownTimeout);
    }
    this.#hasAbortedStreams = true;
    this.#streams.abortAll();
    await Promise.all([this.#client.stop(), this.feed?.stop()]);
    // Lets the transports write the last answers.
    await new Promise(setImmediate);
  }

  async #run(body: unknown, send: (call: Admitted) => Promise<RPCResponse>): Promise<RPCResponse> {
    this.#active++;
    try {
      const call = readRequest(body);
      const group = this.#access.admit(call);
      const timeout = Math.min(call.timeout || this.settings.defaultTimeout, this.settings.maxTimeout);
      this.#connector.connect();
      return await send({ ...call, group, timeout: Math.ceil(timeout) });
    } catch (error) {
      const code = isServiceError(error) ? error.code : undefined;
      if (code === 'CLIENT_STOPPED' || (code === 'ABORTED' && this.#hasAbortedStreams))
        return this.failure(stopped());
      // Anything else that is not a coded error came from the backend, and may name the broker.
      const unreachable = code === undefined || NOT_STARTED.has(code);
      return this.failure(unreachable ? new BackendUnavailableError('The backend is not usable.') : error);
    } finally {
      if (--this.#active === 0) this.#onIdle?.();
    }
  }

  #remoteFailure(
    { context, operation }: Admitted,
    { payload, requestId, service }: RemoteFailure,
  ): RPCResponse {
    const response = this.#errors.remote(this.#plain(payload), requestId);
    if (isCrash(response)) {
      const { code } = response;
      logger.warn('A call failed in its service:', { requestId, service, context, operation, code });
    }
    return { status: 'failed', response };
  }

  /** Browsers get JSON, which would drop a Map's entries and fail on a BigInt. */
  #plain<T>(value: T): T {
    return this.#hasRichTypes && !(value instanceof Uint8Array) ? (encodeRichTypes(value).plain as T) : value;
  }
}

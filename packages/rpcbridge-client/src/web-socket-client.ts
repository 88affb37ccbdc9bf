import { io, type Socket } from 'socket.io-client';
import {
  type BridgeCallOptions,
  type BridgeStreamOptions,
  type ClientConstructorOptions,
  checkOptions,
  checkTimeout,
  invalid,
  readOptions,
} from './options.js';
import { type Extras, PendingCalls } from './pending-calls.js';
import { readStream } from './read-stream.js';
import { type BridgeEventListener, Subscriptions } from './subscriptions.js';
import { prepare, type RPCRequest, unwrap } from './wire.js';

/**
 * Calls services through an RPC bridge. It connects at once, and reconnects by itself.
 *
 * @example
 * const client = new WebSocketClient('http://localhost:3000/rpc');
 * const { products } = await client.request('catalog', 'products', 'list', {});
 */
export class WebSocketClient {
  readonly #socket: Socket;
  readonly #calls: PendingCalls;
  readonly #subscriptions: Subscriptions;
  readonly #emitTimeout: number;
  readonly #maxRequestBytes: number;

  constructor(uri: string, opts: ClientConstructorOptions = {}) {
    if (typeof uri !== 'string' || uri === '') {
      throw invalid("uri must be the bridge's address and path, such as 'http://localhost:3000/rpc'.");
    }
    const { emitTimeout, maxRequestBytes, socketOptions } = readOptions(opts);
    this.#emitTimeout = emitTimeout;
    this.#maxRequestBytes = maxRequestBytes;
    this.#socket = io(uri, socketOptions);
    // Subscriptions go out before calls, so that an event that a call causes is not missed.
    this.#subscriptions = new Subscriptions(this.#socket);
    this.#calls = new PendingCalls(this.#socket);
  }

  /**
   * The Socket.IO socket, for connection state and events of your own.
   *
   * @example
   * client.socket.on('disconnect', showOfflineBanner);
   */
  get socket(): Socket {
    return this.#socket;
  }

  /**
   * Resolves with the service's payload. Rejects with a `RemoteServiceError` if the answer is a
   * failure, and with a `BridgeClientError`, such as `EmitTimeoutError`, if there is no answer.
   *
   * @example
   * const order = await client.request<Order>('orders', 'orders', 'get', { id }, {}, token, 5000);
   */
  request<Response = Record<string, unknown>>(
    serviceName: string,
    context: string,
    operation: string,
    payload: object,
    meta?: object,
    auth?: string,
    timeout?: number,
  ): Promise<Response> {
    return this.#call({ serviceName, context, operation, payload, meta, auth }, timeout) as Promise<Response>;
  }

  /**
   * As `request()`, with options that include a `signal`.
   *
   * @example
   * const { hits } = await client.call('search', 'index', 'find', { text }, { signal: controller.signal });
   */
  async call<Response = Record<string, unknown>>(
    serviceName: string,
    context: string,
    operation: string,
    payload: object = {},
    options: BridgeCallOptions = {},
  ): Promise<Response> {
    checkOptions(options, 'timeout');
    const { meta, auth, timeout, signal } = options;
    return (await this.#call(
      { serviceName, context, operation, payload, meta, auth },
      timeout,
      signal,
    )) as Response;
  }

  /**
   * Reads a stream's items, each an object or a `Uint8Array`. Nothing is sent until the loop begins. A slow
   * loop slows the service, and leaving the loop cancels its work.
   *
   * @example
   * for await (const row of client.stream<Row>('orders', 'orders', 'export', { year })) show(row);
   */
  stream<Item = Record<string, unknown>>(
    serviceName: string,
    context: string,
    operation: string,
    payload: object = {},
    options: BridgeStreamOptions = {},
  ): AsyncGenerator<Item, void, undefined> {
    checkOptions(options, 'idleTimeout');
    const { meta, auth, idleTimeout, signal } = options;
    const timeout = checkTimeout('idleTimeout', idleTimeout ?? this.#emitTimeout);
    const request = this.#prepare({ serviceName, context, operation, payload, meta, auth });
    const items = readStream((extras) => this.#add(request, timeout, extras), signal);
    return items as AsyncGenerator<Item, void, undefined>;
  }

  /**
   * Listens for the events that the bridge pushes, across reconnections. Those published while the
   * client is offline are missed. Returns a function that ends the subscription.
   *
   * @example
   * const unsubscribe = client.subscribe<Order>('order.*', (order, name) => show(name, order));
   */
  subscribe<Payload = Record<string, unknown>>(
    pattern: string,
    listener: BridgeEventListener<Payload>,
  ): () => void {
    return this.#subscriptions.add(pattern, listener);
  }

  /**
   * Disconnects for good. Pending and later calls reject with `CLIENT_CLOSED`.
   *
   * @example
   * client.close();
   */
  close(): void {
    this.#calls.close();
    this.#socket.disconnect();
  }

  #prepare({ meta, auth, ...rest }: RPCRequest): RPCRequest {
    // A missing token is often null, as from localStorage.
    return prepare({ ...rest, meta: meta ?? undefined, auth: auth ?? undefined }, this.#maxRequestBytes);
  }

  #add(request: RPCRequest, timeout: number, extras: Extras): Promise<unknown> {
    this.#subscriptions.flush();
    return this.#calls.add(request, timeout, extras);
  }

  async #call(fields: RPCRequest, timeout?: number, signal?: AbortSignal): Promise<unknown> {
    const request = this.#prepare(fields);
    return unwrap(
      await this.#add(request, checkTimeout('timeout', timeout ?? this.#emitTimeout), { signal }),
    );
  }
}

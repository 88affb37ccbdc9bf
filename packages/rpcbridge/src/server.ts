import type { Server as HTTPServer } from 'node:http';
import { InvalidArgumentError, type StrataClient } from '@strata-js/strata';
import type { Server as SocketServer } from 'socket.io';
import { Access } from './access.js';
import { EventFeed } from './event-feed.js';
import { readEventSettings } from './event-settings.js';
import { Gateway } from './gateway.js';
import { mountHealth, mountHTTP } from './http.js';
import { Listener, makePlainRequest } from './listener.js';
import { readMiddleware } from './middleware.js';
import { RPCBridgeError } from './refusal.js';
import { readConfig, readSettings, type Settings } from './settings.js';
import { createSocketServer, mountSockets } from './socket.js';
import { createClient } from './strata.js';
import type { ExternalServers, MiddlewareConfig, ServerConfig } from './types.js';

function checkExternal({ expressApp, httpServer, ioServer }: ExternalServers, settings: Settings): void {
  if (settings.enableHTTP && !expressApp) {
    throw new InvalidArgumentError('Pass expressApp with your servers, or set server.enableHTTP to false.');
  }
  if (settings.enableWS && !ioServer && !httpServer) {
    throw new InvalidArgumentError('Pass ioServer or httpServer, or set server.enableWS to false.');
  }
}

/**
 * Exposes services over HTTP and WebSocket, on a server of its own or on yours.
 *
 * @example
 * const bridge = new RPCBridgeServer({
 *   server: { port: 8080 },
 *   strata: { backend: { type: 'redis', redis: 'redis://localhost:6379' } },
 *   services: { stock: { serviceGroup: 'Warehouse', allowList: ['stock:count'] } },
 * });
 * await bridge.startListening();
 */
export class RPCBridgeServer implements AsyncDisposable {
  /** Starts on a later tick, so there is time to call `registerBackend()` on it. That serves events too. */
  readonly client: StrataClient;
  readonly #gateway: Gateway;
  readonly #listener: Listener | undefined;
  readonly #httpServer: HTTPServer | undefined;
  readonly #io: SocketServer | undefined;
  readonly #ownsIo: boolean;
  #stopped: Promise<void> | undefined;

  constructor(config: ServerConfig, middleware?: MiddlewareConfig, servers?: ExternalServers) {
    const checked = readConfig(config);
    const settings = readSettings(checked);
    const access = new Access(checked);
    const events = readEventSettings(checked);
    const { http, socket } = readMiddleware(middleware);
    const { expressApp, httpServer, ioServer } = servers ?? {};
    if (expressApp || httpServer || ioServer) checkExternal({ expressApp, httpServer, ioServer }, settings);
    else this.#listener = new Listener(settings);

    this.client = createClient(config.strata);
    const feed = events && new EventFeed(events, this.client);
    this.#gateway = new Gateway(settings, this.client, { access, feed });
    this.#httpServer = httpServer ?? this.#listener?.server;
    this.#ownsIo = !ioServer;

    const app = expressApp ?? this.#listener?.app;
    if (app && settings.enableHTTP) mountHTTP(app, this.#gateway, http);
    if (app) mountHealth(app, this.#gateway);
    if (settings.enableWS) {
      this.#io = ioServer ?? createSocketServer(this.#httpServer as HTTPServer, settings);
      if (this.#listener) this.#io.engine.on('connection', ({ request }) => makePlainRequest(request));
      mountSockets(this.#io, this.#gateway, socket);
    }
  }

  /** The bound port, while the server listens. */
  get port(): number | undefined {
    const address = this.#httpServer?.address();
    return typeof address === 'object' ? address?.port : undefined;
  }

  /** Resolves once the port is bound, whether or not the broker is up. On your own servers it does nothing. */
  async startListening(): Promise<void> {
    if (this.#stopped)
      throw new RPCBridgeError('This bridge has been stopped. Create a new one.', 'BRIDGE_STOPPED');
    await this.#listener?.listen();
  }

  /** Refuses new calls, answers those already sent, and closes what the bridge opened. */
  stop(): Promise<void> {
    this.#stopped ??= this.#stop();
    return this.#stopped;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  async #stop(): Promise<void> {
    await this.#gateway.stop();
    const { path } = this.#gateway.settings;
    for (const socket of [...(this.#io?.of(path).sockets.values() ?? [])]) {
      // A client reconnects after its transport closes, but not after disconnect().
      if (this.#ownsIo) socket.conn.close();
      else if (path !== '/') socket.disconnect();
    }
    await this.#listener?.close();
    // Not io.close(), which would close an HTTP server that may be the application's.
    if (this.#ownsIo) this.#io?.engine.close();
  }
}

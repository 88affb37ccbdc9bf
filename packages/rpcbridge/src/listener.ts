import { once } from 'node:events';
import { createServer, IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import express, { type Express } from 'express';
import type { Settings } from './settings.js';
import { waitAtMost } from './wait.js';

/** How long peers get to read their last answers and disconnect. */
const CLOSE_GRACE = 1000;

/**
 * Express changes the prototype of each request and response, which makes V8 slow on them, in Node's own code
 * too. This server creates them with Express's prototypes, so nothing changes.
 */
function createServerFor(app: Express): Server {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse {}
  Object.assign(app, {
    request: Object.setPrototypeOf(Request.prototype, app.request),
    response: Object.setPrototypeOf(Response.prototype, app.response),
  });
  return createServer({ IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse }, app);
}

/** Socket middleware may set `socket.request.ip` or `.query`, which are read-only on an Express request. */
export function makePlainRequest(request: IncomingMessage): void {
  Object.setPrototypeOf(request, IncomingMessage.prototype);
}

/** The HTTP server of a standalone bridge. */
export class Listener {
  readonly app: Express = express();
  readonly server: Server = createServerFor(this.app);
  readonly #settings: Settings;
  // closeAllConnections() misses those that were upgraded.
  readonly #connections = new Set<Socket>();
  #listening: Promise<void> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.app.disable('x-powered-by');
    if (settings.trustProxy > 0) this.app.set('trust proxy', settings.trustProxy);
    this.server.on('connection', (connection) => {
      this.#connections.add(connection);
      connection.once('close', () => this.#connections.delete(connection));
    });
  }

  listen(): Promise<void> {
    const { port, host } = this.#settings;
    this.#listening ??= once(this.server.listen({ port, host }), 'listening').then(
      () => undefined,
      (error) => {
        this.#listening = undefined;
        throw error;
      },
    );
    return this.#listening;
  }

  async close(): Promise<void> {
    // The caller of listen() gets this error.
    await this.#listening?.catch(() => undefined);
    const closed = new Promise((resolve) => this.server.close(resolve));
    await waitAtMost(closed, CLOSE_GRACE);
    for (const connection of this.#connections) connection.destroy();
    await closed;
  }
}

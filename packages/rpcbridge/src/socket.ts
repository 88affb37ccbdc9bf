import type { Server as HTTPServer } from 'node:http';
import { Server, type Socket } from 'socket.io';
import type { Gateway } from './gateway.js';
import { logger } from './logger.js';
import { runMiddleware } from './middleware.js';
import { isListed, mayCall } from './origins.js';
import { foreignOrigin, RPCBridgeError, stopped, tooLarge } from './refusal.js';
import { checkBody } from './request.js';
import type { Settings } from './settings.js';
import { watchNumbers } from './socket-numbers.js';
import { readId, SocketWork } from './socket-work.js';
import type { RPCRequest, RPCResponse, SocketMiddleware } from './types.js';

type Answer = (body: unknown, signal: AbortSignal, id: number | undefined) => Promise<RPCResponse>;

export function createSocketServer(httpServer: HTTPServer, settings: Settings): Server {
  return new Server(httpServer, {
    serveClient: false,
    // Past this Socket.IO drops the connection. The slack lets a request that is merely too large be told so.
    maxHttpBufferSize: settings.maxBodyBytes * 2 + 1024,
    allowRequest: (req, decide) => {
      const allowed = mayCall(req.headers, settings);
      decide(allowed ? null : foreignOrigin().message, allowed);
    },
    cors: {
      origin: (origin, decide) => decide(null, origin !== undefined && isListed(origin, settings)),
      credentials: settings.credentials,
      allowedHeaders: settings.allowedHeaders,
    },
  });
}

/** Answers `rpc`, `rpc:stream` and `rpc:subscribe` on the bridge's namespace. */
export function mountSockets(io: Server, gateway: Gateway, middleware: SocketMiddleware[]): void {
  const { settings } = gateway;
  const namespace = io.of(settings.path);

  /** Throws if a call or a stream may not be sent. */
  async function admit(socket: Socket, body: unknown, checkNumbers: (call: object) => void): Promise<void> {
    if (!mayCall(socket.handshake.headers, settings)) throw foreignOrigin();
    // By transport, so that leaving and rejoining the namespace earns no new allowance.
    gateway.enter(socket.conn);
    checkBody(body);
    checkNumbers(body);
    if (Buffer.byteLength(JSON.stringify(body)) > settings.maxBodyBytes)
      throw tooLarge(settings.maxBodyBytes);
    if (middleware.length > 0) await runMiddleware(middleware, socket, body as unknown as RPCRequest);
  }

  // Not rate limited: after a refusal, the client would miss events and not know it.
  function subscribe(socket: Socket, patterns: unknown): RPCResponse {
    try {
      if (!mayCall(socket.handshake.headers, settings)) throw foreignOrigin();
      if (gateway.stopping) throw stopped();
      if (!gateway.feed) throw new RPCBridgeError('This bridge pushes no events.', 'FORBIDDEN');
      gateway.feed.subscribe(socket, patterns);
      return { status: 'success', response: {} };
    } catch (error) {
      return gateway.failure(error);
    }
  }

  // The main namespace is the application's too, so there only calls are refused, not connections.
  if (settings.path !== '/') {
    namespace.use((socket, next) =>
      next(mayCall(socket.handshake.headers, settings) ? undefined : foreignOrigin()),
    );
  }
  namespace.on('connection', (socket) => {
    const checkNumbers = watchNumbers(socket);
    socket.on('rpc:subscribe', (patterns: unknown, acknowledge: unknown) => {
      const response = subscribe(socket, patterns);
      if (typeof acknowledge === 'function') acknowledge(response);
    });
    const work = new SocketWork(socket, settings);
    const listen = (event: string, answer: Answer): void => {
      socket.on(event, (...args: unknown[]) => {
        const acknowledge = args.pop();
        if (typeof acknowledge !== 'function') return;
        const id = readId(args[1]);
        work
          .run(id, (signal) => answer(args[0], signal, id))
          .catch((error) => gateway.failure(error))
          .then((response) => acknowledge(response))
          .catch((error) => logger.error('A WebSocket call could not be answered.', error));
      });
    };
    listen('rpc', async (body, signal) => {
      await admit(socket, body, checkNumbers);
      return gateway.answer(body, signal);
    });
    listen('rpc:stream', async (body, signal, id) => {
      const send = work.openStream(id);
      await admit(socket, body, checkNumbers);
      return gateway.stream(body, { caller: socket.conn, signal, send });
    });
  });
}

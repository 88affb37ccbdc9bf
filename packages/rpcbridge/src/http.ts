import { isObject } from '@strata-js/core';
import type { Application, NextFunction, Request, Response } from 'express';
import { normalizeAddress } from './address.js';
import { bodyReader, unreadable } from './body.js';
import { isCrash } from './error-filter.js';
import { EventStream, wantsEventStream } from './event-stream.js';
import type { Gateway } from './gateway.js';
import { runMiddleware } from './middleware.js';
import { OPERATION_SUBPATH, operationRoute, readOperationRequest } from './operation-paths.js';
import { applyCors } from './origins.js';
import { foreignOrigin } from './refusal.js';
import type { HTTPMiddleware, RPCResponse } from './types.js';

const STATUSES = new Map<unknown, number>([
  ['FORBIDDEN', 403],
  ['ORIGIN_NOT_ALLOWED', 403],
  ['UNKNOWN_SERVICE', 404],
  ['UNKNOWN_CONTEXT', 404],
  ['UNKNOWN_OPERATION', 404],
  ['RATE_LIMITED', 429],
  ['TOO_MANY_STREAMS', 429],
  ['BACKEND_UNAVAILABLE', 502],
  ['BRIDGE_STOPPED', 502],
  ['DEAD_LETTERED', 502],
  ['NO_RESPONDERS', 502],
  ['QUEUE_FULL', 502],
  ['SERVICE_STOPPED', 502],
  ['STREAM_INTERRUPTED', 502],
  ['REQUEST_TIMEOUT', 504],
]);

// Not res.json(), which hashes every body for an ETag.
function send(res: Response, status: number, body: unknown): void {
  const text = JSON.stringify(body);
  res.statusCode = status;
  res.setHeader('Content-Type', 'application/json; charset=utf-8');
  res.end(text);
}

function reply(gateway: Gateway, res: Response, { status, response }: RPCResponse): void {
  if (res.headersSent) return;
  if (gateway.stopping) res.setHeader('Connection', 'close');
  if (status === 'success') {
    send(res, 200, response);
    return;
  }
  const error = response as Record<string, unknown>;
  const { code, details } = error;
  if (code === 'RATE_LIMITED' && isObject(details) && typeof details.retryAfter === 'number') {
    res.setHeader('Retry-After', Math.ceil(details.retryAfter / 1000));
  }
  const usual = STATUSES.get(code) ?? (isCrash(error) ? 500 : 400);
  send(res, gateway.settings.httpStatuses ? usual : 400, error);
}

/** Aborts if the connection closes before the answer has been written, or has closed already. */
function disconnection(res: Response): AbortSignal {
  const controller = new AbortController();
  if (res.destroyed) controller.abort();
  else res.once('close', () => res.writableEnded || controller.abort());
  return controller.signal;
}

async function stream(gateway: Gateway, req: Request, res: Response): Promise<void> {
  const target = { caller: normalizeAddress(req.ip), signal: disconnection(res) };
  const events = new EventStream(res, gateway.settings.maxTimeout);
  const outcome = await gateway.stream(req.body, { ...target, send: events.send });
  if (!events.end(outcome)) reply(gateway, res, outcome);
}

export function mountHealth(app: Application, gateway: Gateway): void {
  const mount = (path: string | undefined, isReady: () => boolean | Promise<boolean>): void => {
    if (!path) return;
    app.get(path, async (_req, res) => {
      const ready = await isReady();
      res.setHeader('Cache-Control', 'no-store');
      send(res, ready ? 200 : 503, { live: true, ready });
    });
  };
  mount(gateway.settings.healthPath, () => gateway.started);
  mount(gateway.settings.readyPath, () => gateway.isReady());
}

/** Adds the POST routes. Nothing here touches a request for another route. */
export function mountHTTP(app: Application, gateway: Gateway, middleware: HTTPMiddleware[]): void {
  const { settings } = gateway;
  const limit = settings.maxBodyBytes;
  const readBody = bodyReader(limit);

  const mount = (route: string | RegExp, toRequest?: (req: Request) => object): void => {
    app.post(route, async (req, res) => {
      try {
        if (!applyCors(req, res, settings)) throw foreignOrigin();
        gateway.enter(settings.rateLimit && normalizeAddress(req.ip));
        await readBody(req, res);
        if (toRequest) req.body = toRequest(req);
        if (middleware.length > 0) await runMiddleware(middleware, req, res);
        if (res.headersSent) return;
        if (wantsEventStream(req)) return await stream(gateway, req, res);
        const signal = settings.cancelOnDisconnect ? disconnection(res) : undefined;
        reply(gateway, res, await gateway.answer(req.body, signal));
      } catch (error) {
        reply(gateway, res, gateway.failure(error));
      }
    });
    app.options(route, (req, res) => {
      if (applyCors(req, res, settings)) res.status(204).end();
      else reply(gateway, res, gateway.failure(foreignOrigin()));
    });
  };

  const operations = settings.operationPaths ? operationRoute(settings.path) : undefined;
  mount(settings.path);
  if (operations) mount(operations, readOperationRequest);

  // If the application's parser fails on a call to the bridge, Express skips the routes above.
  app.use(settings.path, (error: unknown, req: Request, res: Response, next: NextFunction) => {
    const fromParser = isObject(error) && /^(entity|charset|encoding)\./.test(String(error.type));
    const isOurs = req.path === '/' || (operations && OPERATION_SUBPATH.test(req.path));
    if (!fromParser || req.method !== 'POST' || !isOurs) return next(error);
    applyCors(req, res, settings);
    reply(gateway, res, gateway.failure(unreadable(error, limit)));
  });
}

import { MIDDLEWARE } from './config-keys.js';
import { logger } from './logger.js';
import { RPCBridgeError } from './refusal.js';
import type { MiddlewareConfig } from './types.js';

type Middleware<A, B> = (first: A, second: B, next: (error?: unknown) => void) => unknown;

export function readMiddleware(config: MiddlewareConfig | undefined): Required<MiddlewareConfig> {
  const { http = [], socket = [] } = MIDDLEWARE.read(config, 'middleware');
  return { http, socket };
}

/** Runs each middleware in turn. The first of its `next()`, throw or rejection counts. */
export async function runMiddleware<A, B>(list: Middleware<A, B>[], first: A, second: B): Promise<void> {
  for (const middleware of list) {
    await new Promise<void>((resolve, reject) => {
      let passed = false;
      const next = (error?: unknown): void => {
        passed = !error;
        if (passed) resolve();
        else reject(typeof error === 'string' ? new RPCBridgeError(error, 'REQUEST_REJECTED') : error);
      };
      const failed = (error: unknown): void => {
        if (passed) logger.error('A bridge middleware failed after it had called next().', error);
        reject(error);
      };
      try {
        Promise.resolve(middleware(first, second, next)).catch(failed);
      } catch (error) {
        failed(error);
      }
    });
  }
}

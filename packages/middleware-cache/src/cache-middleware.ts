import {
  encodeRichTypes,
  InvalidArgumentError,
  logging,
  type OperationMiddleware,
  type StrataRequest,
} from '@strata-js/core';
import { Cache } from './cache.js';
import { type Address, Addresses, childKey, payloadKey } from './keys.js';
import { readSettings, type Settings } from './settings.js';
import type {
  CacheMiddlewareConfiguration,
  CustomCacheConfiguration,
  ICacheStore,
  NullCacheConfiguration,
} from './types.js';

declare module '@strata-js/core' {
  interface StrataRequest {
    /** Whether a cache answered in the handler's place. Unset if the request reached no cache. */
    cacheHit?: boolean;
  }
}

const logger = logging.getLogger('cache');

const isName = (value: unknown): boolean => typeof value === 'string' && value !== '';

/**
 * Answers a repeated request with the response to the first, without running the handler.
 *
 * @example
 * const cache = new CacheMiddleware({ kind: 'memory', ttl: 60 });
 * stock.registerOperation('count', count, [], [cache]);
 */
export class CacheMiddleware implements OperationMiddleware {
  readonly #settings: Settings;
  readonly #addresses: Addresses;
  readonly #cache: Cache;
  #closed: Promise<void> | undefined;
  #warned = false;

  constructor(config?: CacheMiddlewareConfiguration);
  constructor(store: ICacheStore, config?: CustomCacheConfiguration | NullCacheConfiguration);
  constructor(first?: unknown, second?: unknown) {
    this.#settings = readSettings(first, second);
    this.#addresses = new Addresses(this.#settings.prefix);
    this.#cache = new Cache(this.#settings);
  }

  beforeRequest(request: StrataRequest): Promise<void> | undefined {
    request.cacheHit = false;
    if (request.messageType === 'post' || this.#settings.store.kind === 'none' || this.#closed)
      return undefined;
    // Their items and bytes travel beside the messages, where the cache cannot see them.
    if (request.isStream || request.hasBody) return undefined;
    // It reports on this instance, now.
    if (request.context === 'service' && request.operation === 'info') return undefined;
    const at = this.#addressOf(request);
    return at && this.#cache.lookUp(request, at);
  }

  success(request: StrataRequest): Promise<void> | undefined {
    return this.#cache.finish(request);
  }

  failure(request: StrataRequest): Promise<void> | undefined {
    return this.#cache.finish(request);
  }

  /**
   * Drops every caller's answers for a context, an operation, or one payload of it. Rejects with
   * `BACKEND_UNAVAILABLE` if the store could not be told.
   *
   * @example
   * await cache.invalidate('stock', 'count', { sku: 'A1' });
   * await cache.invalidate('stock');
   */
  async invalidate(context: string, operation?: string, payload?: object): Promise<void> {
    const operationFits = isName(operation) || (operation === undefined && payload === undefined);
    const payloadFits = payload === undefined || (typeof payload === 'object' && payload !== null);
    if (!isName(context) || !operationFits || !payloadFits) {
      throw new InvalidArgumentError(
        "invalidate takes a context's name, then optionally an operation's name and a payload object, as in invalidate('stock', 'count', { sku: 'A1' }).",
      );
    }
    let scope = childKey(this.#settings.prefix, context);
    if (operation) scope = childKey(scope, operation);
    try {
      if (payload) scope = payloadKey(scope, encodeRichTypes(payload).plain);
    } catch (error) {
      throw new InvalidArgumentError(
        `This payload cannot name a cache entry: ${(error as Error).message}. Give it as JSON data.`,
      );
    }
    await this.#cache.invalidate(scope);
  }

  teardown(): Promise<void> {
    this.#closed ??= this.#cache.close();
    return this.#closed;
  }

  #addressOf(request: StrataRequest): Address | undefined {
    try {
      return this.#addresses.of(request, this.#settings.shared ? undefined : (request.auth ?? undefined));
    } catch (error) {
      if (!this.#warned) {
        logger.warn(
          `A request to ${request.context}.${request.operation} is not cached: ${(error as Error).message}. Keep its payload JSON data until it has passed the cache.`,
        );
      }
      this.#warned = true;
      return undefined;
    }
  }
}

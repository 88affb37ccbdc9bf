import type { ClusterConfig, RedisConnectionConfig } from '@strata-js/redis-common';
import type NodeCache from 'node-cache';

/**
 * A store of your own. It is given JSON objects, gives them back, and decides when they expire.
 *
 * @example
 * const store: ICacheStore = { get: (key) => keyv.get(key), set: (key, value) => keyv.set(key, value) };
 */
export interface ICacheStore {
  /** The value, or `null` or `undefined` if there is none. May return a promise. */
  get(key: string): unknown;
  /** May return a promise; the result is ignored. */
  set(key: string, payload: unknown): unknown;
  /** Runs once, when the service stops. */
  teardown?(): unknown;
}

interface CommonConfiguration {
  /** The prefix of every key. Default `'cache'`. */
  key?: string;
  /** `'caller'` (default) keeps the answers for each `auth` apart; `'shared'` gives all callers the same. */
  scope?: 'caller' | 'shared';
}

interface MemoryCacheConfiguration extends CommonConfiguration {
  kind?: 'memory';
  /** Seconds with `kind: 'memory'`, but milliseconds with no `kind`. Default one day. */
  ttl?: number;
  /** The most text held, keys included, at a byte a character. Default 64 MiB. */
  maxBytes?: number;
  /** node-cache's options. Past `maxKeys` (default 10 000) the least recently used entry goes. */
  options?: NodeCache.Options;
}

interface RedisCacheConfiguration extends CommonConfiguration {
  kind: 'redis';
  /** ioredis's options, or a `redis://` URL. */
  options: RedisConnectionConfig;
  /** Turns on Redis Cluster. Passwords and TLS still go in `options`. */
  cluster?: boolean | ClusterConfig;
  /** Seconds. Without it, entries never expire. */
  ttl?: number;
  /** Milliseconds to wait for Redis before going on without it. Default 500. */
  timeout?: number;
}

export interface NullCacheConfiguration extends CommonConfiguration {
  kind: 'none';
}

export interface CustomCacheConfiguration extends CommonConfiguration {
  kind: 'custom';
  /** Milliseconds to wait for the store before going on without it. Default 500. */
  timeout?: number;
}

/** Where a cache keeps its entries, and for how long. `kind` picks the store. */
export type CacheMiddlewareConfiguration =
  MemoryCacheConfiguration | RedisCacheConfiguration | NullCacheConfiguration | CustomCacheConfiguration;

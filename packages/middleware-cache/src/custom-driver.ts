import { randomUUID } from 'node:crypto';
import { isObject } from '@strata-js/core';
import { type Address, scopesOf, sha256 } from './keys.js';
import type { Driver, Reading } from './remote-store.js';
import type { ICacheStore } from './types.js';

/**
 * Invalidation on nothing but get and set: each invalidated scope has a marker with a random token, and an
 * entry made under any markers is wrapped with their tokens. Other entries are the bare response.
 */
export class CustomDriver implements Driver {
  readonly #store: ICacheStore;
  readonly #prefix: string;

  constructor(store: ICacheStore, prefix: string) {
    this.#store = store;
    this.#prefix = prefix;
  }

  async read(at: Address): Promise<Reading> {
    // The entry first, so that a store which evicts by last use drops it before its markers.
    const [entry, version] = await Promise.all([this.#store.get(at.key), this.#version(at)]);
    const wrapped =
      isObject(entry) && '$cacheVersion' in entry ? entry : { $cacheVersion: '', response: entry };
    const found = wrapped.$cacheVersion === version && isObject(wrapped.response);
    // A copy, as the store may hand out the very object that it keeps.
    return { version, response: found ? JSON.parse(JSON.stringify(wrapped.response)) : undefined };
  }

  async write(at: Address, text: string, version: string): Promise<void> {
    if ((await this.#version(at)) !== version) return;
    const response: object = JSON.parse(text);
    const bare = version === '' && !('$cacheVersion' in response);
    await this.#store.set(at.key, bare ? response : { $cacheVersion: version, response });
  }

  async invalidate(scope: string): Promise<void> {
    await this.#store.set(this.#markerKey(scope), { token: randomUUID() });
  }

  close(): unknown {
    return this.#store.teardown?.();
  }

  async #version(at: Address): Promise<string> {
    const markers = await Promise.all(
      scopesOf(at).map(async (scope) => this.#store.get(this.#markerKey(scope))),
    );
    return markers.map((marker) => (isObject(marker) ? marker.token : '')).join('');
  }

  #markerKey(scope: string): string {
    return `${this.#prefix}:invalidated:${sha256(scope)}`;
  }
}

import { decodeRichTypes, encode, encodeRichTypes, type StrataRequest } from '@strata-js/core';
import { CustomDriver } from './custom-driver.js';
import { Invalidations } from './invalidations.js';
import { KeyTable } from './key-table.js';
import type { Address } from './keys.js';
import { MemoryStore } from './memory-store.js';
import { RedisDriver } from './redis-driver.js';
import { RemoteStore } from './remote-store.js';
import { Run } from './run.js';
import type { Settings } from './settings.js';

// How many runs a request waits for. With no limit, the callers of a failing handler would run one at a time.
const MAX_WAITS = 2;

type WithRun = StrataRequest & Record<symbol, Run | undefined>;

function answer(request: StrataRequest, response: object): void {
  if (request.status !== 'pending') return;
  request.cacheHit = true;
  const { plain, types } = response as { plain: object; types: unknown };
  // A custom store may give the object that it keeps, and decoding works in place.
  request.succeed(request.richTypes ? decodeRichTypes(structuredClone(plain), types) : response);
}

function jsonOf({ response = {}, richTypes }: StrataRequest): string | undefined {
  try {
    const text = encode(richTypes ? encodeRichTypes(response) : (response ?? {}));
    return text.startsWith('{') ? text : undefined;
  } catch {
    // The service meets the same error when it sends the response, and tells the caller.
    return undefined;
  }
}

/** Answers from the store, or from a run in progress. With the memory store, only waiting makes a promise. */
export class Cache {
  readonly #invalidations = new Invalidations();
  readonly #memory: MemoryStore | undefined;
  readonly #remote: RemoteStore | undefined;
  readonly #runs = new KeyTable<Run>();
  /** Reads under way, by key. Each is told of a run that ends meanwhile, whose entry it may have missed. */
  readonly #reads = new Map<string, Set<{ ended?: Run }>>();
  // A property of the request costs far less than a WeakMap.
  readonly #run = Symbol('cache run');

  constructor({ store, prefix }: Settings) {
    if (store.kind === 'memory') this.#memory = new MemoryStore(store, this.#invalidations);
    else if (store.kind !== 'none') {
      const driver =
        store.kind === 'redis' ? new RedisDriver(store, prefix) : new CustomDriver(store.store, prefix);
      this.#remote = new RemoteStore(driver, prefix, store.timeout);
    }
  }

  lookUp(request: StrataRequest, at: Address, waits = 0): Promise<void> | undefined {
    // If the middleware is added at two levels, the request must not wait for its own run.
    if ((request as WithRun)[this.#run]) return undefined;
    if (this.#remote) return this.#lookUpRemote(this.#remote, request, at, waits);
    const text = this.#memory?.get(at);
    if (text === undefined) return this.#miss(request, at, { waits, leader: this.#runs.get(at) });
    answer(request, JSON.parse(text));
    return undefined;
  }

  /** Ends the request's run, if it has one, and stores a successful answer that is still valid. */
  finish(request: StrataRequest): Promise<void> | undefined {
    const run = (request as WithRun)[this.#run];
    if (!run) return undefined;
    (request as WithRun)[this.#run] = undefined;
    const valid = request.status === 'succeeded' && !this.#invalidations.since(run.time, run.at);
    const text = valid ? jsonOf(request) : undefined;
    run.end(text);
    if (text !== undefined) {
      if (this.#remote && run.version !== undefined) {
        return this.#remote.write(run.at, text, run.version).then(() => this.#removeRun(run));
      }
      this.#memory?.set(run.at, text);
    }
    this.#removeRun(run);
    return undefined;
  }

  async invalidate(scope: string): Promise<void> {
    this.#invalidations.add(scope);
    await this.#remote?.invalidate(scope);
  }

  async close(): Promise<void> {
    this.#memory?.close();
    await this.#remote?.close();
  }

  // Every request reads for itself: only the version shows what another process has invalidated.
  async #lookUpRemote(
    remote: RemoteStore,
    request: StrataRequest,
    at: Address,
    waits: number,
  ): Promise<void> {
    const read: { ended?: Run } = {};
    const reads = this.#reads.get(at.key) ?? new Set();
    this.#reads.set(at.key, reads.add(read));
    const reading = await remote.read(at);
    reads.delete(read);
    if (reads.size === 0) this.#reads.delete(at.key);
    if (request.status !== 'pending') return;
    if (reading?.response) return answer(request, reading.response);
    const leader = this.#runs.get(at) ?? read.ended;
    await this.#miss(request, at, { waits, leader, version: reading?.version });
  }

  #miss(
    request: StrataRequest,
    at: Address,
    { waits, leader, version }: { waits: number; leader: Run | undefined; version?: string },
  ): Promise<void> | undefined {
    const current = leader && leader.version === version && !this.#invalidations.since(leader.time, at);
    if (current && waits < MAX_WAITS && leader.mayAnswer) return this.#follow(request, leader, waits);
    const run = new Run(request, at, this.#invalidations.now, version);
    (request as WithRun)[this.#run] = run;
    if (leader) this.#runs.delete(leader);
    this.#runs.add(run);
    return undefined;
  }

  async #follow(request: StrataRequest, leader: Run, waits: number): Promise<void> {
    const text = await leader.wait(request.signal);
    if (text !== undefined) answer(request, JSON.parse(text));
    else if (request.status === 'pending') await this.lookUp(request, leader.at, waits + 1);
  }

  #removeRun(run: Run): void {
    this.#runs.delete(run);
    if (this.#remote) for (const read of this.#reads.get(run.key) ?? []) read.ended = run;
  }
}

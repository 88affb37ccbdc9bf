import { randomBytes } from 'node:crypto';
import { type RedisConnection, Script } from '@strata-js/redis-common';
import { type Address, scopesOf, sha256 } from './keys.js';
import type { Driver, Reading } from './remote-store.js';
import type { RedisSettings } from './settings.js';

const MAX_INVALIDATIONS = 100_000;
const LEDGER_MARGIN_MS = 3_600_000;

// The ledger is the hash `<prefix>:invalidations`. It holds random tokens: an epoch, and one for each invalidated
// scope. An entry starts with the tokens that were current when it was made, and is valid while they still are.
// If Redis evicts the ledger, the next one has a new epoch, so no invalidated entry becomes valid again.

// KEYS: ledger, entry. ARGV: three scopes, ...
const VERSION = `
local tokens = redis.call('HMGET', KEYS[1], 'epoch', ARGV[1], ARGV[2], ARGV[3])
local function version()
  return (tokens[1] or '') .. '.' .. (tokens[2] or '') .. '.' .. (tokens[3] or '') .. '.' .. (tokens[4] or '') .. ' '
end`;

// ARGV: three scopes, a new token, the ledger's ttl or ''
const READ = new Script(`${VERSION}
local newEpoch, ledgerTtl = ARGV[4], ARGV[5]
if not tokens[1] then
  tokens[1] = newEpoch
  redis.call('HSET', KEYS[1], 'epoch', newEpoch)
  if ledgerTtl ~= '' then redis.call('PEXPIRE', KEYS[1], ledgerTtl) end
end
return { version(), redis.call('GET', KEYS[2]) or '' }`);

// ARGV: three scopes, the version that was read, the ledger's ttl or '', the entry's ttl, the text
const WRITE = new Script(`${VERSION}
local readVersion, ledgerTtl, entryTtl, text = ARGV[4], ARGV[5], ARGV[6], ARGV[7]
if version() ~= readVersion then return end
if ledgerTtl == '' then return redis.call('SET', KEYS[2], readVersion .. text) end
redis.call('SET', KEYS[2], readVersion .. text, 'PX', entryTtl)
redis.call('PEXPIRE', KEYS[1], ledgerTtl)`);

// KEYS: ledger. ARGV: a scope, a new token. Dropping the ledger invalidates all, and works on a full Redis.
const INVALIDATE = new Script(`
local size = redis.call('HLEN', KEYS[1])
if size == 0 then return end
if size > ${MAX_INVALIDATIONS} or type(redis.pcall('HSET', KEYS[1], ARGV[1], ARGV[2])) == 'table' then
  redis.call('UNLINK', KEYS[1])
end`);

// A script needs its entry and its ledger in one slot. So that a cache still spreads over a Cluster, it is split
// into partitions, each with a hash tag and a ledger. An entry's partition is the first digit of its payload's hash.
const PARTITIONS = [...'0123456789abcdef'];

const newToken = (): string => randomBytes(9).toString('base64url');

function parse(text: string): object | undefined {
  try {
    return text.startsWith('{') ? JSON.parse(text) : undefined;
  } catch {
    // A damaged entry is a miss, and is written over.
    return undefined;
  }
}

export class RedisDriver implements Driver {
  readonly #connection: RedisConnection;
  readonly #prefix: string;
  readonly #ttl: string;
  readonly #ledgerTtl: string;
  // Only needs to differ from every earlier epoch, and is seldom used: a count is cheaper than random bytes.
  readonly #epochBase = newToken();
  #reads = 0;

  constructor(settings: RedisSettings, prefix: string) {
    this.#connection = settings.connection;
    this.#prefix = prefix;
    this.#ttl = String(settings.ttlMs ?? '');
    this.#ledgerTtl = settings.ttlMs ? String(settings.ttlMs + LEDGER_MARGIN_MS) : '';
  }

  async read(at: Address): Promise<Reading> {
    const epoch = this.#epochBase + (this.#reads++).toString(36);
    const [version, entry] = await this.#runOnEntry<[string, string]>(READ, at, [epoch, this.#ledgerTtl]);
    return { version, response: entry.startsWith(version) ? parse(entry.slice(version.length)) : undefined };
  }

  async write(at: Address, text: string, version: string): Promise<void> {
    await this.#runOnEntry(WRITE, at, [version, this.#ledgerTtl, this.#ttl, text]);
  }

  async invalidate(scope: string): Promise<void> {
    const args = [sha256(scope), newToken()];
    const ledgers = (this.#connection.isCluster ? PARTITIONS : ['']).map(
      (partition) => `${this.#keyPrefix(partition)}:invalidations`,
    );
    await this.#connection.run((redis) =>
      Promise.all(ledgers.map((ledger) => INVALIDATE.run(redis, [ledger], args))),
    );
  }

  close(): Promise<void> {
    return this.#connection.close();
  }

  #keyPrefix(partition: string): string {
    const { keyPrefix, isCluster } = this.#connection;
    return `${keyPrefix}${this.#prefix}${isCluster ? `:{${partition}}` : ''}`;
  }

  #runOnEntry<T>(script: Script, at: Address, args: string[]): Promise<T> {
    const scopes = scopesOf(at).map(sha256);
    const prefix = this.#keyPrefix(scopes[2]?.[0] ?? '');
    const keys = [`${prefix}:invalidations`, prefix + at.key.slice(this.#prefix.length)];
    return this.#connection.run((redis) => script.run<T>(redis, keys, [...scopes, ...args]));
  }
}

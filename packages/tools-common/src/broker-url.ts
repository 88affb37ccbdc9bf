import { type BackendConfig, ServiceError } from '@strata-js/strata';
import { hasKnownParameters, postgresConfig } from './postgres-url.js';

/** The backends that a URL can name. `jetstream` is `nats` with `jetstream: true`. */
export const BROKER_TYPES = ['redis', 'redis-streams', 'nats', 'jetstream', 'postgres'] as const;

/** One of `BROKER_TYPES`. */
export type BrokerType = (typeof BROKER_TYPES)[number];

/** A broker as a user names it. */
export interface BrokerAddress {
  url: string;
  /** By default `redis`, `nats` or `postgres`, as the URL begins. */
  backend?: string;
  namespace?: string;
}

/** A checked address, as `readBroker()` gives it. */
export interface Broker {
  type: BrokerType;
  config: BackendConfig;
  /** The URL without its login, so it is safe to print. */
  address: string;
  /** What no output may contain. */
  secrets: string[];
}

const TYPES_BY_SCHEME = new Map<string, BrokerType[]>([
  ['redis:', ['redis', 'redis-streams']],
  ['rediss:', ['redis', 'redis-streams']],
  ['nats:', ['nats', 'jetstream']],
  ['tls:', ['nats', 'jetstream']],
  ['postgres:', ['postgres']],
  ['postgresql:', ['postgres']],
]);

function refuse(message: string): never {
  throw new ServiceError(message, 'INVALID_CONFIG');
}

function parse(text: string): { url: URL; types: BrokerType[]; user: string; password: string } {
  try {
    const url = new URL(text);
    const types = TYPES_BY_SCHEME.get(url.protocol);
    const isPostgres = types?.includes('postgres');
    const path = isPostgres ? /^(\/[\w.-]*)?$/ : types?.includes('redis') ? /^(\/\d*)?$/ : /^\/?$/;
    // An unescaped `/`, `?` or `#` in a password would make its first part the host, which errors name.
    const isPlain = /^([\w.-]+|\[.+\])$/.test(url.hostname) && path.test(url.pathname);
    if (types && isPlain && (isPostgres ? hasKnownParameters(url) : !url.search) && !url.hash) {
      return {
        url,
        types,
        user: decodeURIComponent(url.username),
        password: decodeURIComponent(url.password),
      };
    }
  } catch {
    // Refused below, without the text: even a bare word may be a token.
  }
  return refuse(
    'The URL must have the form redis://[user:password@]host[:port][/db] or nats://[user:password@]host[:port], with rediss:// or tls:// for TLS, or postgres://user[:password]@host[:port]/database[?schema=name&sslmode=verify-full]. Percent-encode any /, ?, # or % in a password.',
  );
}

/**
 * Makes a backend's config of a URL. A wrong one throws `INVALID_CONFIG`, which never quotes it.
 *
 * @example
 * const bus = new Bus({ backend: readBroker({ url: 'nats://localhost', backend: 'jetstream' }).config });
 */
export function readBroker({ url: text, backend, namespace }: BrokerAddress): Broker {
  const { url, types, user, password } = parse(text);
  const type =
    types.find((each) => each === (backend || types[0])) ??
    refuse(`With a ${url.protocol}// URL the backend must be ${types.join(' or ')}.`);
  const isNats = types.includes('nats');
  const options = isNats
    ? { type: 'nats', nats: url.href, jetstream: type === 'jetstream' }
    : type === 'postgres'
      ? postgresConfig(url, { user, password })
      : { type, redis: url.href };
  return {
    type,
    config: { ...options, namespace: namespace || undefined },
    address: `${url.protocol}//${url.host}${url.pathname.length > 1 ? url.pathname : ''}${url.search}`,
    // On NATS, a login without a password is a token.
    secrets: [password || (isNats ? user : '')].filter(Boolean),
  };
}

import type { ConnectionOptions, TlsOptions } from '@nats-io/transport-node';
import { type BackendConfig, ConfigError, type HoldingOptions } from '@strata-js/core';
import { CONNECTION, JETSTREAM, NATS } from './config-keys.js';
import { readLogin, readTls } from './options/security.js';
import { readServers, type Servers } from './options/servers.js';

// Not `debug`, which prints the login.
interface NatsOptions extends Omit<ConnectionOptions, 'tls' | 'debug'> {
  /** A user's NKey seed. */
  nkey?: string;
  /** The path of a `.creds` file, which holds a user's JWT and NKey seed. */
  credsFile?: string;
  /** `true` requires TLS, with the system's authorities. */
  tls?: boolean | (TlsOptions & { servername?: string; rejectUnauthorized?: boolean });
}

/**
 * A server's URL, a list of them, or the official client's options with a few more.
 *
 * @example
 * const nats: NatsConnectionConfig = { servers: ['tls://a:4222', 'tls://b:4222'], credsFile: 'app.creds' };
 */
export type NatsConnectionConfig = string | string[] | NatsOptions;

/** The `backend` section of a service or client that runs on NATS. */
export interface NatsBackendConfig extends BackendConfig, Partial<HoldingOptions> {
  type: 'nats';
  nats?: NatsConnectionConfig;
  /** Holds messages in JetStream until they are answered. */
  jetstream?:
    | boolean
    | {
        /** How many servers keep a copy of each stream. Default 1. */
        replicas?: number;
        /** The JetStream domain, if it is not that of the server that you connect to. */
        domain?: string;
        /** The size limit in bytes of each new stream of a group. None by default, unless the account requires one. */
        maxBytes?: number;
      };
  /** How many messages may wait in a busy instance before it refuses more. Default 10 000. */
  maxBuffered?: number;
  /** With `jetstream`: how many outcomes of jobs without an idempotency key a group keeps. Default 10 000. */
  maxJobOutcomes?: number;
}

export interface JetStreamSettings {
  replicas: number;
  domain?: string;
  maxBytes?: number;
}

export interface Settings {
  connection: ConnectionOptions;
  /** For logs and errors. It holds no credentials. */
  address: string;
  jetstream: JetStreamSettings | undefined;
  maxBuffered: number;
}

function findServers(servers: Servers | undefined, port: number | undefined): Servers {
  if (port === undefined) return servers ?? readServers(undefined, 'backend.nats.servers');
  if (servers)
    throw new ConfigError('backend.nats.port', 'cannot go with servers. Put the port in each URL.');
  return { addresses: [`127.0.0.1:${port}`], login: {}, secure: false };
}

export function readSettings(config: NatsBackendConfig | undefined): Settings {
  const {
    nats = readServers(undefined, 'backend.nats'),
    jetstream,
    maxBuffered,
  } = NATS.read(config, 'backend');
  const given = 'addresses' in nats ? { ...CONNECTION.read({}, 'backend.nats'), servers: nats } : nats;
  const { servers, port, user, pass, token, nkey, credsFile, authenticator, tls, ...tuning } = given;
  const { addresses, login, secure } = findServers(servers, port);
  return {
    connection: {
      ...(tuning as ConnectionOptions),
      ...readLogin(given, login),
      servers: addresses,
      tls: readTls(tls, secure),
    },
    address: `NATS at ${addresses.join(', ')}`,
    jetstream: jetstream === true ? JETSTREAM.read({}, 'backend.jetstream') : jetstream || undefined,
    maxBuffered,
  };
}

import { ConfigError, ConfigReader, configKey } from '@strata-js/strata';
import { BRIDGE, type BridgeConfig, RATE_LIMIT } from './config-keys.js';

type Server = BridgeConfig['server'];

export type RateLimit = ReturnType<typeof RATE_LIMIT.read>;

/** The `server` section after checking, with its defaults filled in. */
export interface Settings
  extends Omit<Server, 'healthPath' | 'readyPath' | 'allowedOrigins' | 'cors' | 'rateLimit'> {
  healthPath: string | undefined;
  readyPath: string | undefined;
  allowedOrigins: Set<string>;
  credentials: boolean;
  allowedHeaders: string | undefined;
  defaultTimeout: number;
  shutdownTimeout: number;
  rateLimit: RateLimit | undefined;
}

export function readConfig(config: unknown): BridgeConfig {
  const root = new ConfigReader(config, '');
  // The root may be an application's whole config, so only what looks like one of ours is refused.
  const ours = root.keys().filter((key) => /block|allow|deny|^global|^servers?$/i.test(key));
  configKey
    .section('', BRIDGE.keys, { others: 'refuse' })
    .checkNames(Object.fromEntries(ours.map((key) => [key, root.raw(key)])), '');
  if (root.raw('middleware') !== undefined)
    root.refuse('middleware', "given as the constructor's second argument");
  return BRIDGE.read(config, '');
}

function healthPathsOf(server: Server): Pick<Settings, 'healthPath' | 'readyPath'> {
  const base = server.path.replace(/\/$/, '');
  const healthPath = (server.healthPath ?? `${base}/health`) || undefined;
  return { healthPath, readyPath: (server.readyPath ?? (healthPath && `${base}/ready`)) || undefined };
}

export function readSettings(config: BridgeConfig): Settings {
  const { cors, rateLimit, allowedOrigins, ...server } = config.server;
  if (cors.credentials && allowedOrigins?.includes('*')) {
    throw new ConfigError(
      'server.cors.credentials',
      "would let any site use a visitor's cookies. Name the origins in place of '*'.",
    );
  }
  const strata = new ConfigReader(config.strata, 'strata');
  return {
    ...server,
    ...healthPathsOf(config.server),
    allowedOrigins: new Set(allowedOrigins),
    credentials: cors.credentials,
    allowedHeaders: cors.allowedHeaders && ['Content-Type', ...cors.allowedHeaders].join(', '),
    defaultTimeout: strata.section('service').number('defaultRequestTimeout') || 30_000,
    shutdownTimeout: strata.number('shutdownTimeout') ?? 30_000,
    rateLimit: rateLimit === true ? RATE_LIMIT.read({}, 'server.rateLimit') : rateLimit || undefined,
  };
}

import type { BackendConfig } from '@strata-js/strata';
import { type BrokerType, readBroker } from '@strata-js/tools-common';
import { asUsage, UsageError } from '../errors.js';
import type { Profile } from './profiles.js';

export interface Target {
  type: BrokerType;
  backend: BackendConfig;
  /** Without the login, so it is safe to print. */
  address: string;
  /** Whether it was given as a URL, and not by a config file. */
  isUrl?: boolean;
  aliases: Map<string, string>;
  secrets: string[];
}

export function refuseInProcess(type: unknown): void {
  if (type !== 'memory' && type !== 'null') return;
  throw new UsageError(
    `The '${type}' backend lives inside one process, so no command can reach its services. Run them on Redis, NATS or PostgreSQL.`,
  );
}

export function urlTarget({ url = '', backend, namespace }: Profile): Target {
  refuseInProcess(backend);
  refuseInProcess(url.split(':')[0]);
  const { config, ...broker } = asUsage(() => readBroker({ url, backend, namespace }));
  return { ...broker, backend: config, isUrl: true, aliases: new Map() };
}

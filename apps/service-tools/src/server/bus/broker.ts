import { type Broker, readBroker } from '@strata-js/tools-common';
import type { Environment } from '../store/environments.js';
import { readTopology, topologyBroker } from './redis-topology.js';

/** The demo's environment. No other can have it: the API takes only what `readBroker` does. */
export const IN_PROCESS = 'memory';

export function isNats(backend: string): boolean {
  return backend === 'nats' || backend === 'jetstream';
}

export function brokerOf(environment: Environment): Pick<Broker, 'config' | 'secrets'> {
  const { id, backend, address, namespace, username, password } = environment;
  if (backend === IN_PROCESS) return { config: { type: IN_PROCESS, bus: id }, secrets: [] };
  const topology = readTopology(address);
  if (topology) return topologyBroker(topology, environment);
  const url = new URL(address);
  // On NATS, a token takes the place of the user name.
  const isToken = isNats(backend) && !username;
  url.username = encodeURIComponent(isToken ? password : username);
  url.password = isToken ? '' : encodeURIComponent(password);
  const broker = readBroker({ url: url.href, backend, namespace });
  // Given no password, pg would send this server's own PGPASSWORD to an address that a user chose.
  if (backend === 'postgres' && !password)
    Object.assign(broker.config.postgres as object, { password: () => '' });
  return broker;
}

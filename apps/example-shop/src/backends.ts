import { NatsBackend } from '@strata-js/backend-nats';
import { PostgresBackend } from '@strata-js/backend-postgres';
import type { StrataClient, StrataService } from '@strata-js/strata';

/** The memory and Redis backends are built in. This lets a config choose NATS or PostgreSQL too. */
export function withBackends<Owner extends StrataService | StrataClient>(owner: Owner): Owner {
  owner.registerBackend('nats', NatsBackend);
  owner.registerBackend('postgres', PostgresBackend);
  return owner;
}

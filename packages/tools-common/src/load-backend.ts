import type { BackendConstructor } from '@strata-js/strata';

/** The class of a backend that `@strata-js/strata` lacks. Drivers are slow to load, so each is loaded on demand. */
export async function loadBackend(type: string): Promise<BackendConstructor | undefined> {
  if (type === 'nats') return (await import('@strata-js/backend-nats')).NatsBackend;
  if (type === 'postgres') return (await import('@strata-js/backend-postgres')).PostgresBackend;
  return undefined;
}

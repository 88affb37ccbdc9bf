import { type Driver, KitBackend } from '@strata-js/backend-kit';
import { logging, WarningThrottle } from '@strata-js/core';
import { QueryError } from './connection.js';
import { Database } from './database.js';
import { Inbox } from './inbox.js';
import { PostgresJobStore } from './job-store.js';
import { type PostgresBackendConfig, readOptions } from './options.js';
import { PostgresPubSub } from './pubsub.js';
import { PostgresRecords } from './records.js';
import { prepareSchema } from './schema/prepare.js';
import { PostgresStore } from './store.js';

const logger = logging.getLogger('strata.postgres');

/**
 * Keeps queues, jobs and everything else in one PostgreSQL schema.
 *
 * @example
 * const service = new StrataService({
 *   service: { serviceGroup: 'Users' },
 *   backend: { type: 'postgres', postgres: 'postgres://app@localhost/shop' },
 * });
 * service.registerBackend('postgres', PostgresBackend);
 */
export class PostgresBackend extends KitBackend<PostgresBackendConfig> {
  protected createDriver(config: PostgresBackendConfig | undefined): Driver {
    const db = new Database(readOptions(config));
    const warnings = new WarningThrottle();
    const onError = (error: unknown): void => {
      if (!db.isClosed && warnings.allows()) logger.warn(`${(error as Error).message} Trying again.`);
    };
    const inbox = new Inbox(db, onError);
    const store = new PostgresStore(db, inbox);
    return {
      store,
      jobs: new PostgresJobStore(db),
      pubsub: new PostgresPubSub(db, inbox),
      records: new PostgresRecords(db),
      responses: {
        async listen(_client, listener) {
          inbox.onResponse = listener;
          return inbox.id;
        },
        async stopListening() {
          inbox.onResponse = undefined;
        },
        settle: (worker, batch) => store.settle(worker, batch),
      },
      clock: { now: () => Date.now() + inbox.clockOffset },
      async open() {
        await prepareSchema(db);
        await inbox.open();
      },
      async close() {
        await inbox.close();
        await db.close();
      },
      onError,
      isPermanent: (error) => error instanceof QueryError && error.isBadData,
    };
  }
}

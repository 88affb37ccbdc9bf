import { type Driver, KitBackend, waitAtMost } from '@strata-js/backend-kit';
import { Broker } from './broker.js';
import type { RedisBackendOptions } from './connection/options.js';
import type { QueueFormat } from './format.js';
import { mixedBroadcasts } from './messaging/mixed-broadcasts.js';
import { RedisPubSub } from './messaging/redis-pubsub.js';
import { RedisRecords } from './messaging/redis-records.js';
import { isPermanentRefusal } from './queue/ack-writer.js';
import { RedisJobStore } from './queue/redis-job-store.js';
import { RedisStore } from './queue/redis-store.js';
import { RedisResponseQueues } from './queue/response-queues.js';

/** How long, in ms, closing spends on deleting keys that would expire anyway. */
const CLEAN_UP_LIMIT = 200;

/** A backend on Redis, complete but for the kind of key that serves as its queues. */
export abstract class BaseRedisBackend<Config extends RedisBackendOptions> extends KitBackend<Config> {
  readonly #format: QueueFormat;

  protected constructor(format: QueueFormat) {
    super();
    this.#format = format;
  }

  /** Whether commands are published on a connection of their own. */
  protected isolatesCommands(_config: Config | undefined): boolean {
    return false;
  }

  protected createDriver(config: Config | undefined): Driver {
    const broker = new Broker(config, this.#format);
    const publisher = this.isolatesCommands(config) ? broker.link({ purpose: 'commands' }) : broker.writer;
    const store = new RedisStore(broker);
    const jobs = new RedisJobStore(broker);
    const responses = new RedisResponseQueues(broker, store);
    const pubsub = new RedisPubSub(broker, publisher);
    return {
      store,
      jobs,
      responses,
      pubsub,
      records: new RedisRecords(broker, config),
      clock: broker.clock,
      broadcasts: (standard) => mixedBroadcasts(standard, pubsub, broker.keys),
      onError: broker.failed,
      isPermanent: isPermanentRefusal,
      async open() {
        await broker.open();
        if (publisher !== broker.writer) await publisher.open();
      },
      async close() {
        const cleanUps = [responses, store.writer.senders, jobs.senders].map((each) => each.close());
        await waitAtMost(CLEAN_UP_LIMIT, Promise.allSettled(cleanUps));
        await broker.close();
      },
    };
  }
}

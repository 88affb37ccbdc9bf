import { StrataClient, StrataContext, StrataService } from '@strata-js/strata';
import { Queue, QueueEvents, Worker } from 'bullmq';
import type { Payload } from '../subject.js';
import { connection, runByEvents } from '../subjects/bullmq.js';

export const GROUP = 'Jobs';
const BATCH = 1000;

type Handler = (payload: Payload) => Payload | Promise<Payload>;

export interface Producer extends AsyncDisposable {
  /** Enqueues a job, and resolves with its result. */
  run(payload: Payload): Promise<unknown>;
  fill(count: number, payload: Payload, options?: { delay: number }): Promise<void>;
}

/** One job queue on Redis. `work` runs in a process of its own, and needs no clean-up. */
interface JobSystem {
  work(url: string, handler: Handler): Promise<void>;
  connect(url: string): Promise<Producer>;
}

async function inBatches(count: number, add: (size: number) => Promise<unknown>): Promise<void> {
  for (let left = count; left > 0; left -= BATCH) await add(Math.min(left, BATCH));
}

function strata(type: string) {
  const config = (redis: string) => ({ backend: { type, redis }, logging: { level: 'warn' as const } });
  return {
    async work(url: string, handler: Handler) {
      const context = new StrataContext('bench');
      context.registerOperation('run', ({ payload }) => handler(payload as Payload));
      context.registerOperation('echo', ({ payload }) => payload);
      const service = new StrataService({ ...config(url), service: { serviceGroup: GROUP } });
      service.registerContext(context);
      await service.start();
    },
    async connect(url: string): Promise<Producer & { client: StrataClient }> {
      const client = new StrataClient(config(url));
      await client.start();
      const enqueue = (payload: Payload, options?: { delay: number }) =>
        client.enqueue(GROUP, 'bench', 'run', payload, options);
      return {
        client,
        run: async (payload) => (await enqueue(payload)).result(),
        fill: (count, payload, options) =>
          inBatches(count, (length) => Promise.all(Array.from({ length }, () => enqueue(payload, options)))),
        [Symbol.asyncDispose]: () => client.stop(),
      };
    },
  };
}

/** The tuned one runs 256 jobs at a time, removes completed ones, and saves a round trip for each result. */
function bullmq(isTuned: boolean): JobSystem {
  return {
    async work(url, handler) {
      const options = { connection: connection(url), ...(isTuned && { concurrency: 256 }) };
      await new Worker<Payload>(GROUP, async ({ data }) => handler(data), options).waitUntilReady();
    },
    async connect(url) {
      const queue = new Queue<Payload>(GROUP, { connection: connection(url) });
      let events: QueueEvents | undefined;
      let run: ((payload: Payload) => Promise<unknown>) | undefined;
      return {
        // Events are read only once a result is wanted, as reading them would slow a drain.
        run(payload) {
          events ??= new QueueEvents(GROUP, { connection: connection(url), lastEventId: '0' });
          const listener = events.setMaxListeners(0);
          run ??= isTuned
            ? runByEvents(queue, listener)
            : async (data) => (await queue.setMaxListeners(0).add('run', data)).waitUntilFinished(listener);
          return run(payload);
        },
        fill: (count, data, options) =>
          inBatches(count, (length) =>
            queue.addBulk(
              Array.from({ length }, () => ({
                name: 'run',
                data,
                opts: { ...options, removeOnComplete: isTuned },
              })),
            ),
          ),
        async [Symbol.asyncDispose]() {
          await Promise.all([queue.close(), events?.close()]);
        },
      };
    },
  };
}

export const STRATA = { redis: strata('redis'), 'redis-streams': strata('redis-streams') };
export const SYSTEMS = { ...STRATA, bullmq: bullmq(false), 'bullmq-tuned': bullmq(true) } satisfies Record<
  string,
  JobSystem
>;

export type SystemName = keyof typeof SYSTEMS;
export const BACKENDS = Object.keys(STRATA) as (keyof typeof STRATA)[];

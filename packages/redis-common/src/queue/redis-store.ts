import type { NewDeadLetter, Renewal, Store, TakeResult, Worker } from '@strata-js/backend-kit';
import { type OutgoingRequest, UninitializedError } from '@strata-js/core';
import type { Broker } from '../broker.js';
import { QueueAdmin } from './queue-admin.js';
import { QueueWriter } from './queue-writer.js';
import { RedisWorker } from './redis-worker.js';

/** The queues on Redis. One store serves at most one worker. */
export class RedisStore extends QueueAdmin implements Store {
  readonly writer: QueueWriter;
  readonly #broker: Broker;
  #prepared: RedisWorker | undefined;

  constructor(broker: Broker) {
    super(broker);
    this.#broker = broker;
    this.writer = new QueueWriter(broker);
  }

  get worker(): RedisWorker {
    if (!this.#prepared) throw new UninitializedError('backend');
    return this.#prepared;
  }

  add(group: string, messages: OutgoingRequest[], maxLength: number | undefined): Promise<number> {
    return this.writer.add(group, messages, maxLength);
  }

  async prepare(worker: Worker): Promise<void> {
    this.#prepared = new RedisWorker(this.#broker, worker);
    await this.#prepared.link.open();
  }

  take(_worker: Worker, request: Parameters<Store['take']>[1]): Promise<TakeResult> {
    return this.worker.take(request);
  }

  beforeNextTake(): Promise<void> {
    return this.#broker.coalescer.attach(this.worker.link);
  }

  isReading(): boolean {
    return this.#prepared?.link.isUp === true;
  }

  acknowledge(_worker: Worker, ids: string[]): Promise<void> {
    return this.worker.acks.settle({ replies: [], ids, letters: [] });
  }

  deadLetter(_worker: Worker, letters: NewDeadLetter[]): Promise<void> {
    return this.worker.acks.settle({ replies: [], ids: [], letters });
  }

  release(_worker: Worker, messages: { id: string; started: boolean }[]): Promise<void> {
    return this.worker.release(messages);
  }

  listHeld(): Promise<string[]> {
    return this.worker.listHeld();
  }

  async renew(): Promise<Renewal> {
    const renewal = await this.worker.renew();
    this.#broker.worksAgain();
    return renewal;
  }

  reclaim(_worker: Worker, id: string, started: boolean): Promise<number> {
    return this.worker.reclaim(id, started);
  }
}

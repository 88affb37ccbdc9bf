import type { Renewal, TakeRequest, TakeResult, Worker } from '@strata-js/backend-kit';
import type { Broker } from '../broker.js';
import type { Connection } from '../connection/dial.js';
import type { Link } from '../connection/link.js';
import type { DirectReader, QueueOwner, Take } from '../format.js';
import type { GroupKeys } from '../keys.js';
import type { RenewReply } from '../scripts/renew.js';
import { AckWriter } from './ack-writer.js';

/** A requeued message may wake no reader. If there are other instances, reads are short enough to find it soon. */
const MAX_WAIT_WITH_PEERS = 1000;
const NOTHING: TakeResult = { messages: [], finalAttemptWaits: false };

/** One instance's side of a queue: its reading connection, its takes and its lease. */
export class RedisWorker {
  readonly link: Link;
  readonly acks: AckWriter;
  readonly #broker: Broker;
  readonly #worker: Worker;
  readonly #owner: QueueOwner;
  readonly #keys: GroupKeys;
  readonly #direct: DirectReader | undefined;
  readonly #take: Take;
  #checkRequeued = true;
  #finalAttemptWaits = false;
  #hasPeers = true;
  #hasRenewed = false;
  #lostLease = false;
  #closesOnAbort = false;

  constructor(broker: Broker, worker: Worker) {
    const { format } = broker;
    const { group, id, finalAttempt = 1 } = worker;
    this.#broker = broker;
    this.#worker = worker;
    this.#keys = broker.keysOf(group);
    this.#owner = { keys: broker.keys.queue(group), group, holder: id, maxDeliveries: finalAttempt };
    this.#direct = broker.coalescer.useTransactions ? format.direct?.createReader(this.#owner) : undefined;
    this.#take = this.#direct?.take ?? format.createTake(this.#owner);
    this.link = broker.link({ purpose: 'blocking' });
    this.acks = new AckWriter(broker, this.#owner, this.#direct);
  }

  async take({
    count,
    allowFinalAttempt,
    waitMs,
    signal,
  }: TakeRequest & { waitMs: number; signal: AbortSignal }): Promise<TakeResult> {
    const { link } = this;
    // Closing the connection is what ends a blocked read.
    if (!this.#closesOnAbort) signal.addEventListener('abort', () => void link.close());
    this.#closesOnAbort = true;
    if (!link.isUp) return link.whenUp().then(() => NOTHING);
    const checkRequeued = this.#checkRequeued || this.#finalAttemptWaits;
    let blockMs = this.#hasPeers ? Math.min(waitMs, MAX_WAIT_WITH_PEERS) : waitMs;
    if (checkRequeued) blockMs = allowFinalAttempt ? 0 : 50;
    this.#checkRequeued = false;
    const options = { count, blockMs, allowSuspect: allowFinalAttempt, lookAside: checkRequeued };
    try {
      const taken = await link.run((redis) => this.#take(redis, options), blockMs);
      this.#finalAttemptWaits = taken.suspectsWait;
      if (taken.unregistered) {
        this.#lostLease = true;
        await link.run((redis) => this.#renew(redis, true));
      }
      return { messages: taken.messages, finalAttemptWaits: taken.suspectsWait };
    } catch (error) {
      this.#checkRequeued = true;
      // Once the connection has closed, the read can no longer take anything.
      if (link.isClosed) await link.close();
      throw error;
    }
  }

  async renew(): Promise<Renewal> {
    const renewal = await this.#broker.writer.ask((redis) => this.#renew(redis, !this.#hasRenewed));
    const hadLease = renewal.hadLease && !this.#lostLease;
    this.#hasRenewed = true;
    this.#lostLease = false;
    return { ...renewal, hadLease };
  }

  async release(messages: { id: string; started: boolean }[]): Promise<void> {
    await this.acks.release(messages);
    this.#checkRequeued = true;
  }

  listHeld(): Promise<string[]> {
    const { writer, scripts } = this.#broker;
    const { group, holder } = this.#owner;
    const call = {
      keys: this.#keys,
      args: { group, holder },
      otherKeys: this.#broker.siblingsOf(this.#keys, holder),
    };
    const list = async (redis: Connection): Promise<string[]> => {
      await this.#direct?.prepareForScripts?.(redis);
      return scripts.listHeld.run<string[]>(redis, call);
    };
    return this.link.isClosed ? writer.run(list) : this.link.whenUp().then(() => this.link.run(list));
  }

  async reclaim(holder: string, started: boolean): Promise<number> {
    const { writer, scripts } = this.#broker;
    const { group, maxDeliveries } = this.#owner;
    const isOwn = holder === this.#owner.holder;
    const count = await writer.run(async (redis) => {
      if (isOwn) await this.#direct?.prepareForScripts?.(redis);
      return scripts.reclaim.run<number>(redis, {
        keys: this.#keys,
        args: { group, holder, onlyIfOverdue: !isOwn, started, maxDeliveries },
        otherKeys: this.#broker.siblingsOf(this.#keys, holder),
      });
    });
    this.#checkRequeued ||= count > 0;
    return count;
  }

  /** `mustPrepare` also rebuilds what the queue needs, in case Redis has lost it. */
  async #renew(redis: Connection, mustPrepare: boolean): Promise<Renewal> {
    const { group, id: holder, leaseTime, overdueAfter } = this.#worker;
    const [hadLease, expired, overdue, hasRequeued, hasJobs, holders, workers] =
      await this.#broker.scripts.renew.run<RenewReply>(redis, {
        keys: this.#keys,
        args: { group, holder, leaseTime, overdueAfter, mustPrepare },
        otherKeys: this.#broker.siblingsOf(this.#keys, holder),
      });
    this.#checkRequeued ||= hasRequeued === 1;
    this.#hasPeers = holders > 1;
    await this.#direct?.renewed?.(redis, holders > workers);
    return {
      hadLease: hadLease === 1,
      overdue: [...new Set([...expired, ...overdue])].map((id) => ({ id, expired: expired.includes(id) })),
      hasJobs: hasJobs > 0,
    };
  }
}

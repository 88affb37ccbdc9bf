import type { OutgoingRequest } from '@strata-js/core';
import type { Broker } from '../broker.js';
import { explain } from '../connection/faults.js';
import type { GroupKeys } from '../keys.js';
import { type Sender, Senders, TOO_LATE } from '../write/senders.js';
import { IN_DOUBT } from '../write/write-coalescer.js';

const isCancelled = (message: OutgoingRequest): boolean => message.cancelled;

/** Appends calls and posts to queues, each at most once however often the connection breaks. */
export class QueueWriter {
  readonly senders: Senders;
  readonly #broker: Broker;

  constructor(broker: Broker) {
    this.#broker = broker;
    this.senders = new Senders(broker);
  }

  async add(group: string, messages: OutgoingRequest[], maxLength: number | undefined): Promise<number> {
    const { writer, format, coalescer, clock, endpoint } = this.#broker;
    if (!writer.isUp) return this.#addLater(group, messages, maxLength);
    const keys = this.#broker.keysOf(group);
    const sender = this.senders.get(keys.keyPrefix);
    const texts = messages.map(({ text }) => text);
    try {
      const isDirect = format.direct && maxLength === undefined && sender.checkedUntil > clock.now();
      const receipt = ['set', sender.receipt, `${sender.batch} ${texts.length}`, 'PXAT', sender.validUntil];
      const commands = isDirect && format.direct?.append(keys.queue, texts);
      const result = (commands && (await coalescer.transaction()?.add([...commands, receipt]))) || 'not run';
      if (typeof result === 'object' && result.error) throw explain(result.error, endpoint);
      const accepted =
        typeof result === 'object'
          ? texts.length
          : await this.#addByScript(
              { group, keys, sender, messages, texts, maxLength },
              result === 'in doubt',
            );
      sender.checkedUntil = sender.validUntil;
      return accepted;
    } catch (error) {
      sender.checkedUntil = 0;
      throw error;
    } finally {
      // Under load V8 allocates such arrays in its old generation, from where they would keep every message alive.
      texts.length = 0;
      this.senders.put(keys.keyPrefix, sender);
    }
  }

  /** Waits for the connection, and leaves out what the callers have given up on meanwhile. */
  async #addLater(
    group: string,
    messages: OutgoingRequest[],
    maxLength: number | undefined,
  ): Promise<number> {
    await this.#broker.writer.whenUp();
    const wanted = messages.filter((message) => !message.cancelled);
    const refused = wanted[wanted.length > 0 ? await this.add(group, wanted, maxLength) : 0];
    return refused ? messages.indexOf(refused) : messages.length;
  }

  async #addByScript(
    batch: {
      group: string;
      keys: GroupKeys;
      sender: Sender;
      messages: OutgoingRequest[];
      texts: string[];
      maxLength: number | undefined;
    },
    isInDoubt: boolean,
  ): Promise<number> {
    const { scripts, coalescer } = this.#broker;
    const { group, keys, sender, messages, texts, maxLength = 0 } = batch;
    const call = () => ({
      keys: { queue: keys.queue, keyPrefix: keys.keyPrefix, holders: keys.holders, receipt: sender.receipt },
      args: { group, batch: sender.batch, validUntil: sender.validUntil, maxLength },
      rest: texts,
      otherKeys: this.#broker.siblingsOf(keys),
    });
    const first = isInDoubt
      ? IN_DOUBT
      : await coalescer.sendScript((redis) => scripts.send.runKnown<number>(redis, call()));
    if (typeof first === 'number' && first !== TOO_LATE) return first;
    return this.senders.runScript(sender, first === IN_DOUBT, async (redis, isResend) =>
      isResend && messages.every(isCancelled) ? 0 : scripts.send.run<number>(redis, call()),
    );
  }
}

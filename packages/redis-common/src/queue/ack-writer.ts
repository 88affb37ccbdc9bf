import type { NewDeadLetter, OutgoingReply } from '@strata-js/backend-kit';
import { logging } from '@strata-js/core';
import type { Broker } from '../broker.js';
import type { Argument, RedisCommand } from '../connection/commands.js';
import type { DirectReader, QueueOwner } from '../format.js';
import type { GroupKeys } from '../keys.js';
import { REPLIES } from '../scripts/settle.js';
import { IN_DOUBT } from '../write/write-coalescer.js';

const logger = logging.getLogger('strata.redis');

/** The longest that a caller's own time-out keeps its responses: a day. */
const MAX_TTL = 86_400_000;
const MAX_KNOWN_KEYS = 10_000;

interface Replies {
  key: string;
  ttl: number;
  texts: string[];
}

/** Whether Redis will refuse the same key again, however long we wait. */
export const isPermanentRefusal = (error: unknown): boolean =>
  /\b(NOPERM|WRONGTYPE)\b|can't access/.test(String(error));

export const letterArguments = ({
  attempts,
  reason,
  error,
  limit,
}: Omit<NewDeadLetter, 'id'>): Argument[] => [
  attempts,
  reason,
  error ? JSON.stringify(error) : '',
  limit ?? '',
];

function replyArguments(groups: Replies[], args: Argument[]): Argument[] {
  for (const { key, ttl, texts } of groups) args.push(key, ttl, texts.length, ...texts);
  return args;
}

/** Writes one instance's responses, acknowledgements, dead letters and releases, and repeats each until Redis has it. */
export class AckWriter {
  readonly #broker: Broker;
  readonly #owner: QueueOwner;
  readonly #keys: GroupKeys;
  readonly #direct: DirectReader | undefined;
  /** The response keys that a script has written to and given an expiry. A transaction cannot check either. */
  readonly #expiringKeys = new Set<string>();
  #releases = 0;

  constructor(broker: Broker, owner: QueueOwner, direct: DirectReader | undefined) {
    this.#broker = broker;
    this.#owner = owner;
    this.#keys = broker.keysOf(owner.group);
    this.#direct = direct;
  }

  async settle({
    replies,
    ids,
    letters,
  }: {
    replies: OutgoingReply[];
    ids: string[];
    letters: NewDeadLetter[];
  }): Promise<void> {
    const groups = this.#byKey(replies);
    const result = (letters.length === 0 && (await this.#settleDirectly(groups, ids))) || 'not run';
    if (typeof result === 'object' && !result.error) return;
    if (typeof result === 'object') {
      // The responses are stored, unless a key's type has changed. The script deletes what is still held.
      this.#expiringKeys.clear();
      groups.length = 0;
    } else if (this.#broker.endpoint.cluster) {
      // Response queues lie in other slots. They go first: a crash in between then repeats work, and loses none.
      await Promise.all(groups.splice(0).map((each) => this.#replyOnly(each)));
    }
    if (ids.length + letters.length + groups.length > 0)
      await this.#settleByScript(groups, ids, letters, result === 'in doubt');
  }

  async release(messages: { id: string; started: boolean }[]): Promise<void> {
    const { writer, scripts } = this.#broker;
    const { group, holder, maxDeliveries } = this.#owner;
    const keys = { ...this.#keys, receipt: `${this.#keys.keyPrefix}:released:${holder}` };
    const rest = messages.flatMap(({ id, started }) => [id, Number(started)]);
    const otherKeys = this.#broker.siblingsOf(keys, holder);
    const batch = ++this.#releases;
    let tries = 0;
    await this.#prepareForScripts();
    await writer.runWithRetry((redis) =>
      scripts.release.run(redis, {
        keys,
        args: { group, holder, maxDeliveries, batch, isResend: tries++ > 0 },
        rest,
        otherKeys,
      }),
    );
  }

  #byKey(replies: OutgoingReply[]): Replies[] {
    const { keys, responseTtl } = this.#broker;
    const groups = new Map<string, Replies>();
    let lastAddress: string | undefined;
    let same: Replies | undefined;
    for (const { address, text, timeout } of replies) {
      // Comparing with the last address is cheaper than hashing each.
      if (address !== lastAddress) same = groups.get(address);
      lastAddress = address;
      if (!same) {
        same = { key: keys.replyKey(address), ttl: responseTtl, texts: [] };
        groups.set(address, same);
      }
      same.texts.push(text);
      if (timeout > same.ttl) same.ttl = Math.max(same.ttl, Math.min(Math.ceil(timeout), MAX_TTL));
    }
    return [...groups.values()];
  }

  #settleDirectly(groups: Replies[], ids: string[]) {
    const { format, coalescer } = this.#broker;
    if (!format.direct || !this.#direct || !groups.every(({ key }) => this.#expiringKeys.has(key)))
      return undefined;
    const transaction = coalescer.transaction();
    const acks = transaction && (ids.length > 0 ? this.#direct.acknowledge(ids) : []);
    if (!acks) return undefined;
    const commands: RedisCommand[] = [];
    for (const { key, ttl, texts } of groups) {
      // NX gives a new key its expiry, and GT extends that of an old one. Neither shortens it.
      commands.push(
        ...format.direct.append(key, texts),
        ['pexpire', key, ttl, 'NX'],
        ['pexpire', key, ttl, 'GT'],
      );
    }
    return transaction.add(commands.concat(acks));
  }

  async #settleByScript(
    groups: Replies[],
    ids: string[],
    letters: NewDeadLetter[],
    isInDoubt: boolean,
  ): Promise<void> {
    const { writer, coalescer, scripts, keys } = this.#broker;
    const { group, holder } = this.#owner;
    const script = letters.length > 0 ? scripts.settleWithLetters : scripts.settle;
    const siblings = this.#broker.siblingsOf(this.#keys, holder);
    const call = {
      keys: this.#keys,
      args: {
        group,
        holder,
        queuePrefix: keys.queuePrefix,
        isResend: isInDoubt,
        letterCount: letters.length,
        idCount: ids.length,
      },
      rest: replyArguments(groups, [
        ...letters.flatMap((letter) => [letter.id, ...letterArguments(letter)]),
        ...ids,
      ]),
      otherKeys: siblings.concat(groups.map(({ key }) => key)),
    };
    if (this.#direct?.prepareForScripts) await this.#prepareForScripts();
    let results = await coalescer.sendScript((redis) => script.runKnown<number[]>(redis, call));
    call.args.isResend ||= results === IN_DOUBT;
    if (!Array.isArray(results)) {
      results = await writer.runWithRetry(
        (redis) => script.run<number[]>(redis, call),
        (error) => {
          const declaredReplies = call.otherKeys !== siblings;
          // One forbidden response key fails a script that declares it. Undeclared, it fails alone.
          if (isPermanentRefusal(error)) call.otherKeys = siblings;
          call.args.isResend = true;
          return ids.length + letters.length > 0 || declaredReplies || !isPermanentRefusal(error);
        },
      );
    }
    // Under load V8 allocates such arrays in its old generation, from where they would keep every message alive.
    call.rest.length = 0;
    results.forEach((result, index) => void this.#noteResult(groups[index] as Replies, result));
  }

  async #replyOnly(replies: Replies): Promise<void> {
    const { writer, scripts, keys } = this.#broker;
    const call = {
      keys: { responseQueue: replies.key },
      args: { group: this.#owner.group, queuePrefix: keys.queuePrefix },
      rest: replyArguments([replies], []),
    };
    const [result] = await writer
      .runWithRetry(
        (redis) => scripts.reply.run<number[]>(redis, call),
        (error) => !isPermanentRefusal(error),
      )
      .catch((error) => (writer.isClosed ? Promise.reject(error) : [REPLIES.refused]));
    this.#noteResult(replies, result);
  }

  #noteResult({ key, texts }: Replies, result: number | undefined): void {
    if (result === REPLIES.refused)
      logger.warn(
        `Dropped ${texts.length} response(s): the responseQueue is a key of another type, or is forbidden.`,
      );
    if (result !== REPLIES.expiring || !this.#direct) return;
    if (this.#expiringKeys.size >= MAX_KNOWN_KEYS) this.#expiringKeys.clear();
    this.#expiringKeys.add(key);
  }

  async #prepareForScripts(): Promise<void> {
    const prepare = this.#direct?.prepareForScripts;
    if (prepare) await this.#broker.writer.runWithRetry((redis) => prepare.call(this.#direct, redis));
  }
}

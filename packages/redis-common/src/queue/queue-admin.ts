import type { Store, StoredDeadLetter } from '@strata-js/backend-kit';
import { InvalidArgumentError, type QueueStats, type TickOffer } from '@strata-js/core';
import type { Broker } from '../broker.js';
import type { GroupKeys } from '../keys.js';
import type { StatsReply } from '../scripts/stats.js';

type DeadEntry = [
  id: string,
  fields: [string, text: string, string, attempts: string, string, reason: string, string?, error?: string],
];

const tickKey = ({ keyPrefix }: GroupKeys, name: string): string => `${keyPrefix}:tick:${name}`;

function checkId(id: string): string {
  if (/^\d{1,19}-\d{1,19}$/.test(id)) return id;
  throw new InvalidArgumentError(
    "That is not a dead letter's id. Use the id from listDeadLetters(), not the envelope's.",
  );
}

// A list keeps no time of arrival, so there the sender's timestamp has to serve.
function ageOf(oldest: StatsReply[4], brokerNow: number): number {
  if (typeof oldest !== 'string') return oldest ? Math.max(0, brokerNow - oldest) : 0;
  try {
    return Math.max(0, Date.now() - Date.parse(JSON.parse(oldest).timestamp)) || 0;
  } catch {
    return 0;
  }
}

/** The part of the store that needs no worker: ticks, statistics, browsing and dead letters. */
export class QueueAdmin {
  readonly listWaiting: Store['listWaiting'];
  readonly #broker: Broker;

  constructor(broker: Broker) {
    const script = broker.scripts.listWaiting;
    this.#broker = broker;
    this.listWaiting =
      script &&
      (async (group, { limit, after = '' }) => {
        const keys = broker.keysOf(group);
        const call = { keys, args: { group, after, limit }, otherKeys: broker.siblingsOf(keys) };
        const found = await broker.writer.ask((redis) => script.run<[string, string][]>(redis, call));
        return found.map(([id, text]) => ({ id, text }));
      });
  }

  async addTick(
    group: string,
    { name, tick, text, keepFor }: Required<TickOffer>,
    onlyIfKnown: boolean,
  ): Promise<void> {
    const { writer, scripts } = this.#broker;
    const keys = this.#broker.keysOf(group);
    const call = {
      keys: { ...keys, lastTick: tickKey(keys, name) },
      args: { group, tick, keepFor, onlyIfKnown },
      rest: [text],
    };
    await writer.ask((redis) => scripts.addTick.run(redis, call));
  }

  async lastTick(group: string, name: string): Promise<number | undefined> {
    const key = tickKey(this.#broker.keysOf(group), name);
    return Number(await this.#broker.writer.ask((redis) => redis.get(key))) || undefined;
  }

  async stats(group: string): Promise<QueueStats> {
    const { writer, scripts } = this.#broker;
    const keys = this.#broker.keysOf(group);
    const call = { keys, args: { group }, otherKeys: this.#broker.siblingsOf(keys) };
    const [waiting, held, dead, now, oldest] = await writer.ask((redis) =>
      scripts.stats.run<StatsReply>(redis, call),
    );
    return { waiting, held, dead, oldestAge: ageOf(oldest, now) };
  }

  async listDeadLetters(
    group: string,
    { limit, after, ids }: { limit: number; after?: string; ids?: string[] },
  ): Promise<StoredDeadLetter[]> {
    const { dead } = this.#broker.keysOf(group);
    const ranges = ids?.map((id) => [checkId(id), id] as const) ?? [
      [after === undefined ? '-' : `(${checkId(after)}`, '+'] as const,
    ];
    const pages = await this.#broker.writer.ask((redis) =>
      Promise.all(ranges.map(([from, to]) => redis.xrange(dead, from, to, 'COUNT', limit))),
    );
    return (pages.flat() as DeadEntry[]).map(([id, [, text, , attempts, , reason, , error]]) => ({
      id,
      text,
      reason,
      attempts: Number(attempts),
      error: error ? JSON.parse(error) : undefined,
      deadAt: Number.parseInt(id, 10),
    }));
  }

  removeDeadLetters(group: string, letters: { id: string; requeue?: string }[]): Promise<number> {
    const { writer, scripts } = this.#broker;
    const rest = letters.flatMap(({ id, requeue = '' }) => [id, requeue]);
    const call = { keys: this.#broker.keysOf(group), args: { group }, rest };
    return writer.ask((redis) => scripts.removeDeadLetters.run<number>(redis, call));
  }
}

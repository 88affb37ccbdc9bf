import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import type { TickOffer } from '@strata-js/core';
import { escapeToken } from '../subjects.js';
import { NANOS_PER_MS, type Stream } from './stream.js';

const DAY = 86_400_000;
/** How long, in ms, the instance that claimed a tick gets to queue it before another one helps. */
const HELP_AFTER_MS = 1000;
const POLL_MS = 100;

interface LatestTick {
  tick: number;
  /** False between the claim and the write to the queue. */
  isQueued: boolean;
  keepFor: number;
}

const hashOf = (name: string): string => createHash('sha256').update(name).digest('base64url');

/** Remembers each schedule's latest tick. Of the instances that offer a tick, only one can replace that record. */
export class Ticks {
  readonly #records: Stream;
  readonly #queueOf: (group: string) => Stream;
  readonly #now: () => number;

  constructor(records: Stream, queueOf: (group: string) => Stream, now: () => number) {
    this.#records = records;
    this.#queueOf = queueOf;
    this.#now = now;
  }

  /** With `onlyIfKnown`, the first tick of a new schedule is only remembered. */
  async offer(
    group: string,
    { name, tick, text, keepFor = DAY }: TickOffer,
    onlyIfKnown: boolean,
  ): Promise<void> {
    const subject = this.#subjectOf(group, name);
    const save = (isQueued: boolean, seq: number): Promise<number | undefined> =>
      this.#records.replace(subject, JSON.stringify({ tick, isQueued, keepFor } satisfies LatestTick), seq);
    const queue = this.#queueOf(group);
    const enqueue = async (seq: number): Promise<void> => {
      // Version 2.0 keeps no record, and relies on this id alone.
      await queue.write(text, { id: `tick-${tick}-${hashOf(name)}` });
      await save(true, seq);
    };
    for (;;) {
      const stored = await this.#records.last(subject);
      const age = this.#now() - (stored?.time ?? 0);
      const latest: LatestTick | undefined = stored && JSON.parse(stored.text);
      const isKnown = latest !== undefined && age <= latest.keepFor;
      if (!stored || !isKnown || latest.tick < tick) {
        const onlyRemember = tick === 0 || (onlyIfKnown && !isKnown);
        const seq = await save(onlyRemember, stored?.seq ?? 0);
        if (seq !== undefined) return onlyRemember ? undefined : enqueue(seq);
      } else if (latest.tick > tick || latest.isQueued) return;
      else if (age < HELP_AFTER_MS) await delay(POLL_MS);
      else {
        // The instance that claimed it may have died before or after the write. Only the duplicate window can tell which.
        const window = ((await queue.ensure())?.config.duplicate_window ?? 0) / NANOS_PER_MS;
        return this.#now() - stored.time < window / 2 ? enqueue(stored.seq) : undefined;
      }
    }
  }

  async last(group: string, name: string): Promise<number | undefined> {
    const stored = await this.#records.last(this.#subjectOf(group, name));
    return stored && (JSON.parse(stored.text) as LatestTick).tick;
  }

  // It has three tokens of its own, so it is not read as a subscription, which has two.
  #subjectOf(group: string, name: string): string {
    return `${this.#records.subject}.tick.${escapeToken(group)}.${hashOf(name)}`;
  }
}

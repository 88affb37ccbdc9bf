import type { PostEnvelope, RequestEnvelope, RequestOrPostEnvelope } from '@strata-js/protocol';
import { BUCKETS, bucketOf, type InstanceActivity, KEPT_MINUTES } from '../activity.js';
import type { BackendCapabilities } from '../backend/capabilities.js';
import { MINUTE } from '../time-units.js';
import { isName } from '../values.js';
import type { Task } from './task.js';

/** Further callers within one minute are counted together. */
const MAX_CALLERS = 100;
const MAX_NAME_LENGTH = 200;
const OTHER_CALLERS = '(others)';
/** How often, in ms, an instance checks whether this minute's queue depth is known. */
const SAMPLE_INTERVAL = 10_000;

class Minute {
  succeeded = 0;
  failed = 0;
  waiting: number | undefined;
  isSampled = false;
  readonly durations = new Uint32Array(BUCKETS);
  readonly callers = new Map<string, { requests: number }>();

  constructor(readonly number: number) {}

  counterFor(caller: string): { requests: number } {
    const name = this.callers.size < MAX_CALLERS || this.callers.has(caller) ? caller : OTHER_CALLERS;
    const counter = this.callers.get(name) ?? { requests: 0 };
    this.callers.set(name, counter);
    return counter;
  }
}

/** The group whose handler sent the message, or else the client's signature. A tick has no sender. */
function senderOf(envelope: RequestOrPostEnvelope): unknown {
  if (envelope.messageType === 'post')
    return (envelope as PostEnvelope).tick === undefined ? (envelope.senderGroup ?? envelope.client) : null;
  const holders = (envelope as RequestEnvelope).slotHolders;
  return Array.isArray(holders) ? holders.at(-1)?.[0] : envelope.client;
}

/** A signature is "name v1.2.3". A client that shares a service's config is named "Client:<group>". */
function nameOf(sender: unknown): string {
  if (!isName(sender)) return '(unknown)';
  return sender.slice(0, MAX_NAME_LENGTH).replace(/^Client:| v\d\S*$/g, '');
}

/** What one instance has run in the last hour, by the minute. */
export class Counters {
  #minutes: Minute[] = [];
  #current = new Minute(0);
  /** On the `performance.now()` clock, which the caller has read already. */
  #currentEndsAt = 0;
  // Messages come in runs from one sender, so most need no look-up.
  #lastSender: unknown;
  #lastCounter: { requests: number } | undefined;
  #timer: NodeJS.Timeout | undefined;

  record({ request, envelope }: Task, duration: number, now: number): void {
    const minute = now < this.#currentEndsAt ? this.#current : this.#advance();
    if (request.status === 'succeeded') minute.succeeded++;
    else minute.failed++;
    (minute.durations[bucketOf(duration)] as number)++;
    const sender = senderOf(envelope);
    if (sender === null) return;
    if (sender !== this.#lastSender || !this.#lastCounter) {
      this.#lastSender = sender;
      this.#lastCounter = minute.counterFor(nameOf(sender));
    }
    this.#lastCounter.requests++;
  }

  /** Reads the queue's depth once in each minute. */
  startSampling(stats: BackendCapabilities['queueStats'], group: string): void {
    const sample = async (): Promise<void> => {
      const minute = this.#advance();
      if (minute.isSampled) return;
      minute.isSampled = true;
      minute.waiting = (await stats?.read(group))?.waiting;
    };
    this.#timer = setInterval(() => sample().catch(() => undefined), SAMPLE_INTERVAL).unref();
  }

  stopSampling(): void {
    clearInterval(this.#timer);
  }

  report(): Omit<InstanceActivity, 'schedules'> {
    this.#advance();
    const callers = new Map<string, number>();
    for (const minute of this.#minutes)
      for (const [name, { requests }] of minute.callers)
        callers.set(name, (callers.get(name) ?? 0) + requests);
    return {
      minutes: this.#minutes.map(({ number, succeeded, failed, waiting, durations }) => ({
        minute: number,
        succeeded,
        failed,
        waiting,
        durations: [...durations.entries()].filter(([, runs]) => runs > 0),
      })),
      callers: [...callers].sort(([, a], [, b]) => b - a).slice(0, MAX_CALLERS + 1),
    };
  }

  #advance(): Minute {
    const time = Date.now();
    const number = Math.floor(time / MINUTE);
    this.#currentEndsAt = performance.now() + MINUTE - (time % MINUTE);
    if (number === this.#current.number) return this.#current;
    this.#current = new Minute(number);
    this.#lastCounter = undefined;
    const isKept = (minute: Minute): boolean =>
      minute.number < number && minute.number > number - KEPT_MINUTES;
    this.#minutes = [...this.#minutes.filter(isKept), this.#current];
    return this.#current;
  }
}

import { setTimeout as delay } from 'node:timers/promises';
import { BrokerLink, DeadLetters, Events, Jobs, KIT_CONFIG, waitingMessages } from '@strata-js/backend-kit';
import {
  type BackendCapabilities,
  type ConcurrencyCheck,
  type HoldingOptions,
  type OutgoingRequest,
  type RequestOrPostEnvelope,
  readHoldingOptions,
} from '@strata-js/core';
import type { JetStreamSettings, NatsBackendConfig } from '../options.js';
import type { QueueOwner, Queues } from '../queues.js';
import { Api } from './api.js';
import { BrokerClock } from './clock.js';
import { isTransient } from './errors.js';
import { GroupQueue } from './group-queue.js';
import { listStoredGroups } from './groups.js';
import { jobsCapability } from './jobs/capability.js';
import { JetStreamJobStore } from './jobs/store.js';
import { streamLimits } from './limits.js';
import { MissedResponses } from './missed-responses.js';
import { pausedGroups } from './pause.js';
import { perGroup } from './per-group.js';
import { RetainedTexts } from './retained.js';
import { Stream, type StreamContext } from './stream.js';
import { SubscriptionRecords } from './subscriptions.js';
import { Ticks } from './ticks.js';
import { JetStreamWorker } from './worker.js';

/** Bytes of `max_payload` kept for a dead letter's headers, a job's state and an event's subscription mark. */
const HEADROOM = 1024;
/**
 * JetStream cannot see that a worker has died, so its calls wait this long. They must still be answered
 * within the default time-out of 30 s. Workers of every version renew at least every 2 s.
 */
const DEFAULT_RECLAIM_AFTER_MS = 10_000;
const CLOSE_TIMEOUT_MS = 1000;

type Options = HoldingOptions & { maxJobOutcomes: number };

/** JetStream: each group has a work-queue stream, which keeps a message until it is acknowledged. */
class JetStreamQueues implements Queues {
  readonly capabilities: BackendCapabilities;
  readonly events: Events;
  readonly #owner: QueueOwner;
  readonly #options: Options;
  readonly #api: Api;
  readonly #link: BrokerLink;
  readonly #notes: Stream;
  readonly #clock: BrokerClock;
  readonly #missedResponses: MissedResponses;
  readonly #queue: (group: string) => GroupQueue;
  readonly #jobStore: JetStreamJobStore;
  readonly #jobs: Jobs;
  #worker: JetStreamWorker | undefined;

  constructor(owner: QueueOwner, options: Options, context: StreamContext) {
    const { connection } = owner;
    const link = new BrokerLink({ pubsub: owner.channels, isPermanent: (error) => !isTransient(error) });
    const queue = perGroup((group) => new GroupQueue(context, group));
    const records = new Stream(context, 'subscriptions');
    const ticks = new Ticks(records, (group) => queue(group).stream, this.#now);
    this.#owner = owner;
    this.#options = options;
    this.#api = context.api;
    this.#link = link;
    this.#queue = queue;
    this.#notes = new Stream(context, 'notes');
    this.#clock = new BrokerClock(this.#notes, context.api.localClock);
    this.#missedResponses = new MissedResponses(owner, context, () => this.#clock.latest());
    this.#jobStore = new JetStreamJobStore(context, this.#clock, (group) => queue(group).dead);
    this.#jobs = new Jobs({ store: this.#jobStore, link, options });
    this.events = new Events({
      link,
      records: new SubscriptionRecords(records),
      listener: owner.deliver,
      // The backend sends broadcasts on the events' own subjects, in both modes.
      broadcasts: { listen: async () => async () => {}, publish: async () => {} },
      enqueue: (group, outgoing) => queue(group).send(outgoing.text, outgoing),
    });
    const { retain, retained } = new RetainedTexts(this.#notes, this.#now);
    this.capabilities = {
      channels: { ...owner.channels, retain, retained },
      clock: { now: this.#now },
      limits: {
        maxMessageBytes: () => Math.max(connection.maxPayload - HEADROOM, connection.maxPayload >> 1),
      },
      flow: { resume: () => this.#worker?.resume() },
      health: { isReading: () => this.#worker?.isReading ?? false },
      acknowledgement: {
        maxDeliveries: options.maxDeliveries,
        limitsDeadLetters: true,
        flush: async () => this.#worker?.flush(),
      },
      schedules: {
        offer: (group, offer) => ticks.offer(group, offer, false),
        catchUp: (group, offer) => ticks.offer(group, offer, true),
        lastTick: (group, name) => ticks.last(group, name),
      },
      pause: pausedGroups(records),
      messages: waitingMessages((group, page) => queue(group).listWaiting(page)),
      jobs: jobsCapability(this.#jobs, connection),
      groups: {
        list: async () => {
          const [running, stored] = await Promise.all([owner.listServices(), listStoredGroups(context)]);
          return [...new Set([...Object.keys(running), ...stored])];
        },
      },
      queueStats: { read: (group) => this.#jobs.statsWith(group, queue(group).stats(this.#now)) },
      deadLetters: this.#deadLetters(),
    };
  }

  async open(): Promise<void> {
    await this.#missedResponses.start();
    await this.#clock.start();
    this.#owner.connection.onReconnect.add(this.#clock.refresh);
  }

  listen(group: string, id: string, freeSlots: ConcurrencyCheck): Promise<void> {
    this.#worker = new JetStreamWorker({
      group,
      id,
      freeSlots,
      queue: this.#queue(group),
      notes: this.#notes,
      options: this.#options,
      owner: this.#owner,
      api: this.#api,
      link: this.#link,
      jobs: this.#jobs,
      jobStore: this.#jobStore,
      restore: () => this.events.restore(),
    });
    return this.#worker.start();
  }

  async stopListening(): Promise<void> {
    await this.#worker?.stop();
  }

  send(group: string, _envelope: RequestOrPostEnvelope, outgoing: OutgoingRequest): Promise<void> {
    const { maxQueueLength } = this.#options;
    const queue = this.#queue(group);
    return maxQueueLength
      ? queue.sendWithLimit(maxQueueLength, outgoing)
      : queue.send(outgoing.text, outgoing);
  }

  sendConfirmedResponse(subject: string, text: string): Promise<void> | undefined {
    return this.#missedResponses.sendConfirmed(subject, text);
  }

  async close(): Promise<void> {
    this.#clock.stop();
    // What cannot be released now is delivered again after reclaimAfter.
    const closed = this.#worker?.close().catch(() => {});
    if (this.#owner.connection.isUp)
      await Promise.race([closed, delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    this.#api.closed = true;
    this.#link.isClosed = true;
  }

  // Only a service has a worker.
  readonly #now = (): number => (this.#worker ? this.#clock.earliest() : this.#clock.latest());

  #deadLetters(): BackendCapabilities['deadLetters'] {
    const queue = this.#queue;
    const letters = new DeadLetters(
      {
        stats: (group) => queue(group).stats(this.#now),
        listDeadLetters: (group, page) => queue(group).dead.list(page),
        removeDeadLetters: (group, removals) => queue(group).dead.remove(removals),
      },
      this.#jobs,
    );
    return {
      list: (group, page) => letters.list(group, page),
      requeue: (group, ids) => letters.requeue(group, ids),
      purge: (group, ids) => (ids ? letters.purge(group, ids) : queue(group).dead.stream.purge()),
    };
  }
}

export async function openJetStream(
  owner: QueueOwner,
  config: NatsBackendConfig | undefined,
  settings: JetStreamSettings,
): Promise<Queues> {
  const options = {
    ...readHoldingOptions({
      ...config,
      type: 'nats',
      reclaimAfter: config?.reclaimAfter ?? DEFAULT_RECLAIM_AFTER_MS,
    }),
    maxJobOutcomes: KIT_CONFIG.keys.maxJobOutcomes.read(config?.maxJobOutcomes, 'backend.maxJobOutcomes'),
  };
  const api = new Api(owner.connection, settings.domain);
  const limits = streamLimits(await api.accountInfo(), settings.replicas);
  const queues = new JetStreamQueues(owner, options, { api, subjects: owner.subjects, settings, limits });
  await queues.open();
  return queues;
}

import {
  type BackendCapabilities,
  NoRespondersError,
  type QueueStats,
  type TickOffer,
} from '@strata-js/core';
import { BrokerLink } from './broker-link.js';
import { Jobs } from './jobs/jobs.js';
import { PatternBroadcasts } from './messaging/broadcasts.js';
import { Discovery } from './messaging/discovery.js';
import { Events } from './messaging/events.js';
import { Groups } from './messaging/groups.js';
import type { KitOptions } from './options.js';
import { DeadLetters } from './queue/dead-letters.js';
import { Producer } from './queue/producer.js';
import { waitingMessages } from './queue/waiting.js';
import type { Driver, Listener } from './roles/driver.js';

const DAY = 86_400_000;

export const directChannel = (group: string, id: string): string => `Direct:${group}:${id}`;

/** A plain object with these methods, so that a subclass can spread it and replace one. */
function bound<Owner, Name extends keyof Owner>(owner: Owner, names: Name[]): Pick<Owner, Name> {
  const entries = names.map((name) => [name, (owner[name] as () => unknown).bind(owner)]);
  return Object.fromEntries(entries);
}

/** The parts that the kit builds on one driver, apart from the consumer, which only a service has. */
export class Engine {
  readonly link: BrokerLink;
  readonly groups: Groups;
  readonly producer: Producer;
  readonly discovery: Discovery;
  readonly events: Events;
  readonly jobs: Jobs | undefined;
  readonly #broadcasts: PatternBroadcasts;
  #restoring = false;

  /** `listener` is given the broadcasts that arrive. */
  constructor(
    readonly driver: Driver,
    readonly options: KitOptions,
    listener: Listener,
  ) {
    const { store, records } = driver;
    const link = new BrokerLink(driver);
    this.link = link;
    this.groups = new Groups(records);
    this.producer = new Producer(store, this.groups, options.maxQueueLength);
    this.discovery = new Discovery(records, link, options.discovery);
    this.#broadcasts = new PatternBroadcasts(records, link);
    this.events = new Events({
      records,
      link,
      listener,
      broadcasts: driver.broadcasts?.(this.#broadcasts) ?? this.#broadcasts,
      enqueue: (group, outgoing) => this.producer.send(group, outgoing),
    });
    this.jobs =
      driver.jobs &&
      new Jobs({ store: driver.jobs, link, options, onSend: (group) => this.groups.register(group) });
  }

  /** The capabilities that need nothing from the backend itself. */
  capabilities(): BackendCapabilities {
    const { store, clock, records } = this.driver;
    const { link, jobs } = this;
    const addTick = (onlyIfKnown: boolean) => async (group: string, offer: TickOffer) =>
      store.addTick(group, { ...offer, keepFor: offer.keepFor ?? DAY }, onlyIfKnown);
    return {
      ...(clock && { clock }),
      ...(jobs && {
        jobs: {
          ...bound(jobs, ['add', 'status', 'watch', 'cancel', 'list']),
          ...(jobs.store.runNow && bound(jobs, ['runNow'])),
          ...(jobs.store.remove && bound(jobs, ['delete'])),
        },
      }),
      ...(store.listWaiting && { messages: waitingMessages(store.listWaiting.bind(store)) }),
      pause: {
        set: async (group, isPaused) => {
          await (isPaused ? records.put('paused', group, '') : records.delete('paused', group));
        },
        get: async (group) => (await records.list('paused')).some(([name]) => name === group),
      },
      events: bound(this.events, ['subscribe', 'publish', 'list', 'unsubscribe']),
      channels: {
        subscribe: (name, listener) => link.subscribe(name, listener),
        publish: (name, texts) => link.publish(name, texts),
        retain: (name, text, ttl) => records.put('retained', text, name, ttl),
        retained: async (name) =>
          (await records.list('retained')).filter(([, owner]) => owner === name).map(([text]) => text),
      },
      schedules: { offer: addTick(false), catchUp: addTick(true), lastTick: store.lastTick?.bind(store) },
      queueStats: { read: this.stats },
      deadLetters: bound(new DeadLetters(store, this.jobs), ['list', 'requeue', 'purge']),
    };
  }

  readonly stats = async (group: string): Promise<QueueStats> => {
    const queue = this.driver.store.stats(group);
    return this.jobs?.statsWith(group, queue) ?? queue;
  };

  async listGroups(running: string[]): Promise<string[]> {
    const subscribed = (await this.events.list()).map(({ group }) => group);
    return this.groups.list(running, subscribed, this.stats);
  }

  async sendDirected(group: string, id: string, text: string): Promise<void> {
    const listeners = await this.link.publish(directChannel(group, id), [text]);
    if (listeners === 0) throw new NoRespondersError(`the instance ${id} of ${group}`);
  }

  /** Writes again all that this instance has stored about itself. */
  restore(): void {
    if (this.#restoring) return;
    this.#restoring = true;
    this.groups.forget();
    const write = (): Promise<unknown> => Promise.all([this.events.restore(), this.announceAgain()]);
    this.link
      .runWithRetry(write)
      .catch(() => undefined)
      .finally(() => {
        this.#restoring = false;
      });
  }

  announceAgain(): Promise<unknown> {
    return Promise.all([this.discovery.announcement.refresh(), this.#broadcasts.announcement.refresh()]);
  }

  stopAnnouncing(): void {
    this.discovery.announcement.stop();
    this.#broadcasts.announcement.stop();
  }
}

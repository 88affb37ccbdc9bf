import type { RequestOrPostEnvelope } from '@strata-js/protocol';
import type { Subscription } from '../event-names.js';
import type { ServiceInfo } from '../info.js';
import type { StrataRequest } from '../request.js';
import type { StoredError } from './delivery.js';
import type { JobsCapability } from './jobs.js';

/** The state of one group's queue. */
export interface QueueStats {
  /** Messages that no instance has taken. */
  waiting: number;
  /** Messages that an instance has taken and not yet answered. */
  held: number;
  dead: number;
  /** Jobs and retries whose time has not come. Absent on a backend without jobs. */
  delayed?: number;
  /** How long, in ms, the next message in line has waited; 0 if none waits. */
  oldestAge: number;
}

/** A message that was set aside, as no worker could finish it. */
export interface DeadLetter {
  /** Identifies the dead letter; the message's own id is `envelope.id`. */
  id: string;
  envelope: RequestOrPostEnvelope;
  attempts: number;
  reason: string;
  /** The failure that caused it, if the backend keeps that. */
  error?: StoredError;
  /** When it was set aside, in ISO 8601. */
  deadAt: string;
}

/** Which dead letters to list. */
export interface DeadLetterPage {
  /** Default 100, at most 1000. */
  limit?: number;
  /** The `id` of the last dead letter of the page before. */
  after?: string;
}

/** A call, post or event that waits in a group's queue. */
export interface WaitingMessage {
  /** Its place in the queue, for `after`. The message's own id is `envelope.id`. */
  id: string;
  /** Absent if the stored text is no JSON object. */
  envelope?: RequestOrPostEnvelope;
}

/** A request, post or event on its way out, already encoded and within the limits. */
export interface OutgoingRequest {
  readonly text: string;
  /** True once the caller has given up. A backend that has not sent the message yet must drop it. */
  readonly cancelled: boolean;
}

/** One tick of a schedule, as a post. */
export interface TickOffer {
  name: string;
  /** Its time, in ms since 1970. */
  tick: number;
  text: string;
  /** How long, in ms, the broker must remember the tick. */
  keepFor?: number;
}

/** What a backend may offer beyond the required methods. Each part stands alone. */
export interface BackendCapabilities {
  /** Lets Strata put `responseQueue` in a request before encoding it, so that `outgoing.text` is complete. */
  replies?: { address(): string | undefined };
  /** A clock in ms that callers and services share. With it, a request can expire while it is queued. */
  clock?: { now(): number };
  /** The broker's own limit on a message's size. */
  limits?: { maxMessageBytes(): number };
  /** For a broker that pushes whatever the concurrency check says: how many messages may wait in the process. */
  buffer?: { readonly maxWaiting: number };
  /**
   * For a backend that reports on its service. `attach` is called at start, before the service takes any
   * message; `finished` after each run of a handler, with its duration in ms.
   */
  observer?: {
    attach(service: { readonly info: ServiceInfo; readonly concurrency: number }): Promise<void>;
    finished(request: StrataRequest, duration: number): void;
  };
  /** `resume` is called when the concurrency check may have changed, so the backend need not poll it. */
  flow?: { resume(): void };
  /** Whether the request queue can be read right now. */
  health?: { isReading(): boolean };
  /** The backend emits a `Delivery` with each message. `flush` resolves once the broker knows how each ended. */
  acknowledgement?: {
    readonly maxDeliveries: number;
    /** True if `delivery.deadLetter()` applies its `limit` option. */
    readonly limitsDeadLetters?: boolean;
    flush(): Promise<void>;
  };
  /**
   * Sends a request to one instance, which emits it as `incomingRequest`. `listen` comes before
   * `listenForCommands`, and lasts until `stopListeningForRequests`. If the backend can tell that
   * nobody listens, `send` rejects with `NO_RESPONDERS`.
   */
  directed?: {
    listen(serviceGroup: string, serviceID: string): Promise<void>;
    send(serviceGroup: string, serviceID: string, outgoing: OutgoingRequest): Promise<void>;
  };
  /**
   * Each subscription that matches gets a copy of an event, marked by `forSubscription()`, as an
   * `incomingRequest`. `subscribe` comes before `listenForCommands`. `list` and `unsubscribe` concern the
   * subscriptions that outlast their instances.
   */
  events?: {
    subscribe(subscriptions: Subscription[]): Promise<void>;
    publish(name: string, outgoing: OutgoingRequest): Promise<void>;
    list(): Promise<Subscription[]>;
    /** Resolves with whether there was such a subscription. */
    unsubscribe(serviceGroup: string, pattern: string): Promise<boolean>;
  };
  /** Queues a post, unless that tick (a time in ms) of that schedule has been offered before. */
  schedules?: {
    offer(serviceGroup: string, offer: TickOffer): Promise<void>;
    /** The same for a tick that may have been missed. If the schedule is new, the tick is only remembered. */
    catchUp?(serviceGroup: string, offer: TickOffer): Promise<void>;
    /** The latest tick that is remembered. */
    lastTick?(serviceGroup: string, name: string): Promise<number | undefined>;
  };
  jobs?: JobsCapability;
  /**
   * Publish/subscribe on any name, for cancellation, streams and uploads. A text may be lost, but texts must not
   * change order. A subscription outlasts a reconnection, and ends with `teardown()` at the latest.
   */
  channels?: {
    /** Resolves, once it is in effect, with the function that unsubscribes. */
    subscribe(name: string, listener: (text: string) => void): Promise<() => Promise<void>>;
    /** Resolves with how many listeners there were, if the broker can tell. */
    publish(name: string, texts: string[]): Promise<number | undefined>;
    /** Keeps a short text for `ttl` ms. With this and `retained`, a cancel reaches an instance that starts later. */
    retain?(name: string, text: string, ttl: number): Promise<void>;
    retained?(name: string): Promise<string[]>;
  };
  /** The names of the groups that have an instance or any stored message. */
  groups?: { list(): Promise<string[]> };
  /** Stores which groups are paused. Strata reads it, and closes the slots of their instances. */
  pause?: {
    set(serviceGroup: string, isPaused: boolean): Promise<void>;
    get(serviceGroup: string): Promise<boolean>;
  };
  /** Reads the waiting messages without taking them, the next one first. Jobs are not among them. */
  messages?: {
    list(serviceGroup: string, page: { limit: number; after?: string }): Promise<WaitingMessage[]>;
  };
  queueStats?: { read(serviceGroup: string): Promise<QueueStats> };
  /** `list` gives the oldest first. Without `ids`, `requeue` and `purge` take all; both return a count. */
  deadLetters?: {
    list(serviceGroup: string, page: DeadLetterPage & { limit: number }): Promise<DeadLetter[]>;
    requeue(serviceGroup: string, ids?: string[]): Promise<number>;
    purge(serviceGroup: string, ids?: string[]): Promise<number>;
  };
}

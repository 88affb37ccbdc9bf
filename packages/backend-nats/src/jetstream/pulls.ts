import type { Msg, Subscription } from '@nats-io/transport-node';
import type { Connection } from '../connection.js';
import { NANOS_PER_MS } from './stream.js';

/** How long a pull waits at the server. It is short, as cancelling a pull could lose a message in transit. */
const EXPIRES_MS = 500;
const REPLY_GRACE_MS = 2000;
/** How long a failed pull still receives messages. The server has counted them as delivered. */
const LINGER_MS = 10_000;
const MAX_BATCH = 256;
/** The server disconnects a client that has 64 MiB unread. A pull can always bring one message. */
const MAX_PULL_BYTES = 8 * 2 ** 20;
const MAX_RENEWAL_INTERVAL_MS = 2000;
/** A longer delay is cut into pieces, as the server counts it in ns. */
const MAX_NAK_DELAY_MS = 86_400_000;
const NO_MESSAGES = 404;
const EXPIRED = 408;
/** Statuses with which the server ends a pull that has reached its limit of bytes. */
const FILLED = /Message Size Exceeds MaxBytes|Batch Completed/i;
/** The header of a status that says how many of the requested messages will not come. */
const UNDELIVERED = 'Nats-Pending-Messages';

export const renewalInterval = (reclaimAfter: number): number =>
  Math.min(reclaimAfter / 4, MAX_RENEWAL_INTERVAL_MS);

/** The reply that has a message delivered again after `ms`. */
export const nakFor = (ms: number): string =>
  `-NAK {"delay":${Math.ceil(Math.min(ms, MAX_NAK_DELAY_MS)) * NANOS_PER_MS}}`;

/** The part of a consumer's configuration that limits a pull. */
export interface PullLimits {
  max_batch?: number;
  max_bytes?: number;
  /** In ns. */
  max_expires?: number;
}

export interface PullFailure {
  kind: 'refused' | 'unanswered' | 'disconnected';
  reason: string;
}

interface Listener {
  message(message: Msg): void;
  /** `failure` is set if the pull was neither filled nor expired. */
  ended(failure: PullFailure | undefined, wasEmpty: boolean): void;
}

/** A reply subject. It serves one pull at a time, as a delivered message does not name its pull. */
interface Inbox {
  subscription: Subscription;
  /** How many messages its pull still expects. */
  remaining: number;
  isEmpty: boolean;
  timer?: NodeJS.Timeout;
}

/** The open requests for a consumer's messages. */
export class Pulls {
  /** How many requested messages may still arrive. */
  expected = 0;
  limits: PullLimits = {};
  readonly #open = new Set<Inbox>();
  /** Inboxes are reused, as each new subscription costs the server work and is sent to the whole cluster. */
  readonly #idle: Inbox[] = [];
  readonly #connection: Connection;
  readonly #subject: string;
  readonly #listener: Listener;

  constructor(connection: Connection, subject: string, listener: Listener) {
    this.#connection = connection;
    this.#subject = subject;
    this.#listener = listener;
  }

  get size(): number {
    return this.#open.size;
  }

  /** Requests up to `count` messages, within the consumer's limits. With `endsEarly`, it waits for the first one only. */
  request(count: number, { waitMs = EXPIRES_MS, endsEarly = false } = {}): void {
    const batch = Math.min(count, MAX_BATCH, this.limits.max_batch || MAX_BATCH);
    const expires = Math.min(waitMs * NANOS_PER_MS, this.limits.max_expires || Number.POSITIVE_INFINITY);
    const inbox = this.#idle.pop() ?? this.#subscribe();
    inbox.remaining = batch;
    inbox.isEmpty = true;
    const timer = setTimeout(() => {
      // If the process was frozen, the reply is waiting in the socket. Read that first.
      setImmediate(() => {
        if (inbox.timer === timer) this.#end(inbox, { kind: 'unanswered', reason: 'no reply in time' });
      });
    }, EXPIRES_MS + REPLY_GRACE_MS).unref();
    inbox.timer = timer;
    this.#open.add(inbox);
    this.expected += batch;
    const reply = inbox.subscription.getSubject();
    const maxBytes = Math.max(MAX_PULL_BYTES, 2 * this.#connection.maxPayload);
    const request = {
      batch,
      expires,
      no_wait: endsEarly,
      max_bytes: Math.min(maxBytes, this.limits.max_bytes || maxBytes),
    };
    this.#connection.publish(this.#subject, JSON.stringify(request), { reply });
  }

  /** Ends the open pulls. The server forgets them when the connection is lost. */
  disconnected(): void {
    for (const inbox of this.#open)
      this.#end(inbox, { kind: 'disconnected', reason: 'the connection was lost' });
  }

  closeIdleInboxes(): void {
    for (const { subscription } of this.#idle.splice(0)) subscription.unsubscribe();
  }

  #subscribe(): Inbox {
    const subscription = this.#connection.nats.subscribe(this.#connection.createInbox(), {
      callback: (error, message) => {
        if (error) this.#end(inbox, { kind: 'refused', reason: error.message });
        else this.#receive(inbox, message);
      },
    });
    const inbox: Inbox = { subscription, remaining: 0, isEmpty: true };
    return inbox;
  }

  #receive(inbox: Inbox, message: Msg): void {
    if (!message.reply) {
      if (this.#open.has(inbox)) this.#receiveStatus(inbox, message);
      return;
    }
    if (this.#open.has(inbox)) {
      inbox.remaining--;
      inbox.isEmpty = false;
      this.expected--;
    }
    this.#listener.message(message);
    if (inbox.remaining === 0) this.#end(inbox);
  }

  #receiveStatus(inbox: Inbox, { headers }: Msg): void {
    const { code, description = '' } = headers ?? {};
    const hasExpired = code === EXPIRED || code === NO_MESSAGES;
    const isFilled = FILLED.test(description);
    // In a cluster, the status can overtake the pull's last messages. The pull then ends with those.
    const undelivered = Number(headers?.get(UNDELIVERED) || inbox.remaining);
    if ((hasExpired || isFilled) && undelivered < inbox.remaining) {
      inbox.remaining -= undelivered;
      this.expected -= undelivered;
      return;
    }
    // If not even one message fits the consumer's own limit, asking again cannot help.
    const isNormal = hasExpired || (isFilled && !inbox.isEmpty);
    this.#end(inbox, isNormal ? undefined : { kind: 'refused', reason: `${code} ${description}`.trim() });
  }

  #end(inbox: Inbox, failure?: PullFailure): void {
    if (!this.#open.delete(inbox)) return;
    clearTimeout(inbox.timer);
    this.expected -= inbox.remaining;
    if (failure) setTimeout(() => inbox.subscription.unsubscribe(), LINGER_MS).unref();
    else this.#idle.push(inbox);
    this.#listener.ended(failure, inbox.isEmpty);
  }
}

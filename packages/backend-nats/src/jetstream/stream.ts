import { createHash } from 'node:crypto';
import { MsgHdrsImpl, NoRespondersError } from '@nats-io/transport-node';
import { BackendUnavailableError } from '@strata-js/core';
import type { JetStreamSettings } from '../options.js';
import { escapeToken, type Subjects } from '../subjects.js';
import type { Api, RetryOptions } from './api.js';
import { apiErrorOf, CODES, fromApiError, isOutOfSpace } from './errors.js';
import type { StreamLimits } from './limits.js';

export const NANOS_PER_MS = 1e6;
const MIB = 2 ** 20;
const MAX_RESEND_MS = 60_000;
/** The server names a directory after each stream. */
const MAX_NAME_LENGTH = 200;
/** How much of a longer name is kept before its hash. */
export const NAME_PREFIX_LENGTH = 128;

// None sets `duplicate_window`. The server's default is 2 minutes, or the operator's limit if that is lower.
// With `discard: 'new'`, a full stream refuses a message and does not drop an older one.
const CONFIGS = {
  queue: { discard: 'new', retention: 'workqueue' },
  dead: { discard: 'new' },
  responses: { discard: 'old', max_age: 120_000 * NANOS_PER_MS },
  subscriptions: { discard: 'new', max_msgs_per_subject: 1 },
  notes: { discard: 'old', max_msgs_per_subject: 1, max_age: 7 * 86_400_000 * NANOS_PER_MS },
  jobs: { discard: 'new', max_msgs_per_subject: 1 },
  ready: { discard: 'new', retention: 'workqueue' },
  delayed: { discard: 'new', retention: 'workqueue' },
  outcomes: { discard: 'old' },
};
type Kind = keyof typeof CONFIGS;

/** For an account that requires `max_bytes`. The stream of responses always has it. */
const DEFAULT_MAX_BYTES: Record<Kind, number> = {
  queue: 256 * MIB,
  dead: 64 * MIB,
  responses: 64 * MIB,
  subscriptions: 4 * MIB,
  notes: 16 * MIB,
  jobs: 256 * MIB,
  ready: 64 * MIB,
  delayed: 64 * MIB,
  outcomes: 64 * MIB,
};

export interface StreamContext {
  api: Api;
  subjects: Subjects;
  settings: JetStreamSettings;
  limits: StreamLimits;
}

export interface StreamInfo {
  created: string;
  config: { duplicate_window?: number; max_bytes?: number; subjects?: string[] };
  /** How many subjects match the filter, if there was one. */
  total?: number;
  state: {
    bytes: number;
    messages: number;
    first_seq: number;
    last_seq: number;
    subjects?: Record<string, number>;
  };
}

export interface StoredMessage {
  seq: number;
  subject: string;
  text: string;
  /** By the server's clock, in ms. */
  time: number;
  header(name: string): string;
}

interface WriteOptions extends RetryOptions {
  subject?: string;
  /** With an id, a resend is not stored twice. */
  id?: string;
  /** Names and values must be ASCII, on one line. */
  headers?: Record<string, string>;
  onStored?(seq: number): void;
}

/** One stream. A write creates it if it is missing. A queue and its dead letters have one subject each. */
export class Stream {
  readonly name: string;
  readonly subject: string;
  readonly #context: StreamContext;
  readonly #api: Api;
  readonly #kind: Kind;
  readonly #belongsToGroup: boolean;
  /** Matches all of its subjects. */
  readonly #filter: string;
  #ensuring: Promise<StreamInfo | undefined> | undefined;

  constructor(context: StreamContext, kind: Kind, group?: string) {
    const owner = group === undefined ? [] : [group];
    const name = [context.subjects.root, kind, ...owner.map(escapeToken)].join('~');
    this.name =
      name.length <= MAX_NAME_LENGTH
        ? name
        : `${name.slice(0, NAME_PREFIX_LENGTH)}~${createHash('sha256').update(name).digest('hex')}`;
    this.subject = context.subjects.of(kind, ...owner);
    this.#context = context;
    this.#api = context.api;
    this.#kind = kind;
    this.#belongsToGroup = group !== undefined;
    const wildcard = kind === 'responses' ? '*.r' : '>';
    this.#filter = kind === 'queue' || kind === 'dead' ? this.subject : `${this.subject}.${wildcard}`;
  }

  info(query?: object): Promise<StreamInfo | undefined> {
    return this.#api.call(`STREAM.INFO.${this.name}`, query);
  }

  /** Creates the stream if it is missing. An existing stream's configuration is never changed. */
  ensure(): Promise<StreamInfo | undefined> {
    this.#ensuring ??= this.info()
      .then((info) => info ?? this.#create())
      // If another client created it first, the server says that its name or its subjects are in use.
      .catch(async (error) => (apiErrorOf(error) && (await this.info())) || Promise.reject(error))
      .finally(() => {
        this.#ensuring = undefined;
      });
    return this.#ensuring;
  }

  /** Resolves once the message is stored, or `outgoing` is cancelled. */
  write(text: string, options: WriteOptions): Promise<void> {
    const { subject = this.subject, id, headers, outgoing, retryFor = MAX_RESEND_MS } = options;
    let head = id === undefined ? '' : `Nats-Msg-Id: ${id}\r\n`;
    if (headers) for (const [name, value] of Object.entries(headers)) head += `${name}: ${value}\r\n`;
    /** When the first try began that may have stored the message. */
    let uncertainSince: number | undefined;

    const send = async (mayCreate: boolean): Promise<void> => {
      if (id !== undefined && uncertainSince !== undefined) await this.#checkResendIsSafe(uncertainSince);
      if (outgoing?.cancelled) return;
      const sentAt = this.#api.localClock.now();
      try {
        const seq = this.#checkStored(await this.#api.request(subject, text, head));
        options.onStored?.(seq);
      } catch (error) {
        if (!(error instanceof NoRespondersError)) uncertainSince ??= sentAt;
        else if (mayCreate) return this.ensure().then(() => send(false));
        throw error;
      }
    };
    return this.#api.runWithRetry(() => send(true), { retryFor, outgoing });
  }

  /**
   * Writes only if the subject's latest message is `lastSeq`, which is 0 for none. Resolves with the new
   * sequence number, or else undefined. A write whose reply was lost also gives undefined.
   */
  async replace(subject: string, text: string, lastSeq: number): Promise<number | undefined> {
    let stored: number | undefined;
    const headers = { 'Nats-Expected-Last-Subject-Sequence': String(lastSeq) };
    const onStored = (seq: number): void => {
      stored = seq;
    };
    await this.write(text, { subject, headers, onStored }).catch((error) => {
      if (apiErrorOf(error)?.err_code !== CODES.wrongLastSequence) throw error;
    });
    return stored;
  }

  /** The subjects that match, each with its number of messages. */
  async subjects(filter: string): Promise<[subject: string, count: number][]> {
    let all: [string, number][] = [];
    for (;;) {
      const info = await this.info({ subjects_filter: filter, offset: all.length });
      const page = Object.entries(info?.state.subjects ?? {});
      all = all.concat(page);
      if (page.length === 0 || all.length >= (info?.total ?? 0)) return all;
    }
  }

  /** The messages after `seq`, oldest first. */
  async *walk(seq: number, filter?: string): AsyncGenerator<StoredMessage> {
    for (let next = await this.after(seq, filter); next; next = await this.after(next.seq, filter))
      yield next;
  }

  at(seq: number): Promise<StoredMessage | undefined> {
    return this.#get({ seq });
  }

  after(seq: number, filter = this.#filter): Promise<StoredMessage | undefined> {
    return this.#get({ seq: seq + 1, next_by_subj: filter });
  }

  last(subject: string): Promise<StoredMessage | undefined> {
    return this.#get({ last_by_subj: subject });
  }

  /** Resolves with whether this call removed the message. */
  async remove(seq: number): Promise<boolean> {
    try {
      return (await this.#api.call(`STREAM.MSG.DELETE.${this.name}`, { seq, no_erase: true })) !== undefined;
    } catch (error) {
      if (await this.at(seq)) throw error;
      return false;
    }
  }

  async purge(filter?: string): Promise<number> {
    return (
      (await this.#api.call<{ purged: number }>(`STREAM.PURGE.${this.name}`, filter ? { filter } : undefined))
        ?.purged ?? 0
    );
  }

  async #create(): Promise<StreamInfo | undefined> {
    const { settings, limits } = this.#context;
    const kind = this.#kind;
    const create = (maxBytes: number | undefined): Promise<StreamInfo | undefined> =>
      this.#api.call(`STREAM.CREATE.${this.name}`, {
        name: this.name,
        subjects: [this.#filter],
        storage: 'file',
        num_replicas: settings.replicas,
        max_bytes: maxBytes,
        ...CONFIGS[kind],
      });
    if (this.#belongsToGroup && settings.maxBytes !== undefined) return create(settings.maxBytes);
    if (kind !== 'responses' && !limits.requiresMaxBytes) return create(undefined);
    // The API does not show the server's own storage limit, so try smaller sizes if it has no room.
    for (let size = Math.min(DEFAULT_MAX_BYTES[kind], limits.largest); ; size = Math.ceil(size / 8)) {
      try {
        return await create(size);
      } catch (error) {
        if (!isOutOfSpace(error) || size <= MIB) throw error;
      }
    }
  }

  /**
   * A 2.10 cluster answers a resend with sequence 0 if the first try is not replicated yet, and that try
   * can still be lost. Later servers answer with this error.
   */
  #checkStored({ seq = 0 }: { seq?: number }): number {
    if (seq > 0) return seq;
    const error = { err_code: CODES.duplicateInProgress, description: 'the message is not replicated yet' };
    throw fromApiError(error, this.#api.connection.address);
  }

  /** The server recognises a resend only within the stream's duplicate window. Half of it is kept as a margin. */
  async #checkResendIsSafe(firstSentAt: number): Promise<void> {
    const info = await this.ensure();
    const window = (info?.config.duplicate_window ?? 0) / NANOS_PER_MS;
    if (this.#api.localClock.now() - firstSentAt <= window / 2) return;
    throw new BackendUnavailableError(
      `JetStream on ${this.#api.connection.address} did not confirm a message in time, so it may or may not be stored. It was not sent again, as that could store it twice: the duplicate_window of ${this.name} is ${window} ms. A longer window allows more retries.`,
    );
  }

  async #get(query: object): Promise<StoredMessage | undefined> {
    type Reply = { message: { seq: number; subject: string; time: string; data?: string; hdrs?: string } };
    const reply = await this.#api.call<Reply>(`STREAM.MSG.GET.${this.name}`, query);
    if (!reply) return undefined;
    const { seq, subject, time, data = '', hdrs } = reply.message;
    return {
      seq,
      subject,
      text: Buffer.from(data, 'base64').toString(),
      time: Date.parse(time),
      header: (name) => (hdrs ? MsgHdrsImpl.decode(Buffer.from(hdrs, 'base64')).get(name) : ''),
    };
  }
}

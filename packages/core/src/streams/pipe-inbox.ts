// A pipe carries text from one process to another, in order and complete, over channels that may lose messages.
// A message is "<type> <to> <from> <position> <consumed>", a line break, and any text:
//   data     text that starts at `position`
//   ping     the writer has sent up to `position`
//   ack      the reader has received up to `position`, and has consumed up to `consumed`
//   resend   the same, and what followed was lost
//   closed   there is no such end any more
import type { BackendCapabilities } from '../backend/capabilities.js';
import { newId } from '../new-id.js';

/** How often, in ms, each end sends a heartbeat. */
const HEARTBEAT = 1000;
/** An end that has been silent for this long, in ms, counts as dead, unless the broker shows it connected. */
const DEAD_AFTER = 5000;

export interface PipeMessage {
  type: 'data' | 'ping' | 'ack' | 'resend' | 'closed';
  from: string;
  position: number;
  consumed: number;
  text: string;
}

type Channels = NonNullable<BackendCapabilities['channels']>;

export const isPipeAddress = (value: unknown): value is string =>
  typeof value === 'string' && /^\w{1,40}\/\d{1,15}$/.test(value);

const channelOf = (address: string): string => `Pipes:${address.slice(0, address.indexOf('/'))}`;

/** One end of a pipe. It is bound to the first other end that it hears from. */
export abstract class PipeEnd {
  readonly address: string;
  peer: string | undefined;
  /** Set once it has closed. */
  error: Error | undefined;
  /** Called if the other end has closed or gone silent, or if a second one turns up. */
  onLost: (cause: 'closed' | 'silent' | 'second') => void = () => {};
  /** The `PipeListener` that it has asked for a peer. */
  protected asked: string | undefined;
  protected readonly inbox: PipeInbox;
  readonly #maxSilence: number;
  #silence = 0;
  #isPeerConnected = false;
  #wake: (() => void) | undefined;

  /** `maxSilence`, in ms, applies while the other end is connected, or the broker is unreachable. */
  constructor(inbox: PipeInbox, maxSilence: number, peer?: string) {
    this.inbox = inbox;
    this.#maxSilence = Math.max(maxSilence, DEAD_AFTER);
    this.peer = peer;
    this.address = inbox.add(this);
  }

  protected abstract handle(message: PipeMessage): void;
  protected abstract sendHeartbeat(): void;

  receive(message: PipeMessage): void {
    if (message.type === 'closed') {
      if (message.from !== (this.peer ?? this.asked)) return;
      this.#silence = 0;
      this.onLost('closed');
      return;
    }
    this.peer ??= message.from;
    if (message.from !== this.peer) {
      this.onLost('second');
      return;
    }
    this.#silence = 0;
    this.handle(message);
  }

  // Silence is counted in heartbeats, so a stall of this process does not make the other end look dead.
  beat(): void {
    if (!this.peer && !this.asked) return;
    this.#silence += HEARTBEAT;
    if (this.#silence > (this.#isPeerConnected ? this.#maxSilence : DEAD_AFTER)) this.onLost('silent');
    else this.sendHeartbeat();
  }

  /** Whoever waits on this end gets `error`. */
  close(error: Error): void {
    this.error ??= error;
    this.inbox.delete(this);
    this.notify();
  }

  protected send(type: PipeMessage['type'], position: number, consumed = 0, text = ''): void {
    const to = this.peer ?? this.asked;
    if (!to || this.error) return;
    this.inbox.send(to, { type, from: this.address, position, consumed, text }).then(
      (listeners) => {
        this.#isPeerConnected = Boolean(listeners);
      },
      () => {
        this.#isPeerConnected = true;
      },
    );
  }

  /** Resolves at the next `notify()`. One caller may wait at a time. */
  protected changed(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  protected notify(): void {
    this.#wake?.();
    this.#wake = undefined;
  }
}

/** An address at which readers ask for a writer of their own. */
export class PipeListener extends PipeEnd {
  readonly #onAsked: (reader: string) => void;

  constructor(inbox: PipeInbox, onAsked: (reader: string) => void) {
    super(inbox, 0);
    this.#onAsked = onAsked;
  }

  override receive({ from }: PipeMessage): void {
    this.#onAsked(from);
  }

  protected handle(): void {}
  protected sendHeartbeat(): void {}
}

/** The channel on which all pipe ends of one client or service are reached. It subscribes on first use. */
export class PipeInbox {
  /** The most characters that one message may carry. */
  readonly maxText: number;
  readonly #channels: Channels;
  readonly #id = newId();
  readonly #ends = new Map<string, PipeEnd>();
  #subscribed: Promise<unknown> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #count = 0;

  constructor(channels: Channels, brokerLimit = Number.POSITIVE_INFINITY) {
    this.#channels = channels;
    // A character takes up to three bytes.
    this.maxText = Math.max(64, Math.min(128 * 1024, Math.floor((brokerLimit - 256) / 3)));
  }

  async open(): Promise<void> {
    this.#subscribed ??= this.#channels.subscribe(channelOf(`${this.#id}/`), this.#receive);
    await this.#subscribed.catch((error) => {
      this.#subscribed = undefined;
      throw error;
    });
  }

  add(end: PipeEnd): string {
    const address = `${this.#id}/${++this.#count}`;
    this.#ends.set(address, end);
    this.#timer ??= setInterval(() => {
      for (const each of this.#ends.values()) each.beat();
    }, HEARTBEAT);
    return address;
  }

  delete(end: PipeEnd): void {
    if (!this.#ends.delete(end.address) || this.#ends.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  async send(to: string, { type, from, position, consumed, text }: PipeMessage): Promise<number | undefined> {
    return this.#channels.publish(channelOf(to), [`${type} ${to} ${from} ${position} ${consumed}\n${text}`]);
  }

  readonly #receive = (message: string): void => {
    const headEnd = message.indexOf('\n');
    const [type, to, from, position, consumed] = message.slice(0, Math.max(0, headEnd)).split(' ', 5);
    if (!isPipeAddress(to) || !isPipeAddress(from)) return;
    const fields = {
      from,
      position: Number(position) || 0,
      consumed: Number(consumed) || 0,
      text: message.slice(headEnd + 1),
    };
    const end = this.#ends.get(to);
    if (end) end.receive({ ...fields, type: type as PipeMessage['type'] });
    else if (type !== 'closed')
      this.send(from, { ...fields, type: 'closed', from: to, text: '' }).catch(() => undefined);
  };
}

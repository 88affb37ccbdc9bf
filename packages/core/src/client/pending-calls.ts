import {
  AbortedError,
  BackendUnavailableError,
  ClientStoppedError,
  decodeRichTypes,
  isServiceError,
  NoRespondersError,
  RemoteError,
  type RequestEnvelope,
  type RequestOrPostEnvelope,
  RequestTimeoutError,
  type ResponseEnvelope,
} from '@strata-js/protocol';
import type { OutgoingRequest } from '../backend/capabilities.js';
import { Deadlines } from '../deadlines.js';
import { StrataRequest } from '../request.js';
import { messageOf } from '../values.js';
import { SignalWatch } from './signal-watch.js';
import type { TimeoutHints } from './timeout-hint.js';

/** How long before a time-out, in ms, discovery is read for the error's message. */
const HINT_LEAD = 1000;

/** What the caller gets: the whole response, its payload, or (for a post or a job) what the backend gave. */
export type Wanted = 'response' | 'payload' | 'nothing';

/** A request that awaits its response, or a post that awaits the broker. */
export class PendingCall implements OutgoingRequest {
  cancelled = false;
  text = '';
  resolve!: (value: unknown) => void;
  reject!: (error: unknown) => void;
  signal: AbortSignal | undefined;
  instance: string | undefined;
  /** A service's longer default time-out may extend the deadline up to this time. */
  maxDeadline = 0;
  /** If set, it is called in place of failing with `NO_RESPONDERS`. */
  onNoResponders: (() => void) | undefined;
  onSettled: (() => void) | undefined;
  /** Removes it from the `nestedCalls` of the handler that made it. */
  unlinkFromCaller: (() => void) | undefined;

  /** When it next needs attention: shortly before `expiresAt`, and then at that time. */
  deadline: number;

  constructor(
    readonly group: string,
    readonly envelope: RequestOrPostEnvelope,
    readonly wanted: Wanted,
    public timeout: number,
    /** On the `performance.now()` clock. */
    public expiresAt: number,
  ) {
    this.deadline = wanted === 'nothing' ? expiresAt : expiresAt - Math.min(HINT_LEAD, timeout / 2);
  }

  /** Takes over the time-out that an interim response names. */
  extend(timeout: unknown): void {
    if (typeof timeout !== 'number') return;
    const extra = Math.min(timeout - this.timeout, this.maxDeadline - this.expiresAt);
    if (!(extra > 0)) return;
    this.timeout = Math.round(this.timeout + extra);
    this.deadline += extra;
    this.expiresAt += extra;
  }

  get target(): string {
    return `${this.group} ${this.envelope.context}.${this.envelope.operation}`.trimStart();
  }
}

/** Settles each call exactly once, and keeps nothing of it afterwards. */
export class PendingCalls {
  #calls = new Map<string, PendingCall>();
  #addedSinceCopy = 0;
  readonly #deadlines = new Deadlines<PendingCall>(
    () => this.#calls.values(),
    (call) => this.#expire(call),
  );
  readonly #signals = new SignalWatch<PendingCall>((call, reason) => this.abort(call, reason));
  /** Called for a request that its handler should stop working on. */
  onCancel: ((call: PendingCall) => void) | undefined;
  hints: TimeoutHints | undefined;
  #requests: Map<string, StrataRequest> | undefined;
  #onEmpty: (() => void) | undefined;

  get size(): number {
    return this.#calls.size;
  }

  /** A live view, kept up only from the first time that someone asks for it. */
  get requests(): Map<string, StrataRequest> {
    if (!this.#requests) {
      this.#requests = new Map();
      for (const call of this.#calls.values()) this.#addToView(call);
    }
    return this.#requests;
  }

  add(call: PendingCall, signal: AbortSignal | undefined): Promise<unknown> {
    call.signal = signal;
    if (signal) this.#signals.add(signal, call);
    // V8 chains a Map's outgrown tables to their successors. Once one is in the old generation, the chain
    // keeps every finished call alive until a full collection; a fresh copy now and then cuts it.
    if (++this.#addedSinceCopy > 1024 + 8 * this.#calls.size) {
      this.#calls = new Map(this.#calls);
      this.#addedSinceCopy = 0;
    }
    this.#calls.set(call.envelope.id, call);
    this.#addToView(call);
    this.#deadlines.expect(call.deadline);
    return new Promise((resolve, reject) => {
      call.resolve = resolve;
      call.reject = reject;
    });
  }

  /** A late or doubled response finds no call, and is ignored. */
  readonly answer = (response: ResponseEnvelope): void => {
    const call = this.#calls.get(response.id);
    if (!call || call.wanted === 'nothing') return;
    if (response.status === 'pending') {
      call.extend(response.payload?.timeout);
      return;
    }
    if (response.types && !this.#restoreTypes(call, response)) return;
    this.#requests?.get(response.id)?.parseResponse(response);
    this.#remove(call);
    if (call.wanted === 'response') call.resolve(response);
    else if (response.status === 'succeeded') call.resolve(response.payload);
    else call.reject(new RemoteError(response));
  };

  /** The broker has the message, which is all that a post waits for. */
  sent(call: PendingCall, receipt: unknown): void {
    // Freed now, or each garbage collection would copy a large text while the call waits.
    call.text = '';
    if (call.wanted !== 'nothing' || !this.#remove(call)) return;
    const stored = 'job' in call.envelope ? (receipt as { id: string; duplicate: boolean }) : undefined;
    call.resolve(stored && { id: stored.id, duplicate: stored.duplicate, group: call.group });
  }

  notSent(call: PendingCall, cause: unknown): void {
    const message = `The backend could not send to ${call.target}: ${messageOf(cause)}`;
    this.fail(call, isServiceError(cause) ? cause : new BackendUnavailableError(message, { cause }));
  }

  abort(call: PendingCall, reason: unknown): void {
    this.fail(call, new AbortedError(call.target, reason));
  }

  fail(call: PendingCall, error: Error): void {
    this.#requests?.get(call.envelope.id)?.fail(error);
    if (!this.#remove(call)) return;
    call.reject(error);
    const { stream, bodyPipe } = call.envelope as RequestEnvelope;
    // A plain call that has timed out needs no cancel: its handler has the same deadline.
    if (error instanceof AbortedError || stream || bodyPipe) this.onCancel?.(call);
  }

  noResponders(id: string): void {
    const call = this.#calls.get(id);
    if (!call) return;
    const { group, instance, onNoResponders } = call;
    if (onNoResponders) onNoResponders();
    else this.fail(call, new NoRespondersError(instance ? `the instance ${instance} of ${group}` : group));
  }

  failById(id: unknown, error: Error): void {
    const call = this.#calls.get(id as string);
    if (call) this.fail(call, error);
  }

  /** Rejects the requests now, and resolves once the posts have reached the broker. */
  drain(): Promise<void> {
    return new Promise((resolve) => {
      this.#onEmpty = resolve;
      if (this.#calls.size === 0) resolve();
      for (const call of this.#calls.values()) {
        if (call.wanted !== 'nothing') this.fail(call, new ClientStoppedError());
      }
    });
  }

  close(): void {
    for (const call of this.#calls.values()) this.fail(call, new ClientStoppedError());
  }

  #restoreTypes(call: PendingCall, response: ResponseEnvelope): boolean {
    try {
      decodeRichTypes(response.payload, response.types);
      delete response.types;
      return true;
    } catch (error) {
      this.fail(call, error as Error);
      return false;
    }
  }

  #addToView({ envelope }: PendingCall): void {
    if (envelope.messageType === 'request') this.#requests?.set(envelope.id, new StrataRequest(envelope));
  }

  #expire(call: PendingCall): void {
    const { wanted, target, timeout, expiresAt } = call;
    if (call.deadline < expiresAt && performance.now() < expiresAt) {
      call.deadline = expiresAt;
      this.#deadlines.expect(expiresAt);
      this.hints?.prepare();
      return;
    }
    const unconfirmed = `The broker did not confirm the post to ${target} within ${timeout} ms. Check that it is up.`;
    this.fail(
      call,
      wanted === 'nothing'
        ? new BackendUnavailableError(unconfirmed)
        : (this.hints?.errorFor(call) ?? new RequestTimeoutError(target, timeout)),
    );
  }

  #remove(call: PendingCall): boolean {
    if (!this.#calls.delete(call.envelope.id)) return false;
    call.cancelled = true;
    call.onSettled?.();
    call.unlinkFromCaller?.();
    if (call.signal) this.#signals.delete(call.signal, call);
    this.#requests?.delete(call.envelope.id);
    if (this.#calls.size === 0) {
      this.#deadlines.clear();
      this.#onEmpty?.();
    }
    return true;
  }
}

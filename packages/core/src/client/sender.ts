import {
  AbortedError,
  EncodingError,
  encode,
  encodeRichTypes,
  InvalidArgumentError,
  type PostEnvelope,
  QueueFullError,
  type RequestEnvelope,
  type RequestOrPostEnvelope,
  RequestTimeoutError,
  validatePost,
} from '@strata-js/protocol';
import { type BaseStrataBackend, sizeLimit } from '../backend/base.js';
import { requireCapability } from '../backend/registry.js';
import type { Settings } from '../config/settings.js';
import { currentRequest } from '../current-request.js';
import { MAX_DELAY } from '../deadlines.js';
import { isoNow } from '../iso-now.js';
import { LostValueWarnings } from '../lost-values.js';
import { newId } from '../new-id.js';
import { checkFitsJson } from '../payload.js';
import { isName, kindOf } from '../values.js';
import { sendToLender } from './lender-route.js';
import type { Message } from './message.js';
import { PendingCall, type PendingCalls, type Wanted } from './pending-calls.js';
import { checkSignal } from './signal-watch.js';

/** `requestChain` keeps only this many ids, the newest. A chain of posts may never end. */
const MAX_CHAIN = 100;

interface SenderParts {
  backend: BaseStrataBackend;
  settings: Settings;
  pending: PendingCalls;
  clientId: string;
  /** The envelope's `client` field. */
  signature: string;
}

/** Builds, encodes and sends requests and posts. */
export class Sender {
  readonly #parts: SenderParts;
  // A batching backend returns one promise for many messages, so each is watched only once.
  #lastSending: Promise<unknown> | undefined;
  #lastBatch: PendingCall[] = [];
  readonly #lostValues = new LostValueWarnings();

  constructor(parts: SenderParts) {
    this.#parts = parts;
  }

  /** Throws, before anything is sent, if the message cannot go. */
  send(message: Message, wanted: Wanted): Promise<unknown> {
    const call = this.#createCall(message, wanted);
    this.#encode(call, call.timeout);
    const settled = this.#parts.pending.add(call, message.signal);
    if ((call.envelope as RequestEnvelope).slotHolders) this.#linkToCaller(call);
    const { directed } = this.#parts.backend.capabilities;
    const isNested = (call.envelope as RequestEnvelope).slotHolders && call.instance === undefined;
    const lender = directed && isNested ? currentRequest.getStore()?.lenderFor?.(call.group) : undefined;
    if (directed && lender)
      sendToLender(call, { directed, instance: lender, sendToQueue: () => this.#sendToBackend(call) });
    else this.#sendToBackend(call);
    return settled;
  }

  /** Holds the message until `started` resolves. Its time-out, its signal and `maxPending` apply meanwhile. */
  sendAfter(started: Promise<void>, message: Message, wanted: Wanted): Promise<unknown> {
    const { pending } = this.#parts;
    const call = this.#createCall(message, wanted);
    started
      .then(() => {
        if (call.cancelled) return;
        this.#encode(call, Math.max(1, Math.ceil(call.expiresAt - performance.now())));
        this.#sendToBackend(call);
      })
      .catch((error) => pending.notSent(call, error));
    return pending.add(call, message.signal);
  }

  #createCall(message: Message, wanted: Wanted): PendingCall {
    const { settings, pending } = this.#parts;
    checkSignal(message.signal);
    checkFitsJson('payload', message.payload);
    checkFitsJson('metadata', message.metadata);
    if (pending.size >= settings.maxPending) {
      throw new QueueFullError(
        "The client's list of pending calls",
        settings.maxPending,
        'client.maxPending',
      );
    }
    const call = wanted === 'nothing' ? this.#post(message) : this.#request(message, wanted);
    call.instance = message.instance;
    if (call.instance !== undefined && !isName(call.instance)) {
      throw new InvalidArgumentError(`instance must be an instance's id, but is ${kindOf(call.instance)}.`);
    }
    if (call.instance !== undefined) (call.envelope as RequestEnvelope).instance = call.instance;
    if (message.signal?.aborted) throw new AbortedError(call.target, message.signal.reason);
    if (call.timeout <= 0) throw new RequestTimeoutError(call.target, 0);
    return call;
  }

  /** Lets the handler that makes the call cancel it. */
  #linkToCaller(call: PendingCall): void {
    const caller = currentRequest.getStore();
    if (!caller) return;
    const entry = { abort: (reason: unknown) => this.#parts.pending.abort(call, reason) };
    caller.nestedCalls ??= new Set();
    caller.nestedCalls.add(entry);
    call.unlinkFromCaller = () => caller.nestedCalls?.delete(entry);
  }

  /** Adds what only a connected backend knows, and encodes. */
  #encode(call: PendingCall, timeLeft: number): void {
    const { backend } = this.#parts;
    const { envelope } = call;
    if (envelope.messageType === 'request') {
      const { replies, clock } = backend.capabilities;
      envelope.timeout = timeLeft;
      if (replies) envelope.responseQueue = replies.address();
      if (clock) envelope.expiresAt = Math.ceil(clock.now() + timeLeft);
    }
    call.text = encode(envelope, sizeLimit(backend));
    this.#lostValues.check(call.text, envelope);
  }

  #sendToBackend(call: PendingCall): void {
    try {
      this.#watch(this.#transmit(call), call);
    } catch (error) {
      this.#parts.pending.notSent(call, error);
    }
  }

  #transmit(call: PendingCall): Promise<unknown> {
    const { backend, clientId } = this.#parts;
    const { group, instance, envelope } = call;
    if (group === '') return requireCapability(backend, 'events').publish(envelope.operation, call);
    if (instance !== undefined) return requireCapability(backend, 'directed').send(group, instance, call);
    if ('job' in envelope) return requireCapability(backend, 'jobs').add(group, envelope, call);
    return backend.sendRequest(group, envelope, clientId, call);
  }

  /** The time-out that a message would get if it were sent now. */
  timeoutOf({ kind, timeout }: Message, now = performance.now()): number {
    const inherited = kind === 'request' ? currentRequest.getStore()?.inheritedDeadline : undefined;
    const own = this.timeoutFor(timeout);
    return inherited === undefined ? own : Math.min(own, Math.ceil(inherited - now));
  }

  #envelope(message: Message, messageType: 'request' | 'post'): RequestOrPostEnvelope {
    const envelope = {
      id: newId(),
      messageType,
      context: message.context,
      operation: message.operation,
      timestamp: isoNow(),
      payload: message.payload === undefined ? {} : message.payload,
      metadata: message.metadata ?? {},
      client: this.#parts.signature,
    } as RequestOrPostEnvelope;
    if (message.auth !== undefined && message.auth !== null) envelope.auth = message.auth;
    if (this.#parts.settings.richTypes) {
      const { plain, types } = encodeRichTypes(envelope.payload);
      Object.assign(envelope, { payload: plain, richTypes: true }, types.length > 0 && { types });
    }
    const prior = currentRequest.getStore()?.request;
    if (prior) {
      envelope.priorRequest = prior.id;
      envelope.requestChain = [...prior.requestChain.slice(1 - MAX_CHAIN), prior.id];
    }
    return envelope;
  }

  #post(message: Message): PendingCall {
    const { backend } = this.#parts.settings;
    const timeout = this.timeoutOf(message);
    const envelope = this.#envelope(message, 'post') as PostEnvelope;
    if (message.job) envelope.job = message.job;
    const senderGroup = currentRequest.getStore()?.serviceGroup;
    if (senderGroup) envelope.senderGroup = senderGroup;
    // A service drops a malformed post, and has no way to tell its sender.
    const problem = backend.validateEnvelopes === false ? undefined : validatePost(envelope);
    if (problem) throw new EncodingError(problem);
    return new PendingCall(message.group, envelope, 'nothing', timeout, performance.now() + timeout);
  }

  #request(message: Message, wanted: Wanted): PendingCall {
    const now = performance.now();
    const timeout = this.timeoutOf(message, now);
    const envelope = this.#envelope(message, 'request') as RequestEnvelope;
    envelope.timeout = timeout;
    const current = currentRequest.getStore();
    const slotHolders = current?.slotHolders?.();
    if (slotHolders) envelope.slotHolders = slotHolders;
    if (message.bodyPipe) envelope.bodyPipe = message.bodyPipe;
    if (message.stream) envelope.stream = message.stream;
    // A stream's time-out is for the queue. Its reader has an idle time-out in place of a deadline.
    const deadline = message.stream
      ? (current?.inheritedDeadline ?? Number.POSITIVE_INFINITY)
      : now + timeout;
    const call = new PendingCall(message.group, envelope, wanted, timeout, deadline);
    if (current?.cancelReason) throw new AbortedError(call.target, current.cancelReason);
    const { hasRequestTimeout, requestTimeout } = this.#parts.settings;
    if (!message.timeout && !hasRequestTimeout && timeout === requestTimeout) {
      envelope.defaultTimeout = true;
      call.maxDeadline = current?.inheritedDeadline ?? Number.POSITIVE_INFINITY;
    }
    return call;
  }

  /** Checks a caller's time-out, and applies the default. */
  timeoutFor(given: number | undefined): number {
    if (given === undefined || given === null || given === 0) return this.#parts.settings.requestTimeout;
    if (typeof given === 'number' && given > 0) return Math.min(given, MAX_DELAY);
    const found = typeof given === 'number' ? given : kindOf(given);
    throw new InvalidArgumentError(`timeout must be a number of milliseconds, 0 or more, but is ${found}.`);
  }

  #watch(sending: Promise<unknown>, call: PendingCall): void {
    if (sending && sending === this.#lastSending) {
      this.#lastBatch.push(call);
      return;
    }
    const { pending } = this.#parts;
    const batch = [call];
    this.#lastSending = sending;
    this.#lastBatch = batch;
    const settle = (each: (call: PendingCall) => void): void => {
      if (this.#lastBatch === batch) {
        this.#lastSending = undefined;
        this.#lastBatch = [];
      }
      batch.forEach(each);
    };
    Promise.resolve(sending).then(
      (receipt) => settle((sent) => pending.sent(sent, receipt)),
      (error) => settle((unsent) => pending.notSent(unsent, error)),
    );
  }
}

import {
  AbortedError,
  ClientStoppedError,
  type ResponseEnvelope,
  UninitializedError,
} from '@strata-js/protocol';
import type { Lifecycle } from '../lifecycle.js';
import type { ClientRun } from './client-run.js';
import { type Interceptor, intercept } from './interceptors.js';
import type { Message } from './message.js';
import type { Body } from './options.js';
import type { Wanted } from './pending-calls.js';
import { checkSignal } from './signal-watch.js';
import { StreamReader } from './stream.js';
import { resolveGroup } from './targets.js';
import { Upload } from './upload.js';

/** Sends a request that has a stream or a body beside it. */
interface Transfer {
  send(message: Message): Promise<ResponseEnvelope>;
  isStream?: boolean;
}

/** Takes a client's messages through its interceptors to the `Sender`. It refuses them if the client is not running. */
export class Dispatcher {
  /** Set by each `start()`. */
  run: ClientRun | undefined;
  readonly #lifecycle: Lifecycle;
  readonly #aliases: Map<string, string>;
  #interceptors: Interceptor[] = [];

  constructor(lifecycle: Lifecycle, aliases: Map<string, string>) {
    this.#lifecycle = lifecycle;
    this.#aliases = aliases;
  }

  /** Replaces the list, so that a call that is under way keeps the interceptors that it began with. */
  use(interceptor: Interceptor): void {
    this.#interceptors = [...this.#interceptors, interceptor];
  }

  // Not async: a call then costs one promise.
  send<T>(message: Message, wanted: Wanted, transfer?: Transfer): Promise<T> {
    try {
      const { sender } = this.#active();
      if (message.kind !== 'event') message.group = resolveGroup(message.group, this.#aliases);
      if (this.#interceptors.length === 0 && !transfer) return this.#dispatch(message, wanted);
      return intercept(this.#interceptors, message, {
        wanted,
        timeout: sender.timeoutOf(message),
        aliases: this.#aliases,
        send: (passed) => this.#dispatch(passed, wanted === 'nothing' ? wanted : 'response'),
        ...transfer,
      }) as Promise<T>;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** `left` aborts when the reader leaves its loop. */
  async *stream(message: Message, left: AbortSignal): AsyncGenerator<unknown, void, undefined> {
    const { group, context, operation, signal } = message;
    checkSignal(signal);
    const { inbox, sender } = await this.started();
    const target = `${group} ${context}.${operation}`;
    const idleTimeout = sender.timeoutFor(message.timeout);
    if (left.aborted) return;
    if (signal?.aborted) throw new AbortedError(target, signal.reason);
    const reader = new StreamReader({
      inbox,
      target,
      idleTimeout,
      signal,
      left,
      send: (each) => this.#dispatch(each, 'response'),
    });
    yield* reader.items(
      this.send({ ...message, timeout: idleTimeout }, 'response', { send: reader.run, isStream: true }),
    );
  }

  async upload<T>(message: Message, body: Body): Promise<T> {
    const upload = new Upload(body, `${message.group} ${message.context}.${message.operation}`);
    try {
      checkSignal(message.signal);
      const { inbox } = await this.started();
      const send: Transfer['send'] = (passed) =>
        upload.send(passed, inbox, (ready) => this.#dispatch(ready, 'response'));
      return await this.send(message, 'payload', { send });
    } finally {
      upload.close();
    }
  }

  /** The connection, once a `start()` that is under way has finished. */
  async started(): Promise<ClientRun> {
    if (this.#lifecycle.state === 'starting') await this.#lifecycle.started;
    return this.#active();
  }

  #dispatch<T>(message: Message, wanted: Wanted): Promise<T> {
    const { sender } = this.#active();
    const { state, started } = this.#lifecycle;
    return (
      state === 'running' ? sender.send(message, wanted) : sender.sendAfter(started, message, wanted)
    ) as Promise<T>;
  }

  #active(): ClientRun {
    const { state } = this.#lifecycle;
    if (this.run && (state === 'running' || state === 'starting')) return this.run;
    throw state === 'new' ? new UninitializedError('client') : new ClientStoppedError();
  }
}

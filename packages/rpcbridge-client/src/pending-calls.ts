import type { Socket } from 'socket.io-client';
import { BridgeClientError, EmitTimeoutError } from './errors.js';
import type { RPCRequest } from './wire.js';

// The bridge waits this much longer than we do, so that a slow call ends in our error and never in its.
const GRACE_MS = 25;

export interface Extras {
  signal?: AbortSignal;
  /** Makes the call a stream. `markRead` tells the bridge how many bytes the reader has taken. */
  onItem?: (item: unknown, bytes: number, markRead: (bytes: number) => void) => void;
}

interface Call extends Extras {
  id: number;
  request: RPCRequest;
  timeout: number;
  deadline: number;
  sent: boolean;
  timer: ReturnType<typeof setTimeout>;
  abort: () => void;
  resolve: (answer: unknown) => void;
  reject: (error: Error) => void;
}

const nameOf = ({ request }: Call): string =>
  `${request.serviceName}/${request.context}:${request.operation}`;

/**
 * Sends each call at most once, and settles it. Calls wait here for a connection, since Socket.IO's
 * own buffer would send them with a stale timeout, or late if a background tab's timers lag.
 */
export class PendingCalls {
  readonly #socket: Socket;
  readonly #calls = new Map<number, Call>();
  #lastId = 0;
  #connectError: Error | undefined;
  #refused = false;
  #closed = false;

  constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('connect', () => this.#onConnect());
    socket.on('connect_error', (error) => this.#onConnectError(error));
    socket.on('disconnect', (reason) => this.#onDisconnect(reason));
    socket.on('rpc:item', (id, item, bytes) => this.#onItem(id, item, bytes));
  }

  /** Resolves with the bridge's answer. For a stream, `timeout` runs here only until the first item. */
  add(request: RPCRequest, timeout: number, extras: Extras = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (extras.signal?.aborted) return reject(extras.signal.reason);
      const id = ++this.#lastId;
      const abort = (): void => this.#abort(call);
      const timer = setTimeout(() => this.#expire(call), timeout);
      const deadline = performance.now() + timeout;
      const call: Call = {
        ...extras,
        id,
        request,
        timeout,
        deadline,
        sent: false,
        timer,
        abort,
        resolve,
        reject,
      };
      this.#calls.set(id, call);
      call.signal?.addEventListener('abort', abort);
      if (this.#closed) this.#rejectClosed(call);
      else if (this.#socket.connected) this.#send(call);
      else if (this.#refused && !this.#socket.active) this.#rejectRefused(call);
    });
  }

  close(): void {
    this.#closed = true;
    for (const call of this.#calls.values()) this.#rejectClosed(call);
  }

  #onConnect(): void {
    this.#connectError = undefined;
    this.#refused = false;
    for (const call of this.#calls.values()) if (!call.sent) this.#send(call);
  }

  #onConnectError(error: Error): void {
    this.#connectError = error;
    // Socket.IO keeps trying after a network error, but not after the server has said no.
    this.#refused = !this.#socket.active;
    if (this.#refused) for (const call of this.#calls.values()) this.#rejectRefused(call);
  }

  #onDisconnect(reason: string): void {
    for (const call of this.#calls.values()) {
      this.#unbuffer(call);
      if (!call.sent) continue;
      const message = `The connection was lost (${reason}) during ${nameOf(call)}. The call may have run: repeat it only if that is safe.`;
      this.#remove(call).reject(new BridgeClientError(message, 'CONNECTION_LOST', { sent: true }));
    }
  }

  #onItem(id: number, item: unknown, bytes: number): void {
    const call = this.#calls.get(id);
    if (!call?.onItem) return;
    clearTimeout(call.timer);
    call.onItem(item, bytes, (read) => this.#calls.has(id) && this.#socket.emit('rpc:read', id, read));
  }

  #send(call: Call): void {
    const left = Math.ceil(call.deadline - performance.now());
    if (left <= 0) {
      this.#expire(call);
      return;
    }
    call.sent = true;
    const { id, request, signal, onItem } = call;
    request.timeout = Math.min((onItem ? call.timeout : left) + GRACE_MS, 2 ** 31 - 1);
    if (onItem) {
      this.#socket.emit('rpc:stream', request, { id }, (answer: unknown) =>
        this.#remove(call).resolve(answer),
      );
      return;
    }
    // This timeout only makes Socket.IO drop the callback; our timer and listeners report the errors.
    this.#socket
      .timeout(request.timeout)
      .emit('rpc', request, ...(signal ? [{ id }] : []), (error: unknown, answer: unknown) => {
        if (!error) this.#remove(call).resolve(answer);
      });
  }

  /** Socket.IO buffers an emit when it finds the heartbeat overdue, as after a laptop's sleep. */
  #unbuffer(call: Call): void {
    const index = this.#socket.sendBuffer.findIndex((packet) => packet.data?.[1] === call.request);
    if (index < 0) return;
    this.#socket.sendBuffer.splice(index, 1);
    call.sent = false;
  }

  #cancel(call: Call): void {
    this.#unbuffer(call);
    if (call.sent && this.#socket.connected) this.#socket.emit('rpc:cancel', call.id);
  }

  #abort(call: Call): void {
    this.#cancel(call);
    this.#remove(call).reject(call.signal?.reason);
  }

  #expire(call: Call): void {
    // A plain call needs no cancel: the bridge has the same deadline.
    if (call.onItem) this.#cancel(call);
    else this.#unbuffer(call);
    const message = call.sent
      ? `No answer to ${nameOf(call)} came in ${call.timeout} ms. Check that the URI ends in the bridge's path and that the service is running, or allow more time.`
      : `${nameOf(call)} was not sent: there was no connection for ${call.timeout} ms. Check the URI, that the bridge is running, and its allowedOrigins.`;
    this.#remove(call).reject(new EmitTimeoutError(message, { sent: call.sent, cause: this.#connectError }));
  }

  #rejectRefused(call: Call): void {
    const cause = this.#connectError;
    const message = `The bridge refused the connection (${cause?.message}). Check the URI's path and the auth option, then call socket.connect().`;
    this.#remove(call).reject(new BridgeClientError(message, 'CONNECTION_REFUSED', { cause }));
  }

  #rejectClosed(call: Call): void {
    this.#unbuffer(call);
    const message = `The client was closed before ${nameOf(call)} was answered. Make a new client for further calls.`;
    this.#remove(call).reject(new BridgeClientError(message, 'CLIENT_CLOSED', { sent: call.sent }));
  }

  #remove(call: Call): Call {
    clearTimeout(call.timer);
    call.signal?.removeEventListener('abort', call.abort);
    this.#calls.delete(call.id);
    return call;
  }
}

import type { BaseStrataBackend } from '../backend/base.js';
import { cancelChannel, MAX_CANCEL_TTL } from '../streams/cancel-channel.js';
import type { PendingCall } from './pending-calls.js';

/** Tells a group that a request is no longer wanted. If that fails, the request ends at its deadline. */
export class CancelSender {
  readonly #backend: BaseStrataBackend;
  readonly #sending = new Set<Promise<unknown>>();

  constructor(backend: BaseStrataBackend) {
    this.#backend = backend;
  }

  readonly send = ({ group, envelope, timeout }: PendingCall): void => {
    const { channels } = this.#backend.capabilities;
    if (!channels || envelope.messageType !== 'request') return;
    const ttl = Math.ceil(Math.min(timeout, MAX_CANCEL_TTL));
    const text = `${envelope.id} ${ttl}`;
    // Also kept, for an instance that starts later and finds the request in the queue.
    const sent = Promise.allSettled([
      channels.publish(cancelChannel(group), [text]),
      channels.retain?.(cancelChannel(group), text, ttl),
    ]);
    this.#sending.add(sent);
    void sent.then(() => this.#sending.delete(sent));
  };

  async flush(): Promise<void> {
    await Promise.all(this.#sending);
  }
}

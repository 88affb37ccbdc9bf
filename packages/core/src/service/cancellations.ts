import { logging } from '@strata-js/util-logging';
import type { BackendCapabilities } from '../backend/capabilities.js';
import { cancelChannel, MAX_CANCEL_TTL } from '../streams/cancel-channel.js';
import { messageOf } from '../values.js';
import type { RunningTasks } from './running-tasks.js';
import type { Task } from './task.js';

const logger = logging.getLogger('strata');

const MAX_REMEMBERED = 100_000;
/** While a request runs for this long, in ms, the broker is asked for cancels that were missed in a reconnection. */
const POLL_INTERVAL = 3000;

/** Hears which requests their callers have cancelled, and remembers those that may still arrive. */
export class Cancellations {
  /** By request id: until when it matters, on the `performance.now()` clock. */
  readonly #ids = new Map<string, number>();
  readonly #running: RunningTasks;
  readonly #cancel: (task: Task) => void;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(running: RunningTasks, cancel: (task: Task) => void) {
    this.#running = running;
    this.#cancel = cancel;
  }

  async listen(channels: BackendCapabilities['channels'], group: string): Promise<void> {
    if (!channels) return;
    const name = cancelChannel(group);
    const readRetained = async (): Promise<void> =>
      (await channels.retained?.(name))?.forEach(this.#onCancel);
    try {
      await channels.subscribe(name, this.#onCancel);
      await readRetained();
    } catch (error) {
      // The broker's permissions may be from before there were cancels. The service can run without them.
      if (!this.#isClosed)
        logger.warn(`Callers may be unable to cancel requests to ${group}. ${messageOf(error)}`);
    }
    const poll = (): void => {
      const now = performance.now();
      const isSlowCall = ({ request, startedAt }: Task): boolean =>
        request.messageType === 'request' && now - startedAt > POLL_INTERVAL;
      this.#forgetOld(now);
      if (this.#running.list().some(isSlowCall)) readRetained().catch(() => undefined);
    };
    if (!this.#isClosed) this.#timer = setInterval(poll, POLL_INTERVAL).unref();
  }

  has({ request }: Task): boolean {
    return this.#ids.size > 0 && request.messageType === 'request' && this.#ids.has(request.id);
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#timer);
  }

  readonly #onCancel = (text: string): void => {
    const [id = '', ttl] = text.slice(0, 200).split(' ');
    if (this.#ids.has(id)) return;
    const [oldest] = this.#ids.keys();
    if (oldest !== undefined && this.#ids.size >= MAX_REMEMBERED) this.#ids.delete(oldest);
    this.#ids.set(id, performance.now() + Math.min(Number(ttl) || 0, MAX_CANCEL_TTL));
    for (const task of this.#running.list()) if (task.request.id === id && this.has(task)) this.#cancel(task);
  };

  #forgetOld(now: number): void {
    for (const [id, until] of this.#ids) if (until < now) this.#ids.delete(id);
  }
}

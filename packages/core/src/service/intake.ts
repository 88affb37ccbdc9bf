import {
  AbortedError,
  JobCancelledError,
  QueueFullError,
  type RequestOrPostEnvelope,
  RequestTimeoutError,
  ServiceError,
  ServiceStoppedError,
} from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import type { BaseStrataBackend } from '../backend/base.js';
import type { Delivery } from '../backend/delivery.js';
import type { Settings } from '../config/settings.js';
import { Deadlines } from '../deadlines.js';
import { eventLoop } from '../event-loop.js';
import { Fifo } from '../fifo.js';
import { AbandonedHandlers } from './abandoned-handlers.js';
import { Cancellations } from './cancellations.js';
import type { Capacity } from './capacity.js';
import { Counters } from './counters.js';
import { NestedCalls } from './nested-calls.js';
import { Outcomes } from './outcomes.js';
import { Pipeline } from './pipeline.js';
import { Planner } from './planner.js';
import type { Responder } from './responder.js';
import type { Router } from './router.js';
import type { RunningTasks } from './running-tasks.js';
import type { Task } from './task.js';
import { streamInterrupted, Transfers } from './transfers.js';

const logger = logging.getLogger('strata');

/** How many messages may wait in the process if a backend delivers more than it was asked for. */
const MAX_WAITING = 100_000;
/** After handlers have run for this many ms, the event loop gets a turn for responses and renewals. */
const TIME_SLICE = 25;
/** After this many ms, a warning names a post that is still running. */
const SLOW_POST = 60_000;
/** A call that ends within this many ms needs no notice of a longer time-out. */
const NOTICE_DELAY = 100;

interface IntakeParts {
  service: { readonly id: string; readonly serviceGroup: string };
  backend: BaseStrataBackend;
  settings: Settings;
  router: Router;
  responder: Responder;
  capacity: Capacity;
  running: RunningTasks;
}

function timeoutError({ name, timeout, request }: Task): ServiceError {
  if (request.messageType === 'request') return new RequestTimeoutError(name, timeout);
  return new ServiceError(`${name} did not finish within ${timeout} ms.`, 'REQUEST_TIMEOUT', {
    details: { timeout },
  });
}

/** Decides when each message starts, and interrupts those that run too long. `Outcomes` does the rest. */
export class Intake {
  readonly outcomes: Outcomes;
  readonly cancellations: Cancellations;
  readonly counters = new Counters();
  readonly #parts: IntakeParts;
  readonly #running: RunningTasks;
  readonly #planner: Planner;
  readonly #nested: NestedCalls;
  readonly #abandoned = new AbandonedHandlers(() => this.admit());
  readonly #waiting = new Fifo<Task>();
  readonly #deadlines = new Deadlines<Task>(
    () => this.#running.list(),
    (task) => this.#onDeadline(task),
  );
  #state: 'new' | 'open' | 'draining' | 'closed' = 'new';
  #admitting = false;
  #sliceUsed = 0;
  #onIdle: (() => void) | undefined;

  constructor(parts: IntakeParts) {
    const { service, running, capacity } = parts;
    this.#parts = parts;
    this.#running = running;
    this.cancellations = new Cancellations(running, (task) => this.#cancel(task));
    const transfers = new Transfers(parts.backend, (task) => this.#interruptStream(task));
    this.#planner = new Planner({ ...parts, transfers });
    this.outcomes = new Outcomes({ ...parts, runAgain: this.accept, onSlotFree: this.admit });
    this.#nested = new NestedCalls({
      group: service.serviceGroup,
      instance: service.id,
      running,
      maxQueued: () => (this.#state === 'open' ? capacity.slots >> 1 : Number.POSITIVE_INFINITY),
      start: (task) => this.#start(task, performance.now()),
    });
  }

  readonly freeSlots = (): number =>
    this.#state === 'open'
      ? Math.max(
          0,
          this.#parts.capacity.slots - this.#slotsTaken - this.#waiting.length - this.outcomes.slotsTaken,
        )
      : 0;

  readonly accept = (
    envelope: RequestOrPostEnvelope,
    delivery?: Delivery,
    failures = delivery?.failures ?? 0,
  ): void => {
    const now = performance.now();
    const task = this.#planner.plan(envelope, delivery, failures, now);
    if (this.outcomes.endsUnstarted(task)) return;
    const returnsHere = this.#nested.returnsHere(task);
    if (returnsHere && this.#nested.isRepeat(task, now)) return;
    if (delivery?.job) delivery.job.onCancel = () => this.#cancel(task);

    const maxWaiting = this.#parts.backend.capabilities.buffer?.maxWaiting ?? MAX_WAITING;
    if (this.#state === 'closed' || (delivery && this.#state === 'draining')) this.#giveUp(task);
    else if (this.#waiting.length === 0 && this.#hasSlot()) this.#start(task, now);
    else if (this.#waiting.length >= maxWaiting && !returnsHere)
      this.outcomes.givenUp(task, new QueueFullError("The service's own backlog", maxWaiting));
    else {
      this.#waiting.push(task);
      if (returnsHere) this.#nested.borrow(task);
    }
  };

  /** Starts buffered messages in a microtask: the backend cannot respond until `listenForRequests()` has run. */
  open(): void {
    this.#state = 'open';
    eventLoop.microtask(this.admit);
  }

  /** Starts waiting messages, and tells the backend to read on. Call it whenever slots may have come free. */
  readonly admit = (): void => {
    // A sync handler finishes inside this loop, and must not start another one beneath it.
    if (this.#admitting) return;
    this.#admitting = true;
    while (this.#waiting.length > 0 && (this.#hasSlot() || !this.#waiting.peek()?.isWaiting)) {
      const task = this.#waiting.shift() as Task;
      if (task.isWaiting) this.#start(task, performance.now());
    }
    this.#admitting = false;
    if (this.#running.size === 0) {
      this.#deadlines.clear();
      if (this.#waiting.length === 0) this.#onIdle?.();
    }
    if (this.#state === 'open') this.#parts.backend.capabilities.flow?.resume();
  };

  /** Takes no more. Waiting messages go back to the queue. Those that no queue holds still run. */
  beginDrain(): void {
    this.#state = 'draining';
    this.#abandoned.close();
    this.outcomes.close();
    const waiting = this.#takeWaiting();
    for (const task of waiting) if (!task.delivery) this.#waiting.push(task);
    for (const task of waiting.reverse()) if (task.delivery) this.#giveUp(task);
    // These go on at another instance, so the shutdown need not wait for them.
    for (const task of this.#running.list())
      if (task.request.isStream && task.route.stream?.resumable) this.#interruptStream(task);
    this.admit();
  }

  idle(): Promise<void> {
    return new Promise((resolve) => {
      this.#onIdle = resolve;
      this.admit();
    });
  }

  /** Gives up whatever is unfinished. */
  close(): void {
    this.#state = 'closed';
    this.cancellations.close();
    this.counters.stopSampling();
    this.outcomes.close();
    for (const task of [...this.#takeWaiting(), ...this.#running.list().reverse()]) this.#giveUp(task);
    this.#abandoned.close();
    this.#deadlines.clear();
  }

  get #slotsTaken(): number {
    return this.#running.size + this.#abandoned.slotsTaken(this.#parts.capacity.concurrency);
  }

  #hasSlot(): boolean {
    const { slots } = this.#parts.capacity;
    if (this.#state === 'new' || this.#sliceUsed >= TIME_SLICE) return false;
    // Even a paused service has to finish what it cannot give back.
    return this.#slotsTaken < (this.#state === 'draining' ? Math.max(slots, 1) : slots);
  }

  #takeWaiting(): Task[] {
    const all = Array.from({ length: this.#waiting.length }, () => this.#waiting.shift() as Task);
    return all.filter((task) => task.isWaiting);
  }

  #start(task: Task, now: number): void {
    const isPost = task.request.messageType === 'post';
    task.isWaiting = false;
    if (isPost) task.expiresAt = now + task.timeout;
    const isCancelled = this.cancellations.has(task);
    if (isCancelled || task.expiresAt <= now) {
      this.#nested.ended(task);
      if (isCancelled) this.outcomes.cancelled(task);
      else this.outcomes.timedOut(task, timeoutError(task));
      return;
    }
    const pipeline = new Pipeline(task, this.#finished);
    task.pipeline = pipeline;
    task.host = this.#nested;
    task.startedAt = now;
    this.#running.add(task);
    pipeline.start();
    this.#useSlice(performance.now() - now);
    // A sync handler has finished by now, and needs no timer.
    if (!this.#running.has(task)) return;
    task.deadline = task.expiresAt;
    if (isPost && task.timeout === Number.POSITIVE_INFINITY) task.deadline = now + SLOW_POST;
    if (task.callerExpiresAt) task.deadline = Math.min(now + NOTICE_DELAY, (now + task.callerExpiresAt) / 2);
    this.#deadlines.expect(task.deadline);
  }

  #useSlice(ms: number): void {
    if (this.#sliceUsed >= TIME_SLICE) return;
    this.#sliceUsed += ms;
    if (this.#sliceUsed < TIME_SLICE) return;
    // Two turns: a backend writes its batch at the end of the first.
    eventLoop.atEndOfTurn(() =>
      eventLoop.atEndOfTurn(() => {
        this.#sliceUsed = 0;
        this.admit();
      }),
    );
  }

  readonly #finished = (task: Task): void => {
    if (!this.#leaveSlot(task)) return;
    this.outcomes.finished(task);
    this.#report(task);
  };

  #onDeadline(task: Task): void {
    if (task.deadline < task.expiresAt && performance.now() < task.expiresAt) {
      if (task.callerExpiresAt) this.#parts.responder.announceTimeout(task.request, task.timeout);
      else this.#warnOfSlowPost(task);
      task.deadline = task.expiresAt;
      this.#deadlines.expect(task.deadline);
      return;
    }
    const error = timeoutError(task);
    if (!this.#interrupt(task, error)) return;
    logger.warn(error.message);
    this.outcomes.timedOut(task, error);
    this.#report(task);
  }

  #warnOfSlowPost({ name, request, envelope }: Task): void {
    const option = 'job' in envelope ? "the job's timeout" : 'service.postTimeout';
    logger.warn(
      `${name} (${request.id}) has held its slot for a minute. To end handlers that hang, set ${option}.`,
    );
  }

  #cancel(task: Task): void {
    const error = task.delivery?.job
      ? new JobCancelledError(task.request.id)
      : new AbortedError(task.name, undefined);
    const started = this.#interruptWithCalls(task, error);
    if (!started && !task.isWaiting) return;
    task.isWaiting = false;
    this.outcomes.cancelled(task);
    if (started) this.#report(task);
  }

  #interruptStream(task: Task): void {
    if (!this.#interruptWithCalls(task, streamInterrupted(task))) return;
    this.outcomes.streamInterrupted(task);
    this.#report(task);
  }

  /** Nobody waits for the task any more, so the calls that it made are cancelled too. */
  #interruptWithCalls(task: Task, reason: Error): boolean {
    if (!this.#interrupt(task, reason)) return false;
    task.cancelReason = reason;
    for (const call of task.nestedCalls ?? []) call.abort(reason);
    return true;
  }

  #giveUp(task: Task): void {
    const error = new ServiceStoppedError('The service stopped before it could answer. Try the call again.');
    if (!this.#interrupt(task, error) && !task.isWaiting) return;
    task.isWaiting = false;
    this.outcomes.givenUp(task, error);
  }

  /** Returns false if the task is not running. */
  #interrupt(task: Task, reason: Error): boolean {
    if (!this.#leaveSlot(task)) return false;
    let returned: (() => void) | undefined;
    if (task.pipeline?.interrupt(reason, () => returned?.())) returned = this.#abandoned.add();
    return true;
  }

  #leaveSlot(task: Task): boolean {
    if (!this.#running.delete(task)) return false;
    this.#nested.ended(task);
    return true;
  }

  #report(task: Task): void {
    const now = performance.now();
    const duration = now - task.startedAt;
    this.counters.record(task, duration, now);
    this.#parts.backend.capabilities.observer?.finished(task.request, duration);
    this.admit();
  }
}

import {
  DeadLetteredError,
  encode,
  type PostEnvelope,
  type RequestEnvelope,
  type RequestOrPostEnvelope,
} from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import { type BaseStrataBackend, describeRefusal } from '../backend/base.js';
import type { Delivery, StoredError } from '../backend/delivery.js';
import type { Refusal } from '../backend/messages.js';
import type { Settings } from '../config/settings.js';
import { backoffAfter, type RetryPolicy } from '../retry-policy.js';
import { isName } from '../values.js';
import { isPermanent, namedWait, storedError, withoutToken } from './failures.js';
import { HoldTimers } from './hold-timers.js';
import { Peers } from './peers.js';
import { NO_HANDLER } from './planner.js';
import type { Responder } from './responder.js';
import type { Router } from './router.js';
import type { Task } from './task.js';
import { streamInterrupted } from './transfers.js';

const logger = logging.getLogger('strata');

/** For how long, in ms, a message with no handler here waits for a deployment to bring one. */
const ROLLOUT_GRACE = 60_000;

interface OutcomesParts {
  service: { readonly id: string; readonly serviceGroup: string };
  backend: BaseStrataBackend;
  settings: Settings;
  router: Router;
  responder: Responder;
  runAgain(envelope: RequestOrPostEnvelope, delivery: Delivery | undefined, failures: number): void;
  onSlotFree(): void;
}

/** Decides what happens to a message at its end: a response, a retry, another instance or a dead letter. */
export class Outcomes {
  readonly #parts: OutcomesParts;
  readonly #responder: Responder;
  readonly #holds: HoldTimers;
  readonly #peers: Peers;
  #lookups = 0;
  #lastCountedDeadLetter: Promise<unknown> = Promise.resolve();

  constructor(parts: OutcomesParts) {
    this.#parts = parts;
    this.#responder = parts.responder;
    this.#holds = new HoldTimers(parts.onSlotFree);
    this.#peers = new Peers(parts.backend, parts.service);
  }

  /** Slots for messages that have run and are still in this process. */
  get slotsTaken(): number {
    return this.#holds.slotsTaken + this.#lookups;
  }

  close(): void {
    this.#holds.close();
  }

  /** The message was malformed. Its sender is told, if there is a way back. */
  refused(refusal: Refusal, delivery: Delivery | undefined): void {
    const { messageType, responseQueue } = refusal.fields;
    const expectsAnswer = messageType !== 'post' && messageType !== 'response';
    if (expectsAnswer && isName(responseQueue)) {
      logger.warn(`Refused a request. ${describeRefusal(refusal)}`);
      this.#responder.refuse(refusal, responseQueue, delivery);
    } else if (
      delivery &&
      messageType === 'post' &&
      (delivery.job || refusal.error.code === 'MESSAGE_TOO_LARGE')
    ) {
      // Its sender was told that it is stored, and a higher limit would let it run.
      const error = { code: refusal.error.code, message: describeRefusal(refusal) };
      logger.error(`A post is now a dead letter. ${error.message}`);
      this.#responder.track(delivery.deadLetter(error.message, delivery.attempt, { error }));
    } else {
      logger[expectsAnswer ? 'fatal' : 'warn'](
        `Dropped a message that cannot be answered. ${describeRefusal(refusal)}`,
      );
      delivery?.acknowledge();
    }
  }

  /** Ends a task that must not run, and returns whether it did. */
  endsUnstarted(task: Task): boolean {
    const { delivery, envelope } = task;
    const { backend, router } = this.#parts;
    const maxDeliveries = backend.capabilities.acknowledgement?.maxDeliveries ?? Number.POSITIVE_INFINITY;
    // A stream never runs twice for one request: its reader decides whether to go on.
    if (delivery && delivery.attempt > 1 && task.request.isStream) this.streamInterrupted(task);
    else if (delivery && delivery.attempt > maxDeliveries) this.#outOfDeliveries(task, maxDeliveries);
    else if (envelope.messageType !== 'post') return false;
    else if (task.route === NO_HANDLER) this.#offerToOthers(task, false);
    else if (delivery?.retry && !delivery.job && router.schedules.runsAlone(envelope)) {
      // As a job with a unique key, the tick is dropped if the one before has not ended.
      delivery.retry({ wait: 0, counts: false, uniqueKey: task.name });
    } else return false;
    return true;
  }

  /** The handler and the middleware have returned. */
  finished(task: Task): void {
    const { request, delivery, route } = task;
    const failed = request.status === 'failed';
    if (failed && route.missing && task.firstFailure?.code === route.missing) this.#lacksOperation(task);
    else if (request.messageType === 'post') this.#postEnded(task);
    // A nested call that ran out of inherited time fails its handler just as the caller gives up.
    // The caller should see its own time-out, not a response that races with it.
    else if (failed && task.callerTimesOut && task.expiresAt <= performance.now()) delivery?.acknowledge();
    else this.#responder.respond(request, delivery);
  }

  /** Its time ran out, before or while it ran. */
  timedOut(task: Task, error: Error): void {
    if (task.callerTimesOut) task.delivery?.acknowledge();
    else this.#fail(task, error);
  }

  cancelled({ delivery }: Task): void {
    delivery?.acknowledge();
  }

  streamInterrupted(task: Task): void {
    task.request.overrule(streamInterrupted(task));
    this.#responder.respond(task.request, task.delivery);
  }

  /** This instance is stopping or full. The message goes back, if a queue holds it. */
  givenUp(task: Task, error: Error): void {
    if (task.request.isStream && task.pipeline) this.streamInterrupted(task);
    else if (task.delivery) task.delivery.release(task.pipeline !== undefined);
    else {
      task.retry = undefined;
      this.#fail(task, error);
    }
  }

  #fail(task: Task, error: Error): void {
    if (task.request.status === 'pending') task.request.fail(error);
    if (task.request.messageType === 'post') this.#postEnded(task);
    else this.#responder.respond(task.request, task.delivery);
  }

  #postEnded(task: Task): void {
    const { request, delivery } = task;
    // A result that cannot be stored fails the job, and would do so on every retry.
    const result =
      request.status === 'succeeded' && delivery?.job ? this.#responder.encodeResult(request) : undefined;
    if (result !== undefined) delivery?.job?.succeed(result);
    else if (request.status === 'succeeded') delivery?.acknowledge();
    else this.#postFailed(task);
  }

  #postFailed(task: Task): void {
    const { retry } = task;
    if (retry && this.#retry(task, retry)) return;
    const error = storedError(task);
    // Events and jobs promise a dead letter, so only those of posts and ticks are limited.
    const isLimited = !retry || 'tick' in task.envelope;
    this.#deadLetter(task, `Its handler failed. ${error.code}: ${error.message}`, error, isLimited);
  }

  /** Returns false if the task gets no further run. */
  #retry(task: Task, policy: RetryPolicy): boolean {
    const { envelope, delivery, failures } = task;
    const named = namedWait(task);
    const counts = named === undefined;
    if (isPermanent(task) || (counts && failures >= policy.retries)) return false;
    const wait = named ?? backoffAfter(failures, policy);
    if (delivery?.retry) delivery.retry({ wait, counts, error: storedError(task) });
    // A stopping service cannot wait to retry what it cannot give back either.
    else if (!delivery && this.#holds.isClosed) return false;
    else
      this.#holds.hold(delivery, wait, () =>
        this.#parts.runAgain(envelope, delivery, failures + Number(counts)),
      );
    return true;
  }

  #lacksOperation(task: Task): void {
    const { request, delivery, envelope } = task;
    const { directed, acknowledgement } = this.#parts.backend.capabilities;
    const isPost = request.messageType === 'post';
    const giveUp = (): void => (isPost ? this.#postEnded(task) : this.#responder.respond(request, delivery));
    // A call that was sent to this very instance is not for another.
    const canForward = directed && !acknowledgement && (envelope as RequestEnvelope).instance === undefined;
    if (!delivery && !canForward) {
      giveUp();
      return;
    }
    const decide = async (): Promise<void> => {
      const peer = await this.#peers.find(request.context, request.operation).catch(() => null);
      if (delivery && isPost) this.#offerToOthers(task, peer !== undefined);
      else if (!peer) giveUp();
      else if (delivery) this.#holds.hold(delivery, 50 * Math.random(), () => this.#requeue(delivery));
      else {
        const text = encode({ ...envelope, instance: peer });
        await directed
          ?.send(this.#parts.service.serviceGroup, peer, { text, cancelled: false })
          .catch(giveUp);
      }
    };
    this.#lookups++;
    this.#responder.track(
      decide().finally(() => {
        this.#lookups--;
        this.#parts.onSlotFree();
      }),
    );
  }

  /** In a rolling deployment, a newer instance may have the handler that this one lacks. */
  #offerToOthers(task: Task, isAnnounced: boolean): void {
    const { delivery, request, envelope } = task;
    const { delay = 0, runAt = 0 } = (envelope as PostEnvelope).job ?? {};
    const sentAt = typeof request.timestamp === 'string' ? Date.parse(request.timestamp) : 0;
    const age = Date.now() - (delivery?.job ? Math.max(sentAt + delay, runAt) : sentAt);
    if (!delivery || !(isAnnounced || Math.abs(age) < ROLLOUT_GRACE)) {
      if (task.route === NO_HANDLER)
        this.#deadLetter(task, 'The service has no such subscription or schedule.');
      else this.#deadLetter(task, 'No instance has its operation.', storedError(task));
      return;
    }
    // From 10 ms to 2 s, or to 200 ms if an instance announces the operation. The wait is random:
    // if instances poll in step, a fixed one would hide the message from the same instance each time.
    const wait = 10 * (isAnnounced ? 20 : 200) ** Math.random();
    if (delivery.job) delivery.retry?.({ wait, counts: false });
    else this.#holds.hold(delivery, wait, () => this.#requeue(delivery));
  }

  #requeue(delivery: Delivery): void {
    if (delivery.requeue) delivery.requeue();
    else delivery.release(false);
  }

  #outOfDeliveries(task: Task, maxDeliveries: number): void {
    const { request } = task;
    request.fail(new DeadLetteredError(maxDeliveries));
    const { code, message } = storedError(task);
    // Deliveries past the limit ran nothing: their workers died before they could do this.
    const attempts = maxDeliveries + task.failures;
    this.#deadLetter(task, 'No worker answered it within maxDeliveries.', { code, message }, false, attempts);
    if (request.messageType === 'request') this.#responder.respond(request, undefined);
  }

  #deadLetter(
    task: Task,
    cause: string,
    error?: StoredError,
    isLimited = false,
    attempts = task.request.attempt,
  ): void {
    const { delivery, request } = task;
    const { id, context, operation } = request;
    const reason = cause.slice(0, 1000);
    const limit = isLimited ? this.#parts.settings.keepFailedPosts : undefined;
    if (isLimited)
      logger.warn('A post failed:', { id, context, operation, code: error?.code, message: error?.message });
    else
      logger.error(`A message is ${delivery ? 'now a dead letter' : 'dropped'}:`, {
        id,
        context,
        operation,
        reason,
      });
    if (!delivery) return;
    const failure =
      delivery.job && error && this.#responder.encodeFailure(request, (text) => withoutToken(text, task));
    const keep = (): Promise<void> => delivery.deadLetter(reason, attempts, { error, limit, failure });
    const { acknowledgement, deadLetters, queueStats } = this.#parts.backend.capabilities;
    if (limit === undefined || acknowledgement?.limitsDeadLetters) this.#responder.track(keep());
    else if (limit === 0 || !deadLetters) delivery.acknowledge();
    else {
      // This backend cannot apply the limit, so its dead letters are counted before each new one.
      const keepWithinLimit = async (): Promise<void> => {
        const stats = await queueStats?.read(this.#parts.service.serviceGroup).catch(() => undefined);
        return (stats?.dead ?? 0) < limit ? keep() : delivery.acknowledge();
      };
      this.#lastCountedDeadLetter = this.#lastCountedDeadLetter.then(keepWithinLimit, keepWithinLimit);
      this.#responder.track(this.#lastCountedDeadLetter);
    }
  }
}

import {
  AlreadyRegisteredError,
  ConfigError,
  encode,
  InvalidArgumentError,
  type PostEnvelope,
} from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import type { ScheduleStatus } from '../activity.js';
import type { BaseStrataBackend } from '../backend/base.js';
import type { TickOffer } from '../backend/capabilities.js';
import { requireCapability } from '../backend/registry.js';
import { ConfigReader } from '../config/reader.js';
import { MAX_NAME_LENGTH, SCHEDULE_CONTEXT } from '../event-names.js';
import { assertHandler, ignoringResult, type OperationHandler } from '../handler.js';
import { isoNow } from '../iso-now.js';
import { newId } from '../new-id.js';
import { JOB_RETRIES, MAX_DURATION, type RetryPolicy, readRetryPolicy } from '../retry-policy.js';
import { DAY } from '../time-units.js';
import { isName, isObject, messageOf } from '../values.js';
import { WarningThrottle } from '../warning-throttle.js';
import { type NextTick, readTiming, type ScheduleTiming } from './timing.js';

const logger = logging.getLogger('strata');

/** A long wait is cut into pieces, so that it follows jumps of the clock. */
const MAX_WAIT = 1000;
const OPTIONS = ['retries', 'backoff', 'maxBackoff', 'catchUp', 'overlap'];

/** The options of `service.schedule()`. Times are in ms. */
export interface ScheduleOptions {
  /** How often a failed tick is run again. Default 0. */
  retries?: number;
  /** The wait before the first retry. It doubles each time. Default 1000. */
  backoff?: number;
  /** The longest wait before a retry. Default one hour. */
  maxBackoff?: number;
  /** The latest missed tick still runs if it is at most this old. Default 60 000; 0 turns it off. */
  catchUp?: number;
  /** `false` skips a tick while the one before has not ended, on any instance. Default true. */
  overlap?: boolean;
}

interface Schedule {
  name: string;
  handler: OperationHandler;
  timing: ScheduleTiming;
  next: NextTick;
  retry: RetryPolicy;
  catchUp: number;
  overlap: boolean;
}

const brokerTime = (backend: BaseStrataBackend): number => backend.capabilities.clock?.now() ?? Date.now();

/** The last tick up to `now` that is at most `maxAge` old. It looks back in growing steps, as ticks may be dense. */
function latestTick(next: NextTick, now: number, maxAge: number): number | undefined {
  for (let age = Math.min(100, maxAge); ; age = Math.min(age * 4, maxAge)) {
    let latest: number | undefined;
    for (let tick = next(now - age); tick !== undefined && tick <= now; tick = next(tick)) latest = tick;
    if (latest !== undefined || age === maxAge) return latest;
  }
}

/**
 * One service's schedules. There is no leader: every instance offers every tick to the broker, which
 * queues the first offer as a post and ignores the rest.
 */
export class Schedules {
  readonly #schedules = new Map<string, Schedule>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  readonly #warnings = new WarningThrottle();

  add(
    name: string,
    timing: ScheduleTiming,
    handler: OperationHandler,
    options: ScheduleOptions | undefined,
  ): void {
    if (!isName(name) || name.length > MAX_NAME_LENGTH) {
      throw new InvalidArgumentError(
        `schedule() takes a name of at most ${MAX_NAME_LENGTH} characters, a timing and a function.`,
      );
    }
    assertHandler('schedule', handler);
    if (this.#schedules.has(name)) throw new AlreadyRegisteredError('schedule', name);
    const misplaced = isObject(timing) && OPTIONS.find((option) => option in timing);
    if (misplaced)
      throw new ConfigError(`schedule.${misplaced}`, 'belongs in the options, after the handler.');
    const given = new ConfigReader(options, 'options');
    given.warnOfOthers(OPTIONS);
    this.#schedules.set(name, {
      name,
      handler: ignoringResult(handler),
      next: readTiming(timing),
      timing: { ...timing },
      retry: readRetryPolicy(given, { ...JOB_RETRIES, retries: 0 }),
      catchUp: given.number('catchUp', { min: 0, max: MAX_DURATION }) ?? 60_000,
      overlap: given.boolean('overlap') ?? true,
    });
  }

  find(name: string): Schedule | undefined {
    return this.#schedules.get(name);
  }

  /** Whether the post is a tick of a schedule with `overlap: false`. */
  runsAlone({ context, operation, tick }: PostEnvelope): boolean {
    return context === SCHEDULE_CONTEXT && tick !== undefined && this.find(operation)?.overlap === false;
  }

  describe(backend: BaseStrataBackend): ScheduleStatus[] {
    const now = brokerTime(backend);
    return [...this.#schedules.values()].map(({ name, timing, next }) => {
      const {
        cron,
        timezone = 'UTC',
        every,
      } = timing as { cron?: string; timezone?: string; every?: number };
      const tick = next(now);
      const nextTick = tick === undefined ? undefined : new Date(tick).toISOString();
      return { name, pattern: cron ?? `every ${every} ms`, timezone, nextTick };
    });
  }

  /** Throws if the backend cannot run these schedules. */
  check(backend: BaseStrataBackend): void {
    for (const { overlap } of this.#schedules.values()) {
      requireCapability(backend, 'schedules');
      if (!overlap) requireCapability(backend, 'jobs');
    }
  }

  start(backend: BaseStrataBackend, group: string): void {
    for (const schedule of this.#schedules.values()) this.#run(schedule, backend, group);
  }

  stop(): void {
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#timers.clear();
  }

  #run({ name, next, catchUp }: Schedule, backend: BaseStrataBackend, group: string): void {
    const now = (): number => brokerTime(backend);
    const schedules = requireCapability(backend, 'schedules');
    let due = next(now());
    /** A tick that the broker did not take. */
    let unsent: number | undefined;

    const offerOf = (tick: number): TickOffer => ({
      name,
      tick,
      text: encodeTick(group, name, tick),
      keepFor: Math.ceil(Math.max(0, (due ?? 0) - now()) + catchUp + DAY),
    });
    const offer = async (tick: number): Promise<void> => {
      unsent = undefined;
      try {
        await schedules.offer(group, offerOf(tick));
      } catch (error) {
        unsent = Math.max(tick, unsent ?? 0);
        this.#warn(name, error);
      }
    };
    const check = (): void => {
      const time = now();
      if (due !== undefined && due <= time) {
        const first = due;
        due = next(time);
        // After a stall, only the latest tick runs. One that is a moment late was not missed.
        const latest = (next(first) ?? time + 1) > time ? first : latestTick(next, time, time - first + 1);
        if (latest !== undefined && time - latest <= Math.max(catchUp, 5 * MAX_WAIT)) void offer(latest);
      } else if (unsent !== undefined && time - unsent <= catchUp) void offer(unsent);
      const wait = Math.min(Math.ceil((due ?? Number.POSITIVE_INFINITY) - now()), MAX_WAIT);
      this.#timers.set(name, setTimeout(checkUnlessStopped, wait));
    };
    // Jest's fake clearTimeout leaves a timer running if it was set before the fakes were installed.
    const checkUnlessStopped = (): void => void (this.#timers.has(name) && check());

    const missed = catchUp > 0 ? latestTick(next, now(), catchUp) : undefined;
    check();
    // Without a missed tick, this only records that the schedule exists: tick 0 is never queued.
    schedules.catchUp?.(group, offerOf(missed ?? 0)).catch((error) => this.#warn(name, error));
  }

  #warn(name: string, error: unknown): void {
    if (this.#timers.size === 0 || !this.#warnings.allows()) return;
    logger.warn(`A tick of the schedule '${name}' may have been missed. ${messageOf(error)}`);
  }
}

function encodeTick(group: string, name: string, tick: number): string {
  return encode({
    id: newId(),
    messageType: 'post',
    context: SCHEDULE_CONTEXT,
    operation: name,
    timestamp: isoNow(),
    payload: { scheduledAt: new Date(tick).toISOString() },
    metadata: {},
    client: group,
    tick,
  });
}

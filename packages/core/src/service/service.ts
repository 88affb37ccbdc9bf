import { hostname } from 'node:os';
import {
  ConfigError,
  InvalidArgumentError,
  ServiceStoppedError,
  type TooBusyConfig,
} from '@strata-js/protocol';
import { readApplication, readStrataVersion } from '../application.js';
import type { BackendConstructor, BaseStrataBackend } from '../backend/base.js';
import { BackendRegistry } from '../backend/registry.js';
import { SERVICE } from '../config/config-keys.js';
import { refuse } from '../config/key.js';
import { readSettings, readTooBusy, type Settings } from '../config/settings.js';
import type { StrataServiceConfig } from '../config/types.js';
import { StrataContext } from '../context.js';
import { readDescription } from '../description.js';
import { checkEventPattern } from '../event-names.js';
import type { ScheduleOptions } from '../events/schedules.js';
import type { SubscribeOptions } from '../events/subscriptions.js';
import type { ScheduleTiming } from '../events/timing.js';
import { assertHandler, type OperationHandler } from '../handler.js';
import type { OperationDescription, ServiceHealth, ServiceInfo } from '../info.js';
import { Lifecycle, type Step } from '../lifecycle.js';
import { type AcceptedMiddleware, type OperationMiddleware, toMiddlewareList } from '../middleware.js';
import { newId } from '../new-id.js';
import type { StrataRequest } from '../request.js';
import { ShutdownClock } from '../shutdown-clock.js';
import { Capacity } from './capacity.js';
import { Router } from './router.js';
import { RunningTasks } from './running-tasks.js';
import { ServiceRun } from './service-run.js';

/**
 * One instance of a service group: it takes messages from the group's queue and runs their handlers.
 *
 * @example
 * const service = new StrataService({ service: { serviceGroup: 'Users' }, backend: { type: 'memory' } });
 * service.registerContext(users);
 * await service.start();
 */
export class StrataService implements AsyncDisposable {
  readonly id: string = newId();
  /** `APP_NAME`, else the name in the application's package.json. */
  readonly name: string;
  readonly displayName: string;
  /** `APP_VERSION`, else the version in the application's package.json. */
  readonly version: string;
  readonly serviceGroup: string;
  readonly #config: StrataServiceConfig;
  readonly #settings: Settings;
  readonly #capacity: Capacity;
  readonly #router = new Router();
  readonly #running = new RunningTasks();
  readonly #backends = new BackendRegistry();
  readonly #teardowns: Step[] = [];
  readonly #strataVersion = readStrataVersion();
  readonly #lifecycle = new Lifecycle(
    'service',
    () => new ServiceStoppedError('The service was stopped as it started.'),
  );

  constructor(config: StrataServiceConfig) {
    this.#config = config;
    this.#settings = readSettings(config);
    const { serviceGroup, concurrency, toobusy } = this.#settings;
    if (!serviceGroup)
      throw new ConfigError('service.serviceGroup', 'must be a non-empty string, but is missing.');
    this.serviceGroup = serviceGroup;
    ({ name: this.name, displayName: this.displayName, version: this.version } = readApplication());
    this.#capacity = new Capacity(concurrency, toobusy);
    const builtIn = new StrataContext('service');
    builtIn.registerOperation('info', () => this.info);
    this.registerContext(builtIn);
  }

  /** The object given to the constructor. A getter, so that logging the service shows no password. */
  get config(): StrataServiceConfig {
    return this.#config;
  }

  /** How many messages may run at once. */
  get concurrency(): number {
    return this.#capacity.concurrency;
  }

  /** True from `start()` until the service has stopped. */
  get initialized(): boolean {
    return this.#lifecycle.initialized;
  }

  /** The requests and posts that are running, by id. Further copies of one event have `#2`, `#3` after it. */
  get outstandingRequests(): Map<string, StrataRequest> {
    return this.#running.requests;
  }

  /** Operation names by context name. */
  get contexts(): Record<string, string[]> {
    return this.#router.operationNames();
  }

  /** The names of the registered backends. */
  get backends(): string[] {
    return this.#backends.names;
  }

  /** The middleware that runs around every request. */
  get middleware(): Set<OperationMiddleware> {
    return this.#router.middleware;
  }

  /** When the event loop last lagged past `maxLag`; until then, the time of construction and a lag of 0. */
  get lastBusy(): { time: Date; lag: number } {
    return this.#capacity.lastBusy;
  }

  /** A snapshot, as the `info` command and discovery give it. */
  get info(): ServiceInfo {
    const { type } = this.#settings.backend;
    const holds = this.#backends.existing(type)?.capabilities.acknowledgement !== undefined;
    return {
      id: this.id,
      serviceName: this.displayName,
      serviceGroup: this.serviceGroup,
      version: this.version,
      strataVersion: this.#strataVersion,
      environment: process.env.ENVIRONMENT ?? process.env.NODE_ENV ?? 'local',
      concurrency: this.concurrency,
      outstanding: this.#running.size,
      hostname: hostname(),
      lastBusy: this.lastBusy,
      contexts: this.contexts,
      ...this.#router.descriptions(),
      backend: holds ? { type, holds } : { type },
    };
  }

  /** Connects and begins to take messages. If it rejects, nothing is left open and it may be tried again. */
  start(): Promise<void> {
    const settings = this.#settings;
    return this.#lifecycle.start(
      () =>
        new ServiceRun({
          service: this,
          settings,
          backend: this.#backends.configured(settings.backend),
          router: this.#router,
          capacity: this.#capacity,
          running: this.#running,
          runTeardowns: (clock) => this.#runTeardowns(clock),
          discardBackend: () => this.#backends.discard(settings.backend.type),
        }),
    );
  }

  /** Finishes the work in progress, runs the teardowns and disconnects. It never exits the process. */
  stop(): Promise<void> {
    return this.#lifecycle.stop(() => this.#runTeardowns(new ShutdownClock(this.#settings.shutdownTimeout)));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** For liveness and readiness probes. */
  health(): ServiceHealth {
    const ready =
      this.#lifecycle.state === 'running' &&
      this.#capacity.slots > 0 &&
      (this.getBackend(this.#settings.backend.type).capabilities.health?.isReading() ?? true);
    return { live: this.initialized, ready };
  }

  /** Serves a context under its own name, or under `name`. */
  registerContext(context: StrataContext): void;
  registerContext(name: string, context: StrataContext): void;
  registerContext(first: string | StrataContext, second?: StrataContext): void {
    const context = typeof first === 'string' ? second : first;
    // Its onStart would never run.
    if (context?.hooks?.some(({ when }) => when === 'start')) this.#assertNotStarted('registerContext');
    if (typeof first === 'string') this.#router.add(first, second);
    else this.#router.add(first?.contextName, first);
  }

  /** A registered context. Throws `UNKNOWN_CONTEXT` for any other name. */
  getContext(contextName: string): StrataContext {
    return this.#router.get(contextName);
  }

  /** Adds middleware around every request, those for unknown contexts and operations included. */
  useMiddleware(middleware: AcceptedMiddleware | readonly AcceptedMiddleware[]): void {
    for (const added of toMiddlewareList(middleware)) this.#router.middleware.add(added);
  }

  /**
   * Handles the events whose names match: `*` stands for one word, and a last `>` for the rest. One
   * instance of the group gets each, even those published while the group was down. Call it before `start()`.
   *
   * @example
   * service.subscribe('user.*', ({ operation, payload }) => audit(operation, payload));
   */
  subscribe<P = Record<string, unknown>, M = Record<string, unknown>>(
    pattern: string,
    handler: OperationHandler<P, M>,
    options?: SubscribeOptions,
  ): void {
    this.#assertNotStarted('subscribe');
    this.#router.subscriptions.add(pattern, handler as OperationHandler, options);
  }

  /** Says what an event means, with its payload's JSON Schema as `input`. It travels with `info` and discovery. */
  describeEvent(name: string, description: OperationDescription): void {
    checkEventPattern(name);
    this.#router.eventDescriptions.set(name, readDescription(description));
  }

  /**
   * Runs a handler on one instance of the group at each tick. Call it before `start()`.
   *
   * @example
   * service.schedule('nightly', { cron: '0 3 * * *', timezone: 'Europe/Oslo' }, () => sweep());
   */
  schedule(
    name: string,
    timing: ScheduleTiming,
    handler: OperationHandler<{ scheduledAt: string }>,
    options?: ScheduleOptions,
  ): void {
    this.#assertNotStarted('schedule');
    this.#router.schedules.add(name, timing, handler as OperationHandler, options);
  }

  /** Makes `name` a valid `backend.type`. Call it before `start()`. */
  registerBackend(name: string, backendClass: BackendConstructor): void {
    this.#backends.register(name, backendClass);
  }

  /** The one instance of a registered backend. Throws `UNKNOWN_BACKEND` for any other name. */
  getBackend<T extends BaseStrataBackend = BaseStrataBackend>(name: string): T {
    return this.#backends.get(name) as T;
  }

  /** Changes how many messages run at once; 0 pauses the service. Running ones are left to finish. */
  setConcurrency(concurrency: number): void {
    const path = 'service.concurrency';
    this.#capacity.concurrency = SERVICE.keys.concurrency.read(
      concurrency ?? refuse(concurrency, path, 'a number'),
      path,
    );
  }

  /** Changes the given lag options, and keeps the others. */
  setTooBusy(options: TooBusyConfig): void {
    this.#capacity.configure(readTooBusy(options, 'service.toobusy'));
  }

  /** Adds a function to run at shutdown, after the last response is sent. They run in the order added. */
  registerTeardown(fn: () => unknown): void {
    assertHandler('registerTeardown', fn);
    this.#teardowns.push(fn);
  }

  #assertNotStarted(method: string): void {
    if (this.#lifecycle.state !== 'new') throw new InvalidArgumentError(`Call ${method}() before start().`);
  }

  // Middleware goes first: flushing it may need what the application's own teardowns close.
  async #runTeardowns(clock: ShutdownClock): Promise<void> {
    for (const middleware of this.#router.allMiddleware()) {
      await clock.step("a middleware's teardown", () => middleware.teardown?.());
    }
    for (const teardown of this.#teardowns) await clock.step('a teardown', teardown);
  }
}

import type { KnownServiceCommand } from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import type { BaseStrataBackend } from '../backend/base.js';
import { requireCapability } from '../backend/registry.js';
import type { Settings } from '../config/settings.js';
import type { Run, Step } from '../lifecycle.js';
import { ShutdownClock } from '../shutdown-clock.js';
import type { Capacity } from './capacity.js';
import { type Commandable, handleCommand } from './commands.js';
import { ContextHooks } from './context-hooks.js';
import { Intake } from './intake.js';
import { PauseWatch } from './pause-watch.js';
import { processExit, type RunningService } from './process-exit.js';
import { Responder } from './responder.js';
import type { Router } from './router.js';
import type { RunningTasks } from './running-tasks.js';

const logger = logging.getLogger('strata');

/** The longest wait for a backend to stop reading, so that an absent broker leaves time for the rest. */
const STOP_READING_LIMIT = 5000;

interface ServiceParts {
  service: Commandable & {
    readonly id: string;
    readonly serviceGroup: string;
    readonly version: string;
    readonly concurrency: number;
    stop(): Promise<void>;
  };
  settings: Settings;
  backend: BaseStrataBackend;
  router: Router;
  capacity: Capacity;
  running: RunningTasks;
  runTeardowns(clock: ShutdownClock): Promise<void>;
  discardBackend(): void;
}

/** Wires a service to its backend, in the order of start-up, and takes it apart in the order of shutdown. */
export class ServiceRun implements Run {
  readonly startSteps: Step[];
  readonly #parts: ServiceParts;
  readonly #responder: Responder;
  readonly #intake: Intake;
  readonly #runningService: RunningService;
  readonly #pause: PauseWatch;
  readonly #hooks = new ContextHooks();

  constructor(parts: ServiceParts) {
    const { service, settings, backend, router, capacity } = parts;
    const { id, serviceGroup } = service;
    const { handleSignals, handleCommands, interruptsToForceShutdown } = settings;
    const responder = new Responder(backend, `${serviceGroup} v${service.version}`);
    const intake = new Intake({ ...parts, responder });
    const running = { handleSignals, handleCommands, interruptsToForceShutdown, stop: () => service.stop() };
    this.#parts = parts;
    this.#responder = responder;
    this.#intake = intake;
    this.#runningService = running;
    this.#pause = new PauseWatch(capacity, serviceGroup);

    backend.on('incomingRequest', (envelope, delivery) => intake.accept(envelope, delivery));
    backend.on('refusedRequest', (refusal, delivery) => intake.outcomes.refused(refusal, delivery));
    // An answer to `info` tells waitFor() that calls will be taken, so none is given before they are.
    let early: KnownServiceCommand[] | undefined = [];
    const readPause = () => this.#pause.refresh();
    const activity = () => ({ ...intake.counters.report(), schedules: router.schedules.describe(backend) });
    const runCommand = (command: KnownServiceCommand) =>
      handleCommand(command, { service, running, backend, readPause, activity });
    backend.on('incomingCommand', (command) => {
      if (early && command.command === 'info') early.push(command);
      else runCommand(command);
    });
    backend.on('error', (error: unknown) => logger.error('The backend reported an error.', error));
    const subscriptions = router.subscriptions.of(serviceGroup);
    this.startSteps = [
      () => backend.init(settings.backend),
      () => router.schedules.check(backend),
      () => this.#hooks.start(router.contexts()),
      () => subscriptions.length > 0 && requireCapability(backend, 'events').subscribe(subscriptions),
      () => backend.capabilities.observer?.attach(service),
      () => backend.capabilities.directed?.listen(serviceGroup, id),
      () => intake.cancellations.listen(backend.capabilities.channels, serviceGroup),
      () => backend.listenForCommands(serviceGroup, id),
      () => settings.discovery && backend.enableDiscovery(service),
      () => this.#pause.start(backend.capabilities.pause),
      () => {
        processExit.add(running);
        capacity.watch(intake.admit);
        intake.open();
        intake.counters.startSampling(backend.capabilities.queueStats, serviceGroup);
        return backend.listenForRequests(serviceGroup, id, intake.freeSlots);
      },
      () => {
        for (const command of early ?? []) runCommand(command);
        early = undefined;
      },
      () => router.schedules.start(backend, serviceGroup),
      () => logger.info(`${serviceGroup} (${id}) is listening on the ${settings.backend.type} backend.`),
    ];
  }

  async abandon(): Promise<void> {
    const { backend, capacity, router, settings, discardBackend } = this.#parts;
    const clock = new ShutdownClock(settings.shutdownTimeout);
    router.schedules.stop();
    this.#pause.stop();
    this.#intake.close();
    capacity.unwatch();
    processExit.remove(this.#runningService);
    discardBackend();
    await this.#hooks.stop(clock);
    await clock.step('closing the backend', () => backend.teardown());
  }

  async stop(): Promise<void> {
    const { service, settings, backend, capacity, router, runTeardowns } = this.#parts;
    const clock = new ShutdownClock(settings.shutdownTimeout);
    router.schedules.stop();
    this.#pause.stop();
    this.#intake.beginDrain();
    const limit = Math.min(settings.shutdownTimeout / 2, STOP_READING_LIMIT);
    const withdrawn = clock.step(
      'leaving discovery',
      () => settings.discovery && backend.disableDiscovery(),
      limit,
    );
    await clock.step(
      'stopping the intake',
      () => backend.stopListeningForRequests(service.serviceGroup),
      limit,
    );
    await clock.step('the running handlers', () => this.#intake.idle());
    this.#intake.close();
    capacity.unwatch();
    await Promise.all([withdrawn, clock.step('sending the last responses', () => this.#responder.flush())]);
    await this.#hooks.stop(clock);
    await runTeardowns(clock);
    await clock.step('leaving the command channels', () => backend.stopListeningForCommands());
    await clock.step('closing the backend', () => backend.teardown());
    processExit.remove(this.#runningService);
    logger.info(`${service.serviceGroup} (${service.id}) has stopped.`);
  }
}

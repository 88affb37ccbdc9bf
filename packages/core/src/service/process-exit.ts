import { logging } from '@strata-js/util-logging';
import { processWide } from '../process-wide.js';

const logger = logging.getLogger('strata');

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export interface RunningService {
  readonly handleSignals: boolean;
  readonly handleCommands: boolean;
  readonly interruptsToForceShutdown: number;
  stop(): Promise<void>;
}

/**
 * How many of a signal's listeners belong to the `signal-exit` package, which many libraries load.
 * It ends the process only if nobody else listens, so leaving the exit to it would mean no exit.
 */
function signalExitListeners(): number {
  const version3 = Reflect.get(process, '__signal_exit_emitter__');
  const version4 = Reflect.get(globalThis, Symbol.for('signal-exit emitter'));
  return (version3?.count ?? 0) + (version4?.count ?? 0);
}

/** Ends the process on a signal or a shutdown command, once its services have drained. */
class ProcessExit {
  readonly #services = new Set<RunningService>();
  #interrupts = 0;

  add(service: RunningService): void {
    if (service.handleSignals && this.#handlingSignals().length === 0) {
      // Prepended, so that the application's once() listener is still there to be counted.
      for (const signal of SIGNALS) process.prependListener(signal, this.#onSignal);
    }
    this.#services.add(service);
  }

  remove(service: RunningService): void {
    this.#services.delete(service);
    if (this.#handlingSignals().length > 0) return;
    for (const signal of SIGNALS) process.removeListener(signal, this.#onSignal);
    this.#interrupts = 0;
  }

  /** Stops one service, and exits unless another that obeys commands still runs in this process. */
  async shutDown(service: RunningService, exitCode: number): Promise<void> {
    await service.stop();
    if (![...this.#services].some((other) => other.handleCommands)) process.exit(exitCode);
  }

  #handlingSignals(): RunningService[] {
    return [...this.#services].filter((service) => service.handleSignals);
  }

  readonly #onSignal = async (signal: NodeJS.Signals): Promise<void> => {
    const services = this.#handlingSignals();
    const applicationListens = process.listenerCount(signal) > 1 + signalExitListeners();
    if (signal === 'SIGINT') this.#interrupts++;
    if (services.some((service) => this.#interrupts >= service.interruptsToForceShutdown)) {
      logger.warn(`Interrupted ${this.#interrupts} time(s): exiting without waiting for handlers.`);
      process.exit(1);
    }
    logger.info(`${signal}: finishing the work in progress.`);
    await Promise.all(services.map((service) => service.stop()));
    if (applicationListens) return;
    // A service that was still starting at the signal may have taken work since.
    for (let late = this.#handlingSignals(); late.length > 0; late = this.#handlingSignals()) {
      await Promise.all(late.map((service) => service.stop()));
    }
    process.exit();
  };
}

export const processExit = processWide('processExit', () => new ProcessExit());

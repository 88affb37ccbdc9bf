import { AlreadyInitializedError, type ServiceError } from '@strata-js/protocol';

export type Step = () => unknown;

/** One run of a service or a client, from start to stop. */
export interface Run {
  readonly startSteps: Step[];
  /** Undoes a start that did not finish. */
  abandon(): Promise<void>;
  stop(): Promise<void>;
}

/** The order of `start()` and `stop()`, the same for services and clients. */
export class Lifecycle {
  state: 'new' | 'starting' | 'running' | 'stopping' | 'stopped' = 'new';
  /** Settles as the latest `start()` does. */
  started: Promise<void> = Promise.resolve();
  readonly #what: string;
  readonly #stoppedError: () => ServiceError;
  #run: Run | undefined;
  #stopped: Promise<void> | undefined;
  #interruptStart: (() => void) | undefined;

  constructor(what: string, stoppedError: () => ServiceError) {
    this.#what = what;
    this.#stoppedError = stoppedError;
  }

  get initialized(): boolean {
    return this.state !== 'new' && this.state !== 'stopped';
  }

  /** A start that fails leaves nothing open, and may be tried again. */
  async start(createRun: () => Run): Promise<void> {
    if (this.state !== 'new') throw new AlreadyInitializedError(this.#what);
    this.#run = createRun();
    this.state = 'starting';
    this.started = this.#start(this.#run);
    return this.started;
  }

  /** `cleanUp` runs in place of the run's own stop if nothing is running. */
  stop(cleanUp?: () => Promise<void>): Promise<void> {
    this.#stopped ??= this.#stop(cleanUp);
    return this.#stopped;
  }

  async #start(run: Run): Promise<void> {
    const interrupted = new Promise<void>((resolve) => {
      this.#interruptStart = resolve;
    });
    let step: Promise<unknown> = Promise.resolve();
    try {
      for (const next of run.startSteps) {
        step = Promise.resolve(next());
        await Promise.race([step, interrupted]);
        if (this.state !== 'starting') throw this.#stoppedError();
      }
      this.state = 'running';
    } catch (error) {
      await run.abandon();
      // A step that was cut short may yet succeed, and open something.
      if (this.state !== 'starting') step.then(() => run.abandon()).catch(() => undefined);
      else this.state = 'new';
      throw error;
    }
  }

  async #stop(cleanUp: (() => Promise<void>) | undefined): Promise<void> {
    const wasRunning = this.state === 'running';
    this.state = 'stopping';
    if (wasRunning) await this.#run?.stop();
    else {
      this.#interruptStart?.();
      // The caller of start() hears its error.
      await this.started.catch(() => undefined);
      await cleanUp?.();
    }
    this.state = 'stopped';
  }
}

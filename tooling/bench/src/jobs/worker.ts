import { spawnNode, type TestProcess } from '@strata-js/test-servers';
import type { SystemName } from './systems.js';

const MAX_WAIT_MS = 120_000;

export interface WorkerOptions {
  /** How long each handler waits. By default it echoes at once. */
  handlerMs?: number;
  /** A drain ends after this many jobs, or after `seconds`. */
  count?: number;
  seconds?: number;
  heapMiB?: number;
}

export interface Drained {
  handled: number;
  /** Jobs a second. */
  rate: number;
  peakRss: number;
}

/** A process that runs jobs. */
export class JobWorker implements AsyncDisposable {
  readonly #process: TestProcess;
  #readings = 0;

  constructor(name: SystemName, url: string, options: WorkerOptions = {}) {
    const heapLimit = options.heapMiB ? `--max-old-space-size=${options.heapMiB}` : '';
    this.#process = spawnNode(new URL('./worker-process.js', import.meta.url), {
      args: [name, url, JSON.stringify(options)],
      env: { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --expose-gc ${heapLimit}` },
    });
  }

  ready(): Promise<unknown> {
    return this.#read('ready');
  }

  drained(): Promise<Drained> {
    return this.#read('drained');
  }

  /** After a collection. */
  memory(): Promise<NodeJS.MemoryUsage> {
    this.#process.kill('SIGUSR2');
    return this.#read(`memory${++this.#readings}`);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#process.stop();
  }

  async #read<T>(label: string): Promise<T> {
    const line = new RegExp(`^${label} (.*)\n`, 'm');
    await this.#process.waitFor(line, MAX_WAIT_MS);
    return JSON.parse(this.#process.stdout.match(line)?.[1] ?? '');
  }
}

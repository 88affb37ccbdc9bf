import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BackendConfig } from '@strata-js/strata';
import { type Exit, spawnNode, type TestProcess, type TestProxy } from '@strata-js/test-servers';

/** Runs one worker process at a time, behind a proxy of its own. */
export class Worker implements AsyncDisposable {
  readonly proxy: TestProxy;
  /** Processes that ended unasked, or did not end cleanly on SIGTERM. */
  readonly problems: string[] = [];
  /** The version that the next process runs. */
  version = 0;
  readonly #dir: string;
  readonly #backend: BackendConfig;
  #process: TestProcess | undefined;

  constructor(dir: string, proxy: TestProxy, backend: BackendConfig) {
    this.#dir = dir;
    this.proxy = proxy;
    this.#backend = backend;
  }

  async start(): Promise<void> {
    this.#process = spawnNode(new URL('./worker-process.js', import.meta.url), {
      args: [this.#dir, JSON.stringify(this.#backend), String(this.version)],
    });
    await this.#process.waitFor('worker ready');
  }

  /** Resolves with whether the process ended as the signal should end it. */
  async end(signal: 'SIGKILL' | 'SIGTERM'): Promise<boolean> {
    const child = this.#process;
    if (!child) return false;
    this.#process = undefined;
    child.kill(signal);
    const overdue = setTimeout(() => child.kill('SIGKILL'), 40_000);
    const exit: Exit = await child.exited;
    clearTimeout(overdue);
    appendFileSync(join(this.#dir, `worker-${child.pid}.log`), child.stdout + child.stderr);
    const expected = signal === 'SIGKILL' ? exit.signal === signal : exit.code === 0;
    if (!expected)
      this.problems.push(`worker ${child.pid} ended with ${exit.signal ?? exit.code}, not by its ${signal}`);
    return expected;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.end('SIGKILL');
    await this.proxy.stop();
  }
}

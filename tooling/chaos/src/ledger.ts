import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const MAX_COUNT = 5_000_000;

/** One bit each, so that all entries of a message fit in two bytes. */
export const ENTRIES = {
  post: 1,
  call: 2,
  job: 4,
  accepted: 8,
  answered: 16,
  rejected: 32,
  began: 64,
  /** A job's first attempt, which fails on purpose. */
  retried: 128,
  handled: 256,
  failed: 512,
  kept: 1024,
};

export type Entry = keyof typeof ENTRIES;

/** All workers append to one file, so that its order is the order in which things happened. */
export type Writer = 'sender' | 'workers';

export const ledgerFile = (dir: string, writer: Writer): string => join(dir, `${writer}.ledger`);

/** Collects entries, and appends them with one write for each turn of the event loop. */
export class Ledger implements Disposable {
  readonly #file: number;
  #unwritten = '';
  #written: Promise<void> | undefined;

  constructor(dir: string, writer: Writer) {
    this.#file = openSync(ledgerFile(dir, writer), 'a');
  }

  /** Once it resolves, SIGKILL cannot take the entry back. `detail` is a rejection's code or a job's key. */
  write(entry: Entry, number: number, detail = ''): Promise<void> {
    this.#unwritten += `${entry} ${number} ${detail}\n`;
    this.#written ??= new Promise((resolve) => {
      process.nextTick(() => {
        this.#written = undefined;
        this.flush();
        resolve();
      });
    });
    return this.#written;
  }

  flush(): void {
    // The line break ends any line that a killed worker left half written.
    if (this.#unwritten) writeSync(this.#file, `\n${this.#unwritten}`);
    this.#unwritten = '';
  }

  [Symbol.dispose](): void {
    this.flush();
    closeSync(this.#file);
  }
}

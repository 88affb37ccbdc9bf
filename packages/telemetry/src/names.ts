import { TELEMETRY } from './config-keys.js';

/** The options of `TelemetryMiddleware` and `telemetryInterceptor()`. */
export interface TelemetryOptions {
  /** How many names of each sort, such as events or error codes, get a series of their own. Default 100. */
  maxNames?: number;
}

/** What a message is and where it goes. */
export interface Target {
  kind: 'request' | 'post' | 'job' | 'event' | 'schedule';
  group: string;
  context: string;
  operation: string;
}

/** Stands in for every name that gets no series of its own. */
export const OTHER = '_OTHER';

export const shorten = (name: unknown): string => (typeof name === 'string' ? name.slice(0, 128) : OTHER);

export function readMaxNames(options: TelemetryOptions | undefined): number {
  return TELEMETRY.read(options, 'telemetry').maxNames;
}

/** Holds the first `limit` names. None is ever evicted, as its series would live on. */
export class NamePool {
  readonly #names = new Set<string>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  admit(name: string): boolean {
    if (this.#names.size < this.#limit) this.#names.add(name);
    return this.#names.has(name);
  }

  label(name: string): string {
    return this.admit(name) ? name : OTHER;
  }
}

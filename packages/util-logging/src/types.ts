/**
 * Settings for every logger in the process.
 *
 * @example
 * logging.setConfig({ level: 'info', prettyPrint: false });
 */
export interface LoggerConfig {
  /** `trace`, `debug` (default), `info`, `warn`, `error`, `fatal` (or `critical`) or `silent`. */
  level?: string | undefined;
  /** Readable lines instead of JSON, if `pino-pretty` is installed. Default `true`. */
  prettyPrint?: boolean | undefined;
  /** Where lines go. Default `stdout`. */
  destination?: 'stdout' | 'stderr' | undefined;
}

/**
 * A logger that joins its arguments with spaces, as `console` does.
 *
 * @example
 * logger.warn('Retrying', { attempt: 2 }, error);
 */
export interface BasicLogger {
  /** The name in its lines. Every logger from `getLogger()` has one. */
  readonly name?: string;
  trace(...args: unknown[]): void;
  debug(...args: unknown[]): void;
  info(...args: unknown[]): void;
  warn(...args: unknown[]): void;
  error(...args: unknown[]): void;
  fatal(...args: unknown[]): void;
  silent(...args: unknown[]): void;
}

/**
 * One of a logger's methods.
 *
 * @example
 * const report: LogFunction = isFatal ? logger.error : logger.warn;
 */
export type LogFunction = (message: string, ...extraArgs: unknown[]) => void;

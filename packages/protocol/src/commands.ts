/** The commands that a service obeys. */
export type ValidCommandName = 'info' | 'concurrency' | 'shutdown' | 'toobusy';

/** How a service backs off when its event loop lags. */
export type TooBusyConfig = {
  /** The lag, in ms, past which the service takes less work. Default 70. */
  maxLag?: number;
  /** How often the lag is sampled, in ms. Default 500. */
  interval?: number;
  /** The weight, 0 to 1, of a sample above the running value. Default 1/3. */
  smoothingFactorOnRise?: number;
  /** The weight, 0 to 1, of a sample below the running value. Default 1/3. */
  smoothingFactorOnFall?: number;
};

/** A command to running instances. It is not queued, so only those that are listening get it. */
export interface ServiceCommand<Payload = Record<string, unknown>> {
  id: string;
  command: ValidCommandName;
  payload?: Payload;
}

/** Asks each instance for its `ServiceInfo`, to be sent to `responseChannel`. */
export interface StrataInfoCommand extends ServiceCommand {
  command: 'info';
  responseChannel: string;
}

/** Sets how many messages an instance runs at once; 0 pauses it. */
export interface StrataConcurrencyCommand extends ServiceCommand {
  command: 'concurrency';
  payload: { concurrency: number };
}

/** Ends an instance. By default it first finishes its work, and exits with 0. */
export interface StrataShutdownCommand extends ServiceCommand {
  command: 'shutdown';
  payload?: { graceful?: boolean; exitCode?: number };
}

/** Changes the given lag options, and keeps the others. */
export interface StrataToobusyCommand extends ServiceCommand {
  command: 'toobusy';
  payload: TooBusyConfig;
}

/** Any of the four commands, told apart by `command`. */
export type KnownServiceCommand =
  StrataInfoCommand | StrataConcurrencyCommand | StrataShutdownCommand | StrataToobusyCommand;

/** One instance's answer to the command with the same `id`. */
export interface ServiceCommandResponse<Payload = Record<string, unknown>> {
  id: string;
  payload?: Payload;
}

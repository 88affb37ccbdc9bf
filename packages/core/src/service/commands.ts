import { type KnownServiceCommand, type TooBusyConfig, validateCommand } from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import type { InstanceActivity } from '../activity.js';
import type { BaseStrataBackend } from '../backend/base.js';
import type { ServiceInfo } from '../info.js';
import { messageOf } from '../values.js';
import { processExit, type RunningService } from './process-exit.js';

const logger = logging.getLogger('strata');

export interface Commandable {
  readonly info: ServiceInfo;
  setConcurrency(concurrency: number): void;
  setTooBusy(options: TooBusyConfig): void;
}

interface Receiver {
  service: Commandable;
  running: RunningService;
  backend: BaseStrataBackend;
  readPause(): Promise<void>;
  activity(): InstanceActivity;
}

async function runCommand(command: KnownServiceCommand, receiver: Receiver): Promise<void> {
  const { service, running, backend } = receiver;
  // Checked even if envelope validation is off: these change how the service runs.
  const problem = validateCommand(command);
  if (problem) throw new Error(problem);
  switch (command.command) {
    case 'info':
      // These are options of `info`, so that version 2.0 answers too, and permissions need no new channel.
      if (command.payload?.readPause === true) await receiver.readPause();
      return backend.sendCommandResponse(command.responseChannel, {
        id: command.id,
        payload: {
          ...service.info,
          ...(command.payload?.activity === true && { activity: receiver.activity() }),
        },
      });
    case 'concurrency':
      service.setConcurrency(Math.floor(command.payload.concurrency));
      return logger.info(`Concurrency is now ${service.info.concurrency}, by command.`);
    case 'toobusy':
      return service.setTooBusy(command.payload);
    case 'shutdown': {
      const { graceful = true, exitCode = 0 } = command.payload ?? {};
      if (!Number.isSafeInteger(exitCode)) throw new Error('payload.exitCode must be a whole number');
      logger.info(`Shutting down ${graceful ? 'gracefully' : 'at once'}, by command.`);
      return graceful ? processExit.shutDown(running, exitCode) : process.exit(exitCode);
    }
  }
}

export function handleCommand(command: KnownServiceCommand, receiver: Receiver): void {
  if (!receiver.running.handleCommands) return;
  runCommand(command, receiver).catch((error) => logger.warn(`Ignored a command: ${messageOf(error)}`));
}

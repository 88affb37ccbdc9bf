import {
  BackendUnavailableError,
  ClientStoppedError,
  InvalidArgumentError,
  type KnownServiceCommand,
  type ServiceCommandResponse,
  validateCommand,
} from '@strata-js/protocol';
import type { BaseStrataBackend } from '../backend/base.js';
import { readTooBusy } from '../config/settings.js';
import { finishesWithin, MAX_DELAY } from '../deadlines.js';
import { newId } from '../new-id.js';
import type { GatherOptions } from './options.js';

/** How long the broker may take to accept a command. */
const SEND_LIMIT = 10_000;

interface Collector {
  receive(response: ServiceCommandResponse): void;
  cancel(error: Error): void;
}

/** Sends commands and collects their answers. */
export class Commander {
  readonly #backend: BaseStrataBackend;
  readonly #clientId: string;
  readonly #collectors = new Map<string, Collector>();
  #closed = false;

  constructor(backend: BaseStrataBackend, clientId: string) {
    this.#backend = backend;
    this.#clientId = clientId;
  }

  async send(name: string, target: string, payload: unknown): Promise<void> {
    await this.#publish(target, this.#build(name, payload));
  }

  /** `signal` ends the wait early. */
  async gather(
    target: string,
    { wait = 1000, max }: GatherOptions,
    { signal, payload }: { signal?: AbortSignal; payload?: object } = {},
  ): Promise<ServiceCommandResponse[]> {
    if (!(wait >= 0 && wait <= MAX_DELAY) || !(max === undefined || max >= 1)) {
      throw new InvalidArgumentError(
        'wait must be a number of milliseconds, 0 or more, and max must be 1 or more.',
      );
    }
    if (this.#closed) throw new ClientStoppedError();
    const command = this.#build('info', payload);
    const answers: ServiceCommandResponse[] = [];
    let end = (): void => {};
    const complete = new Promise<void>((resolve, cancel) => {
      end = () => resolve();
      const receive = (response: ServiceCommandResponse): void => {
        if (answers.length < (max ?? Number.POSITIVE_INFINITY) && answers.push(response) === max) resolve();
      };
      this.#collectors.set(command.id, { receive, cancel });
    });
    signal?.addEventListener('abort', end);
    try {
      await Promise.race([this.#publish(target, command), complete]);
      await finishesWithin(complete, wait);
      return answers;
    } finally {
      signal?.removeEventListener('abort', end);
      this.#collectors.delete(command.id);
    }
  }

  readonly receive = (response: ServiceCommandResponse): void => {
    this.#collectors.get(response.id)?.receive(response);
  };

  close(): void {
    this.#closed = true;
    for (const collector of this.#collectors.values()) collector.cancel(new ClientStoppedError());
  }

  #build(name: string, payload: unknown): KnownServiceCommand {
    const command = {
      id: newId(),
      command: name,
      ...(payload !== undefined && { payload }),
      ...(name === 'info' && { responseChannel: this.#clientId }),
    };
    // Services ignore a bad command in silence, so the sender is told here.
    const problem = validateCommand(command);
    if (problem) throw new InvalidArgumentError(`The command '${name}' was not sent: ${problem}.`);
    if (name === 'toobusy') readTooBusy(payload, 'payload');
    return command as KnownServiceCommand;
  }

  async #publish(target: string, command: KnownServiceCommand): Promise<void> {
    if (await finishesWithin(Promise.resolve(this.#backend.sendCommand(target, command)), SEND_LIMIT)) return;
    throw new BackendUnavailableError(`The broker did not accept the command within ${SEND_LIMIT} ms.`);
  }
}

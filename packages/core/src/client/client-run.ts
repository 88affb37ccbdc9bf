import { logging } from '@strata-js/util-logging';
import { type BaseStrataBackend, describeRefusal } from '../backend/base.js';
import type { Refusal } from '../backend/messages.js';
import { requireCapability } from '../backend/registry.js';
import type { Settings } from '../config/settings.js';
import { finishesWithin } from '../deadlines.js';
import type { Run, Step } from '../lifecycle.js';
import { ShutdownClock } from '../shutdown-clock.js';
import { PipeInbox } from '../streams/pipe-inbox.js';
import { CancelSender } from './cancel-sender.js';
import { Commander } from './commander.js';
import type { PendingCalls } from './pending-calls.js';
import { Sender } from './sender.js';
import { TimeoutHints } from './timeout-hint.js';

const logger = logging.getLogger('strata');

/** How long, in ms, a stopping client waits for its cancels to be sent. */
const CANCEL_LIMIT = 1000;

interface ClientParts {
  client: { readonly id: string; readonly name: string; readonly version: string };
  settings: Settings;
  backend: BaseStrataBackend;
  pending: PendingCalls;
  discardBackend(): void;
}

/** Wires a client to its backend, and takes it apart again. */
export class ClientRun implements Run {
  readonly startSteps: Step[];
  readonly backend: BaseStrataBackend;
  readonly sender: Sender;
  readonly commander: Commander;
  readonly #parts: ClientParts;
  readonly #cancels: CancelSender;
  #inbox: PipeInbox | undefined;

  constructor(parts: ClientParts) {
    const { client, settings, backend, pending } = parts;
    const signature = `${client.name} v${client.version}`;
    this.#parts = parts;
    this.backend = backend;
    this.sender = new Sender({ backend, settings, pending, clientId: client.id, signature });
    this.commander = new Commander(backend, client.id);
    this.#cancels = new CancelSender(backend);
    pending.onCancel = this.#cancels.send;
    pending.hints = new TimeoutHints(backend);

    backend.on('incomingResponse', pending.answer);
    backend.on('refusedResponse', (refusal) => this.#refused(refusal));
    backend.on('noResponders', (id) => pending.noResponders(id));
    backend.on('incomingCommandResponse', this.commander.receive);
    backend.on('error', (error: unknown) => logger.error('The backend reported an error.', error));
    this.startSteps = [
      () => backend.init(settings.backend),
      () => backend.listenForResponses(client.id, client.name),
      () => backend.listenForCommandResponses(client.id),
    ];
  }

  /** For streams and uploads. It throws if the backend cannot carry them. */
  get inbox(): PipeInbox {
    const { backend } = this;
    this.#inbox ??= new PipeInbox(
      requireCapability(backend, 'channels'),
      backend.capabilities.limits?.maxMessageBytes(),
    );
    return this.#inbox;
  }

  async abandon(): Promise<void> {
    const { backend, settings, discardBackend } = this.#parts;
    discardBackend();
    await new ShutdownClock(settings.shutdownTimeout).step('closing the backend', () => backend.teardown());
  }

  async stop(): Promise<void> {
    const { backend, settings, pending } = this.#parts;
    const clock = new ShutdownClock(settings.shutdownTimeout);
    this.commander.close();
    await clock.step('sending the last posts', () => pending.drain());
    pending.close();
    await finishesWithin(this.#cancels.flush(), Math.min(CANCEL_LIMIT, settings.shutdownTimeout / 4));
    await clock.step('leaving the response queue', () =>
      Promise.all([backend.stopListeningForResponses(), backend.stopListeningForCommandResponses()]),
    );
    await clock.step('closing the backend', () => backend.teardown());
  }

  #refused(refusal: Refusal): void {
    const { error, fields } = refusal;
    logger.warn(`Dropped a response. ${describeRefusal(refusal)}`);
    if (error.code === 'MESSAGE_TOO_LARGE') this.#parts.pending.failById(fields.id, error);
  }
}

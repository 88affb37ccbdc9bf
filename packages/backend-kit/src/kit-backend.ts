import {
  addressed,
  type BackendConfig,
  BaseStrataBackend,
  type ConcurrencyCheck,
  commandTargets,
  type DiscoveredServices,
  encode,
  type KnownServiceCommand,
  type OutgoingRequest,
  type OutgoingResponse,
  type RequestOrPostEnvelope,
  type ServiceCommandResponse,
  type ServiceInfo,
  type StrataRequest,
  UninitializedError,
} from '@strata-js/core';
import { directChannel, Engine } from './engine.js';
import { type KitBackendConfig, readKitOptions } from './options.js';
import { Consumer } from './queue/consumer.js';
import type { Driver, Unsubscribe } from './roles/driver.js';
import { waitAtMost } from './timers.js';

/** How long, in ms, teardown waits to end the lease. If that fails, the lease runs out. */
const LEAVE_LIMIT = 500;

type Role = 'directed' | 'responses' | 'commands' | 'commandResponses';

/**
 * A complete backend, built on a `Driver`.
 *
 * @example
 * class SqlBackend extends KitBackend {
 *   protected createDriver(config) {
 *     const db = new Database(config.url);
 *     return { store: new SqlStore(db), pubsub: new SqlPubSub(db), records: new SqlRecords(db) };
 *   }
 * }
 */
export abstract class KitBackend<
  Config extends BackendConfig = KitBackendConfig,
> extends BaseStrataBackend<Config> {
  readonly #subscriptions = new Map<Role, Promise<Unsubscribe[]>>();
  #started: Engine | undefined;
  #consumer: Consumer | undefined;
  #responseAddress: string | undefined;
  #answersChannel: string | undefined;

  /** Reads the config and makes the driver. It must not connect: that is for the driver's `open()`. */
  protected abstract createDriver(config: Config | undefined): Driver;

  get initialized(): boolean {
    return this.#started !== undefined;
  }

  get #engine(): Engine {
    if (!this.#started) throw new UninitializedError('backend');
    return this.#started;
  }

  async init(config?: Config): Promise<void> {
    const options = readKitOptions(config);
    const engine = new Engine(this.createDriver(config), options, (text) =>
      this.emit('incomingRequest', text),
    );
    this.config = config;
    this.#started = engine;
    this.capabilities = {
      ...engine.capabilities(),
      replies: { address: () => this.#responseAddress },
      flow: { resume: () => this.#consumer?.wake() },
      health: { isReading: () => this.initialized && this.#consumer?.isReading === true },
      acknowledgement: {
        maxDeliveries: options.maxDeliveries,
        limitsDeadLetters: true,
        flush: async () => this.#consumer?.flush(),
      },
      directed: {
        listen: (group, id) => this.#listen('directed', [directChannel(group, id)], 'incomingRequest'),
        send: (group, id, { text }) => engine.sendDirected(group, id, text),
      },
      groups: { list: async () => engine.listGroups(Object.keys(await this.listServices())) },
    };
    try {
      await engine.driver.open?.();
    } catch (error) {
      await this.teardown();
      throw error;
    }
  }

  async teardown(): Promise<void> {
    const engine = this.#started;
    if (!engine) return;
    this.#started = undefined;
    engine.stopAnnouncing();
    if (this.#consumer) await waitAtMost(LEAVE_LIMIT, this.#consumer.leave());
    this.#subscriptions.clear();
    engine.link.isClosed = true;
    await engine.driver.close?.();
  }

  async listenForRequests(group: string, id: string, freeSlots: ConcurrencyCheck): Promise<void> {
    const engine = this.#engine;
    const { driver, link, options, jobs } = engine;
    this.#consumer = new Consumer({
      driver,
      link,
      options,
      jobs,
      group,
      id,
      freeSlots,
      deliver: (text, delivery) => this.emit('incomingRequest', text, delivery),
      onRenewed: ({ wasAway, wasForgotten }) => {
        if (wasForgotten) engine.restore();
        else if (wasAway) engine.announceAgain().catch(link.report);
        void engine.groups.register(group);
      },
    });
    await this.#consumer.start();
  }

  async stopListeningForRequests(_serviceGroup?: string): Promise<void> {
    await Promise.all([
      this.#consumer?.stop(),
      this.#stopListening('directed'),
      this.#started?.events.stopListening(),
    ]);
  }

  // This and sendResponse are not async, so that a whole batch shares one promise.
  sendRequest(
    group: string,
    envelope: RequestOrPostEnvelope,
    _clientID?: string,
    outgoing?: OutgoingRequest,
  ): Promise<void> {
    if (!this.#started) return Promise.reject(new UninitializedError('backend'));
    return this.#started.producer.send(
      group,
      outgoing ?? { text: encode(addressed(envelope, this.#responseAddress)), cancelled: false },
    );
  }

  sendResponse(request: StrataRequest, outgoing?: OutgoingResponse): Promise<void> {
    const { responseQueue: address, timeout = 0 } = request;
    const text = outgoing?.text ?? encode(request.renderResponse());
    if (this.#consumer)
      return this.#consumer.queue.respond(
        address ? { address, text, timeout } : undefined,
        outgoing?.delivery,
      );
    return this.#respondWithoutConsumer(address, text);
  }

  async listenForResponses(clientID: string, clientName?: string): Promise<void> {
    const { driver, link } = this.#engine;
    if (driver.responses) {
      const client = { id: clientID, name: clientName };
      this.#responseAddress = await driver.responses.listen(client, (text) =>
        this.emit('incomingResponse', text),
      );
      return;
    }
    this.#responseAddress = link.channel(`Responses:${clientID}`);
    await this.#listen('responses', [`Responses:${clientID}`], 'incomingResponse');
  }

  async stopListeningForResponses(): Promise<void> {
    await Promise.all([this.#started?.driver.responses?.stopListening(), this.#stopListening('responses')]);
  }

  listenForCommands(serviceGroup: string, serviceID: string): Promise<void> {
    return this.#listen('commands', commandTargets(serviceGroup, serviceID), 'incomingCommand');
  }

  stopListeningForCommands(): Promise<void> {
    return this.#stopListening('commands');
  }

  /** It subscribes at the first `info` command: most clients never send one. */
  async listenForCommandResponses(clientID: string): Promise<void> {
    this.#answersChannel = `CommandResponses:${clientID}`;
  }

  stopListeningForCommandResponses(): Promise<void> {
    this.#answersChannel = undefined;
    return this.#stopListening('commandResponses');
  }

  // Never repeated: a shutdown that arrives after its sender was told that it failed would be worse than none.
  async sendCommand(target: string, command: KnownServiceCommand): Promise<void> {
    const { link } = this.#engine;
    const answers = command?.command === 'info' ? this.#answersChannel : undefined;
    if (answers) await this.#listen('commandResponses', [answers], 'incomingCommandResponse');
    await link.publish(target, [
      encode(answers ? { ...command, responseChannel: link.channel(answers) } : command),
    ]);
  }

  async sendCommandResponse(target: string, envelope: ServiceCommandResponse): Promise<void> {
    await this.#engine.driver.pubsub.publish(target, [encode(envelope)]);
  }

  async enableDiscovery(service: { readonly info: ServiceInfo }): Promise<void> {
    await this.#engine.discovery.enable(service);
  }

  async disableDiscovery(): Promise<void> {
    await this.#started?.discovery.disable();
  }

  async listServices(): Promise<DiscoveredServices> {
    return this.#engine.discovery.list();
  }

  async #respondWithoutConsumer(address: string | undefined, text: string): Promise<void> {
    const { responses, pubsub } = this.#engine.driver;
    if (responses) throw new UninitializedError('backend');
    if (address) await pubsub.publish(address, [text]);
  }

  async #listen(role: Role, channels: string[], event: string): Promise<void> {
    const { link } = this.#engine;
    const subscribed =
      this.#subscriptions.get(role) ??
      Promise.all(channels.map((channel) => link.subscribe(channel, (text) => this.emit(event, text))));
    this.#subscriptions.set(role, subscribed);
    await subscribed.catch((error) => {
      this.#subscriptions.delete(role);
      throw error;
    });
  }

  async #stopListening(role: Role): Promise<void> {
    const subscribed = this.#subscriptions.get(role);
    this.#subscriptions.delete(role);
    const stops = (await subscribed?.catch(() => undefined)) ?? [];
    await Promise.all(stops.map((stop) => stop()));
  }
}

import { hostname } from 'node:os';
import {
  ClientStoppedError,
  InvalidArgumentError,
  type ResponseEnvelope,
  type ServiceCommandResponse,
  type ValidCommandName,
} from '@strata-js/protocol';
import type { GroupActivity } from '../activity.js';
import { readApplication } from '../application.js';
import type { BackendConstructor, BaseStrataBackend } from '../backend/base.js';
import type { DeadLetter, DeadLetterPage, QueueStats, WaitingMessage } from '../backend/capabilities.js';
import type { JobPage, ListedJob } from '../backend/jobs.js';
import { BackendRegistry, requireCapability } from '../backend/registry.js';
import { readSettings, type Settings } from '../config/settings.js';
import type { StrataClientConfig } from '../config/types.js';
import { checkEventName, checkEventPattern, EVENT_CONTEXT, type Subscription } from '../event-names.js';
import { assertHandler } from '../handler.js';
import type { DiscoveredServices } from '../info.js';
import { Lifecycle } from '../lifecycle.js';
import { newId } from '../new-id.js';
import type { StrataRequest } from '../request.js';
import { isName, kindOf } from '../values.js';
import { ClientRun } from './client-run.js';
import { Dispatcher } from './dispatcher.js';
import { readActivity } from './group-activity.js';
import { findInstances, waitForGroups } from './instances.js';
import type { Interceptor } from './interceptors.js';
import { type Job, JobHandles } from './job.js';
import { type JobOptions, readJobSettings } from './job-options.js';
import { type Message, requestMessage } from './message.js';
import { OptionWarnings } from './option-warnings.js';
import type {
  CallOptions,
  GatherOptions,
  InfoResponse,
  InstanceResult,
  PublishOptions,
  StreamOptions,
  WaitOptions,
} from './options.js';
import { PendingCalls } from './pending-calls.js';
import { QueueAdmin } from './queue-admin.js';
import { withImmediateReturn } from './stream.js';
import { resolveGroup, resolveTarget } from './targets.js';

/** How long `command('info')` waits for its first answer, unless the request time-out is shorter. */
const INFO_WAIT = 3000;

/**
 * Calls services.
 *
 * @example
 * const client = new StrataClient({ backend: { type: 'memory' } });
 * await client.start();
 * const { user } = await client.call('Users', 'users', 'get', { id: 7 });
 */
export class StrataClient implements AsyncDisposable {
  readonly id: string;
  readonly name: string;
  /** `APP_VERSION`, else the version in the application's package.json. */
  readonly version: string = readApplication().version;
  readonly #config: StrataClientConfig;
  readonly #settings: Settings;
  readonly #backends = new BackendRegistry();
  readonly #pending = new PendingCalls();
  readonly #lifecycle = new Lifecycle('client', () => new ClientStoppedError());
  readonly #jobs: JobHandles;
  readonly #optionWarnings = new OptionWarnings();
  readonly #dispatcher: Dispatcher;

  constructor(config: StrataClientConfig) {
    this.#config = config;
    this.#settings = readSettings(config);
    const { clientId, clientName, serviceGroup, backend, aliases } = this.#settings;
    this.#dispatcher = new Dispatcher(this.#lifecycle, aliases);
    this.#jobs = new JobHandles(backend.type, async () =>
      requireCapability((await this.#dispatcher.started()).backend, 'jobs'),
    );
    this.id = clientId ?? newId();
    this.name = clientName ?? (serviceGroup ? `Client:${serviceGroup}` : `StrataClient.${hostname()}`);
  }

  /** The object given to the constructor. A getter, so that logging the client shows no password. */
  get config(): StrataClientConfig {
    return this.#config;
  }

  /** True from `start()` until the client has stopped. */
  get initialized(): boolean {
    return this.#lifecycle.initialized;
  }

  /** The requests that await their responses, by id. */
  get outstandingRequests(): Map<string, StrataRequest> {
    return this.#pending.requests;
  }

  /** Connects. Calls made meanwhile wait for it. If it rejects, it may be tried again. */
  start(): Promise<void> {
    const settings = this.#settings;
    return this.#lifecycle.start(() => {
      this.#dispatcher.run = new ClientRun({
        client: this,
        settings,
        backend: this.#backends.configured(settings.backend),
        pending: this.#pending,
        discardBackend: () => this.#backends.discard(settings.backend.type),
      });
      return this.#dispatcher.run;
    });
  }

  /** Rejects the waiting requests with `CLIENT_STOPPED`, sends the last posts and disconnects. */
  stop(): Promise<void> {
    this.#jobs.close();
    return this.#lifecycle.stop();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /**
   * Calls an operation and resolves with its payload. A failed response is thrown as a `RemoteError`.
   *
   * @example
   * const { total } = await client.call<{ total: number }>('Shop', 'cart', 'sum', { id }, { timeout: 2000 });
   */
  call<Result = Record<string, unknown>>(
    group: string,
    context: string,
    operation: string,
    payload?: object,
    options?: CallOptions<object>,
  ): Promise<Result> {
    if (options) this.#optionWarnings.check('call', options);
    const message = requestMessage(group, context, operation, payload, options);
    const body = options?.body;
    return body === undefined
      ? this.#dispatcher.send(message, 'payload')
      : this.#dispatcher.upload(message, body);
  }

  /**
   * Reads a stream's items as its handler yields them. Nothing is sent until the loop begins, and leaving the
   * loop cancels the handler.
   *
   * @example
   * for await (const row of client.stream('Shop', 'orders', 'export', { year: 2026 })) console.log(row);
   */
  stream<Item = Record<string, unknown>>(
    group: string,
    context: string,
    operation: string,
    payload?: object,
    options?: StreamOptions,
  ): AsyncGenerator<Item, void, undefined> {
    if (options) this.#optionWarnings.check('stream', options);
    const message = requestMessage(group, context, operation, payload, options);
    message.timeout = options?.idleTimeout;
    return withImmediateReturn(
      (left) => this.#dispatcher.stream(message, left) as AsyncGenerator<Item, void, undefined>,
    );
  }

  /** Calls every instance of a group, and resolves with how each call settled. */
  async callAll<Result = Record<string, unknown>>(
    group: string,
    context: string,
    operation: string,
    payload?: object,
    options?: Omit<CallOptions<object>, 'instance' | 'body'>,
  ): Promise<InstanceResult<Result>[]> {
    const run = await this.#dispatcher.started();
    requireCapability(run.backend, 'directed');
    const instances = await findInstances(run, this.#resolve(group));
    const results = await Promise.allSettled(
      instances.map((instance) =>
        this.call<Result>(group, context, operation, payload, { ...options, instance }),
      ),
    );
    return results.map((result, index) => ({ instance: instances[index] as string, ...result }));
  }

  /** Resolves once an instance of each group has answered, or rejects with `REQUEST_TIMEOUT`. */
  async waitFor(groups: string | readonly string[], options?: WaitOptions): Promise<void> {
    if (typeof options === 'number')
      throw new InvalidArgumentError('waitFor() takes options, such as { timeout: 5000 }.');
    const { timeout, signal } = options ?? {};
    const names = [groups].flat().map((group) => this.#resolve(group));
    const run = await this.#dispatcher.started();
    return waitForGroups(run, names, { signal, timeout: run.sender.timeoutFor(timeout) });
  }

  /**
   * Sends an event to every subscription that matches its name. Resolves once the broker has each copy.
   *
   * @example
   * await client.publish('user.created', { id: 7 });
   */
  async publish(name: string, payload?: object, options?: PublishOptions): Promise<void> {
    const { auth, metadata } = options ?? {};
    checkEventName(name);
    if (options) this.#optionWarnings.check('publish', options);
    return this.#dispatcher.send(
      { kind: 'event', group: '', context: EVENT_CONTEXT, operation: name, payload, auth, metadata },
      'nothing',
    );
  }

  /** The subscriptions that collect events even while their group is down. */
  async listSubscriptions(): Promise<Subscription[]> {
    return requireCapability((await this.#dispatcher.started()).backend, 'events').list();
  }

  /** Retires a group's subscription, and resolves with whether there was one. */
  async unsubscribe(group: string, pattern: string): Promise<boolean> {
    checkEventPattern(pattern);
    const events = requireCapability((await this.#dispatcher.started()).backend, 'events');
    return events.unsubscribe(this.#resolve(group), pattern);
  }

  /** Adds an interceptor, inside those added before. */
  use(interceptor: Interceptor): void {
    assertHandler('use', interceptor);
    this.#dispatcher.use(interceptor);
  }

  /** Calls an operation and resolves with the whole response, failed or not. It rejects only if none came. */
  request<ResponsePayloadType = Record<string, unknown>, MetadataType = object>(
    queueOrService: string,
    context: string,
    operation: string,
    payload: object,
    metadata?: MetadataType,
    auth?: string,
    timeout?: number,
    signal?: AbortSignal,
  ): Promise<ResponseEnvelope<ResponsePayloadType>> {
    const group = queueOrService;
    return this.#dispatcher.send(
      { kind: 'request', group, context, operation, payload, timeout, auth, metadata, signal },
      'response',
    );
  }

  /** Sends a message that gets no response and never expires. Resolves once the broker has it. */
  post<MetadataType = object>(
    queueOrService: string,
    context: string,
    operation: string,
    payload: object,
    metadata?: MetadataType,
    auth?: string,
  ): Promise<void> {
    if (metadata) this.#optionWarnings.checkPostMetadata(metadata);
    return this.#dispatcher.send(
      { kind: 'post', group: queueOrService, context, operation, payload, auth, metadata },
      'nothing',
    );
  }

  /**
   * Stores a job: a post with retries, a delay, a priority and a result. Resolves once the broker has it.
   *
   * @example
   * await client.enqueue('Mail', 'mail', 'remind', { userId }, { delay: 600_000, orderKey: userId });
   */
  async enqueue<Result = Record<string, unknown>>(
    group: string,
    context: string,
    operation: string,
    payload?: object,
    options?: JobOptions,
  ): Promise<Job<Result>> {
    const job = readJobSettings(options ?? {});
    const { auth, metadata } = options ?? {};
    const message: Message = { kind: 'post', group, context, operation, payload, auth, metadata, job };
    const stored = await this.#dispatcher.send<{ group: string; id: string; duplicate: boolean }>(
      message,
      'nothing',
    );
    return this.#jobs.create(stored.group, stored.id, stored.duplicate);
  }

  /** A handle on a job that any process has enqueued. */
  job<Result = Record<string, unknown>>(group: string, id: string): Job<Result> {
    if (!isName(id))
      throw new InvalidArgumentError(`job() takes a group and a job's id, but the id is ${kindOf(id)}.`);
    return this.#jobs.create(this.#resolve(group), id, false);
  }

  /** A page of a group's jobs in one state. Waiting and delayed jobs come in the order in which they will run. */
  async listJobs(group: string, page: JobPage = {}): Promise<ListedJob[]> {
    return (await this.#admin(group)).listJobs(page);
  }

  /** A page of the calls, posts and events that wait in a group's queue, the next one first. */
  async listMessages(
    group: string,
    page: { limit?: number; after?: string } = {},
  ): Promise<WaitingMessage[]> {
    return (await this.#admin(group)).listMessages(page);
  }

  /** Makes a group's instances take no more messages, also those that start later. Senders are not affected. */
  async pauseGroup(group: string): Promise<void> {
    return (await this.#admin(group)).setPaused(true);
  }

  /** Undoes `pauseGroup()`. */
  async resumeGroup(group: string): Promise<void> {
    return (await this.#admin(group)).setPaused(false);
  }

  /** Whether `pauseGroup()` is in effect. */
  async isGroupPaused(group: string): Promise<boolean> {
    return (await this.#admin(group)).isPaused();
  }

  /** What a group's running instances have done in the last hour, who sent it, and their schedules. */
  async activity(group: string): Promise<GroupActivity> {
    return readActivity(await this.#dispatcher.started(), this.#resolve(group));
  }

  /** The names of the groups that have an instance or any stored message, sorted. */
  async listGroups(): Promise<string[]> {
    const { backend } = await this.#dispatcher.started();
    const names = (await backend.capabilities.groups?.list()) ?? Object.keys(await backend.listServices());
    return names.toSorted();
  }

  /**
   * Sends a command to `Services`, `Services:<group>` or `Services:<group>:<id>`. Only `info` is
   * answered: it resolves with the first answer, or undefined if none comes within 3 s.
   */
  command(command: 'info', target?: string, payload?: object): Promise<InfoResponse | undefined>;
  command<Payload = Record<string, unknown>>(
    command: ValidCommandName,
    target?: string,
    payload?: object,
  ): Promise<ServiceCommandResponse<Payload> | undefined>;
  async command(command: ValidCommandName, target = 'Services', payload?: object): Promise<unknown> {
    if (command === 'info') {
      const wait = Math.min(INFO_WAIT, this.#settings.requestTimeout);
      return (await this.gather(command, target, { wait, max: 1 }))[0];
    }
    const { commander } = await this.#dispatcher.started();
    return commander.send(command, resolveTarget(target, this.#settings.aliases), payload);
  }

  /**
   * Collects every instance's answer to `info`.
   *
   * @example
   * const answers = await client.gather('info', 'Services:Users', { wait: 500 });
   */
  async gather(command: 'info', target = 'Services', options: GatherOptions = {}): Promise<InfoResponse[]> {
    if (command !== 'info') {
      throw new InvalidArgumentError(`Only 'info' is answered; send '${command}' with command().`);
    }
    const { commander } = await this.#dispatcher.started();
    const answers: unknown[] = await commander.gather(resolveTarget(target, this.#settings.aliases), options);
    return answers as InfoResponse[];
  }

  /** The instances that have announced themselves, by group and then by id. */
  async discoverServices(): Promise<DiscoveredServices> {
    return (await this.#dispatcher.started()).backend.listServices();
  }

  /** How many of a group's messages wait, are delayed, held and dead, and how long the next has waited. */
  async queueStats(group: string): Promise<QueueStats> {
    return (await this.#admin(group)).stats();
  }

  /**
   * A page of a group's dead letters, oldest first.
   *
   * @example
   * const letters = await client.listDeadLetters('Users', { limit: 20 });
   * await client.requeueDeadLetters('Users', letters.map((letter) => letter.id));
   */
  async listDeadLetters(group: string, page: DeadLetterPage = {}): Promise<DeadLetter[]> {
    return (await this.#admin(group)).listDeadLetters(page);
  }

  /** Queues dead letters again as new messages, all of them without `ids`, and resolves with how many. */
  async requeueDeadLetters(group: string, ids?: string[]): Promise<number> {
    return (await this.#admin(group)).removeDeadLetters('requeue', ids);
  }

  /** Deletes dead letters, all of them without `ids`, and resolves with how many. */
  async purgeDeadLetters(group: string, ids?: string[]): Promise<number> {
    return (await this.#admin(group)).removeDeadLetters('purge', ids);
  }

  /** Makes `name` a valid `backend.type`. Call it before `start()`. */
  registerBackend(name: string, backendClass: BackendConstructor): void {
    this.#backends.register(name, backendClass);
  }

  /** The one instance of a registered backend. Throws `UNKNOWN_BACKEND` for any other name. */
  getBackend<T extends BaseStrataBackend = BaseStrataBackend>(name: string): T {
    return this.#backends.get(name) as T;
  }

  #resolve(group: string): string {
    return resolveGroup(group, this.#settings.aliases);
  }

  async #admin(group: string): Promise<QueueAdmin> {
    return new QueueAdmin(await this.#dispatcher.started(), this.#resolve(group));
  }
}

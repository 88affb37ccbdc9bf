import { logging, matchesEvent, type ServiceInfo } from '@strata-js/strata';
import {
  Bus,
  type EventTap,
  type HeardEvent,
  listGroups,
  listStreams,
  mergeContexts,
  tapEvents,
} from '@strata-js/tools-common';
import { CliError, UsageError } from '../errors.js';
import type { Target } from './url-target.js';

const DEFAULT_TIMEOUT = 30_000;
/** How long instances get to answer `info`. If their number is known, the wait ends with the last answer. */
const ANSWER_WAIT = { announced: 2500, unknown: 1000 };
const STALL_TOLERANCE = 100;
const URL_ADVICE = { source: 'the URL', switchTo: (backend: string) => `Use --backend ${backend}.` };

interface Instance extends ServiceInfo {
  /** False for one that is announced but silent: crashed, stuck, or not handling commands. */
  responding: boolean;
}

export interface Route {
  group: string;
  context: string;
  operation: string;
}

/** One command's use of the bus. */
export class Session {
  readonly bus: Bus;
  readonly #taps: EventTap[] = [];

  constructor(
    readonly target: Target,
    readonly timeout = DEFAULT_TIMEOUT,
  ) {
    // Log lines would carry text from the bus past the escaping. What matters is reported as an error.
    logging.setConfig({ level: 'silent', destination: 'stderr' });
    this.bus = new Bus(
      {
        backend: target.backend,
        client: { name: 'strata-cli' },
        service: { defaultRequestTimeout: timeout },
      },
      target.isUrl ? URL_ADVICE : undefined,
    );
  }

  /** The group that a name, an alias or a queue's name stands for. */
  group(name: string): string {
    const group = (this.target.aliases.get(name) ?? name).replace(/^Requests:/, '');
    if (!group.trim()) throw new UsageError('The name of the service group is empty.');
    return group;
  }

  /** The groups named or, with none, those with an instance, a stored message or a subscription. */
  async groups(names: string[]): Promise<string[]> {
    if (names.length > 0) return [...new Set(names.map((name) => this.group(name)))];
    return listGroups(this.bus);
  }

  async announced(group: string): Promise<ServiceInfo[]> {
    const groups = await this.bus.groups();
    return Object.hasOwn(groups, group) ? Object.values(groups[group] ?? {}) : [];
  }

  /** Asks the instances themselves, as an announcement can be old, and outlives a crash. */
  async askInstances(group?: string): Promise<Instance[]> {
    const announced = group === undefined ? [] : await this.announced(group);
    const options =
      announced.length > 0
        ? { wait: ANSWER_WAIT.announced, max: announced.length }
        : { wait: ANSWER_WAIT.unknown };
    const target = group === undefined ? 'Services' : `Services:${group}`;
    const gather = () => this.bus.ask((client) => client.gather('info', target, options));
    const start = performance.now();
    const answers = await gather();
    // If this process stalled, the wait may have ended before it had read the answers.
    if (performance.now() - start > options.wait + STALL_TOLERANCE) answers.push(...(await gather()));
    if (group === undefined) {
      // If an announced instance has not answered yet, ask again and wait longer.
      const max = Object.values(await this.bus.groups()).flatMap(Object.keys).length;
      const longer = { wait: ANSWER_WAIT.announced, max };
      if (answers.length < max)
        answers.push(...(await this.bus.ask((client) => client.gather('info', target, longer))));
    }
    const found = new Map(announced.map((info) => [info.id, { ...info, responding: false }]));
    for (const { payload } of answers) if (payload) found.set(payload.id, { ...payload, responding: true });
    return [...found.values()];
  }

  /** Checks that a message can go to the group. A call needs it to be running, a post does not. */
  async route(kind: 'call' | 'post', name: string, dotted: string): Promise<Route & { isStream: boolean }> {
    const group = this.group(name);
    const [instances] = await Promise.all([
      kind === 'call' ? this.bus.instances(group) : this.announced(group),
      this.bus.checkBackend(group),
    ]);
    // Either name may hold dots, so the service's own list decides.
    const listed = [...mergeContexts(instances)].find(([context, operations]) =>
      operations.some((operation) => `${context}.${operation}` === dotted),
    );
    const context = listed?.[0] ?? dotted.slice(0, dotted.lastIndexOf('.'));
    const isStream = listStreams(instances).includes(dotted);
    return { group, context, operation: dotted.slice(context.length + 1), isStream };
  }

  /** Refuses an event that would be queued through the wrong backend. */
  async checkEvent(name: string): Promise<void> {
    // The two modes of NATS cannot see each other's subscriptions.
    const groups =
      this.target.backend.type === 'nats'
        ? Object.keys(await this.bus.groups())
        : (await this.bus.ask((client) => client.listSubscriptions()))
            .filter(({ pattern }) => matchesEvent(pattern, name))
            .map(({ group }) => group);
    await Promise.all([...new Set(groups)].map((group) => this.bus.checkBackend(group)));
  }

  requireQueues(what: string): void {
    if (this.target.type !== 'nats') return;
    throw new CliError(
      `Core NATS stores nothing, so it has no ${what}. If the services use JetStream, add --backend jetstream.`,
      'UNSUPPORTED_CAPABILITY',
    );
  }

  /** Receives events until the session closes. */
  async listen(patterns: string[], onEvent: (event: HeardEvent) => void): Promise<void> {
    this.#taps.push(await this.bus.watch(() => tapEvents(this.target.backend, patterns, onEvent)));
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.bus.close(), ...this.#taps.map((tap) => tap.close())]);
  }
}

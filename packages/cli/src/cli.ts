import { parseArgs } from 'node:util';
import { Command, Option } from 'commander';
import type { Session } from './connection/session.js';
import type { ConnectionFlags } from './connection/target.js';
import type { Host } from './host.js';
import { type JsonObject, readObject } from './input/json.js';
import { nonEmpty, timeout } from './input/values.js';
import { Output } from './output/output.js';

interface GlobalFlags extends ConnectionFlags {
  json?: boolean;
  timeout?: number;
  auth?: string;
  metadata?: string;
}

/** What goes with every message. */
export interface Caller {
  auth: string | undefined;
  metadata: JsonObject;
}

export const PAYLOAD_HELP = 'a JSON object, @file, or - for stdin (default: {})';

/** What the commands share: the global flags, the output and the connection. */
export class Cli {
  readonly program = new Command('strata');
  readonly out: Output;
  exitCode = 0;
  #session: Session | undefined;

  constructor(
    readonly args: string[],
    readonly host: Host,
  ) {
    this.out = new Output(host);
    const source = (flags: string, help: string, others: string[]): Option =>
      new Option(flags, help).argParser(nonEmpty).conflicts(others);
    this.program
      .addOption(
        source('--url <url>', 'redis://…, nats://… or postgres://… (or STRATA_URL)', ['config', 'profile']),
      )
      .option('--backend <type>', 'with a URL: redis, redis-streams, nats, jetstream or postgres', nonEmpty)
      .addOption(source('--config <file>', "connect as a service's config file says", ['profile']))
      .option('--profile <name>', 'connect by a saved profile', nonEmpty)
      .option('--namespace <name>', "the services' backend.namespace", nonEmpty)
      .option('--timeout <time>', 'how long to wait for a response (default: 30s)', timeout)
      .option('--auth <token>', 'the auth of each message (or STRATA_AUTH)')
      .option('--metadata <json>', 'the metadata of each message: a JSON object or @file')
      .option('--json', 'print JSON')
      .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
      // Errors are printed in one place, after parsing has ended.
      .configureOutput({
        outputError: () => {},
        writeOut: (text) => host.stdout.write(text),
        writeErr: (text) => host.stderr.write(text),
      })
      .exitOverride();
  }

  get flags(): GlobalFlags {
    return this.program.opts();
  }

  /** Reads a flag from the command line itself. After an error, the parser may not have reached it. */
  rawFlag(name: string): string | undefined {
    const { values } = parseArgs({ args: this.args, options: { [name]: { type: 'string' } }, strict: false });
    const value = values[name];
    return typeof value === 'string' ? value : undefined;
  }

  /** Adds a command. Each must have an example. */
  command(
    name: string,
    description: string,
    examples: [string, ...string[]],
    parent = this.program,
  ): Command {
    const lines = examples.map((example) => `  strata ${example}`).join('\n');
    return parent.command(name).description(description).addHelpText('after', `\nExamples:\n${lines}`);
  }

  async connect(): Promise<Session> {
    const [{ chooseTarget }, { Session }] = await Promise.all([
      import('./connection/target.js'),
      import('./connection/session.js'),
    ]);
    const target = await chooseTarget(this.flags, this.host.env);
    this.out.secrets.push(...target.secrets);
    this.#session = new Session(target, this.flags.timeout);
    return this.#session;
  }

  /** Connects for a command that works on one group's queue. `what` is what core NATS lacks for it. */
  async openGroup(name: string, what: string): Promise<{ session: Session; group: string }> {
    const session = await this.connect();
    session.requireQueues(what);
    const group = session.group(name);
    await session.bus.checkBackend(group);
    return { session, group };
  }

  async caller(): Promise<Caller> {
    const auth = (this.flags.auth ?? this.host.env.STRATA_AUTH) || undefined;
    if (auth) this.out.secrets.push(auth);
    return { auth, metadata: await this.readObject(this.flags.metadata, '--metadata') };
  }

  /** Reads `JSON`, `@file` or `-`. */
  readObject(source: string | undefined, what: string): Promise<JsonObject> {
    return readObject(source, what, this.host);
  }

  /** From now on Ctrl-C, SIGTERM and a closed pipe abort the signal, instead of ending the process. */
  interruption(): AbortSignal {
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    this.host.on('SIGINT', abort).on('SIGTERM', abort);
    this.out.closed.addEventListener('abort', abort);
    return controller.signal;
  }

  /**
   * Runs work that Ctrl-C, SIGTERM or a closed pipe cancels. After a signal, it disconnects so that the
   * cancel is sent, and the process then ends by that signal, as shells expect.
   */
  async cancellable(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const controller = new AbortController();
    let received: NodeJS.Signals | undefined;
    const onSignal = (name: NodeJS.Signals): void => {
      received = name;
      controller.abort();
    };
    this.host.on('SIGINT', onSignal).on('SIGTERM', onSignal);
    this.out.closed.addEventListener('abort', () => controller.abort());
    try {
      await work(controller.signal);
    } catch (error) {
      if (!controller.signal.aborted) throw error;
    } finally {
      if (received) await this.close();
      this.host.off('SIGINT', onSignal).off('SIGTERM', onSignal);
      if (received) this.host.kill(this.host.pid, received);
    }
  }

  async close(): Promise<void> {
    await this.#session?.close();
  }
}

import type { Command } from 'commander';
import { type Cli, PAYLOAD_HELP } from '../cli.js';
import type { Session } from '../connection/session.js';
import { asUsage, explainRemote, UsageError } from '../errors.js';
import { operationName } from '../input/values.js';
import { textOf } from '../output/escape.js';

/** The arguments of `call`, `post`, `enqueue` and `bench`. */
export type MessageArguments = [group: string, operation: string, payload: string | undefined];

export function withMessageArguments(command: Command): Command {
  return command
    .argument('<group>')
    .argument('<context.operation>', '', operationName)
    .argument('[payload]', PAYLOAD_HELP);
}

async function readMessage(cli: Cli, kind: 'call' | 'post', [name, dotted, source]: MessageArguments) {
  const payload = await cli.readObject(source, 'The payload');
  const caller = await cli.caller();
  const session = await cli.connect();
  return { session, payload, ...caller, ...(await session.route(kind, name, dotted)) };
}

type Message = Awaited<ReturnType<typeof readMessage>>;

/** For the commands that cannot read a stream. */
export async function prepare(cli: Cli, kind: 'call' | 'post', given: MessageArguments): Promise<Message> {
  const message = await readMessage(cli, kind, given);
  if (message.isStream) throw new UsageError(`${given[1]} is a stream. Read it with strata call.`);
  return message;
}

async function call(cli: Cli, given: MessageArguments, { envelope }: { envelope?: boolean }): Promise<void> {
  const message = await readMessage(cli, 'call', given);
  if (message.isStream && envelope)
    throw new UsageError(`${given[1]} is a stream, which has no one response. Leave out --envelope.`);
  await cli.cancellable((signal) =>
    message.isStream ? printStream(cli, message, signal) : printResponse(cli, message, { envelope, signal }),
  );
}

async function printStream(cli: Cli, message: Message, signal: AbortSignal): Promise<void> {
  const { session, group, context, operation, payload, metadata, auth } = message;
  try {
    await session.bus.watch(async (client) => {
      for await (const item of client.stream(group, context, operation, payload, { metadata, auth, signal }))
        await cli.out.item(item, signal);
    });
  } catch (error) {
    throw await explainRemote(error);
  }
}

async function printResponse(
  cli: Cli,
  { session, group, context, operation, payload, metadata, auth }: Message,
  { envelope, signal }: { envelope?: boolean; signal: AbortSignal },
): Promise<void> {
  const response = await session.bus.watch((client) =>
    client.request(group, context, operation, payload, metadata, auth, undefined, signal),
  );
  if (response.status === 'failed') {
    const [hiddenPayload, messages] = [
      cli.out.redactValue(response.payload),
      cli.out.redactValue(response.messages),
    ];
    if (envelope) cli.out.json({ ...response, payload: hiddenPayload, messages });
    const { RemoteError } = await import('@strata-js/strata');
    throw await explainRemote(new RemoteError(response));
  }
  cli.out.json(envelope ? response : response.payload);
  if (envelope || cli.out.isJson) return;
  for (const each of response.messages ?? [])
    cli.out.note(`${textOf(each.severity)}: ${cli.out.redact(textOf(each.message))}`);
}

async function post(cli: Cli, given: MessageArguments): Promise<void> {
  const { session, group, context, operation, payload, metadata, auth } = await prepare(cli, 'post', given);
  await session.bus.watch((client) => client.post(group, context, operation, payload, metadata, auth));
  cli.out.result({ group, context, operation }, () =>
    cli.out.line(`Posted ${context}.${operation} to ${group}.`),
  );
  await noteIfDown(cli, session, { group, what: 'post' });
}

export async function noteIfDown(
  cli: Cli,
  session: Session,
  { group, what }: { group: string; what: string },
): Promise<void> {
  if (cli.out.isJson || session.target.type === 'nats') return;
  // The message is stored. If this check failed the command, the user might send it again.
  const isDown = await session.announced(group).then(
    ({ length }) => length === 0,
    () => false,
  );
  if (isDown) cli.out.note(`No instance of ${group} is announced. The ${what} waits in its queue.`);
}

async function publish(cli: Cli, name: string, source: string | undefined): Promise<void> {
  const { eventName } = await import('../input/event-name.js');
  asUsage(() => eventName(name));
  const payload = await cli.readObject(source, 'The payload');
  const caller = await cli.caller();
  const session = await cli.connect();
  await session.checkEvent(name);
  await session.bus.watch((client) => client.publish(name, payload, caller));
  cli.out.result({ name }, () => cli.out.line(`Published ${name}.`));
}

export function addSend(cli: Cli): void {
  withMessageArguments(
    cli.command('call', "call an operation and print the response's payload, or a stream's items", [
      `call Users users.get '{"id": 7}'`,
      'call Users users.save @user.json --auth "$TOKEN" --timeout 5s',
    ]),
  )
    .option('--envelope', 'print the whole response, failed or not')
    .action((group, operation, payload, options) => call(cli, [group, operation, payload], options));
  withMessageArguments(
    cli.command('post', 'send a message that gets no response', [`post Mail mail.send '{"to": 7}'`]),
  ).action((group, operation, payload) => post(cli, [group, operation, payload]));
  cli
    .command('publish', 'publish an event', [`publish user.created '{"id": 7}'`])
    .argument('<event>', 'words joined by dots')
    .argument('[payload]', PAYLOAD_HELP)
    .action((name: string, payload?: string) => publish(cli, name, payload));
}

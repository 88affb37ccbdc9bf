import { describeOperations, mergeContexts } from '@strata-js/tools-common/internal';
import type { Cli } from '../cli.js';
import { CliError } from '../errors.js';
import { textOf } from '../output/escape.js';

const distinct = (values: unknown[]): string[] => [...new Set(values.map(textOf))].sort();

async function ls(cli: Cli): Promise<void> {
  const { bus, target } = await cli.connect();
  const announced = await bus.groups();
  const groups = Object.keys(announced)
    .sort()
    .map((group) => {
      const instances = Object.values(announced[group] ?? {});
      return {
        group,
        instances: instances.length,
        versions: distinct(instances.map(({ version }) => version)),
        backends: distinct(
          instances.map(({ backend }) =>
            backend?.type === 'nats' && backend.holds ? 'jetstream' : backend?.type,
          ),
        ),
        contexts: [...mergeContexts(instances).keys()].sort(),
      };
    });
  cli.out.result(groups, () => {
    if (groups.length === 0) return cli.out.note(`No service is announced on ${target.address}.`);
    cli.out.table(
      ['GROUP', 'INSTANCES', 'VERSION', 'BACKEND', 'CONTEXTS'],
      groups.map((each) => [
        each.group,
        each.instances,
        ...[each.versions, each.backends, each.contexts].map((names) => names.join(', ')),
      ]),
    );
  });
}

async function info(cli: Cli, name: string): Promise<void> {
  const session = await cli.connect();
  const group = session.group(name);
  let instances = await session.askInstances(group);
  if (instances.length === 0) {
    // It looks for longer, and its error names the groups that do run.
    instances = (await session.bus.instances(group)).map((each) => ({ ...each, responding: true }));
  }
  cli.out.result(instances, () => {
    cli.out.table(
      ['INSTANCE', 'HOST', 'VERSION', 'CONCURRENCY', 'OUTSTANDING', 'RESPONDING'],
      instances.map((each) => [
        each.id,
        each.hostname,
        each.version,
        each.concurrency,
        each.outstanding,
        each.responding ? 'yes' : 'no',
      ]),
    );
    cli.out.line('');
    cli.out.table(
      ['CONTEXT', 'OPERATIONS'],
      [...mergeContexts(instances)].map(([context, operations]) => [context, operations.join(', ')]),
    );
  });
}

async function schema(cli: Cli, name: string, scope: string | undefined): Promise<void> {
  const session = await cli.connect();
  const instances = await session.bus.instances(session.group(name));
  const described = describeOperations(instances);
  const all = [...mergeContexts(instances)].flatMap(([context, operations]) =>
    operations.map((operation) => {
      const { description, input, output, stream, errors } = described.get(`${context}.${operation}`) ?? {};
      return { context, operation, description, input, output, stream, errors };
    }),
  );
  const nameOf = ({ context, operation }: (typeof all)[number]): string => `${context}.${operation}`;
  const found = all.filter((each) => scope === undefined || [each.context, nameOf(each)].includes(scope));
  if (found.length === 0) {
    throw new CliError(
      `${name} has no '${scope}'. It has: ${all.map(nameOf).join(', ')}.`,
      'UNKNOWN_OPERATION',
    );
  }
  cli.out.result(found, () => {
    for (const each of found) {
      cli.out.line(`${nameOf(each)}: ${each.description ? textOf(each.description) : '(no description)'}`);
      for (const side of ['input', 'output', 'stream', 'errors'] as const) {
        const lines = each[side] ? `${side}: ${JSON.stringify(each[side], null, 2)}`.split('\n') : [];
        for (const line of lines) cli.out.line(`  ${line}`);
      }
    }
  });
}

export function addInspect(cli: Cli): void {
  cli
    .command('ls', 'list the announced service groups', ['ls --url redis://localhost:6379'])
    .action(() => ls(cli));
  cli
    .command('info', "show a group's instances and operations", ['info Users'])
    .argument('<group>')
    .action((group: string) => info(cli, group));
  cli
    .command('schema', "show operations' descriptions and JSON Schemas", ['schema Users users.get'])
    .argument('<group>')
    .argument('[context[.operation]]')
    .action((group: string, scope?: string) => schema(cli, group, scope));
}

import { writeFile } from 'node:fs/promises';
import type { Cli } from '../cli.js';
import type { Session } from '../connection/session.js';
import { CliError, codeOf, UsageError } from '../errors.js';
import { safeJson } from '../output/escape.js';
import { count } from '../output/format.js';
import { toAsyncApi } from './documents/asyncapi.js';
import { openBridge, readBridge } from './documents/bridge-config.js';
import { toOpenApi } from './documents/openapi.js';
import { type Fleet, readFleet, readSubscribers, type Variant } from './fleet.js';
import { type GroupSchemas, operationsOf } from './group-schemas.js';

interface ExportFlags {
  format: 'schemas' | 'openapi' | 'asyncapi';
  output?: string;
  bridge?: string;
  server?: string;
  strict?: boolean;
}

/** The operations and events on which a group's instances do not agree. */
function disagreements(variants: Variant[]): string[] {
  const described = variants.map(({ schemas }) => {
    const operations = operationsOf(schemas).map(
      ([context, name, each]) => [`${context}.${name}`, each] as const,
    );
    const events = Object.entries(schemas.events).map(([name, each]) => [`event ${name}`, each] as const);
    return new Map([...operations, ...events]);
  });
  const names = new Set(described.flatMap((each) => [...each.keys()]));
  return [...names]
    .filter((name) => new Set(described.map((each) => JSON.stringify(each.get(name)))).size > 1)
    .sort();
}

/** One whole contract for each group. A mix of two would be one that no instance has. */
function chooseContracts(cli: Cli, fleet: Fleet, isStrict = false): Map<string, GroupSchemas> {
  const label = ({ versions, instances }: Variant): string =>
    `version ${versions.join(', ')} (${count(instances, 'instance')})`;
  for (const [group, variants] of fleet) {
    if (variants.length === 1) continue;
    const problem = `The instances of ${group} disagree on ${disagreements(variants).join(', ')}: ${variants.map(label).join(' and ')}.`;
    if (isStrict) throw new CliError(`${problem} Try again after the deployment.`, 'INSTANCES_DISAGREE');
    cli.out.note(`${problem} The first is exported.`);
  }
  return new Map([...fleet].map(([group, [first]]) => [group, first.schemas]));
}

/** `diff` checks only the groups of its file, so a group that is missing from it must not go unnoticed. */
async function noteStoppedGroups(cli: Cli, session: Session, running: Fleet): Promise<void> {
  const { listGroups } = await import('@strata-js/tools-common');
  const stopped = (await listGroups(session.bus)).filter((group) => !running.has(group));
  if (stopped.length > 0) cli.out.note(`Left out, as no instance is running: ${stopped.join(', ')}.`);
}

async function write(cli: Cli, document: object, file: string | undefined): Promise<void> {
  if (file === undefined) return cli.out.json(document);
  await writeFile(file, `${safeJson(document, 2)}\n`).catch((error: unknown) => {
    throw new UsageError(`${file} cannot be written (${codeOf(error)}). Check --output.`);
  });
}

export async function exportContracts(cli: Cli, names: string[], flags: ExportFlags): Promise<void> {
  const { format, server } = flags;
  if (format !== 'openapi' && (flags.bridge || server))
    throw new UsageError('--bridge and --server go with --format openapi.');
  const bridge = flags.bridge === undefined ? undefined : readBridge(flags.bridge);
  const session = await cli.connect();
  const named =
    names.length > 0 ? names.map((name) => session.group(name)) : bridge?.services.map(({ group }) => group);
  const running = await readFleet(session, named ?? []);
  const missing = [...new Set(named)].filter((group) => !running.has(group));
  if (missing.length > 0 || running.size === 0) {
    throw new CliError(
      `No instance${missing.length > 0 ? ` of ${missing.join(', ')}` : ''} is running on ${session.target.address}. Contracts are read from running services, so start them, or name the groups to export.`,
      'UNKNOWN_SERVICE_GROUP',
    );
  }
  if (!named) await noteStoppedGroups(cli, session, running);
  const fleet = new Map([...running].filter(([group]) => named?.includes(group) ?? true));
  const groups = chooseContracts(cli, fleet, flags.strict);
  if (format === 'schemas')
    return write(cli, { strataSchemas: 1, groups: Object.fromEntries(groups) }, flags.output);

  if (bridge && !bridge.hasOperationPaths)
    cli.out.note(`The bridge serves these paths only if ${flags.bridge} sets server.operationPaths to true.`);
  const { body, components } =
    format === 'openapi'
      ? toOpenApi(groups, { bridge: bridge ?? openBridge([...groups.keys()]), server })
      : toAsyncApi(groups, await readSubscribers(session, running));
  for (const { name, target } of components.unresolved)
    cli.out.note(
      `${name} refers to ${target}, which cannot be embedded. The document allows any value there.`,
    );
  const versions = new Set([...fleet.values()].map(([first]) => first.versions[0]));
  const info = {
    title: format === 'openapi' ? 'Strata bridge' : 'Strata events',
    version: [...versions].join(', '),
  };
  await write(cli, { [format]: format === 'openapi' ? '3.1.0' : '3.0.0', info, ...body }, flags.output);
}

import { Option } from 'commander';
import type { Cli } from '../cli.js';
import { nonEmpty, wholeNumber } from '../input/values.js';

export function addSchemas(cli: Cli): void {
  cli
    .command('export', "write the running services' contracts", [
      'export --output schemas.json',
      'export --format openapi --bridge bridge.yml --server https://api.example.com',
      'export Orders --format asyncapi',
    ])
    .argument('[groups...]', 'without any, all that are announced')
    .addOption(
      new Option('--format <format>', 'what to write')
        .choices(['schemas', 'openapi', 'asyncapi'])
        .default('schemas'),
    )
    .option('-o, --output <file>', 'write to a file, not to stdout', nonEmpty)
    .option('--bridge <file>', "for openapi: the bridge's config, for its path, names and lists", nonEmpty)
    .option('--server <url>', "for openapi: the bridge's origin", nonEmpty)
    .option('--strict', 'fail if the instances of a group disagree')
    .action(async (groups: string[], flags) =>
      (await import('../schemas/export.js')).exportContracts(cli, groups, flags),
    );
  cli
    .command('diff', "find breaking changes in a build's schemas", [
      'diff schemas.json',
      'diff schemas.json --limit 0 --json',
    ])
    .argument('<file>', 'the new schemas, from exportSchemas() or strata export')
    .option('--limit <n>', "how many messages to check in each of a group's lists", wholeNumber(0), 10_000)
    .option('--allow-unknown', 'exit 0, not 3, if a change cannot be judged')
    .action(async (file: string, flags) => (await import('../schemas/diff.js')).diff(cli, file, flags));
}

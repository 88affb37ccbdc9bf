import { resolve } from 'node:path';
import type { Cli } from '../cli.js';
import { UsageError } from '../errors.js';
import { nonEmpty } from '../input/values.js';
import { createProject } from '../project/create.js';

async function create({ out }: Cli, name: string, { dir = name }: { dir?: string }): Promise<void> {
  if (name.length > 64 || !/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) {
    throw new UsageError(
      `'${name}' is no name for a project. Use up to 64 lower-case letters, digits and single hyphens, beginning with a letter, as in user-service.`,
    );
  }
  const group = name.replace(/(?:^|-)(.)/g, (_, first: string) => first.toUpperCase());
  const project = { name, group, directory: resolve(dir) };
  await createProject(project);
  out.result(project, () =>
    out.line(
      `Created the service ${group} in ${project.directory}. There, run:`,
      '  npm install',
      '  npm test',
      '  npm run dev',
    ),
  );
}

export function addNew(cli: Cli): void {
  cli
    .command('new', 'create a service project', ['new user-service'])
    .argument('<name>', "the package's name, and its directory")
    .option('--dir <path>', 'create it in this directory instead', nonEmpty)
    .action((name: string, flags) => create(cli, name, flags));
}

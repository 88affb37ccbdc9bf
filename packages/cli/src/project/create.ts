import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, UsageError } from '../errors.js';
import { vendor, writeJson } from './vendor.js';

const TEMPLATE = fileURLToPath(new URL('../../template', import.meta.url));
const PACKAGES = [
  '@strata-js/strata',
  '@strata-js/backend-nats',
  '@strata-js/backend-postgres',
  '@strata-js/util-config',
];
const DEV_TOOLS = { '@types/node': '^20.19.0', tsx: '^4.20.0', typescript: '^5.9.0', vitest: '^4.0.0' };
const SCRIPTS = {
  build: 'tsc',
  prestart: 'tsc',
  start: 'node dist/main.js',
  dev: 'tsx watch src/main.ts',
  // The copy of this command in `vendor` holds this template, and so a test.
  test: 'vitest run --dir test',
  'test:watch': 'vitest watch --dir test',
  // Before the install, `npx strata` would fetch somebody else's package.
  strata: 'strata',
};

interface Project {
  name: string;
  group: string;
  directory: string;
}

async function fillDirectory({ name, group, directory }: Project): Promise<void> {
  for (const entry of await readdir(TEMPLATE, { recursive: true })) {
    if (!(await stat(join(TEMPLATE, entry))).isFile()) continue;
    const text = await readFile(join(TEMPLATE, entry), 'utf8');
    // npm leaves a .gitignore out of a package.
    const file = join(directory, entry === 'gitignore' ? '.gitignore' : entry);
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text.replaceAll('PROJECT_NAME', name).replaceAll('GROUP_NAME', group));
  }
  const dependencies = await vendor(directory, PACKAGES);
  const tools = await vendor(directory, ['@strata-js/cli'], dependencies);
  await writeJson(join(directory, 'package.json'), {
    name,
    version: '0.1.0',
    private: true,
    type: 'module',
    engines: { node: '>=20.19' },
    scripts: SCRIPTS,
    dependencies,
    devDependencies: { ...tools, ...DEV_TOOLS },
  });
}

/** Writes a project into a directory that is new or empty, and leaves nothing if it fails. */
export async function createProject(project: Project): Promise<void> {
  const { directory } = project;
  const entries = await readdir(directory).catch((error) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw new UsageError(`${directory} cannot be used as a directory (${codeOf(error)}).`);
  });
  if (entries.length > 0)
    throw new UsageError(`${directory} is not empty. Choose another name, or give --dir.`);
  const made = await mkdir(directory, { recursive: true });
  try {
    await fillDirectory(project);
  } catch (error) {
    const written = made ? [directory] : (await readdir(directory)).map((entry) => join(directory, entry));
    for (const path of written) await rm(path, { recursive: true, force: true });
    throw error;
  }
}

import { existsSync } from 'node:fs';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const SCOPE = '@strata-js/';

type Ranges = Record<string, string>;

interface Manifest {
  files?: string[];
  dependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, object>;
}

const isOurs = (name: string): boolean => name.startsWith(SCOPE);
const folderOf = (name: string): string => name.slice(SCOPE.length);
const othersIn = <T>(ranges: Record<string, T> = {}): Record<string, T> =>
  Object.fromEntries(Object.entries(ranges).filter(([name]) => !isOurs(name)));
const linksTo = (names: string[], folder: string): Ranges =>
  Object.fromEntries(names.toSorted().map((name) => [name, `file:${folder}/${folderOf(name)}`]));

export function writeJson(file: string, value: object): Promise<void> {
  return writeFile(file, `${JSON.stringify(value, null, 2)}\n`);
}

/**
 * Copies our packages, as this command resolves them, into the project's `vendor`, and resolves with its
 * dependencies on them. No range is left that npm could look up: the names there are other people's.
 * `skipped` are the dependencies that an earlier call has copied.
 */
export async function vendor(project: string, wanted: string[], skipped: Ranges = {}): Promise<Ranges> {
  // A Map's iterator also visits what is added on the way.
  const dependents = new Map(wanted.map((name) => [name, import.meta.url]));
  for (const [name, dependent] of dependents) {
    if (name in skipped) continue;
    const file = createRequire(dependent).resolve(`${name}/package.json`);
    const manifest = JSON.parse(await readFile(file, 'utf8')) as Manifest;
    const ours = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(isOurs);
    for (const each of ours) if (!dependents.has(each)) dependents.set(each, file);

    const copy = join(project, 'vendor', folderOf(name));
    for (const entry of manifest.files ?? ['dist']) {
      // A packed manifest lists a changelog, which a package lacks until its first release.
      if (entry.endsWith('.md') && !existsSync(join(dirname(file), entry))) continue;
      await cp(join(dirname(file), entry), join(copy, entry), { recursive: true, dereference: true });
    }
    // A tarball has its own licence; in the repository there is one for all.
    const licence = ['LICENSE', '../../LICENSE'].map((path) => join(dirname(file), path)).find(existsSync);
    if (licence) await cp(licence, join(copy, 'LICENSE'));
    await writeJson(join(copy, 'package.json'), {
      ...manifest,
      private: true,
      // For a linked folder, npm would install the dev dependencies and run the scripts.
      devDependencies: undefined,
      scripts: undefined,
      publishConfig: undefined,
      dependencies: { ...linksTo(ours, '..'), ...othersIn(manifest.dependencies) },
      peerDependencies: othersIn(manifest.peerDependencies),
      peerDependenciesMeta: othersIn(manifest.peerDependenciesMeta),
    });
  }
  return linksTo(
    [...dependents.keys()].filter((name) => !(name in skipped)),
    'vendor',
  );
}

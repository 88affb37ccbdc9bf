import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mustRun, ROOT } from './commands.js';

const SCOPE = '@strata-js/';
const ENTRY = '@strata-js/strata';
const DIST = join(ROOT, 'dist');

const folderOf = (name) => join(ROOT, 'packages', name.slice(SCOPE.length));

/** The manifests of `name` and of our packages that it needs, each after those that it needs. */
export function manifestsFor(name = ENTRY, found = new Map()) {
  if (found.has(name)) return found;
  const manifest = JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8'));
  for (const needed of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) {
    if (needed.startsWith(SCOPE)) manifestsFor(needed, found);
  }
  return found.set(name, manifest);
}

function compile({ name, version, license, type, main, types, exports, files }) {
  // Compiled from inside dist, a package finds the ones before it as its users will.
  const work = join(DIST, 'work');
  const target = join(DIST, 'node_modules', name);
  for (const entry of ['src', 'tsconfig.json', 'package.json']) {
    cpSync(join(folderOf(name), entry), join(work, entry), { recursive: true });
  }
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  mustRun([process.execPath, tsc, '--project', work]);
  mustRun([process.execPath, join(ROOT, 'tooling', 'bundle', 'main.js')], { cwd: work });

  for (const entry of files) {
    const from = entry.startsWith('dist/') ? work : folderOf(name);
    cpSync(join(from, entry), join(target, entry), { recursive: true });
  }
  rmSync(work, { recursive: true });
  writeFileSync(
    join(target, 'package.json'),
    JSON.stringify({ name, version, license, type, main, types, exports }),
  );
}

/**
 * Builds the root package, which re-exports `strata`. Our packages are bundled in it, so npm never looks
 * their names up. It takes only the compiler and the bundler: no pnpm, and nothing that the apps need.
 */
export function buildGitPackage() {
  rmSync(DIST, { recursive: true, force: true });
  for (const manifest of manifestsFor().values()) compile(manifest);
  for (const file of ['index.js', 'index.d.ts', 'index.d.cts']) {
    writeFileSync(join(DIST, file), `export * from '${ENTRY}';\n`);
  }
  writeFileSync(join(DIST, 'index.cjs'), `module.exports = require('${ENTRY}');\n`);
  // Editors find it by its path, not through `exports`.
  cpSync(join(folderOf(ENTRY), 'config.schema.json'), join(ROOT, 'config.schema.json'));
}

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ownManifest from '../package.json' with { type: 'json' };
import { isName, isObject } from './values.js';

export interface Application {
  name: string;
  displayName: string;
  version: string;
}

function readManifest(file: string): Record<string, unknown> | undefined {
  try {
    const manifest: unknown = JSON.parse(readFileSync(file, 'utf8').trimStart());
    return isObject(manifest) ? manifest : undefined;
  } catch {
    // The name and version are informational; a bundle or a script may have no manifest.
    return undefined;
  }
}

function nearestManifest(folder: string): Record<string, unknown> {
  const parent = dirname(folder);
  return readManifest(join(folder, 'package.json')) ?? (parent === folder ? {} : nearestManifest(parent));
}

function startCase(name: string): string {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(' ');
}

const firstName = (...candidates: unknown[]): string => candidates.find(isName) ?? 'unknown';

/** The application's name and version: from the environment, else from the nearest package.json. */
export function readApplication(): Application {
  const manifest = nearestManifest(process.cwd());
  const name = firstName(process.env.APP_NAME, manifest.name);
  const version = firstName(process.env.APP_VERSION, manifest.version, '0.0.0');
  return { name, displayName: startCase(name), version };
}

export function readStrataVersion(): string {
  return ownManifest.version;
}

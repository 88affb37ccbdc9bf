import { chmod, type FileHandle, mkdir, open, readFile, realpath, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CliError, codeOf, UsageError } from '../errors.js';
import { isObject } from '../input/json.js';

const VERSION = 1;
const LOCK_TRIES = 150;

/** Has `url` or `config`. */
export interface Profile {
  url?: string;
  backend?: string;
  config?: string;
  namespace?: string;
}

export interface Profiles {
  version: number;
  current: string | null;
  profiles: Record<string, Profile>;
}

function profilesFile(env: NodeJS.ProcessEnv): string {
  const home = env.XDG_CONFIG_HOME;
  return join(home && isAbsolute(home) ? home : join(homedir(), '.config'), 'strata', 'profiles.json');
}

function refuse(file: string, problem: string): never {
  throw new CliError(`The profile file ${file} ${problem}`, 'PROFILES_UNUSABLE');
}

function isProfile(value: unknown): boolean {
  if (!isObject(value) || !value.url === !value.config) return false;
  return ['url', 'backend', 'config', 'namespace'].every((key) => typeof (value[key] ?? '') === 'string');
}

function parse(file: string, text: string): Profiles {
  let data: unknown;
  try {
    data = JSON.parse(text.trimStart());
  } catch {
    // Refused below: the parser's message may quote a password.
  }
  const { version, current = null, profiles } = isObject(data) ? data : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION) {
    refuse(file, `has format version ${version}, and this strata reads ${VERSION}. Upgrade strata.`);
  }
  const isValid =
    version === VERSION &&
    isObject(profiles) &&
    Object.values(profiles).every(isProfile) &&
    (current === null || typeof current === 'string');
  return isValid
    ? (data as Profiles)
    : refuse(file, 'is corrupt, and was left as it is. Fix it or delete it.');
}

export async function readProfiles(env: NodeJS.ProcessEnv): Promise<Profiles> {
  const file = profilesFile(env);
  const text = await readFile(file, 'utf8').catch((error) =>
    codeOf(error) === 'ENOENT' ? undefined : refuse(file, `cannot be read (${codeOf(error)}).`),
  );
  return text === undefined ? { version: VERSION, current: null, profiles: {} } : parse(file, text);
}

export function findProfile({ profiles }: Profiles, name: string): Profile {
  const found = Object.hasOwn(profiles, name) && profiles[name];
  if (found) return found;
  const known = Object.keys(profiles).join(', ') || 'none';
  throw new UsageError(`There is no profile '${name}' (saved: ${known}). Add it with strata profile add.`);
}

async function lock(file: string, path: string): Promise<FileHandle> {
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    try {
      return await open(path, 'wx', 0o600);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
      await sleep(20);
    }
  }
  return refuse(file, `is locked. If no other strata is running, delete ${path}.`);
}

/** The new text is written to the lock file, which then replaces the old: no change is torn or lost. */
export async function changeProfiles(
  env: NodeJS.ProcessEnv,
  change: (profiles: Profiles) => void,
): Promise<Profiles> {
  const folder = dirname(profilesFile(env));
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await chmod(folder, 0o700);
  const file = await realpath(profilesFile(env)).catch(() => profilesFile(env));
  const next = `${file}.lock`;
  const handle = await lock(file, next);
  try {
    const profiles = await readProfiles(env);
    change(profiles);
    await handle.writeFile(`${JSON.stringify(profiles, null, 2)}\n`);
    await handle.sync();
    await handle.close();
    await rename(next, file);
    return profiles;
  } catch (error) {
    await handle.close();
    await rm(next, { force: true });
    throw error;
  }
}

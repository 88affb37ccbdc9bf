import { ConfigError } from '@strata-js/protocol';
import { logging } from '@strata-js/util-logging';
import { misspeltName, nearestName, suggestOption } from '../nearest-name.js';
import { pathOf } from './key.js';

export interface NameOptions {
  /**
   * What a key that is not declared gets. Default `warn`.
   * `allow` is for a section that also holds someone else's keys: only a clear misspelling gets a warning.
   * `refuse-if-set` does not refuse a key that is null or undefined.
   */
  others?: 'warn' | 'allow' | 'refuse' | 'refuse-if-set';
  /** Further names that are right here, and that other code reads. */
  known?: readonly string[];
}

const MAX_REMEMBERED = 1000;
/** A service, its client and their backends all read one config. */
const warned = new Set<string>();

/** A typo in YAML can turn a secret into a key: `{ pass:hunter2 }`, or the end of `{ pass: hun,ter2 }`. */
function safeName(name: string, value: unknown, known: readonly string[]): string {
  const word = /^[\w$-]{0,40}/.exec(name)?.[0] ?? '';
  if (value === null && !known.includes(word) && !misspeltName(word, known)) return '(a key with no value)';
  return word === name ? name : `${word}…`;
}

function warn(path: string, nearest: string | undefined): void {
  if (warned.has(path)) return;
  if (warned.size >= MAX_REMEMBERED) warned.clear();
  warned.add(path);
  const advice = nearest ? `Did you mean '${nearest}'?` : 'Is it misspelt?';
  logging.getLogger('strata').warn(`Config ignored: ${path} is not an option. ${advice}`);
}

export function checkNames(
  given: Record<string, unknown>,
  section: string,
  { others = 'warn', known = [] }: NameOptions,
): void {
  for (const name of Object.keys(given)) {
    if (known.includes(name)) continue;
    const misspelt = misspeltName(name, known);
    if (others === 'allow' && !misspelt) continue;
    const value = given[name];
    const path = pathOf(section, safeName(name, value, known));
    if (others === 'refuse' || (others === 'refuse-if-set' && value !== undefined && value !== null))
      throw new ConfigError(path, `is not an option. ${suggestOption(name, known)}`);
    if (value !== undefined) warn(path, misspelt ?? nearestName(name, known));
  }
}

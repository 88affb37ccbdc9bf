import { checkEventPattern } from '@strata-js/strata';
import { eventName } from '../input/event-name.js';
import { isObject, type JsonObject } from '../input/json.js';
import { duration, operationName, timeout } from '../input/values.js';
import type { Fields } from './fields.js';
import { checkExpectation } from './matchers.js';
import { parsePath } from './paths.js';
import { BUILT_IN, referencesIn } from './variables.js';

const MESSAGE = ['payload', 'metadata', 'auth'];
const KEYS = {
  call: [...MESSAGE, 'timeout', 'expect', 'store'],
  post: MESSAGE,
  publish: MESSAGE,
  await: ['where', 'timeout', 'expect', 'store'],
  sleep: [],
};
// Without `id`: a user who meant `payload.id` would get the envelope's id, and no error.
const RESPONSE_ROOTS = ['payload', 'status', 'messages', 'service'];
const EVENT_ROOTS = ['payload', 'name', 'metadata', 'timestamp'];

export interface Step {
  kind: keyof typeof KEYS;
  /** The value of the key that gives the kind. */
  target: string;
  name: string;
  line: number;
  payload: unknown;
  metadata: unknown;
  auth?: string;
  timeout?: number;
  where: JsonObject;
  expect: JsonObject;
  /** Paths, by the variable that each fills. */
  store: Record<string, string>;
}

export function splitTarget(target: string): [group: string, operation: string] {
  const [, group, operation] = /^(.*\S)\s+(\S+)$/.exec(target.trim()) ?? [];
  if (!group || !operation) throw new Error('Write GROUP CONTEXT.OPERATION, such as Users users.get.');
  return [group, operationName(operation)];
}

export function checkVariableName(name: string): void {
  if (BUILT_IN.includes(name)) throw new Error(`'${name}' is built in. Choose another name.`);
  if (!/^[a-z]\w*$/i.test(name))
    throw new Error(`'${name}' is no name for a variable. Use a letter, then letters, digits and _.`);
}

export function checkReferences(value: unknown, known: Set<string>): void {
  for (const path of referencesIn(value)) {
    const [name, key = ''] = parsePath(path);
    if (!known.has(name)) throw new Error(`\${${path}} is unknown here. Known: ${[...known].join(', ')}.`);
    if (name === 'env' && !Object.hasOwn(process.env, key))
      throw new Error(`The environment variable '${key}' is not set.`);
  }
}

function checkTarget(kind: Step['kind'], target: string): string {
  // What a reference holds is checked when the step runs.
  const sample = target.replace(/\$\{[^{}]*\}/g, 'x.x');
  if (kind === 'sleep') duration(target);
  else if (kind === 'await') checkEventPattern(sample);
  else if (kind === 'publish') eventName(sample);
  else splitTarget(sample);
  return target;
}

/** Adds the variables that the step stores to `known`. */
export function readStep(fields: Fields, known: Set<string>): Step {
  const { data, source, place } = fields;
  const kind = source.at(place, () => {
    const all = Object.keys(KEYS) as Step['kind'][];
    const [found, other] = all.filter((each) => each in data);
    if (!found || other) throw new Error(`A step needs exactly one of ${all.join(', ')}.`);
    return found;
  });
  fields.allow([kind, 'name', ...KEYS[kind]], `This ${kind} step`);
  fields.each((key, value) => {
    if (key !== 'name') checkReferences(value, known);
    const isMapping = isObject(value) || (typeof value === 'string' && /^\$\{[^{}]*\}$/.test(value));
    if (['payload', 'metadata'].includes(key) && !isMapping) throw new Error(`${key} must be a mapping.`);
  });

  const roots = kind === 'call' ? RESPONSE_ROOTS : EVENT_ROOTS;
  const checkPath = (path: unknown): void => {
    if (typeof path === 'string' && roots.includes(parsePath(path)[0]) && !path.includes('${')) return;
    throw new Error(
      `A path begins with one of ${roots.join(', ')}, as in payload.id, and holds no reference.`,
    );
  };
  const expectations = (key: string): JsonObject =>
    fields.section(key).each((path, expected) => {
      checkPath(path);
      checkExpectation(expected);
    });
  const target = fields.scalar(kind, (text) => checkTarget(kind, text)) as string;
  return {
    kind,
    target,
    payload: data.payload ?? {},
    metadata: data.metadata ?? {},
    name: fields.scalar('name', String) ?? `${kind} ${target}`,
    line: source.lineOf(place),
    auth: fields.scalar('auth', String),
    timeout: fields.scalar('timeout', timeout),
    where: expectations('where'),
    expect: expectations('expect'),
    store: fields.section('store').each((name, path) => {
      checkVariableName(name);
      checkPath(path);
      known.add(name);
    }) as Step['store'],
  };
}

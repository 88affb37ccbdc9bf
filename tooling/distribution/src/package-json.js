import { readFileSync } from 'node:fs';
import { SetupError } from '../../bootstrap/src/commands.js';

export const SECTIONS = ['dependencies', 'optionalDependencies', 'devDependencies'];

// Not imported from protocol: this file runs before anything is installed or built.
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads a user's package.json, as `{ file, text, manifest }`. */
export function readPackageJson(file) {
  const bytes = readFileSync(file);
  const refuse = (problem) => {
    throw new SetupError(`${file} ${problem}`);
  };
  const text = bytes.toString('utf8');
  // Writing such a file back would replace its accented letters.
  if (bytes.includes(0) || !Buffer.from(text).equals(bytes)) refuse('is not UTF-8. Save it as UTF-8.');
  let manifest;
  try {
    manifest = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    refuse(`is not valid JSON: ${error.message}`);
  }
  if (!isObject(manifest)) refuse('must hold a JSON object.');
  for (const section of SECTIONS) {
    if (!isObject(manifest[section] ?? {})) refuse(`must have an object as its "${section}".`);
  }
  return { file, text, manifest };
}

/** Where the value of each top-level key starts and ends in valid JSON. */
function findValues(text) {
  const values = new Map();
  let depth = 0;
  let key;
  let value;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}[\]:,]|[^\s"{}[\]:,]+/g)) {
    if (token === '}' || token === ']') depth--;
    if (depth === 1 && token === ',') value = undefined;
    else if (value && depth > 0)
      Object.assign(value, { start: value.start ?? index, end: index + token.length });
    else if (depth === 1 && token === ':') {
      value = {};
      values.set(JSON.parse(key), value);
    } else key = token;
    if (token === '{' || token === '[') depth++;
  }
  return values;
}

/** Sets one top-level key, in the file's own indentation and line endings. All other text stays as it is. */
export function setSection(text, section, ranges) {
  const newline = text.match(/\r\n|\r|\n/)?.[0] ?? '\n';
  const values = findValues(text);
  const indent = text.match(/^\uFEFF?([ \t]*)"/m)?.[1] ?? (values.size === 0 ? '  ' : undefined);
  const lineStart = indent === undefined ? '' : newline + indent;
  // JSON.stringify takes an empty indent to mean one line.
  const json = JSON.stringify(ranges, null, indent === undefined ? undefined : '\t')
    .replaceAll('\t', indent)
    .replaceAll('\n', lineStart);

  const old = values.get(section);
  if (old) return text.slice(0, old.start) + json + text.slice(old.end);
  const entry = `${lineStart}"${section}":${lineStart && ' '}${json}`;
  if (values.size === 0) return text.replace(/\{\s*\}/, () => `{${entry}${newline}}`);
  const end = Math.max(...[...values.values()].map((value) => value.end));
  return `${text.slice(0, end)},${entry}${text.slice(end)}`;
}

/** The file's text with `wanted`, a list of `{ name, spec, section }`. A name is left in no other section. */
export function withEntries({ text, manifest }, wanted) {
  const byName = ([a], [b]) => a.localeCompare(b, 'en');
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  return SECTIONS.reduce((result, section) => {
    const before = Object.entries(manifest[section] ?? {});
    const ranges = new Map(before);
    for (const entry of wanted) {
      if (entry.section === section) ranges.set(entry.name, entry.spec);
      else ranges.delete(entry.name);
    }
    const after = same(before, before.toSorted(byName)) ? [...ranges].sort(byName) : [...ranges];
    return same(before, after) ? result : setSection(result, section, Object.fromEntries(after));
  }, text);
}

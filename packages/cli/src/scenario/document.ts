import { changesAsNumber, parseYamlDocument, pasteHint } from '@strata-js/util-config/internal';
import { isMap, isNode, isScalar, LineCounter, visit, type YAMLError } from 'yaml';
import { messageOf, UsageError } from '../errors.js';
import { decode, MIB, readBytes } from '../input/text.js';

const MAX_DEPTH = 100;
const MAX_VALUES = 200_000;
const EXCESS = {
  nesting: `It nests deeper than ${MAX_DEPTH} levels.`,
  values: `It has more than ${MAX_VALUES} values.`,
};

export type KeyPath = (string | number)[];

/** A parsed file that can still tell where each value stood. */
export interface Source {
  data: unknown;
  lineOf(place: KeyPath): number;
  /** Runs a check, and gives its error the file and the line. */
  at<T>(place: KeyPath, check: () => T): T;
}

/** Aliases can make a small file endless. */
function checkSize(data: unknown): void {
  let values = 0;
  const walk = (value: unknown, depth: number): void => {
    if (depth > MAX_DEPTH) throw new Error(EXCESS.nesting);
    if (++values > MAX_VALUES) throw new Error(EXCESS.values);
    if (typeof value === 'object' && value !== null)
      for (const each of Object.values(value)) walk(each, depth + 1);
  };
  walk(data, 0);
}

/** Reads YAML, and so JSON too. */
export async function readSource(file: string, what = 'scenario'): Promise<Source> {
  const text = decode(await readBytes(file, MIB), file).replace(/\r{1,2}\n|\r/g, '\n');
  const lineCounter = new LineCounter();
  const parsed = parseYamlDocument(text, lineCounter.addNewLine);
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const refuse = (line: number, problem: string): never => {
    throw new UsageError(`${file}:${line}: ${problem}`);
  };

  const refuseSyntax = (problem: YAMLError): never => {
    const line = lineAt(problem.pos[0]);
    const written = text.split('\n')[line - 1] ?? '';
    const hint = /[^"']\$\{/.test(written)
      ? ' Inside { } or [ ], put a reference in quotes.'
      : pasteHint(written);
    const cause = problem.code === 'MULTIPLE_DOCS' ? `A file holds one ${what}` : problem.message;
    return refuse(line, `${cause}.${hint}`);
  };

  if ('excess' in parsed) return refuse(1, EXCESS[parsed.excess]);
  if ('problem' in parsed) return refuseSyntax(parsed.problem);
  const { document } = parsed;
  if (document.warnings[0]) refuseSyntax(document.warnings[0]);
  visit(document, {
    Scalar(_, { value, source = '', range }) {
      if (typeof value !== 'number' || (Number.isFinite(value) && !changesAsNumber(source))) return;
      refuse(lineAt(range?.[0]), `${source} would change as a number. Put it in quotes.`);
    },
  });

  const lineOf = (place: KeyPath): number => {
    const parent = document.getIn(place.slice(0, -1), true);
    const key =
      isMap(parent) &&
      parent.items.find((pair) => isScalar(pair.key) && pair.key.value === place.at(-1))?.key;
    const node = key || document.getIn(place, true);
    if (isNode(node)) return lineAt(node.range?.[0]);
    return place.length > 0 ? lineOf(place.slice(0, -1)) : 1;
  };
  const at: Source['at'] = (place, check) => {
    try {
      return check();
    } catch (error) {
      if (error instanceof UsageError) throw error;
      return refuse(lineOf(place), messageOf(error));
    }
  };
  const data: unknown = at([], () => document.toJS({ maxAliasCount: 1000 }));
  at([], () => checkSize(data));
  return { data, lineOf, at };
}

import {
  Composer,
  CST,
  type Document,
  isScalar,
  Lexer,
  Parser,
  visit,
  type YAMLMap,
  YAMLParseError,
} from 'yaml';
import { MAX_NESTING, MAX_YAML_NODES } from './limits.js';
import { BACKSLASH_REMEDY, isUnescapedPath } from './literals.js';

const OPTIONS = {
  schema: 'core',
  merge: true,
  resolveKnownTags: false,
  logLevel: 'error',
  // The library compares each key with every other, which takes minutes for a long mapping.
  uniqueKeys: false,
} as const;
const LEXEMES_PER_CHECK = 2000;

/** A document, or the limit that it is past, or its first mistake. */
export type YamlResult =
  { document: Document.Parsed } | { excess: 'values' | 'nesting' } | { problem: YAMLParseError };

/** Counts the finished items of a syntax tree as it grows, and frees the spare room in their arrays. */
class ItemCounter {
  count = 0;
  /** How many of each open collection's items have been counted. */
  readonly #counted = new Map<CST.Token, number>();

  /** An open collection's last two items may still change. */
  visitOpen(token: CST.Token): void {
    if (CST.isCollection(token)) this.#counted.set(token, this.#visitItems(token, token.items.length - 2));
  }

  #visitItems(collection: CST.BlockMap | CST.BlockSequence | CST.FlowCollection, end: number): number {
    let at = this.#counted.get(collection) ?? 0;
    for (; at < end; at++) {
      const item = collection.items[at] as CST.CollectionItem;
      // A last item with no value may be only a comment or a trailing comma.
      if (item.value || at < collection.items.length - 1) this.count++;
      item.start = item.start.slice();
      item.sep &&= item.sep.slice();
      this.#visitClosed(item.key);
      this.#visitClosed(item.value);
    }
    return at;
  }

  #visitClosed(token: CST.Token | null | undefined): void {
    if (!token) return;
    if ('end' in token && token.end) token.end = token.end.slice();
    if (!CST.isCollection(token)) return;
    this.#visitItems(token, token.items.length);
    this.#counted.delete(token);
    token.items = token.items.slice();
  }
}

/** The syntax tree takes up to 300 times the text's memory, so the limits are checked while it is built. */
function parseTokens(text: string, onNewLine?: (offset: number) => void): CST.Token[] | YamlResult {
  const parser = new Parser(onNewLine);
  const items = new ItemCounter();
  const tokens: CST.Token[] = [];
  let [lexemes, documents] = [0, 0];
  onNewLine?.(0);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      tokens.push(token);
      if (token.type === 'error' || (token.type === 'document' && ++documents > 1)) return tokens;
    }
    // The margin leaves the exact count of levels to the caller.
    if (parser.stack.length > 2 * MAX_NESTING) return { excess: 'nesting' };
    if (++lexemes % LEXEMES_PER_CHECK !== 0) continue;
    for (const token of parser.stack) items.visitOpen(token);
    if (items.count > MAX_YAML_NODES) return { excess: 'values' };
  }
  return [...tokens, ...parser.end()];
}

function compose(tokens: CST.Token[], length: number): Document.Parsed[] {
  const { stackTraceLimit } = Error;
  // A file can hold 100 000 mistakes, and the library makes an error of each.
  Error.stackTraceLimit = 0;
  try {
    return [...new Composer(OPTIONS).compose(tokens, true, length)];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function findBadKey({ items }: YAMLMap): YAMLParseError | undefined {
  const seen = new Set<unknown>();
  for (const { key } of items) {
    if (!isScalar(key)) continue;
    // As numbers, `1.1` and `1.10` would be one key.
    if (typeof key.value === 'number') key.value = key.source;
    const offset = key.range?.[0] ?? 0;
    // YAML would read such an indent as part of the key, and move the key up a level.
    if (key.type === 'PLAIN' && key.source?.startsWith('\u00A0')) {
      return new YAMLParseError([offset, offset], 'BAD_INDENT', 'Bad indentation');
    }
    if (seen.has(key.value))
      return new YAMLParseError([offset, offset], 'DUPLICATE_KEY', 'Map keys must be unique');
    seen.add(key.value);
  }
  return undefined;
}

function findProblem(document: Document.Parsed, text: string): YAMLParseError | undefined {
  let problem: YAMLParseError | undefined;
  visit(document, {
    Map(_, map) {
      problem ??= findBadKey(map);
    },
    Scalar(_, { type, range }) {
      if (type !== 'QUOTE_DOUBLE' || !range || !isUnescapedPath(text.slice(range[0] + 1, range[1]))) return;
      const message = `A backslash in double quotes starts an escape. ${BACKSLASH_REMEDY.slice(0, -1)}`;
      problem ??= new YAMLParseError([range[0], range[1]], 'BAD_DQ_ESCAPE', message);
    },
  });
  return problem;
}

/** Parses one YAML document in bounded time and memory. A key that looks like a number stays as written. */
export function parseYamlDocument(text: string, onNewLine?: (offset: number) => void): YamlResult {
  const tokens = parseTokens(text, onNewLine);
  if (!Array.isArray(tokens)) return tokens;
  const [document, second] = compose(tokens, text.length) as [Document.Parsed, Document.Parsed?];
  const problem =
    document.errors[0] ??
    (second &&
      new YAMLParseError([second.range[0], second.range[1]], 'MULTIPLE_DOCS', 'A second document')) ??
    findProblem(document, text);
  return problem ? { problem } : { document };
}

import { randomBytes } from 'node:crypto';
import JSON5 from 'json5';
import { BACKSLASH_REMEDY, losesBackslash } from './literals.js';
import { rewrite, type Source } from './source.js';

const NAME = '[A-Za-z_][A-Za-z0-9_]*';
const MAX_BRACE_DEPTH = 5;

/** The text after an operator. Quotes must pair up, or an unclosed reference could swallow the end of its string. */
function operand(depth: number): string {
  const nested = depth > 0 ? String.raw`|\{${operand(depth - 1)}\}` : '';
  return String.raw`(?:[^{}"\\\n]|\\[^{}\n]|"[^"{}\n]*"${nested})*`;
}

const BRACED = String.raw`\{(?<padding>[ \t]*)(?<braced>${NAME})(?:[ \t]*|(?<operator>:?[-+?])(?<argument>${operand(MAX_BRACE_DEPTH)}))\}`;
const REFERENCE = new RegExp(
  [
    String.raw`\$(?<escaped>\$)?${BRACED}`,
    String.raw`\$\$`,
    // Shells set `_` by themselves, so `$_` is part of a password and never meant as a reference.
    String.raw`\$(?!_(?!\w))(?<bare>${NAME})`,
    String.raw`\{\{[ \t]*(?<moustached>${NAME})[ \t]*\}\}`,
    String.raw`\$\{[ \t]*(?<malformed>${NAME}):[-+?=]`,
  ].join('|'),
  'g',
);

const QUOTING = { verbatim: 'V', unquoted: 'U', backslash: 'B', doubledQuote: 'D' };

/** Where a reference stood: how it was quoted, and how to report its line. */
interface Place {
  quoting: string;
  source: Source;
  offset: number;
}

/** Reads the escapes in text that the parser never saw. */
function decode(text: string, { quoting, source, offset }: Place): string {
  if (quoting === QUOTING.doubledQuote) return text.replaceAll("''", "'");
  if (quoting !== QUOTING.backslash) return text;
  if (losesBackslash(text)) throw source.errorAt(offset, `a backslash would be lost. ${BACKSLASH_REMEDY}`);
  return text.replace(/\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^ux1-9])/g, (code) => JSON5.parse(`"${code}"`));
}

function coerce(text: string): string | number | boolean {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

function resolve(match: RegExpExecArray, env: NodeJS.ProcessEnv, place: Place): string {
  const {
    escaped,
    bare,
    moustached,
    braced,
    malformed,
    padding,
    operator,
    argument = '',
  } = match.groups ?? {};
  if (malformed) {
    const why = `the reference to ${malformed} is not understood. Close it on this line, use one of :- :? :+, or write $\${ for plain text.`;
    throw place.source.errorAt(place.offset, why);
  }
  if (escaped) return decode(match[0].slice(1), place);
  const name = bare ?? moustached ?? braced;
  if (!name) return match[0];
  const value = Object.hasOwn(env, name) ? env[name] : undefined;
  if (!operator) return value ?? match[0];

  const text = padding ? argument.trimEnd() : argument;
  const isMissing = value === undefined || (value === '' && operator.startsWith(':'));
  if (operator.endsWith('+')) return isMissing ? '' : resolveAll(text, env, place);
  if (!isMissing) return value;
  if (operator.endsWith('-')) return resolveAll(text, env, place);
  const why = `the variable ${name} is ${value === undefined ? 'not set' : 'empty'}${text ? `: ${text}` : '. Set it.'}`;
  throw place.source.errorAt(place.offset, why, 'CONFIG_INVALID');
}

/** Fills in the references inside another's default. */
function resolveAll(text: string, env: NodeJS.ProcessEnv, place: Place): string {
  let result = '';
  let consumed = 0;
  for (const match of text.matchAll(REFERENCE)) {
    result += decode(text.slice(consumed, match.index), place) + resolve(match, env, place);
    consumed = match.index + match[0].length;
  }
  return result + decode(text.slice(consumed), place);
}

/**
 * One file's references to environment variables. They are swapped for placeholders before parsing and
 * for their values after it, so no value ever passes through a parser.
 */
export class References {
  readonly #prefix = `z${randomBytes(8).toString('hex')}`;
  readonly #placeholder = new RegExp(`${this.#prefix}([A-Z])(\\d+)z`, 'g');
  readonly #sole = new RegExp(`^${this.#prefix}${QUOTING.unquoted}\\d+z$`);
  readonly #found: { text: string; offset: number }[] = [];
  readonly #source: Source;
  readonly #env: NodeJS.ProcessEnv | undefined;

  /** With no `env`, references stay as they were written. */
  constructor(source: Source, env: NodeJS.ProcessEnv | undefined) {
    this.#source = source;
    this.#env = env;
  }

  mask(): Source {
    return rewrite(this.#source, REFERENCE, ({ 0: text, index: offset }) => {
      if (text === '$$') return text;
      return `${this.#prefix}${QUOTING.verbatim}${this.#found.push({ text, offset }) - 1}z`;
    });
  }

  /** Records how the placeholders in a piece of masked text were quoted. */
  mark(text: string, quoting: keyof typeof QUOTING): string {
    return text.replaceAll(this.#prefix + QUOTING.verbatim, this.#prefix + QUOTING[quoting]);
  }

  expandText(masked: string): string {
    return masked.replace(this.#placeholder, (_, quoting: string, index: string) => {
      const { text, offset } = this.#found[Number(index)] as { text: string; offset: number };
      const place = { quoting, source: this.#source, offset };
      return this.#env ? resolveAll(text, this.#env, place) : decode(text, place);
    });
  }

  expandValue(text: string): string | number | boolean {
    const expanded = this.expandText(text);
    return this.#sole.test(text) ? coerce(expanded) : expanded;
  }
}

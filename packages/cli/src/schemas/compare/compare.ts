import { isDeepStrictEqual } from 'node:util';
import { shorten } from '../../output/escape.js';
import { type Refs, resolveRefs, type Schema } from '../json-schema.js';
import { breaking, type Direction, type Finding, unknown } from './finding.js';
import { isIndependent, isSame } from './keywords.js';
import { compareLimits } from './limits.js';
import { type Comparer, compareFields, compareItems } from './members.js';
import {
  allowsType,
  type Case,
  casesOf,
  fieldOf,
  findDiscriminator,
  mayOverlap,
  type Shape,
  shapesOf,
  TooComplex,
  valuesOf,
} from './shapes.js';

const MAX_STEPS = 100_000;
const MAX_DEPTH = 200;
const MAX_FINDINGS = 100;
const NOUNS = {
  object: 'an object',
  array: 'an array',
  string: 'a string',
  number: 'a number',
  integer: 'an integer',
  boolean: 'a boolean',
  null: 'null',
};

const show = (value: unknown): string => shorten(JSON.stringify(value), 60);
const breaks = (findings: Finding[]): number =>
  findings.filter(({ verdict }) => verdict === 'breaking').length;

/** Each finding once, and the breaking ones first, so that the limit never hides the verdict. */
function distinct(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((each) => [`${each.path} ${each.reason}`, each])).values()]
    .sort((a, b) => a.verdict.localeCompare(b.verdict))
    .slice(0, MAX_FINDINGS);
}

/** Joins the values that one place has lost or gained into one finding. */
function joinValues(findings: Finding[]): Finding[] {
  const joined = new Map<string, Finding>();
  for (const finding of findings) {
    const [, start, value] =
      /^(no longer accepts|may now be) (?!missing|undeclared)(.*)/s.exec(finding.reason) ?? [];
    const key = `${finding.path} ${start ?? finding.reason}`;
    const earlier = joined.get(key);
    joined.set(key, earlier ? { ...earlier, reason: `${earlier.reason}, or ${value}` } : finding);
  }
  return [...joined.values()];
}

/** Looks for values that a sender's schema allows and a receiver's does not. */
class Comparison implements Comparer {
  readonly #ids = new Map<Schema, number>();
  /** By pair of schemas. A pair that is being compared has none yet, which ends the loop of a recursive schema. */
  readonly #results = new Map<string, Finding[]>();
  readonly #resultKeys: string[] = [];
  #steps = 0;
  #depth = 0;

  constructor(
    readonly direction: Direction,
    readonly refs: Refs,
  ) {}

  compare(sent: Schema[], received: Schema[]): Finding[] {
    if (received.length === 0) return [];
    const key = [sent, received].map((list) => list.map((schema) => this.#idOf(schema))).join(' ');
    const known = this.#results.get(key);
    if (known) return known;
    if (received.every((schema) => sent.some((each) => isSame(each, schema, this.refs)))) return [];
    if (++this.#depth > MAX_DEPTH) throw new TooComplex(`is nested over ${MAX_DEPTH} levels deep`);
    this.#results.set(key, []);
    this.#resultKeys.push(key);
    const receivers = shapesOf(received, this.refs);
    const cases = shapesOf(sent, this.refs).flatMap(casesOf);
    const findings = distinct(cases.flatMap((each) => this.#compareWithReceivers(each, receivers)));
    this.#results.set(key, findings);
    this.#depth--;
    return findings;
  }

  /** A bare reference counts as its target, so that a change in a recursive schema is reported once. */
  #idOf(schema: Schema): number {
    const isBareRef = typeof schema === 'object' && Object.keys(schema).length === 1;
    const target = (isBareRef ? this.refs.get(schema) : undefined) ?? schema;
    if (!this.#ids.has(target)) this.#ids.set(target, this.#ids.size);
    return this.#ids.get(target) as number;
  }

  /** Nothing if one receiver takes the whole case. Otherwise, how the closest one falls short. */
  #compareWithReceivers(sent: Case, receivers: Shape[]): Finding[] {
    const possible = receivers.filter(
      (shape) => allowsType(shape, sent.type) && mayOverlap(sent, shape) && (sent.only || !valuesOf(shape)),
    );
    if (possible.length === 0) return this.#explainNoReceiver(sent, receivers);
    const tags = possible.map((shape) =>
      possible.length > 1 ? findDiscriminator(sent, shape, this.refs) : undefined,
    );
    const candidates = possible.filter((_, index) => tags[index] === undefined);
    if (candidates.length === 0) return this.#missingVariant(sent, tags[0] as string);

    const attempts: Finding[][] = [];
    for (const receiver of candidates) {
      const mark = this.#resultKeys.length;
      const findings = this.#compareShape(sent, receiver);
      if (findings.length === 0 || candidates.length === 1) return findings;
      // These results may rest on the assumption that this attempt succeeds.
      for (const key of this.#resultKeys.splice(mark)) this.#results.delete(key);
      attempts.push(findings);
    }
    return attempts.sort((a, b) => breaks(a) - breaks(b) || a.length - b.length)[0] as Finding[];
  }

  #notAllowed(what: string): Finding[] {
    return [breaking(this.direction === 'input' ? `no longer accepts ${what}` : `may now be ${what}`)];
  }

  #explainNoReceiver(sent: Case, receivers: Shape[]): Finding[] {
    const ofType = receivers.filter((shape) => allowsType(shape, sent.type));
    const values = ofType.flatMap((shape) => valuesOf(shape) ?? []);
    if (sent.only) return this.#notAllowed(ofType.length > 0 ? show(sent.only.value) : NOUNS[sent.type]);
    if (values.length > 0) return this.#notAllowed(`${NOUNS[sent.type]} other than ${show(values)}`);
    const isFraction = sent.type === 'number' && receivers.some((shape) => allowsType(shape, 'integer'));
    return this.#notAllowed(isFraction ? 'a fraction' : NOUNS[sent.type]);
  }

  #missingVariant(sent: Case, tag: string): Finding[] {
    const values = shapesOf(fieldOf(sent, tag), this.refs)
      .flatMap(casesOf)
      .map(({ only, type }) => (only ? show(only.value) : NOUNS[type]));
    return this.#notAllowed(`an object whose ${tag} is ${values.join(' or ')}`);
  }

  #compareShape(sent: Case, receiver: Shape): Finding[] {
    if (++this.#steps > MAX_STEPS) throw new TooComplex(`takes over ${MAX_STEPS} steps to compare`);
    const findings = [
      ...this.#unknownKeywords(sent, receiver),
      ...compareLimits(sent, receiver, this.direction),
    ];
    if (sent.type === 'object') findings.push(...compareFields(sent, receiver, this));
    if (sent.type === 'array') findings.push(...compareItems(sent, receiver, this));
    const mayFitAnother = receiver.excluded
      .flatMap((branch) => shapesOf([branch], this.refs))
      .some((other) => mayOverlap(sent, other) && findDiscriminator(sent, other, this.refs) === undefined);
    if (mayFitAnother)
      findings.push(unknown('a value may fit two branches of oneOf, and would then be refused'));
    return findings;
  }

  #unknownKeywords(sent: Shape, receiver: Shape): Finding[] {
    const unjudged = (side: Shape, other: Shape): string[] =>
      side.unknown.flatMap((part) => {
        const keywords = Object.keys(part);
        const isUnchanged = other.unknown.some((each) => isSame(part, each, this.refs));
        return isUnchanged ? keywords.filter((keyword) => !isIndependent(keyword)) : keywords;
      });
    return [...unjudged(sent, receiver), ...unjudged(receiver, sent)].map((keyword) =>
      unknown(
        keyword === '$ref'
          ? 'has a $ref that leads outside the schema, or nowhere'
          : `changed, and has the keyword "${keyword}", which is not understood`,
      ),
    );
  }
}

/** How a change of a schema may hurt the other side. An input may only widen, and an output only narrow. */
export function compareSchemas(before: Schema, after: Schema, direction: Direction): Finding[] {
  if (isDeepStrictEqual(before, after)) return [];
  const comparison = new Comparison(direction, new Map([...resolveRefs(before), ...resolveRefs(after)]));
  const [sent, received] = direction === 'input' ? [before, after] : [after, before];
  try {
    return joinValues(comparison.compare([sent], [received]));
  } catch (error) {
    if (error instanceof TooComplex) return [unknown(`changed, and ${error.message}`)];
    throw error;
  }
}

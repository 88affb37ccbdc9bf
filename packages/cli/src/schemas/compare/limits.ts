// Compares the keywords that hold no schema: bounds, formats and patterns.
import { breaking, changed, type Direction, type Finding, unknown } from './finding.js';
import {
  type Case,
  declaredBy,
  itemOf,
  keywordValues,
  prefixLength,
  requiredOf,
  type Shape,
} from './shapes.js';

interface Bound {
  /** Negated for a maximum, so that higher is always stricter. */
  value: number;
  isExclusive: boolean;
}

const SIZES: Partial<Record<Case['type'], string>> = {
  string: 'Length',
  array: 'Items',
  object: 'Properties',
};

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

/** The most items or fields that a shape allows, by any keyword. */
export function maxSize(shape: Shape, unit: string): number {
  const limits = keywordValues<number>(shape, `max${unit}`);
  if (unit === 'Items' && itemOf(shape, prefixLength(shape)).includes(false))
    limits.push(prefixLength(shape));
  if (unit === 'Properties' && keywordValues(shape, 'additionalProperties').includes(false))
    limits.push(declaredBy(shape).length);
  return Math.min(...limits);
}

function compareSizes(sent: Case, receiver: Shape, direction: Direction): Finding[] {
  const unit = SIZES[sent.type];
  if (!unit) return [];
  const findings: Finding[] = [];
  const least = Math.max(
    0,
    ...keywordValues<number>(sent, `min${unit}`),
    unit === 'Properties' ? requiredOf(sent).length : 0,
  );
  const needed = Math.max(0, ...keywordValues<number>(receiver, `min${unit}`));
  if (least < needed)
    findings.push(breaking(changed(direction, `min${unit}`, { sent: least || undefined, received: needed })));
  const most = maxSize(sent, unit);
  // Fields that the receiver does not allow are reported by name.
  const allowed =
    unit === 'Items' ? maxSize(receiver, unit) : Math.min(...keywordValues<number>(receiver, `max${unit}`));
  if (most > allowed)
    findings.push(breaking(changed(direction, `max${unit}`, { sent: finite(most), received: allowed })));
  return findings;
}

function boundOf(shape: Shape, sign: 1 | -1): Bound | undefined {
  const [inclusive, exclusive] = sign > 0 ? ['minimum', 'exclusiveMinimum'] : ['maximum', 'exclusiveMaximum'];
  const closed = Math.max(...keywordValues<number>(shape, inclusive).map((value) => value * sign));
  const open = Math.max(...keywordValues<number>(shape, exclusive).map((value) => value * sign));
  const value = Math.max(closed, open);
  return value === -Infinity ? undefined : { value, isExclusive: open >= closed };
}

function isWithin(sent: Bound, received: Bound, isInteger: boolean): boolean {
  const firstInteger = ({ value, isExclusive }: Bound): number =>
    isExclusive ? Math.floor(value) + 1 : Math.ceil(value);
  if (isInteger && Math.abs(received.value) <= Number.MAX_SAFE_INTEGER)
    return firstInteger(sent) >= firstInteger(received);
  return (
    sent.value > received.value ||
    (sent.value === received.value && (sent.isExclusive || !received.isExclusive))
  );
}

function compareNumbers(sent: Case, receiver: Shape, direction: Direction): Finding[] {
  const findings: Finding[] = [];
  const isInteger = sent.type === 'integer';
  for (const sign of [1, -1] as const) {
    const [given, needed] = [boundOf(sent, sign), boundOf(receiver, sign)];
    if (!needed || (given && isWithin(given, needed, isInteger))) continue;
    const show = (bound?: Bound): string | undefined =>
      bound && `${bound.value * sign}${bound.isExclusive ? ' (exclusive)' : ''}`;
    const keyword = sign > 0 ? 'minimum' : 'maximum';
    findings.push(breaking(changed(direction, keyword, { sent: show(given), received: show(needed) })));
  }
  const steps = keywordValues<number>(sent, 'multipleOf');
  const multiples = sent.only ? [sent.only.value as number] : [...steps, ...(isInteger ? [1] : [])];
  for (const step of keywordValues<number>(receiver, 'multipleOf')) {
    if (steps.includes(step) || multiples.some((each) => Number.isInteger(each / step))) continue;
    findings.push(breaking(changed(direction, 'multipleOf', { sent: steps[0], received: step })));
  }
  return findings;
}

/** Undefined if JavaScript cannot read the pattern. */
function matches(pattern: string, text: string): boolean | undefined {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return undefined;
  }
}

function comparePatterns(sent: Case, receiver: Shape, direction: Direction): Finding[] {
  const patterns = keywordValues<string>(sent, 'pattern');
  return keywordValues<string>(receiver, 'pattern').flatMap((pattern) => {
    if (patterns.includes(pattern)) return [];
    const fits = sent.only && matches(pattern, sent.only.value as string);
    if (fits) return [];
    const reason = changed(direction, 'pattern', { sent: patterns[0], received: pattern });
    const isCertain = sent.only ? fits === false : patterns.length === 0;
    return isCertain ? breaking(reason) : unknown(`${reason}, and patterns cannot be compared`);
  });
}

/** For keywords that name a kind of value, and so must stay the same. */
function compareLabel(keyword: string, sent: Case, receiver: Shape, direction: Direction): Finding[] {
  const labels = keywordValues<string>(sent, keyword);
  return keywordValues<string>(receiver, keyword)
    .filter((label) => !labels.includes(label))
    .map((label) => {
      const reason = changed(direction, keyword, { sent: labels[0], received: label });
      return sent.only
        ? unknown(`${reason}, and listed values are not checked against it`)
        : breaking(reason);
    });
}

/** The limits of the receiver that a sent value may be past. */
export function compareLimits(sent: Case, receiver: Shape, direction: Direction): Finding[] {
  const label = (keyword: string): Finding[] => compareLabel(keyword, sent, receiver, direction);
  const findings = [...compareSizes(sent, receiver, direction), ...label('x-rich-type')];
  // A Date is no string to a program that has richTypes on.
  const [richType] = keywordValues(sent, 'x-rich-type');
  if (
    richType &&
    keywordValues(receiver, 'x-rich-type').length === 0 &&
    keywordValues(receiver, 'type').length > 0
  )
    findings.push(breaking(changed(direction, 'x-rich-type', { sent: richType, received: undefined })));
  if (sent.type === 'number' || sent.type === 'integer')
    findings.push(...compareNumbers(sent, receiver, direction), ...label('format'));
  if (sent.type === 'string') {
    const formats = ['format', 'contentEncoding', 'contentMediaType'].flatMap(label);
    // Zod gives a format together with its long pattern, which would say the same again.
    findings.push(...(formats.length > 0 ? formats : comparePatterns(sent, receiver, direction)));
  }
  const isUnique = keywordValues(sent, 'uniqueItems').includes(true) || maxSize(sent, 'Items') < 2;
  if (sent.type === 'array' && keywordValues(receiver, 'uniqueItems').includes(true) && !isUnique)
    findings.push(breaking(direction === 'input' ? 'must now have unique items' : 'may now repeat an item'));
  return findings;
}

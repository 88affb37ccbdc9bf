// Compares the fields of objects and the items of arrays.
import type { Refs, Schema } from '../json-schema.js';
import { breaking, type Direction, type Finding, fieldStep, under } from './finding.js';
import { isSame } from './keywords.js';
import { maxSize } from './limits.js';
import {
  type Case,
  declarationsOf,
  declaredBy,
  fieldOf,
  itemOf,
  keywordValues,
  prefixLength,
  requiredOf,
  type Shape,
} from './shapes.js';

export interface Comparer {
  readonly direction: Direction;
  readonly refs: Refs;
  /** How a value that fits all of `sent` may fail one of `received`. */
  compare(sent: Schema[], received: Schema[]): Finding[];
}

const STRING = { type: 'string' };

function compareField(name: string, sent: Case, receiver: Shape, comparer: Comparer): Finding[] {
  const isInput = comparer.direction === 'input';
  const isSent = declaredBy(sent).includes(name) || requiredOf(sent).includes(name);
  const isKnown = declaredBy(receiver).includes(name);
  const given = fieldOf(sent, name);
  const isOpen = given.every((schema) => schema === true || isSame(schema, {}, comparer.refs));
  const isRecord = !isOpen && !given.includes(false);
  if (!isInput && isKnown && !isSent && !isRecord) return [breaking('was removed')];

  const findings: Finding[] = [];
  if (requiredOf(receiver).includes(name) && !requiredOf(sent).includes(name)) {
    const inputReason = isSent ? 'is now required' : 'is new and required';
    findings.push(breaking(isInput ? inputReason : 'may now be missing'));
  }
  // A sender is taken not to use a name that only the receiver declares. Else no field could ever be added.
  if (!isSent && isOpen) return findings;
  const received = fieldOf(receiver, name);
  if (!received.includes(false) || given.includes(false))
    return [...findings, ...comparer.compare(given, received)];
  if (isInput)
    return [breaking(isKnown ? 'is no longer accepted' : 'was removed, and other fields are refused')];
  // Callers do not check results, so a new field does them no harm.
  const allowed = received.filter((schema) => schema !== false);
  return [...findings, ...comparer.compare(given, [...allowed, ...declarationsOf(receiver, name)])];
}

function compareNames(sent: Case, receiver: Shape, comparer: Comparer): Finding[] {
  const received = keywordValues<Schema>(receiver, 'propertyNames');
  if (received.length === 0) return [];
  const isClosed = keywordValues(sent, 'additionalProperties').includes(false);
  const given = [
    STRING,
    ...keywordValues<Schema>(sent, 'propertyNames'),
    isClosed ? { enum: declaredBy(sent) } : true,
  ];
  return under('(keys)', comparer.compare(given, received));
}

export function compareFields(sent: Case, receiver: Shape, comparer: Comparer): Finding[] {
  const names = new Set([sent, receiver].flatMap((shape) => [...declaredBy(shape), ...requiredOf(shape)]));
  const findings = [...names].flatMap((name) =>
    under(fieldStep(name), compareField(name, sent, receiver, comparer)),
  );
  const given = keywordValues<Schema>(sent, 'additionalProperties');
  const received = keywordValues<Schema>(receiver, 'additionalProperties');
  if (received.includes(false) && !given.includes(false)) {
    const isInput = comparer.direction === 'input';
    findings.push(
      breaking(isInput ? 'no longer accepts undeclared fields' : 'may now have undeclared fields'),
    );
  } else findings.push(...under('.*', comparer.compare(given, received)));
  return [...findings, ...compareNames(sent, receiver, comparer)];
}

export function compareItems(sent: Case, receiver: Shape, comparer: Comparer): Finding[] {
  const rest = Math.max(prefixLength(sent), prefixLength(receiver));
  // An array that is too long is reported with the other limits.
  const count = Math.min(rest + 1, maxSize(sent, 'Items'), maxSize(receiver, 'Items'));
  return Array.from({ length: count }, (_, index) =>
    under(
      index === rest ? '[]' : `[${index}]`,
      comparer.compare(itemOf(sent, index), itemOf(receiver, index)),
    ),
  ).flat();
}

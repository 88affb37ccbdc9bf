import type { JsonObject } from '../input/json.js';
import { compareSchemas } from './compare/compare.js';
import { breaking, type Direction, type Finding, under, unknown } from './compare/finding.js';
import type { Fleet, Subscribers } from './fleet.js';
import {
  findOperation,
  type GroupSchemas,
  type OperationSchemas,
  operationsOf,
  own,
} from './group-schemas.js';

/** One line of a diff. */
export interface Change {
  verdict: Finding['verdict'];
  group: string;
  /** As `context.operation`. */
  operation?: string;
  event?: string;
  /** Such as `input.lines[].price`. Absent if it concerns the whole operation, event or group. */
  field?: string;
  reason: string;
  /** If only some of the group's instances are concerned: their versions. */
  versions?: string[];
  /** If stored messages are concerned: how many, and the ids of the first. */
  messages?: { count: number; ids: string[] };
}

/** What is running, and what is about to be deployed. */
export interface Deployment {
  fleet: Fleet;
  subscribers: Subscribers;
  next: Map<string, GroupSchemas>;
  /** False on core NATS, which stores no messages and lists no subscriptions. */
  hasQueues: boolean;
}

function compareSide(
  before: JsonObject | undefined,
  after: JsonObject | undefined,
  direction: Direction,
): Finding[] {
  if (before && after) return compareSchemas(before, after, direction);
  if (before) return [unknown('has no schema in the file')];
  return after ? [unknown('has no schema in the running service')] : [];
}

function compareDetails(before: JsonObject, after: JsonObject | undefined): Finding[] {
  // Callers must expect any code, so one may be added or dropped.
  if (!after) return [];
  // An error with no JSON Schema is listed with {}.
  const [old, next] = [before, after].map((each) => (Object.keys(each).length > 0 ? each : undefined));
  return compareSide(old, next, 'output');
}

function compareOperation(before: OperationSchemas, after: OperationSchemas | undefined): Finding[] {
  if (!after) return [breaking('was removed')];
  if (!before.isStream !== !after.isStream)
    return [breaking(after.isStream ? 'is now a stream' : 'is no longer a stream')];
  return [
    ...under('input', compareSide(before.input, after.input, 'input')),
    ...under('output', compareSide(before.output, after.output, 'output')),
    ...under('stream', compareSide(before.stream, after.stream, 'output')),
    ...Object.entries(before.errors ?? {}).flatMap(([code, details]) =>
      under(`errors.${code}`, compareDetails(details, own(after.errors, code))),
    ),
  ];
}

/** A subscriber reads an event as an input. For any other group that describes it, it is an output. */
function compareEvent(deployment: Deployment, group: string, name: string, running: GroupSchemas): Finding[] {
  const { fleet, next } = deployment;
  const subscribers = deployment.subscribers(name);
  const before = own(running.events, name)?.input;
  const event = own(next.get(group)?.events, name);
  if (!event) return subscribers.includes(group) ? [] : [breaking('was removed')];

  const asPublisher = (): Finding[] => {
    const findings = compareSide(before, event.input, 'output');
    const others = subscribers.filter((each) => each !== group);
    if (findings.length === 0 || others.length === 0) return findings;
    // Subscribers that were deployed first may be ready for the change.
    return others
      .flatMap((each) => fleet.get(each) ?? [undefined])
      .map((variant) => own(variant?.schemas.events, name)?.input)
      .flatMap((expected) => (expected ? compareSide(expected, event.input, 'output') : findings));
  };
  const asSubscriber = (): Finding[] => compareSide(before, event.input, 'input');
  const asUnknown = (role: string, findings: Finding[]): Finding[] =>
    findings.map(({ reason, path }) =>
      unknown(`${reason}, which matters if ${group} ${role} the event`, path),
    );

  if (!subscribers.includes(group) && !event.isSubscribed) {
    const findings = asPublisher();
    const maySubscribe = !deployment.hasQueues && subscribers.length === 0 && findings.length === 0;
    return under('payload', maySubscribe ? asUnknown('subscribes to', asSubscriber()) : findings);
  }

  const findings = asSubscriber();
  const hasPublisher = [...fleet].some(
    ([each, variants]) =>
      !subscribers.includes(each) && variants.some(({ schemas }) => own(schemas.events, name)),
  );
  const mayPublish = subscribers.some((each) => each !== group) && !hasPublisher && findings.length === 0;
  return under('payload', mayPublish ? asUnknown('also publishes', asPublisher()) : findings);
}

function compareVariant(deployment: Deployment, group: string, running: GroupSchemas): Change[] {
  const after = deployment.next.get(group) as GroupSchemas;
  const about = (subject: Pick<Change, 'operation' | 'event'>, findings: Finding[]): Change[] =>
    findings.map(({ verdict, path, reason }) => ({
      verdict,
      group,
      ...subject,
      field: path || undefined,
      reason,
    }));
  return [
    ...operationsOf(running).flatMap(([context, name, before]) =>
      about(
        { operation: `${context}.${name}` },
        compareOperation(before, findOperation(after, context, name)),
      ),
    ),
    ...Object.keys(running.events).flatMap((event) =>
      about({ event }, compareEvent(deployment, group, event, running)),
    ),
  ];
}

/** Compares a group's new contract with each that is running, as callers may be written for any of them. */
export function compareGroup(deployment: Deployment, group: string): Change[] {
  const variants = deployment.fleet.get(group) ?? [];
  const found = new Map<string, { change: Change; concerned: Set<(typeof variants)[number]> }>();
  for (const variant of variants) {
    for (const change of compareVariant(deployment, group, variant.schemas)) {
      const key = JSON.stringify(change);
      found.set(key, { change, concerned: (found.get(key)?.concerned ?? new Set()).add(variant) });
    }
  }
  return [...found.values()].map(({ change, concerned }) =>
    concerned.size === variants.length
      ? change
      : { ...change, versions: [...new Set([...concerned].flatMap(({ versions }) => versions))] },
  );
}

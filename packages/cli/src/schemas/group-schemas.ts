import type { ServiceInfo } from '@strata-js/strata';
import { isObject, type JsonObject } from '../input/json.js';

interface Described {
  description?: string;
  input?: JsonObject;
}

export interface EventSchemas extends Described {
  isSubscribed?: boolean;
}

export interface OperationSchemas extends Described {
  output?: JsonObject;
  stream?: JsonObject;
  errors?: Record<string, JsonObject>;
  isStream?: boolean;
}

/** One group's contract, as the schemas file holds it. */
export interface GroupSchemas {
  contexts: Record<string, Record<string, OperationSchemas>>;
  events: Record<string, EventSchemas>;
}

/** A record's own entry. Names come from users, and may be `constructor`. */
export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return isObject(record) && Object.hasOwn(record, key) ? record[key] : undefined;
}

const sorted = <T>(entries: Iterable<readonly [string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

/** Every service has it, so no contract lists it. */
export const isBuiltIn = (context: string, operation: string): boolean =>
  context === 'service' && operation === 'info';

export function operationsOf({
  contexts,
}: GroupSchemas): [context: string, name: string, OperationSchemas][] {
  return Object.entries(contexts).flatMap(([context, operations]) =>
    Object.entries(operations).map(([name, each]): [string, string, OperationSchemas] => [
      context,
      name,
      each,
    ]),
  );
}

export const findOperation = (
  group: GroupSchemas,
  context: string,
  name: string,
): OperationSchemas | undefined => own(own(group.contexts, context), name);

const objectOf = (value: unknown): JsonObject | undefined => (isObject(value) ? value : undefined);
const namesOf = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);

// What comes from the bus need not have the type that it should.
function readDescribed(described: unknown): Described {
  const { description, input } = objectOf(described) ?? {};
  return { description: typeof description === 'string' ? description : undefined, input: objectOf(input) };
}

function readEvent(described: unknown): EventSchemas {
  return {
    ...readDescribed(described),
    isSubscribed: objectOf(described)?.isSubscribed === true || undefined,
  };
}

function readOperation(described: unknown, isStream: boolean): OperationSchemas {
  const { output, stream, errors } = objectOf(described) ?? {};
  const details = Object.entries(objectOf(errors) ?? {}).map(([code, each]) => [code, objectOf(each) ?? {}]);
  return {
    ...readDescribed(described),
    output: objectOf(output),
    stream: objectOf(stream),
    errors: details.length > 0 ? Object.fromEntries(details) : undefined,
    isStream: isStream || undefined,
  };
}

export function schemasOf({ contexts, descriptions, streams, events }: ServiceInfo): GroupSchemas {
  const described = Object.entries(objectOf(contexts) ?? {}).flatMap(([context, names]) => {
    const streamed = namesOf(own(streams, context));
    const operations = namesOf(names)
      .filter((name) => !isBuiltIn(context, name))
      .map(
        (name) =>
          [name, readOperation(own(own(descriptions, context), name), streamed.includes(name))] as const,
      );
    return operations.length > 0 ? [[context, sorted(operations)] as const] : [];
  });
  return {
    contexts: sorted(described),
    events: sorted(Object.entries(objectOf(events) ?? {}).map(([name, each]) => [name, readEvent(each)])),
  };
}

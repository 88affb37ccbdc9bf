import type { OperationDescription, ServiceInfo } from '@strata-js/strata';

/** Narrows `describeOperations()` to a context, an operation's name, or both. */
export interface OperationScope {
  context?: string;
  operation?: string;
}

/** Operation names by context, merged across instances, which differ during a deployment. */
export function mergeContexts(instances: ServiceInfo[]): Map<string, string[]> {
  const contexts = new Map<string, string[]>();
  for (const [context, operations] of instances.flatMap((info) => Object.entries(info.contexts ?? {}))) {
    contexts.set(context, [...new Set((contexts.get(context) ?? []).concat(operations))]);
  }
  return contexts;
}

/** The operations that are streams, as `context.operation`. */
export function listStreams(instances: ServiceInfo[]): string[] {
  const names = instances
    .flatMap((info) => Object.entries(info.streams ?? {}))
    .flatMap(([context, operations]) => [operations].flat().map((operation) => `${context}.${operation}`));
  return [...new Set(names)];
}

/** What the instances say of their operations, by `context.operation`. If they differ, the last wins. */
export function describeOperations(
  instances: ServiceInfo[],
  scope: OperationScope = {},
): Map<string, OperationDescription> {
  const found = new Map<string, OperationDescription>();
  for (const [context, operations] of instances.flatMap((info) => Object.entries(info.descriptions ?? {}))) {
    if (scope.context && scope.context !== context) continue;
    for (const [operation, described] of Object.entries(operations ?? {})) {
      if (scope.operation && scope.operation !== operation) continue;
      if (described) found.set(`${context}.${operation}`, described);
    }
  }
  return found;
}

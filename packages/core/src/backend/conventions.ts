// Small things that every backend must do alike.
import type { RequestOrPostEnvelope } from '@strata-js/protocol';
import type { DiscoveredServices, ServiceInfo } from '../info.js';

/** The three command targets that reach one instance. */
export function commandTargets(serviceGroup: string, serviceID: string): string[] {
  return ['Services', `Services:${serviceGroup}`, `Services:${serviceGroup}:${serviceID}`];
}

/** The envelope with `responseQueue` filled in, if it is a request and has none. */
export function addressed(
  envelope: RequestOrPostEnvelope,
  responseQueue: string | undefined,
): RequestOrPostEnvelope {
  return envelope.messageType === 'request' && !envelope.responseQueue
    ? { ...envelope, responseQueue }
    : envelope;
}

/** Arranges instances as `listServices()` returns them. A group may have any name, `__proto__` too. */
export function groupServices(instances: ServiceInfo[]): DiscoveredServices {
  const groups = new Map<string, [string, ServiceInfo][]>();
  for (const info of instances) {
    groups.set(info.serviceGroup, [...(groups.get(info.serviceGroup) ?? []), [info.id, info]]);
  }
  return Object.fromEntries([...groups].map(([group, members]) => [group, Object.fromEntries(members)]));
}

/** A dead letter's text, fit to be queued again: with its old deadline, it would be dropped unread. */
export function withoutExpiry(text: string): string {
  const { expiresAt, ...envelope } = JSON.parse(text) as Record<string, unknown>;
  return expiresAt === undefined ? text : JSON.stringify(envelope);
}

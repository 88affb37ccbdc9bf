import { isServiceError, type ServiceInfo } from '@strata-js/strata';
import {
  type Bus,
  describeOperations,
  listGroups as listNames,
  listStreams,
  mergeContexts,
} from '@strata-js/tools-common';
import type { GroupView, InstanceView, OperationView } from '../api-types.js';
import { isObject } from '../json.js';
import { LIMITS } from '../limits.js';
import { healthOf } from './health.js';
import { askSafely, ifUnsupported, stateOf } from './queues.js';
import { asNumber, asObject, asText } from './untrusted.js';

/** How long the instances of a group that is not announced have to answer. */
const ANSWER_WAIT = 500;

function viewInstance(info: ServiceInfo): InstanceView {
  return {
    id: asText(info.id),
    serviceName: asText(info.serviceName),
    version: asText(info.version),
    hostname: asText(info.hostname),
    outstanding: asNumber(info.outstanding),
    concurrency: asNumber(info.concurrency),
  };
}

function viewOperations(instances: ServiceInfo[]): OperationView[] {
  const descriptions = describeOperations(instances);
  const streams = listStreams(instances);
  return [...mergeContexts(instances)].flatMap(([context, operations]) =>
    operations
      .filter((operation) => typeof operation === 'string')
      .map((operation) => {
        const { description, input, output } = descriptions.get(`${context}.${operation}`) ?? {};
        const schemas = { input: asObject(input), output: asObject(output) };
        const isStream = streams.includes(`${context}.${operation}`) || undefined;
        return { context, operation, description: asText(description) || undefined, isStream, ...schemas };
      }),
  );
}

async function viewGroup(bus: Bus, name: string, announced: ServiceInfo[]): Promise<GroupView> {
  const instances = announced.filter((info) => isObject(info));
  // Sorted, or which of two differing instances describes an operation would change between polls.
  instances.sort((a, b) => asText(a.id).localeCompare(asText(b.id)));
  const operations = viewOperations(instances);
  operations.sort((a, b) => Number(a.context === 'service') - Number(b.context === 'service'));
  const mismatch = await bus.checkBackend(name, instances).then(
    () => undefined,
    (error: Error) => error.message,
  );
  return { name, instances: instances.map(viewInstance), operations, mismatch };
}

/** A group with discovery off is not announced, and must not be shown as down. */
async function askForInstances(bus: Bus, name: string): Promise<ServiceInfo[]> {
  const answers = await askSafely(bus, (client) =>
    client.gather('info', `Services:${name}`, { wait: ANSWER_WAIT }).catch(() => []),
  );
  return answers.flatMap(({ payload }) => (payload?.serviceGroup === name ? [payload] : []));
}

async function measureGroup(bus: Bus, name: string, announced: ServiceInfo[]): Promise<GroupView> {
  const group = await viewGroup(
    bus,
    name,
    announced.length > 0 ? announced : await askForInstances(bus, name),
  );
  if (group.mismatch) return group;
  const [read] = await bus.ask((client) => Promise.allSettled([stateOf(client, name).catch(ifUnsupported)]));
  // The group's own page gives the reason.
  if (read.status === 'rejected') return group;
  const { depth, paused } = read.value ?? {};
  const health = healthOf({ group: name, instances: group.instances.length, paused, ...depth });
  return { ...group, depth, paused, health };
}

/** Each group with an instance, a stored message or a subscription, and the state of its queue. */
export async function listGroups(bus: Bus): Promise<GroupView[]> {
  const announced = new Map(Object.entries(await bus.groups()));
  const names = [...new Set([...announced.keys(), ...(await listNames(bus))])];
  names.sort((a, b) => a.localeCompare(b));
  return Promise.all(
    names.map((name, index) =>
      (index < LIMITS.groupsWithDepth ? measureGroup : viewGroup)(
        bus,
        name,
        Object.values(announced.get(name) ?? {}),
      ),
    ),
  );
}

/** A group by name, announced or not. One that is not running has no instances. */
export async function findGroup(bus: Bus, name: string): Promise<GroupView> {
  try {
    return await viewGroup(bus, name, await bus.instances(name));
  } catch (error) {
    if (isServiceError(error) && error.code === 'UNKNOWN_SERVICE_GROUP') return viewGroup(bus, name, []);
    throw error;
  }
}

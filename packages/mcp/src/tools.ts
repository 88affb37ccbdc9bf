import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { ServiceError, type ServiceInfo } from '@strata-js/strata';
import {
  type Bus,
  type BusRequest,
  describeOperations,
  listStreams,
  mergeContexts,
  type OperationScope,
} from '@strata-js/tools-common';
import { z } from 'zod';
import { answer, FailedResponse } from './answer.js';
import { blockingRule } from './block-rules.js';
import type { Config } from './config.js';

const name = z.string().min(1).max(1000);
const object = z.record(z.string(), z.unknown());
const serviceGroup = name.describe('The service group, as strata-discover lists it.');

// Strict, so that a misspelt `payload` is refused instead of sent as an empty one.
const requestSchema = z.strictObject({
  serviceGroup,
  context: name.describe('The context that holds the operation.'),
  operation: name.describe('The operation to run.'),
  payload: object
    .optional()
    .describe('The input of the operation; strata-service-info may have its schema. Default {}.'),
  metadata: object.optional().describe('Metadata to send with the request.'),
  auth: z.string().optional().describe('An auth token, where the service needs one.'),
  timeout: z.int().min(1).max(600_000).optional().describe('How long to wait, in ms. Default 30000.'),
});

/** Only the descriptions: every group's schemas would not fit one answer. */
function descriptionTexts(instances: ServiceInfo[]): Record<string, string> | undefined {
  const texts = [...describeOperations(instances)].flatMap(([name, { description }]) =>
    description ? [[name, description]] : [],
  );
  return texts.length > 0 ? Object.fromEntries(texts) : undefined;
}

function summarize(group: string, instances: ServiceInfo[], rules: string[]): object {
  const contexts = mergeContexts(instances);
  const blocked = [...contexts].flatMap(([context, operations]) =>
    operations
      .filter((operation) => blockingRule(rules, context, operation))
      .map((operation) => `${context}.${operation}`),
  );
  const instanceCount = instances.length;
  const streams = listStreams(instances);
  const summary = { serviceGroup: group, instanceCount, contexts: Object.fromEntries(contexts), blocked };
  return streams.length > 0 ? { ...summary, streams } : summary;
}

async function discover(bus: Bus, rules: string[]): Promise<object> {
  const services = Object.entries(await bus.groups())
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([group, instances]) => ({
      ...summarize(group, Object.values(instances), rules),
      descriptions: descriptionTexts(Object.values(instances)),
    }));
  if (services.length > 0) return { services };
  return { services, note: 'No service is announced on this broker, database and namespace.' };
}

async function describeGroup(
  bus: Bus,
  rules: string[],
  query: OperationScope & { serviceGroup: string },
): Promise<object> {
  const group = query.serviceGroup;
  const instances = await bus.instances(group);
  return {
    ...summarize(group, instances, rules),
    instances: instances.map(({ contexts, descriptions, ...rest }) => rest),
    // Last, so that these are dropped first if the answer is too long.
    operations: Object.fromEntries(describeOperations(instances, query)),
  };
}

async function send(bus: Bus, rules: string[], request: BusRequest): Promise<object> {
  const { context, operation } = request;
  const rule = blockingRule(rules, context, operation);
  if (rule) {
    throw new ServiceError(
      `'${context}.${operation}' matches the block rule '${rule}', so it was not sent. Only the user may allow it, with STRATA_BLOCK_RULES.`,
      'OPERATION_BLOCKED',
    );
  }
  const { response } = await bus.request(request);
  const { status, payload, messages, service } = response;
  if (status === 'failed') throw new FailedResponse(response);
  return { status, service, messages, payload };
}

export function registerTools(server: McpServer, bus: Bus, { blockRules, secrets }: Config): void {
  server.registerTool(
    'strata-discover',
    {
      description:
        'Lists the running Strata service groups, their operations by context, and which are blocked.',
      annotations: { readOnlyHint: true },
    },
    () => answer(() => discover(bus, blockRules), secrets),
  );
  server.registerTool(
    'strata-service-info',
    {
      description:
        "Describes one Strata service group: its operations with their input and output JSON Schemas where published, and each instance's version, host and load.",
      inputSchema: {
        serviceGroup,
        context: name.optional().describe('Show only the schemas of this context.'),
        operation: name.optional().describe('Show only the schemas of operations of this name.'),
      },
      annotations: { readOnlyHint: true },
    },
    (input) => answer(() => describeGroup(bus, blockRules, input), secrets),
  );
  server.registerTool(
    'strata-request',
    {
      description:
        'Runs an operation on a live Strata service and returns its response. It may change real data. It cannot read an operation that is listed under streams.',
      inputSchema: requestSchema,
      annotations: { readOnlyHint: false, destructiveHint: true },
    },
    (input, { signal }) =>
      answer(() => send(bus, blockRules, { ...input, signal }), [...secrets, input.auth ?? '']),
  );
}

import { ConfigUtil } from '@strata-js/util-config';
import { asUsage, UsageError } from '../../errors.js';
import { isObject, type JsonObject } from '../../input/json.js';
import { own } from '../group-schemas.js';

/** A group under the name that the bridge gives it. */
interface BridgeService {
  name: string;
  group: string;
  exposes(context: string, operation: string): boolean;
}

export interface Bridge {
  path: string;
  services: BridgeService[];
  hasOperationPaths: boolean;
}

const SERVICE_KEYS = ['serviceGroup', 'allowList', 'blockList'];

const section = (value: unknown): JsonObject => (isObject(value) ? value : {});

const blocks = (list: string[] | undefined, context: string, operation: string): boolean =>
  list !== undefined && (list.includes(`${context}:*`) || list.includes(`${context}:${operation}`));

/** As the bridge reads it: an entry with several colons allows only the reading that splits at the last. */
const allows = (list: string[], context: string, operation: string): boolean =>
  list.includes(`${context}:*`) || (!operation.includes(':') && list.includes(`${context}:${operation}`));

/** A bridge that exposes each group under its own name. */
export const openBridge = (groups: string[]): Bridge => ({
  path: '/rpc',
  services: groups.map((group) => ({ name: group, group, exposes: () => true })),
  hasOperationPaths: true,
});

/** Reads what a bridge exposes from its config. A wrong list is refused, as it would publish too much. */
export function readBridge(file: string): Bridge {
  const config = asUsage(() => new ConfigUtil().loadConfig<JsonObject>(file));
  const refuse = (key: string, problem: string): never => {
    throw new UsageError(`In ${file}, ${key} ${problem}. --bridge takes the config of an RPCBridgeServer.`);
  };
  const readList = (value: unknown, key: string): string[] | undefined =>
    value === undefined || (Array.isArray(value) && value.every((each) => /^[^*]+:(\*|[^*:]+)$/.test(each)))
      ? value
      : refuse(key, "must be a list of 'context:operation' or 'context:*'");

  if (!isObject(config.services)) refuse('services', 'must be an object of the services to expose');
  const globalBlock = readList(config.globalBlockList ?? undefined, 'globalBlockList');
  const aliases = section(section(config.strata).aliases);
  const services = Object.entries(section(config.services)).map(([name, value]): BridgeService => {
    const entry = section(value);
    const stray = Object.keys(entry).find((key) => !SERVICE_KEYS.includes(key));
    if (stray) refuse(`services.${name}.${stray}`, `is not one of ${SERVICE_KEYS.join(', ')}`);
    const group =
      typeof entry.serviceGroup === 'string'
        ? entry.serviceGroup
        : refuse(`services.${name}.serviceGroup`, 'is missing');
    const allow = readList(entry.allowList, `services.${name}.allowList`);
    const block = readList(entry.blockList ?? undefined, `services.${name}.blockList`);
    return {
      name,
      group: String(own(aliases, group) ?? group).replace(/^Requests:/, ''),
      exposes: (...route) =>
        !blocks(globalBlock, ...route) && (allow ? allows(allow, ...route) : !blocks(block, ...route)),
    };
  });
  const { path, operationPaths } = section(config.server);
  return {
    path: String(path ?? '/rpc'),
    services,
    hasOperationPaths: /^\s*true\s*$/i.test(String(operationPaths)),
  };
}

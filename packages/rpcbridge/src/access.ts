import { ConfigReader } from '@strata-js/strata';
import type { BridgeConfig } from './config-keys.js';
import { RPCBridgeError } from './refusal.js';
import type { RPCRequest } from './types.js';

interface Service {
  group: string;
  allow: Set<string> | undefined;
  block: Set<string> | undefined;
}

const setOf = (entries: string[] | undefined): Set<string> | undefined => entries && new Set(entries);

// 'a:b:c' can be split into a context and an operation in two ways. A block list matches both. An allow
// list matches only the split at the last colon.
const blocks = (list: Set<string> | undefined, { context, operation }: RPCRequest): boolean =>
  list !== undefined && (list.has(`${context}:*`) || list.has(`${context}:${operation}`));

const allows = (list: Set<string>, { context, operation }: RPCRequest): boolean =>
  list.has(`${context}:*`) || (!operation.includes(':') && list.has(`${context}:${operation}`));

const permits = ({ allow, block }: Service, call: RPCRequest): boolean =>
  allow ? allows(allow, call) : !blocks(block, call);

const withoutPrefixes = (name: string): string => name.replace(/^(Requests:)+/, '');

/** Decides which group a call goes to, and whether it may. */
export class Access {
  readonly #services = new Map<string, Service>();
  readonly #aliases: Map<string, string>;
  readonly #globalBlock: Set<string> | undefined;
  readonly #allowOverride: boolean;

  constructor(config: BridgeConfig) {
    this.#allowOverride = config.server.allowServiceGroupOverride;
    this.#globalBlock = setOf(config.globalBlockList);
    const aliases = new ConfigReader(config.strata, 'strata').section('aliases');
    this.#aliases = new Map(aliases.keys().map((key) => [key, aliases.string(key) ?? key]));
    for (const [name, { serviceGroup, allowList, blockList }] of config.services)
      this.#services.set(name, { group: serviceGroup, allow: setOf(allowList), block: setOf(blockList) });
  }

  /** The group to send `call` to. Throws if it may not be sent. */
  admit(call: RPCRequest): string {
    if (blocks(this.#globalBlock, call)) throw this.#forbidden(call);
    if (call.serviceName === undefined) return this.#admitToGroup(call.serviceGroup as string, call);
    const service = this.#services.get(call.serviceName);
    if (!service) {
      throw new RPCBridgeError(
        `The bridge has no service '${call.serviceName}'. Check serviceName.`,
        'UNKNOWN_SERVICE',
      );
    }
    if (!permits(service, call)) throw this.#forbidden(call);
    return service.group;
  }

  #admitToGroup(group: string, call: RPCRequest): string {
    if (!this.#allowOverride) {
      throw new RPCBridgeError('This bridge does not accept serviceGroup. Send serviceName.', 'FORBIDDEN');
    }
    const meant = this.#possibleGroups(group);
    for (const service of this.#services.values()) {
      const same = this.#possibleGroups(service.group).some((name) => meant.includes(name));
      if (same && !permits(service, call)) throw this.#forbidden(call);
    }
    return group;
  }

  /** The groups that a name may stand for, with an alias looked up before and after its prefixes go. */
  #possibleGroups(name: string): string[] {
    return [name, withoutPrefixes(name)].map((each) => withoutPrefixes(this.#aliases.get(each) ?? each));
  }

  #forbidden({ context, operation }: RPCRequest): RPCBridgeError {
    return new RPCBridgeError(`'${context}:${operation}' is not exposed by this bridge.`, 'FORBIDDEN');
  }
}

import { logging } from '@strata-js/util-logging';
import { isPlain, lostInJson, type PayloadProblem } from './payload.js';
import { isObject } from './values.js';

const logger = logging.getLogger('strata');

const MAX_VALUES_SEARCHED = 1000;
const MAX_OPERATIONS_WARNED = 1000;

function findLostValue(payload: unknown): (PayloadProblem & { path: string }) | undefined {
  const queue: [path: string, value: unknown][] = [['payload', payload]];
  for (const [path, value] of queue) {
    const problem = isObject(value) && !isPlain(value) ? lostInJson(value) : undefined;
    if (problem) return { ...problem, path };
    if (typeof (value as { toJSON?: unknown }).toJSON === 'function') continue;
    for (const [key, child] of Object.entries(value as object)) {
      if (queue.length >= MAX_VALUES_SEARCHED) break;
      if (typeof child === 'object' && child !== null) queue.push([`${path}.${key}`, child]);
    }
  }
  return undefined;
}

/** Warns, once for each operation, of a value inside a payload that arrives as `{}`. */
export class LostValueWarnings {
  readonly #warned = new Set<string>();

  /** `text` is the encoded envelope, in which the payload comes before the metadata. */
  check(text: string, message: { context: string; operation: string; payload: unknown }): void {
    const at = text.indexOf('{}');
    if (at < 0 || text.endsWith('"metadata":', at) || text.endsWith('"payload":', at)) return;
    const name = `${message.context}.${message.operation}`;
    if (this.#warned.has(name) || this.#warned.size >= MAX_OPERATIONS_WARNED || !isObject(message.payload))
      return;
    const lost = findLostValue(message.payload);
    if (!lost) return;
    this.#warned.add(name);
    const remedy = /Map|Set/.test(lost.found)
      ? 'To keep it, set richTypes: true on both the client and the service.'
      : (lost.remedy ?? '');
    logger.warn(`${name}: ${lost.path} is ${lost.found}, whose contents JSON drops. ${remedy}`.trim());
  }
}

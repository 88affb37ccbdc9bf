import { isObject, type JsonObject } from '../input/json.js';
import { textOf } from '../output/escape.js';
import type { KeyPath, Source } from './document.js';

/** One mapping of a file of a scenario or of answers. Each refusal names the line of the key at fault. */
export class Fields {
  readonly data: JsonObject;

  constructor(
    readonly source: Source,
    readonly place: KeyPath,
    data: unknown,
    what: string,
  ) {
    this.data = source.at(place, () => {
      if (!isObject(data)) throw new Error(`${what} must be a mapping of keys to values.`);
      return data;
    });
  }

  /** A misspelt `expect` would otherwise be a test that cannot fail. */
  allow(keys: readonly string[], what: string): void {
    this.each((key) => {
      if (!keys.includes(key)) throw new Error(`${what} has no key '${key}'. It takes ${keys.join(', ')}.`);
    });
  }

  each(check: (key: string, value: unknown) => void): JsonObject {
    for (const [key, value] of Object.entries(this.data))
      this.source.at([...this.place, key], () => check(key, value));
    return this.data;
  }

  section(key: string): Fields {
    return new Fields(this.source, [...this.place, key], key in this.data ? this.data[key] : {}, key);
  }

  /** Reads a string or a number as the flag of the same name would. */
  scalar<T>(key: string, parse: (text: string) => T): T | undefined {
    const value = this.data[key];
    if (value === undefined) return undefined;
    return this.source.at([...this.place, key], () => {
      if (typeof value !== 'string' && typeof value !== 'number')
        throw new Error(`${key} must be text or a number.`);
      return parse(textOf(value));
    });
  }
}

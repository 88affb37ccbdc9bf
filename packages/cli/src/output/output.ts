import { once } from 'node:events';
import { redact, redactValue } from '@strata-js/tools-common/internal';
import { CliError, codeOf, messageOf } from '../errors.js';
import type { Host } from '../host.js';
import { safeJson, safeText } from './escape.js';
import { alignedTable, plainTable } from './table.js';

/** A URL's login, also if path handling made `//` into `/`. Not the usage text `redis://[user…`. */
const LOGIN = /((?:rediss?|nats|tls|postgres(?:ql)?):\/\/?)(?!\/?(?:\[user|user\[))\S{1,1000}@/gi;

/** All that the command prints goes through here, and is escaped on the way. */
export class Output {
  isJson = false;
  /** What no error may contain. */
  readonly secrets: string[] = [];
  readonly #closed = new AbortController();
  /** Aborts once stdout takes no more. */
  readonly closed: AbortSignal = this.#closed.signal;

  constructor(readonly host: Host) {
    this.host.stdout.on('error', (error) => this.#closed.abort(error));
    this.host.stderr.on('error', () => {});
  }

  /** Prints `value` under `--json`, and otherwise lets `show` print. */
  result(value: unknown, show: () => void): void {
    if (this.isJson) this.json(value);
    else show();
  }

  json(value: unknown): void {
    this.#write([safeJson(value, this.isJson ? undefined : 2)]);
  }

  /** One item of a stream. It resolves once stdout can take more, so a slow pipe slows the stream. */
  async item(item: object, signal: AbortSignal): Promise<void> {
    if (!(item instanceof Uint8Array)) this.#write([safeJson(item)]);
    // Raw bytes could control a terminal. As a string, they cannot be taken for an object item.
    else if (this.isJson || this.host.stdout.isTTY) this.json(Buffer.from(item).toString('base64'));
    else if (!this.closed.aborted) this.host.stdout.write(item);
    if (this.host.stdout.writableNeedDrain) await once(this.host.stdout, 'drain', { signal });
  }

  line(...lines: string[]): void {
    this.#write(lines.map(safeText));
  }

  table(head: string[], rows: unknown[][]): void {
    this.#write((this.host.stdout.isTTY ? alignedTable : plainTable)(head, rows));
  }

  /** A remark for a person, on stderr. The caller hides the secrets in text that may hold one. */
  note(...lines: string[]): void {
    this.host.stderr.write(lines.map((line) => `${safeText(line)}\n`).join(''));
  }

  error(error: unknown): void {
    const code = codeOf(error);
    const own = error instanceof CliError ? error : undefined;
    const message = this.redact(messageOf(error));
    const notes = (own?.notes ?? []).map((note) => this.redact(note));
    const details = this.redactValue(own?.details);
    if (this.isJson) {
      const whole = [message, ...notes.map((note) => note.trim())].join(' ');
      this.host.stderr.write(`${safeJson({ error: { code, message: whole, details } })}\n`);
      return;
    }
    this.note(`strata: ${message}${code === 'USAGE' ? '' : ` (${code})`}`, ...notes);
    if (details !== undefined) this.host.stderr.write(`${safeJson(details, 2)}\n`);
  }

  /** For an error's text. `more` are secrets that only this error may hold. */
  redact(text: string, more: readonly string[] = []): string {
    // A URL in the wrong place is quoted before anything has read its password.
    return redact(text, [...this.secrets, ...more]).replace(LOGIN, '$1***@');
  }

  /** For an error's details. */
  redactValue<T>(value: T, more: readonly string[] = []): T {
    const hidden = JSON.stringify(redactValue(value, [...this.secrets, ...more]), (_, each: unknown) =>
      typeof each === 'string' ? each.replace(LOGIN, '$1***@') : each,
    );
    return hidden === undefined ? value : JSON.parse(hidden);
  }

  /** Rejects if output was lost, as on a full disk. A closed pipe is no failure. */
  async flush(): Promise<void> {
    for (const stream of [this.host.stdout, this.host.stderr]) {
      await new Promise((resolve) => stream.write('', () => setImmediate(resolve)));
    }
    if (this.closed.aborted && codeOf(this.closed.reason) !== 'EPIPE') throw this.closed.reason;
  }

  #write(lines: string[]): void {
    if (!this.closed.aborted) this.host.stdout.write(`${lines.join('\n')}\n`);
  }
}

const HIDDEN = '***';
/** A shorter secret, such as `redis` or `1234`, can be part of a longer word or number by chance. */
const DISTINCTIVE_LENGTH = 8;
const STARTS_WITH_WORD = /^[\p{L}\p{N}]/u;
const ENDS_WITH_WORD = /[\p{L}\p{N}]$/u;
/** As `\n` or `%20`, these end in a letter or a digit without being part of a word. */
const ENDS_WITH_ESCAPE = /(?:\\[bfnrt]|\\u[\da-f]{4}|%[\da-f]{2})$/i;

/** The ways in which a secret may be quoted. A service often quotes a token without its `Bearer`. */
function formsOf(secret: string): string[] {
  const token = secret.replace(/^(?:Bearer|Basic|Token) +/i, '');
  // A lone surrogate cannot be percent-encoded.
  const encoded = encodeURIComponent(Buffer.from(token).toString());
  return token ? [token, JSON.stringify(token).slice(1, -1), encoded] : [];
}

function isInsideWord(text: string, form: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 6), start);
  const after = text.slice(start + form.length, start + form.length + 2);
  const joinsBefore = ENDS_WITH_WORD.test(before) && !ENDS_WITH_ESCAPE.test(before);
  return (
    (joinsBefore && STARTS_WITH_WORD.test(form)) ||
    (ENDS_WITH_WORD.test(form) && STARTS_WITH_WORD.test(after))
  );
}

/**
 * Replaces each secret in an error's text with `***`: as it is, inside a JSON string, and percent-encoded.
 * One of under 8 characters is not replaced if it is part of a longer word or number.
 *
 * @example
 * redact('redis cannot redistribute', ['redis']); // '*** cannot redistribute'
 */
export function redact(text: string, secrets: readonly string[]): string {
  // All are found before any is replaced, as one secret may overlap another.
  const ranges: [start: number, end: number][] = [];
  for (const form of new Set(secrets.filter(Boolean).flatMap(formsOf))) {
    for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + 1)) {
      if (form.length >= DISTINCTIVE_LENGTH || !isInsideWord(text, form, at))
        ranges.push([at, at + form.length]);
    }
  }
  let result = '';
  let consumed = 0;
  for (const [start, end] of ranges.sort(([a], [b]) => a - b)) {
    if (start >= consumed) result += text.slice(consumed, start) + HIDDEN;
    consumed = Math.max(consumed, end);
  }
  return result + text.slice(consumed);
}

/**
 * Copies an error's JSON details with the secrets hidden in its strings and keys, so that it stays valid JSON.
 *
 * @example
 * redactValue({ pin: '1234', count: 1234 }, ['1234']); // { pin: '***', count: 1234 }
 */
export function redactValue<T>(value: T, secrets: readonly string[]): T {
  if (typeof value === 'string') return redact(value, secrets) as T;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => redactValue(each, secrets)) as T;
  const entries = Object.entries(value).map(([key, each]) => [
    redact(key, secrets),
    redactValue(each, secrets),
  ]);
  return Object.fromEntries(entries);
}

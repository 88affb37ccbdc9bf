/** What can end a line or control a terminal: every control character but the tab, and Unicode's separators. */
const CONTROL = /[^\P{Cc}\t]|[\u2028\u2029]/gu;
const SHORT_FORMS: Record<string, string> = { '\n': '\\n', '\r': '\\r' };

/** Text that stays on one line. */
export function escapeControls(text: string): string {
  return text.replace(
    CONTROL,
    (char) => SHORT_FORMS[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

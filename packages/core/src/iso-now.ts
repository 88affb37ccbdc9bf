let formattedAt = 0;
let formatted = '';

/** The time in ISO 8601. Formatting is slow, so the messages of one millisecond share it. */
export function isoNow(): string {
  const now = Date.now();
  if (now !== formattedAt) {
    formattedAt = now;
    formatted = new Date(now).toISOString();
  }
  return formatted;
}

export function formatDuration(ms: number): string {
  if (ms < 10) return `${ms.toFixed(1)} ms`;
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms < 3_600_000 ? `${Math.round(ms / 60_000)} min` : `${(ms / 3_600_000).toFixed(1)} h`;
}

export function formatTime(time: number | string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '–';
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday
    ? date.toLocaleTimeString()
    : date.toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
}

/** Such as `in 5 min` or `3 s ago`. */
export function formatRelative(time: string): string {
  const seconds = Math.round((Date.parse(time) - Date.now()) / 1000);
  if (!seconds) return seconds === 0 ? 'now' : '–';
  const span = Math.abs(seconds);
  const [size, unit] =
    span < 90 ? [1, 's'] : span < 5400 ? [60, 'min'] : span < 172_800 ? [3600, 'h'] : [86_400, 'days'];
  const text = `${Math.round(span / size)} ${unit}`;
  return seconds > 0 ? `in ${text}` : `${text} ago`;
}

export function formatCount(number: number): string {
  return number.toLocaleString([], number < 100_000 ? {} : { notation: 'compact', maximumFractionDigits: 1 });
}

export function formatJson(value: unknown): string {
  return JSON.stringify(value, null, 2) ?? '';
}

/** The noun in the form that fits the number. */
export function plural(number: number | undefined, noun: string): string {
  return number === 1 ? noun : `${noun}s`;
}

/** Such as `1 job` or `2 jobs`. */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString()} ${plural(number, noun)}`;
}

/** Whether each word of the filter is somewhere in the texts. */
export function matches(filter: string, ...texts: (string | undefined)[]): boolean {
  const text = texts.join(' ').toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** The start of indented JSON, on one line. */
export function oneLine(json: string): string {
  return json.slice(0, 600).replace(/\n\s*/g, ' ');
}

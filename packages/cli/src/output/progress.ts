import type { Host } from '../host.js';
import { safeText } from './escape.js';

const BAR = 24;
const CLEAR_LINE = '\r\x1b[K';

/** Draws a bar on stderr, if that is a terminal, for as long as `work` takes. */
export async function withProgress<T>(
  { stderr, env }: Host,
  read: () => { done: number; label: string },
  work: Promise<T>,
): Promise<T> {
  if (!stderr.isTTY || env.TERM === 'dumb') return work;
  const draw = (): void => {
    const { done, label } = read();
    const share = Math.min(1, done);
    const bar = '█'.repeat(Math.round(share * BAR)).padEnd(BAR, '░');
    const line = `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${safeText(label)}`;
    // A line that wraps cannot be drawn over.
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  draw();
  const timer = setInterval(draw, 100);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  }
}

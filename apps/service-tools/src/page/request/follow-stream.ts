import type { Outcome, StreamLine } from '../../server/api-types.js';
import { ApiError, apiLines } from '../data/api.js';

const KEPT_ITEMS = 200;

export interface Items {
  /** How many have come. */
  count: number;
  /** The last of them, as JSON. */
  latest: string[];
}

interface StreamState {
  items: Items;
  sending?: boolean;
  stop?(): void;
  outcome?: Outcome;
  error?: ApiError;
}

const CONNECTION_LOST = { code: 'SERVER_UNREACHABLE', message: 'The connection to Service Tools was lost.' };

/** Reads a stream, and calls `show` whenever there is more to see. */
export async function followStream(
  path: string,
  body: object,
  show: (state: StreamState) => void,
): Promise<void> {
  const stopped = new AbortController();
  const running = { sending: true, stop: () => stopped.abort() };
  const start = performance.now();
  let items: Items = { count: 0, latest: [] };
  show({ ...running, items });
  try {
    for await (const lines of apiLines<StreamLine>(path, body, stopped.signal)) {
      const added = lines.flatMap((line) => ('item' in line ? [line.item] : []));
      items = { count: items.count + added.length, latest: [...items.latest, ...added].slice(-KEPT_ITEMS) };
      const end = lines.find((line) => 'outcome' in line);
      if (end) return show({ items, ...end });
      show({ ...running, items });
    }
    throw new ApiError(CONNECTION_LOST);
  } catch (error) {
    if (stopped.signal.aborted)
      show({ items, outcome: { status: 'stopped', duration: performance.now() - start } });
    else show({ items, error: error instanceof ApiError ? error : new ApiError(CONNECTION_LOST) });
  }
}

import { useState } from 'react';
import type { JobPage } from '../../server/operating-types.js';
import { queryOf } from '../data/api.js';
import { type Resource, useResource } from '../data/use-resource.js';
import type { Search } from './actions.js';

interface JobPages extends Resource<JobPage> {
  /** How many were looked at for this page and those before. */
  scanned: number;
  previous?(): void;
  next?(): void;
}

/** One page of a search. An unfiltered first page refreshes itself, unless it is `paused`. */
export function useJobPage(base: string, search: Search, paused: boolean): JobPages {
  const [trail, setTrail] = useState<{ after: string; scanned: number }[]>([]);
  const { after, scanned: before = 0 } = trail.at(-1) ?? {};
  const live = !paused && !after && !search.operation && !search.error;
  const page = useResource<JobPage>(`${base}/jobs?${queryOf({ ...search, after })}`, { live });
  const scanned = before + (page.data?.scanned ?? 0);
  const next = page.data?.next;
  return {
    ...page,
    scanned,
    previous: after ? () => setTrail(trail.slice(0, -1)) : undefined,
    next: next ? () => setTrail([...trail, { after: next, scanned }]) : undefined,
  };
}

import { type ReactElement, useState } from 'react';
import type { QueueDepth } from '../../server/api-types.js';
import type { JobPage, ListName } from '../../server/operating-types.js';
import { queryOf } from '../data/api.js';
import { useDebounced } from '../data/use-debounced.js';
import { useResource } from '../data/use-resource.js';
import { useTab } from '../data/use-selection.js';
import { Tabs } from '../widgets/tabs.js';
import { FoundJob } from './found-job.js';
import { JobList } from './job-list.js';
import { useJobAction } from './use-job-action.js';

const TABS = ['Messages', 'Waiting', 'Delayed', 'Running', 'Dead', 'Succeeded', 'Cancelled'] as const;
const FILTERS = { operation: 'Filter by operation', error: 'Filter by error', id: 'Find a job by its id' };
type Filter = keyof typeof FILTERS;

/** An ended job keeps no operation, and a message that waits has no error yet. */
const NO_FILTER: Partial<Record<ListName, Filter>> = {
  messages: 'error',
  succeeded: 'operation',
  cancelled: 'operation',
};

interface JobsProps {
  base: string;
  group: string;
  depth: QueueDepth;
  onChange(): Promise<void>;
}

export function Jobs({ base, group, depth, onChange }: JobsProps): ReactElement {
  // The first tab is chosen from the depth at opening, so it does not switch when the counts change.
  const [{ waiting, delayed, dead }] = useState(depth);
  const probe = waiting > 0 && !dead && queryOf({ group, list: 'messages', budget: 1 });
  const hasMessages = useResource<JobPage>(probe ? `${base}/jobs?${probe}` : undefined).data?.scanned;
  const firstTab = dead ? 'Dead' : hasMessages ? 'Messages' : !waiting && delayed ? 'Delayed' : 'Waiting';
  const [tab = firstTab, setTab] = useTab(TABS);
  const list = tab.toLowerCase() as ListName;
  const [typed, setTyped] = useState({ operation: '', error: '', id: '' });
  const debounced = useDebounced(typed);
  const filter = (name: Filter): string => (NO_FILTER[list] === name ? '' : debounced[name].trim());
  const search = { group, list, operation: filter('operation'), error: filter('error') };
  const id = filter('id');
  const [changes, setChanges] = useState(0);
  const action = useJobAction(base, group, () => onChange().finally(() => setChanges((count) => count + 1)));
  const sizes: Partial<Record<ListName, number>> = {
    waiting: depth.waiting,
    delayed: depth.delayed,
    running: depth.held,
    dead: depth.dead,
  };
  const shared = { busy: action.busy, onPropose: action.propose };

  return (
    <section className="card" aria-label="Jobs">
      <Tabs
        label="States"
        names={TABS}
        current={tab}
        counts={{ Delayed: depth.delayed, Dead: depth.dead }}
        onChange={setTab}
      >
        <div className="job-filters">
          {(Object.keys(FILTERS) as Filter[]).map(
            (name) =>
              NO_FILTER[list] !== name && (
                <input
                  key={name}
                  type="search"
                  aria-label={FILTERS[name]}
                  placeholder={FILTERS[name]}
                  maxLength={256}
                  spellCheck={false}
                  value={typed[name]}
                  onChange={(event) => setTyped({ ...typed, [name]: event.target.value })}
                />
              ),
          )}
        </div>
        {action.view}
        {id ? (
          <FoundJob key={changes} path={`${base}/job?${queryOf({ group, id })}`} {...shared} />
        ) : (
          <JobList
            key={JSON.stringify([search, changes])}
            base={base}
            search={search}
            most={sizes[list] ?? Number.POSITIVE_INFINITY}
            {...shared}
          />
        )}
      </Tabs>
    </section>
  );
}

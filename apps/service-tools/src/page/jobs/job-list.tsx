import { type ReactElement, useState } from 'react';
import type { JobView } from '../../server/operating-types.js';
import { queryOf } from '../data/api.js';
import { count } from '../data/format.js';
import { Failure } from '../widgets/states.js';
import { ACTIONS, ACTIONS_OF, everyMatch, keyOf, type Search } from './actions.js';
import { JobRow } from './job-row.js';
import type { Plan } from './use-job-action.js';
import { useJobPage } from './use-job-page.js';

const NONE = {
  messages: 'No call, post or event waits.',
  waiting: 'No job waits. Calls, posts and events are under Messages.',
  delayed: 'No job is delayed, or waits for a retry.',
  running: 'No job is running.',
  dead: 'None. A job or message lands here once its last attempt has failed.',
  succeeded: 'No job has succeeded lately.',
  cancelled: 'No job has been cancelled lately.',
};

interface JobListProps {
  base: string;
  search: Search;
  /** The most that the list can hold, by the queue's depth. */
  most: number;
  busy: boolean;
  onPropose(plan: Plan): void;
}

/** One search's jobs. The parent remounts it after each search or action, which clears the selection. */
export function JobList({ base, search, most, busy, onPropose }: JobListProps): ReactElement {
  const { group, list, operation, error } = search;
  const [chosen, setChosen] = useState<JobView[] | 'all'>([]);
  const page = useJobPage(base, search, busy || chosen === 'all' || chosen.length > 0);

  const jobs = page.data?.jobs ?? [];
  const actions = ACTIONS_OF[list];
  const selected = jobs.filter(
    (job) => chosen === 'all' || chosen.some((each) => keyOf(each) === keyOf(job)),
  );
  const isWholePage = jobs.length > 0 && selected.length === jobs.length;
  const filters = [operation && `operation has “${operation}”`, error && `error has “${error}”`].filter(
    Boolean,
  );
  const isExact = filters.length === 0 && (list === 'dead' || list === 'delayed');
  const everything = isExact
    ? `all ${count(most, `${list} job`)}`
    : `every ${list} job${filters.length > 0 ? ` whose ${filters.join(' and ')}` : ''}`;
  const some = (jobs: JobView[]) => ({ what: count(jobs.length, `${list} job`), batches: [jobs] });
  const turn = (go?: () => void) => () => {
    setChosen([]);
    go?.();
  };

  return (
    <>
      <Failure error={page.error} />
      {actions.length > 0 && jobs.length > 0 && (
        <div className="job-bulk">
          <label className="check">
            <input
              type="checkbox"
              aria-label="Select this page"
              checked={isWholePage}
              onChange={(event) => setChosen(event.target.checked ? jobs : [])}
            />
            {chosen === 'all'
              ? `Selected ${everything}`
              : selected.length > 0
                ? `${selected.length} selected`
                : 'Select this page'}
          </label>
          {isWholePage && chosen !== 'all' && (page.next || page.previous) && (
            <button type="button" className="quiet link" onClick={() => setChosen('all')}>
              Select {filters.length > 0 ? 'every match' : everything}
            </button>
          )}
          <span className="actions">
            {selected.length > 0 &&
              actions.map((action) => (
                <button
                  key={action}
                  type="button"
                  disabled={busy}
                  onClick={() =>
                    onPropose({
                      action,
                      ...(chosen === 'all'
                        ? { what: everything, batches: everyMatch(base, search, most) }
                        : some(selected)),
                    })
                  }
                >
                  {ACTIONS[action].verb}
                </button>
              ))}
          </span>
        </div>
      )}
      {jobs.length === 0 && !page.error && (
        <p className="card-note">
          {!page.data
            ? 'Reading…'
            : page.next
              ? 'No match so far.'
              : page.previous
                ? 'No more.'
                : filters.length > 0
                  ? 'No match.'
                  : NONE[list]}
        </p>
      )}
      <ul className="jobs">
        {jobs.map((job) => (
          <JobRow
            key={keyOf(job)}
            job={job}
            path={`${base}/job?${queryOf({ group, id: job.id })}`}
            actions={actions}
            busy={busy}
            selected={actions.length > 0 ? selected.includes(job) : undefined}
            onSelect={(on) => setChosen(on ? [...selected, job] : selected.filter((each) => each !== job))}
            onAct={(action) => onPropose({ action, ...some([job]) })}
          />
        ))}
      </ul>
      {(page.previous || page.next) && (
        <div className="job-pages">
          <span className="muted">
            {filters.length > 0 ? 'Searched' : 'Up to number'} {page.scanned.toLocaleString()}
          </span>
          <button type="button" disabled={!page.previous} onClick={turn(page.previous)}>
            Previous page
          </button>
          <button type="button" disabled={!page.next} onClick={turn(page.next)}>
            {filters.length > 0 ? 'Search further' : 'Next page'}
          </button>
        </div>
      )}
    </>
  );
}

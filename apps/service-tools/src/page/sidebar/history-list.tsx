import type { ReactElement } from 'react';
import type { HistoryEntry, HistorySummary } from '../../server/api-types.js';
import { api } from '../data/api.js';
import { formatDuration, formatTime, matches } from '../data/format.js';
import { useAction } from '../data/use-action.js';
import type { Resource } from '../data/use-resource.js';
import type { RequestStore } from '../request/use-request-store.js';
import { Empty, Failure, Status } from '../widgets/states.js';

interface HistoryListProps {
  history: Resource<HistorySummary[]>;
  store: RequestStore;
  filter: string;
  onOpen(): void;
}

export function HistoryList({ history, store, filter, onOpen }: HistoryListProps): ReactElement {
  const action = useAction();
  if (history.data?.length === 0) {
    return (
      <Empty icon="clock" title="No history yet">
        <p>The requests that you send are kept here, without their auth tokens.</p>
      </Empty>
    );
  }

  async function open(id: string): Promise<void> {
    const entry = await api<HistoryEntry>(`/history/${id}`);
    store.open(entry.call, { outcome: entry.outcome, past: entry });
    onOpen();
  }
  async function clear(): Promise<void> {
    if (!confirm('Delete all of your history?')) return;
    await api('/history', 'DELETE');
    await history.reload();
  }
  const shown = history.data?.filter((each) =>
    matches(filter, each.group, `${each.context}.${each.operation}`, each.environment, each.status),
  );

  return (
    <>
      <Failure error={action.error ?? history.error} />
      <ul>
        {shown?.map(({ id, group, context, operation, status, duration, environment, sentAt }) => (
          <li key={id}>
            <button type="button" className="row two-lines" onClick={() => action.run(() => open(id))}>
              <code className="clip">
                {context}.{operation}
              </code>
              <Status status={status} />
              <small className="clip">
                {group} · {environment} · {formatDuration(duration)}
              </small>
              <small>{formatTime(sentAt)}</small>
            </button>
          </li>
        ))}
      </ul>
      {shown?.length === 0 && <p className="list-note">No request matches.</p>}
      {shown && !filter && (
        <button type="button" className="quiet" onClick={() => action.run(clear)}>
          Clear history
        </button>
      )}
    </>
  );
}

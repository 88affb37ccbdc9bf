import type { ReactElement } from 'react';
import type { SavedRequest, SavedSummary } from '../../server/api-types.js';
import { api } from '../data/api.js';
import { matches } from '../data/format.js';
import { useAction } from '../data/use-action.js';
import type { Resource } from '../data/use-resource.js';
import type { RequestStore } from '../request/use-request-store.js';
import { IconButton } from '../widgets/icon.js';
import { Empty, Failure } from '../widgets/states.js';

interface SavedListProps {
  saved: Resource<SavedSummary[]>;
  store: RequestStore;
  filter: string;
  onOpen(): void;
}

export function SavedList({ saved, store, filter, onOpen }: SavedListProps): ReactElement {
  const action = useAction();
  if (saved.data?.length === 0) {
    return (
      <Empty icon="save" title="Nothing saved yet">
        <p>Save a request to use it again, in any environment.</p>
      </Empty>
    );
  }

  async function open(id: string): Promise<void> {
    store.open((await api<SavedRequest>(`/saved/${id}`)).call);
    onOpen();
  }
  async function remove(id: string, name: string): Promise<void> {
    if (confirm(`Delete “${name}”?`)) await api(`/saved/${id}`, 'DELETE').finally(saved.reload);
  }
  const shown = saved.data?.filter((each) =>
    matches(filter, each.name, each.group, `${each.context}.${each.operation}`),
  );

  return (
    <>
      <Failure error={action.error ?? saved.error} />
      <ul>
        {shown?.map(({ id, name, group, context, operation }) => (
          <li key={id} className="row-with-button">
            <button type="button" className="row stacked" onClick={() => action.run(() => open(id))}>
              <span className="clip">{name}</span>
              <small className="clip">
                {group} · {context}.{operation}
              </small>
            </button>
            <IconButton
              icon="close"
              label={`Delete ${name}`}
              onClick={() => action.run(() => remove(id, name))}
            />
          </li>
        ))}
      </ul>
      {shown?.length === 0 && <p className="list-note">No saved request matches.</p>}
    </>
  );
}

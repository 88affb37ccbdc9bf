import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { EnvironmentView, GroupView, HistorySummary, SavedSummary } from '../../server/api-types.js';
import { type Resource, useResource } from '../data/use-resource.js';
import { hrefOf, useSelection } from '../data/use-selection.js';
import { GroupPage } from '../group/group-page.js';
import { RequestPage } from '../request/request-page.js';
import { useRequestStore } from '../request/use-request-store.js';
import { Sidebar } from '../sidebar/sidebar.js';
import { Icon } from '../widgets/icon.js';
import { Failure, Notice } from '../widgets/states.js';
import { Overview } from './overview.js';

interface WorkspaceProps {
  environment: EnvironmentView;
  groups: Resource<GroupView[]>;
  onManage(): void;
}

export function Workspace({ environment, groups, onManage }: WorkspaceProps): ReactElement {
  const selection = useSelection();
  const history = useResource<HistorySummary[]>('/history');
  const saved = useResource<SavedSummary[]>('/saved');
  const store = useRequestStore(environment, history.reload);
  // On a narrow screen the list and the page take turns.
  const [browsing, setBrowsing] = useState(false);
  const main = useRef<HTMLElement>(null);
  // Counts what the filter box has opened, so that the focus follows once that page is drawn.
  const [entered, setEntered] = useState(0);
  useEffect(() => {
    if (entered === 0) return;
    (
      main.current?.querySelector<HTMLElement>('[aria-label=Request] [role=textbox]') ?? main.current
    )?.focus();
  }, [entered]);

  const base = `/environments/${environment.id}`;
  const announced = groups.data?.find(({ name }) => name === selection?.group);
  const search = selection && groups.data && !announced && new URLSearchParams({ group: selection.group });
  const unannounced = useResource<GroupView>(search ? `${base}/group?${search}` : undefined, { live: true });
  const group = announced ?? unannounced.data;
  const mismatch = (selection ? group : groups.data?.find((each) => each.mismatch))?.mismatch;

  function page(): ReactElement {
    if (!selection)
      return <Overview key={environment.id} environment={environment} groups={groups} onManage={onManage} />;
    const { group: name, context, operation } = selection;
    const key = environment.id + hrefOf(selection);
    if (!context || !operation) {
      return (
        <GroupPage
          key={key}
          base={base}
          name={name}
          group={group}
          offline={!!groups.error}
          onChange={groups.reload}
        />
      );
    }
    return (
      <RequestPage
        key={key}
        target={{ group: name, context, operation }}
        group={group}
        store={store}
        onSaved={saved.reload}
      />
    );
  }

  return (
    <div className="workspace" data-browsing={browsing}>
      <button
        type="button"
        className="browse"
        aria-expanded={browsing}
        onClick={() => setBrowsing(!browsing)}
      >
        <Icon name={browsing ? 'close' : 'menu'} /> Services, history and saved requests
      </button>
      <Sidebar
        groups={groups}
        unannounced={unannounced.data}
        history={history}
        saved={saved}
        store={store}
        onBrowse={setBrowsing}
        onEnter={() => setEntered((count) => count + 1)}
      />
      <main className="main" ref={main} tabIndex={-1}>
        {selection && <Failure error={groups.error} />}
        {mismatch && !groups.error && <Notice tone="warn">{mismatch}</Notice>}
        {page()}
      </main>
    </div>
  );
}

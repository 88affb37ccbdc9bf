import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { GroupView, HistorySummary, SavedSummary } from '../../server/api-types.js';
import type { Resource } from '../data/use-resource.js';
import type { RequestStore } from '../request/use-request-store.js';
import { Icon } from '../widgets/icon.js';
import { Tabs } from '../widgets/tabs.js';
import { HistoryList } from './history-list.js';
import { SavedList } from './saved-list.js';
import { ServiceList } from './service-list.js';

const FILTERS = { Services: 'Filter operations', History: 'Filter history', Saved: 'Filter saved requests' };
type Tab = keyof typeof FILTERS;

interface SidebarProps {
  groups: Resource<GroupView[]>;
  unannounced?: GroupView;
  history: Resource<HistorySummary[]>;
  saved: Resource<SavedSummary[]>;
  store: RequestStore;
  onBrowse(browsing: boolean): void;
  /** Enter in the filter box has opened something. */
  onEnter(): void;
}

export function Sidebar({
  groups,
  unannounced,
  history,
  saved,
  store,
  onBrowse,
  onEnter,
}: SidebarProps): ReactElement {
  const [tab, setTab] = useState<Tab>('Services');
  const [filter, setFilter] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const entering = useRef(false);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const focused = event.target as HTMLElement;
    if (event.ctrlKey || event.metaKey || focused.closest('dialog')) return;
    if (event.key === '/' && !focused.closest('input, select, .editor')) {
      event.preventDefault();
      flushSync(() => onBrowse(true));
      input.current?.select();
      return;
    }
    const stops = [input.current, ...(list.current?.querySelectorAll<HTMLElement>('.row') ?? [])];
    const at = stops.indexOf(focused);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (at >= 0 && step) {
      event.preventDefault();
      stops[at + step]?.focus();
    } else if (at === 0 && event.key === 'Enter') {
      const first = list.current?.querySelector<HTMLElement>('.row.operation') ?? stops[1];
      entering.current = Boolean(first);
      first?.click();
    }
  });
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);

  function changeTab(name: Tab): void {
    setTab(name);
    setFilter('');
  }
  function onOpen(): void {
    onBrowse(false);
    // Later, as a link changes the address only after its click has been handled.
    if (entering.current) setTimeout(onEnter);
    entering.current = false;
  }
  const shared = { filter, onOpen };

  return (
    <nav className="sidebar" aria-label="Services and requests">
      <Tabs label="Lists" names={Object.keys(FILTERS) as Tab[]} current={tab} onChange={changeTab}>
        <div className="filter">
          <Icon name="search" />
          <input
            ref={input}
            type="search"
            aria-label={FILTERS[tab]}
            aria-keyshortcuts="/"
            placeholder={FILTERS[tab]}
            spellCheck={false}
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
          {!filter && <kbd>/</kbd>}
        </div>
        <div className="list" ref={list}>
          {tab === 'Services' && <ServiceList groups={groups} unannounced={unannounced} {...shared} />}
          {tab === 'History' && <HistoryList history={history} store={store} {...shared} />}
          {tab === 'Saved' && <SavedList saved={saved} store={store} {...shared} />}
        </div>
      </Tabs>
    </nav>
  );
}

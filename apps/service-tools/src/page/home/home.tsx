import type { ReactElement } from 'react';
import type { EnvironmentView, GroupView } from '../../server/api-types.js';
import { ChartCards } from '../charts/chart-cards.js';
import { addUp, recent, spanOf } from '../charts/metrics.js';
import { useActivity } from '../charts/use-activity.js';
import { count } from '../data/format.js';
import { useTab } from '../data/use-selection.js';
import { Failure, Notice } from '../widgets/states.js';
import { Tabs } from '../widgets/tabs.js';
import { CallMap } from './call-map.js';
import { HealthTable } from './health-table.js';
import { Schedules, Subscriptions } from './listings.js';

const TABS = ['Health', 'Map', 'Schedules', 'Subscriptions'] as const;
const STATUSES = [
  ['CRITICAL', 'bad', 'critical'],
  ['WARNING', 'warn', 'with a warning'],
  ['OK', 'good', 'healthy'],
] as const;

export function Home({
  environment,
  groups,
}: {
  environment: EnvironmentView;
  groups: GroupView[];
}): ReactElement {
  const { id, name, backend, address, namespace } = environment;
  const base = `/environments/${id}`;
  const [tab = 'Health', setTab] = useTab(TABS);
  const activity = useActivity(base);
  const counted = activity.data?.filter(({ instances }) => instances > 0) ?? [];
  const unread = activity.data?.filter(({ fault }) => fault) ?? [];
  const total = addUp(counted);
  const span = spanOf(total);
  const depthOf = (some: GroupView[]): number | undefined =>
    some.some(({ depth }) => depth)
      ? some.reduce((sum, { depth }) => sum + (depth?.waiting ?? 0), 0)
      : undefined;
  // A group that is down has no samples, so its backlog would look like a jump in the last minute.
  const sampled = groups.filter((group) => counted.some((each) => each.group === group.name));

  return (
    <div className="view scrolling">
      <div className="view-head">
        <div>
          <h1>{name}</h1>
          <p>{[backend, address, namespace].filter(Boolean).join(' · ')}</p>
        </div>
        <div className="badges verdicts">
          {STATUSES.map(([status, tone, words]) => {
            const { length } = groups.filter(({ health }) => health?.status === status);
            return (
              length > 0 && (
                <span key={status} className={`badge dot ${tone}`}>
                  {length} {words}
                </span>
              )
            );
          })}
        </div>
      </div>
      <Failure error={activity.error} />
      {unread[0] && (
        <Notice tone="warn">
          The counters of {count(unread.length, 'group')} cannot be read. {unread[0].group}: {unread[0].fault}
        </Notice>
      )}
      <ChartCards minutes={recent(total, span, depthOf(sampled))} waiting={depthOf(groups)} isTotal />
      <section className="card" aria-label="Groups">
        <Tabs label="Views" names={TABS} current={tab} onChange={setTab}>
          {tab === 'Health' && <HealthTable groups={groups} activities={counted} span={span} />}
          {tab === 'Map' && <CallMap groups={groups} activities={activity.data} />}
          {tab === 'Schedules' && <Schedules activities={activity.data} />}
          {tab === 'Subscriptions' && <Subscriptions base={base} groups={groups} />}
        </Tabs>
      </section>
    </div>
  );
}

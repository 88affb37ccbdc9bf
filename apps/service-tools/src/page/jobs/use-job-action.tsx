import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { JobAction, JobRef } from '../../server/operating-types.js';
import { count } from '../data/format.js';
import { useAction } from '../data/use-action.js';
import { Confirm } from '../widgets/confirm.js';
import { Failure, Notice } from '../widgets/states.js';
import { ACTIONS, actOn, type Tally } from './actions.js';

export interface Plan {
  action: JobAction;
  /** The jobs in words, such as `3 dead jobs`. */
  what: string;
  batches: AsyncIterable<JobRef[]> | JobRef[][];
}

interface JobActionState {
  busy: boolean;
  /** Asks for a confirmation, and then acts. */
  propose(plan: Plan): void;
  /** The dialog, the progress and the result. */
  view: ReactNode;
}

export function useJobAction(base: string, group: string, onDone: () => Promise<unknown>): JobActionState {
  const [plan, setPlan] = useState<Plan>();
  const [report, setReport] = useState<Tally & { past: string; stopped?: boolean }>();
  const { busy, error, run } = useAction();
  const stopping = useRef(false);
  const status = useRef<HTMLDivElement>(null);
  const stop = (): void => {
    stopping.current = true;
  };
  // Stop on unmount: an action must not continue if the user cannot see its progress.
  useEffect(
    () => () => {
      stopping.current = true;
    },
    [],
  );
  // The button that opened the dialog is about to go, and would take the focus with it.
  useEffect(() => {
    if (busy) status.current?.focus({ preventScroll: true });
  }, [busy]);

  async function runPlan({ action, batches }: Plan): Promise<void> {
    const { past } = ACTIONS[action];
    stopping.current = false;
    setReport({ past, done: 0, skipped: 0 });
    for await (const tally of actOn(base, { group, action }, batches)) {
      setReport({ ...tally, past, stopped: stopping.current });
      if (stopping.current) break;
    }
  }

  const { verb = '', effect, danger } = plan ? ACTIONS[plan.action] : {};
  const view = (
    <div className="job-status" ref={status} tabIndex={-1}>
      <Failure error={error} />
      {report && (
        <Notice tone={busy ? 'plain' : report.skipped || error || !report.done ? 'warn' : 'good'}>
          {report.past} {count(report.done, 'job')}
          {busy ? ' so far. Keep this page open. ' : report.stopped ? ', and stopped. ' : '. '}
          {report.skipped > 0 && `Left ${report.skipped.toLocaleString()} unchanged. ${report.reason} `}
          {busy && (
            <button type="button" onClick={stop}>
              Stop
            </button>
          )}
        </Notice>
      )}
      {plan && (
        <Confirm
          title={plan.action === 'runNow' ? `Run ${plan.what} now?` : `${verb} ${plan.what}?`}
          verb={`Yes, ${verb.toLowerCase()}`}
          danger={danger}
          onConfirm={() => run(() => runPlan(plan).finally(onDone))}
          onClose={() => setPlan(undefined)}
        >
          In <b>{group}</b>. {effect}
        </Confirm>
      )}
    </div>
  );
  return { busy, propose: setPlan, view };
}

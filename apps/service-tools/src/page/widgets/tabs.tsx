import { type KeyboardEvent, type ReactElement, type ReactNode, useId } from 'react';
import { formatCount } from '../data/format.js';

interface TabsProps<Name extends string> {
  label: string;
  names: readonly Name[];
  current: Name;
  onChange(name: NoInfer<Name>): void;
  /** Tabs that get a dot, because they are not empty. */
  marked?: string[];
  counts?: Partial<Record<Name, number>>;
  actions?: ReactNode;
  children: ReactNode;
}

export function Tabs<Name extends string>(props: TabsProps<Name>): ReactElement {
  const { label, names, current, onChange, marked = [], counts, actions, children } = props;
  const id = useId();

  function step(event: KeyboardEvent): void {
    const at = names.indexOf(current);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const name = next === undefined ? undefined : names.at(next % names.length);
    if (!name) return;
    event.preventDefault();
    onChange(name);
    document.getElementById(id + name)?.focus();
  }

  return (
    <>
      <div className="bar">
        <div role="tablist" aria-label={label} onKeyDown={step}>
          {names.map((name) => (
            <button
              key={name}
              id={id + name}
              type="button"
              role="tab"
              aria-selected={name === current}
              aria-controls={id}
              tabIndex={name === current ? 0 : -1}
              onClick={() => onChange(name)}
            >
              {name}
              {!!counts?.[name] && <span className="badge plain">{formatCount(counts[name])}</span>}
              {marked.includes(name) && <span className="mark" title="Not empty" aria-hidden="true" />}
            </button>
          ))}
        </div>
        {actions}
      </div>
      <div id={id} role="tabpanel" aria-labelledby={id + current}>
        {children}
      </div>
    </>
  );
}

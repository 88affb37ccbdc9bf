import { type ReactElement, useState } from 'react';
import type { OperationView } from '../../server/api-types.js';
import { formatJson } from '../data/format.js';
import { Editor } from '../widgets/editor.js';
import { Field } from '../widgets/field.js';
import { Empty } from '../widgets/states.js';
import { Tabs } from '../widgets/tabs.js';
import { type Draft, inexactNumber, parseObject } from './draft.js';
import { Findings } from './findings.js';
import type { RequestStore } from './use-request-store.js';

const TABS = ['Payload', 'Metadata', 'Schema'] as const;

interface RequestPaneProps {
  draft: Draft;
  example: string;
  described?: OperationView;
  store: RequestStore;
  onEdit(change: Partial<Draft>): void;
}

export function RequestPane({ draft, example, described, store, onEdit }: RequestPaneProps): ReactElement {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Payload');
  const { input, output } = described ?? {};
  const part = tab === 'Metadata' ? 'metadata' : 'payload';
  const text = draft[part];
  const { value } = parseObject(text);
  const hasMetadata = !/^\s*(\{\s*\}\s*)?$/.test(draft.metadata);

  const actions = tab !== 'Schema' && (
    <div className="actions">
      <button
        type="button"
        className="quiet"
        disabled={!value || !!inexactNumber(text)}
        onClick={() => onEdit({ [part]: formatJson(value) })}
      >
        Format
      </button>
      <button
        type="button"
        className="quiet"
        onClick={() => onEdit({ [part]: part === 'payload' ? example : '{}' })}
      >
        Reset
      </button>
    </div>
  );

  return (
    <section className="card pane" aria-label="Request">
      <Tabs
        label="Request parts"
        names={TABS}
        current={tab}
        onChange={setTab}
        marked={hasMetadata ? ['Metadata'] : []}
        actions={actions}
      >
        {tab !== 'Schema' && (
          <>
            <Editor label={tab} value={text} onChange={(typed) => onEdit({ [part]: typed })} />
            <Findings key={tab} text={text} schema={tab === 'Payload' ? input : undefined} />
          </>
        )}
        {tab === 'Schema' &&
          (input || output ? (
            <Editor label="Schema" value={formatJson({ input, output })} />
          ) : (
            <Empty icon="search" title="No schema">
              <p>
                Give the operation one with <code>describeOperation</code> or a contract, and its payload is
                prefilled and checked.
              </p>
            </Empty>
          ))}
      </Tabs>
      <div className="options">
        <Field
          label="Auth token"
          type="password"
          // With "off", a browser would still fill in a broker password that it had saved.
          autoComplete="new-password"
          placeholder="Optional; never stored"
          value={store.auth}
          onChange={store.setAuth}
        />
        <Field
          label={described?.isStream ? 'Idle time-out (ms)' : 'Time-out (ms)'}
          inputMode="numeric"
          placeholder="30000"
          value={draft.timeout}
          onChange={(timeout) => onEdit({ timeout })}
        />
      </div>
    </section>
  );
}

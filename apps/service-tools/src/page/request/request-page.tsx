import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import type { Call, GroupView, Target } from '../../server/api-types.js';
import { formatJson } from '../data/format.js';
import { hrefOf } from '../data/use-selection.js';
import { examplePayload } from '../schema/example.js';
import { Icon } from '../widgets/icon.js';
import { Failure, Notice } from '../widgets/states.js';
import { callOf, type Draft } from './draft.js';
import { RequestPane } from './request-pane.js';
import { ResponsePane, SEND_KEYS } from './response-pane.js';
import { SaveDialog } from './save-dialog.js';
import type { RequestStore } from './use-request-store.js';

interface RequestPageProps {
  target: Target;
  group?: GroupView;
  store: RequestStore;
  onSaved(): Promise<void>;
}

export function RequestPage({ target, group, store, onSaved }: RequestPageProps): ReactElement {
  const described = group?.operations.find(
    ({ context, operation }) => context === target.context && operation === target.operation,
  );
  const example = formatJson(examplePayload(described?.input));
  const draft: Draft = { payload: example, metadata: '{}', timeout: '', ...store.draft(target) };
  const result = store.result(target);
  const [fault, setFault] = useState<Error>();
  const [saving, setSaving] = useState<Call>();
  const [savedAs, setSavedAs] = useState<string>();

  function save(): void {
    setFault(undefined);
    try {
      setSaving(callOf(target, draft));
    } catch (error) {
      setFault(error as Error);
    }
  }
  function send(): void {
    if (result.sending) return;
    setFault(undefined);
    try {
      void store[described?.isStream ? 'stream' : 'send'](callOf(target, draft));
    } catch (error) {
      // Replaces the last response, which could be mistaken for the response to this draft.
      store.show(target, { fault: (error as Error).message });
    }
  }
  function edit(change: Partial<Draft>): void {
    setFault(undefined);
    setSavedAs(undefined);
    store.edit(target, change);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || document.querySelector('dialog'))
      return;
    event.preventDefault();
    if (!event.repeat) send();
  });
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);

  return (
    <div className="view">
      <div className="view-head">
        <div>
          <h1>
            <a href={hrefOf({ group: target.group })}>{target.group}</a> <span className="muted">/</span>{' '}
            <code>
              {target.context}.{target.operation}
            </code>
          </h1>
          {described?.description && <p>{described.description}</p>}
        </div>
        <div className="actions">
          <span className="muted clip" role="status">
            {savedAs && `Saved as “${savedAs}”`}
          </span>
          <button type="button" onClick={save}>
            <Icon name="save" /> Save
          </button>
          <button
            type="button"
            className="primary"
            aria-label="Send"
            aria-disabled={result.sending}
            aria-keyshortcuts="Control+Enter Meta+Enter"
            onClick={send}
          >
            Send <kbd>{SEND_KEYS}</kbd>
          </button>
        </div>
      </div>
      {group && !described && (
        <Notice tone="warn">
          {group.instances.length === 0
            ? `No instance of ${group.name} is running here.`
            : `No running instance of ${group.name} lists this operation.`}
        </Notice>
      )}
      <Failure error={fault} />
      <div className="panes">
        <RequestPane draft={draft} example={example} described={described} store={store} onEdit={edit} />
        <ResponsePane result={result} />
      </div>
      {saving && (
        <SaveDialog
          call={saving}
          onClose={() => setSaving(undefined)}
          onSaved={(name) => {
            setSavedAs(name);
            void onSaved();
          }}
        />
      )}
    </div>
  );
}

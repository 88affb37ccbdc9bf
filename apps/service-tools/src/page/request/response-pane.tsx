import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import type { MessageView } from '../../server/api-types.js';
import { isObject } from '../../server/json.js';
import { count, formatDuration, formatJson, formatTime } from '../data/format.js';
import { Editor } from '../widgets/editor.js';
import { Empty, Failure, Notice, Status } from '../widgets/states.js';
import { StreamItems } from './stream-items.js';
import type { Result } from './use-request-store.js';

export const SEND_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘ ↵' : 'Ctrl ↵';
const MAX_MESSAGES = 100;

function Message({ severity, message, code, details }: MessageView): ReactElement {
  const tone = severity === 'error' ? 'bad' : severity.startsWith('warn') ? 'warn' : 'plain';
  return (
    <li>
      <span className={`badge ${tone}`}>{severity}</span>
      <div>
        {code && <code className="muted">{code} </code>}
        {message}
        {details != null && (
          <details>
            <summary>Details</summary>
            <pre>{formatJson(details)}</pre>
          </details>
        )}
      </div>
    </li>
  );
}

/** A failure's payload in readable form: inside JSON, a stack is one long line. */
function Cause({ payload }: { payload: unknown }): ReactNode {
  if (!isObject(payload) || typeof payload.message !== 'string') return null;
  return (
    <Notice tone="bad">
      {payload.message}
      {typeof payload.stack === 'string' && (
        <details>
          <summary>Stack</summary>
          <pre>{payload.stack}</pre>
        </details>
      )}
    </Notice>
  );
}

function Body({ sending, outcome, error, fault, items, text }: Result & { text: string }): ReactNode {
  const problem = error ?? outcome?.error;
  if (items && (sending || items.count > 0)) {
    return (
      <>
        <Failure error={problem && new Error(problem.message)} />
        {outcome?.status === 'failed' && <Cause payload={outcome.payload} />}
        {outcome?.messages?.[0] && <Notice tone="plain">{outcome.messages[0].message}</Notice>}
        <StreamItems {...items} />
      </>
    );
  }
  if (sending) return <Empty icon="clock" title="Waiting for the response…" />;
  if (fault) {
    return (
      <Empty icon="alert" tone="bad" title="Not sent">
        <p>{fault}</p>
      </Empty>
    );
  }
  if (problem) {
    const title = outcome?.status === 'unsent' ? 'Not sent' : 'No response came';
    return (
      <Empty icon="alert" tone="bad" title={outcome ? title : 'The request did not go through'}>
        <p>{problem.message}</p>
        <code className="muted">{problem.code}</code>
      </Empty>
    );
  }
  if (!outcome) {
    return (
      <Empty icon="send" title="Nothing sent yet">
        <p>
          Press Send or <kbd>{SEND_KEYS}</kbd>, and the response appears here.
        </p>
      </Empty>
    );
  }
  if (outcome.omitted) return <Empty icon="clock" title="This response was too large for history" />;
  const { messages = [], service } = outcome;
  return (
    <>
      {outcome.status === 'failed' && <Cause payload={outcome.payload} />}
      {messages.length > 0 && (
        <ul className="messages" aria-label="Messages">
          {Object.entries(messages.slice(0, MAX_MESSAGES)).map(([place, message]) => (
            <Message key={place} {...message} />
          ))}
          {messages.length > MAX_MESSAGES && <li>And {messages.length - MAX_MESSAGES} more.</li>}
        </ul>
      )}
      <Editor label="Response payload" value={text} />
      {service && <div className="notice findings plain">Answered by {service}</div>}
    </>
  );
}

export function ResponsePane({ result }: { result: Result }): ReactElement {
  const { outcome, past, items, stop } = result;
  const text = useMemo(() => formatJson(outcome?.payload), [outcome]);
  const [copied, setCopied] = useState<object>();
  const copy = (): Promise<void> => navigator.clipboard.writeText(text).then(() => setCopied(outcome));

  return (
    <section className="card pane" aria-label="Response" aria-busy={result.sending}>
      <div className="bar">
        <h2>Response</h2>
        <div className="actions outcome" role="status">
          {outcome && <Status status={outcome.status} />}
          {outcome && <span className="muted">{formatDuration(outcome.duration)}</span>}
          {items && <span className="muted">{count(items.count, 'item')}</span>}
        </div>
        {stop && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        {text && !items && navigator.clipboard && (
          <button type="button" className="quiet" onClick={copy}>
            {copied === outcome ? 'Copied' : 'Copy'}
          </button>
        )}
      </div>
      {past && (
        <Notice tone="plain">
          From history: sent to {past.environment} at {formatTime(past.sentAt)}.
          {past.hadAuth && ' Its auth token was not kept.'}
        </Notice>
      )}
      <Body {...result} text={text} />
    </section>
  );
}

import { useState } from 'react';
import type { Call, EnvironmentView, HistoryEntry, Outcome, Target } from '../../server/api-types.js';
import { type ApiError, api } from '../data/api.js';
import { hrefOf } from '../data/use-selection.js';
import { type Draft, draftOf } from './draft.js';
import { followStream, type Items } from './follow-stream.js';

export interface Result {
  sending?: boolean;
  outcome?: Outcome;
  /** Set for a stream. */
  items?: Items;
  stop?(): void;
  /** Set if the outcome was loaded from history. */
  past?: HistoryEntry;
  /** Why the server gave no outcome. */
  error?: ApiError;
  /** Why the draft could not be sent. */
  fault?: string;
}

/** What has been typed and received since the page loaded, kept while the user visits other pages. */
export interface RequestStore {
  auth: string;
  setAuth(auth: string): void;
  draft(target: Target): Partial<Draft> | undefined;
  edit(target: Target, change: Partial<Draft>): void;
  result(target: Target): Result;
  show(target: Target, result: Result): void;
  send(call: Call): Promise<void>;
  stream(call: Call): Promise<void>;
  open(call: Call, result?: Result): void;
}

export function useRequestStore(environment: EnvironmentView, onSent: () => void): RequestStore {
  const [drafts, setDrafts] = useState<Record<string, Partial<Draft>>>({});
  const [results, setResults] = useState<Record<string, Result>>({});
  const [tokens, setTokens] = useState<Record<string, string>>({});
  // A draft follows the user to another environment. A token or a response must not.
  const place = JSON.stringify([environment.id, environment.address, environment.namespace]);
  const auth = tokens[place] ?? '';

  function edit(target: Target, change: Partial<Draft>): void {
    setDrafts((all) => ({ ...all, [hrefOf(target)]: { ...all[hrefOf(target)], ...change } }));
  }
  function show(target: Target, result: Result): void {
    setResults((all) => ({ ...all, [place + hrefOf(target)]: result }));
  }

  return {
    auth,
    edit,
    show,
    setAuth: (token) => setTokens((all) => ({ ...all, [place]: token })),
    draft: (target) => drafts[hrefOf(target)],
    result: (target) => results[place + hrefOf(target)] ?? {},
    async send(call) {
      show(call, { sending: true });
      try {
        show(call, { outcome: await api(`/environments/${environment.id}/send`, 'POST', { ...call, auth }) });
        onSent();
      } catch (error) {
        show(call, { error: error as ApiError });
      }
    },
    async stream(call) {
      // One at a time: a browser has only six connections to a server, and the page needs the rest.
      for (const { stop } of Object.values(results)) stop?.();
      await followStream(`/environments/${environment.id}/stream`, { ...call, auth }, (result) =>
        show(call, result),
      );
      onSent();
    },
    open(call, result = {}) {
      edit(call, draftOf(call));
      show(call, result);
      location.hash = hrefOf(call);
    },
  };
}

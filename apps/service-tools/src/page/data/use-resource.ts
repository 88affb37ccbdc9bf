import { useCallback, useEffect, useRef, useState } from 'react';
import { type ApiError, api } from './api.js';

const POLL_INTERVAL = 2000;

export interface Resource<T> {
  /** The last good answer. It is kept after an error. */
  data?: T;
  error?: ApiError;
  reload(): Promise<void>;
}

/** Reads an API path, if there is one. With `live`, it reads again while the tab is visible. */
export function useResource<T>(
  path: string | undefined,
  { live = false, interval = POLL_INTERVAL } = {},
): Resource<T> {
  const [state, setState] = useState<{ path?: string; data?: T; error?: ApiError }>({});
  const latest = useRef(0);

  const reload = useCallback(async () => {
    const turn = ++latest.current;
    if (!path) return;
    try {
      const data = await api<T>(path);
      if (turn === latest.current) setState({ path, data });
    } catch (error) {
      if (turn !== latest.current) return;
      setState((last) => ({
        path,
        data: last.path === path ? last.data : undefined,
        error: error as ApiError,
      }));
    }
  }, [path]);

  useEffect(() => {
    let timer: number | undefined;
    let ended = false;
    async function poll(first = false): Promise<void> {
      if (first || !document.hidden) await reload();
      if (live && !ended) timer = window.setTimeout(() => poll(), interval);
    }
    void poll(true);
    return () => {
      ended = true;
      clearTimeout(timer);
    };
  }, [reload, live, interval]);

  return state.path === path ? { ...state, reload } : { reload };
}

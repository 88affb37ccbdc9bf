import { useEffect, useState } from 'react';
import type { JsonObject } from '../../server/json.js';
import type { Verdict } from './check.js';

const TYPING_PAUSE = 150;
const TIME_LIMIT = 1500;

/** Checks valid JSON text against a schema. A pattern can run for ever, so it runs in a worker that can be ended. */
export function useCheck(input: JsonObject | undefined, payload: string | undefined): Verdict | undefined {
  const [verdict, setVerdict] = useState<Verdict>();
  // As text, it stays the same from one poll to the next.
  const schema = input && JSON.stringify(input);

  useEffect(() => {
    if (!schema || !payload) return setVerdict(undefined);
    let worker: Worker | undefined;
    let timer = setTimeout(start, TYPING_PAUSE);

    function stop(): void {
      clearTimeout(timer);
      worker?.terminate();
    }
    function finish(result: Verdict): void {
      stop();
      setVerdict(result);
    }
    function start(): void {
      worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onerror = () => finish({ reason: 'The check could not run.' });
      worker.onmessage = ({ data }: MessageEvent<Verdict | 'started'>) => {
        if (data !== 'started') return finish(data);
        timer = setTimeout(() => finish({ reason: 'The schema took too long to check.' }), TIME_LIMIT);
      };
      worker.postMessage({ schema, payload });
    }
    return stop;
  }, [schema, payload]);

  return verdict;
}

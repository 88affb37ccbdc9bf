import type { StrataRequest } from '@strata-js/core';
import { same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, whenAborted } from '../handler-control.js';
import { serve } from '../transfer-rig.js';

const reasons = (requests: StrataRequest[]) => (): unknown[] =>
  requests.map(({ signal }) => signal.reason?.code);

export const cancellation: Check[] = [
  {
    id: 'cancellation.running',
    must: "carry a caller's abort to its running handler and the calls that it made, and to no other",
    capabilities: ['channels'],
    async run(world) {
      const [client, inner] = await Promise.all([world.client(), world.client()]);
      const requests: StrataRequest[] = [];
      await serve(world, (data) => {
        data.registerOperation('wait', (request) => {
          requests.push(request);
          return whenAborted(request);
        });
        data.registerOperation('outer', (request) => {
          requests.push(request);
          return inner.call(world.group, 'data', 'wait');
        });
      });
      const [first, second] = [new AbortController(), new AbortController()];
      // Far longer than the check waits, so that only a cancel can abort a handler.
      const call = (operation: string, { signal }: AbortController) =>
        codeOf(client.call(world.group, 'data', operation, {}, { signal, timeout: world.timeout * 5 }));
      const outer = call('outer', first);
      await world.eventually('Handlers started', () => requests.length, 2);
      const other = call('wait', second);
      await world.eventually('Handlers started', () => requests.length, 3);
      first.abort();
      await world.eventually('Why each was aborted', reasons(requests), ['ABORTED', 'ABORTED', undefined]);
      second.abort();
      await world.eventually('Why each was aborted', reasons(requests), ['ABORTED', 'ABORTED', 'ABORTED']);
      same("The callers' errors", await Promise.all([outer, other]), ['ABORTED', 'ABORTED']);
    },
  },
  {
    id: 'cancellation.queued',
    must: 'let an instance that starts later skip a request that was cancelled in the queue',
    capabilities: ['channels'],
    trait: 'keepsMessages',
    async run(world) {
      const [leaver, client] = await Promise.all([world.client(), world.client()]);
      const controller = new AbortController();
      const options = { signal: controller.signal, timeout: world.timeout * 5 };
      const cancelled = codeOf(leaver.call(world.group, 'data', 'run', { n: 1 }, options));
      // The broker has this post only after the request.
      await leaver.post(world.group, 'data', 'run', { n: 2 });
      controller.abort();
      same("The caller's error", await cancelled, 'ABORTED');
      // A client sends its cancels before it stops.
      await leaver.stop();
      const ran = new Set<unknown>();
      await serve(world, (data) => data.registerOperation('run', ({ payload }) => void ran.add(payload.n)));
      await client.call(world.group, 'data', 'run', { n: 3 });
      await world.eventually('Messages run', () => ran, new Set([2, 3]));
    },
  },
];

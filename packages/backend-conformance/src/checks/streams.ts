import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { StrataContext, StrataRequest, StrataService } from '@strata-js/core';
import { present, range, same } from '../assertions.js';
import type { Check } from '../check.js';
import { fail, whenAborted } from '../handler-control.js';
import { digestOf, MIB, readAll, serve } from '../transfer-rig.js';

const numbered = (count: number): { n: number }[] => range(count).map((n) => ({ n }));

export const streams: Check[] = [
  {
    id: 'streams.items',
    must: "carry a stream's items in order, and then its end or its error",
    capabilities: ['channels'],
    async run(world) {
      const items = [...numbered(500), { text: '😀é\n'.repeat(50_000) }, new Uint8Array([0, 10, 255])];
      await serve(world, (data) =>
        data.registerStream('read', async function* ({ payload }) {
          yield* items;
          if (payload.fails) fail();
        }),
      );
      const client = await world.client();
      const read = (fails: boolean) => readAll(client.stream(world.group, 'data', 'read', { fails }));
      same('Two streams read at once', await Promise.all([read(false), read(true)]), [
        { items, code: undefined },
        { items, code: 'ON_PURPOSE' },
      ]);
    },
  },
  {
    id: 'streams.backpressure',
    must: "carry a reader's credit, so that the handler waits for it and then goes on",
    capabilities: ['channels'],
    async run(world) {
      const chunks = range(48).map(() => randomBytes(MIB / 16));
      let yielded = 0;
      await serve(world, (data) =>
        data.registerStream('read', async function* () {
          for (const chunk of chunks) {
            yielded++;
            yield chunk;
          }
        }),
      );
      const stream = (await world.client()).stream<Uint8Array>(world.group, 'data', 'read');
      const first = present('The first item', (await stream.next()).value ?? undefined);
      await sleep(100);
      same(`The handler is at most 1 MiB ahead, with ${yielded} chunks`, yielded <= 17, true);
      const { items, code } = await readAll(stream);
      same('The bytes read', [code, await digestOf([first, ...items])], [undefined, await digestOf(chunks)]);
    },
  },
  {
    id: 'streams.leave',
    must: 'abort the handler of a stream whose reader leaves',
    capabilities: ['channels'],
    async run(world) {
      let running: StrataRequest | undefined;
      await serve(world, (data) =>
        data.registerStream('read', async function* (request) {
          running = request;
          yield { n: 0 };
          await whenAborted(request);
        }),
      );
      const client = await world.client();
      for await (const _ of client.stream(world.group, 'data', 'read')) break;
      await world.eventually("The handler's signal has fired", () => running?.signal.aborted, true);
    },
  },
  {
    id: 'streams.resume',
    must: 'let a resumable stream go on at another instance if its own stops',
    capabilities: ['channels'],
    async run(world) {
      const resumes: unknown[] = [];
      const register = (data: StrataContext): void => {
        async function* read(request: StrataRequest) {
          resumes.push(request.resumeFrom);
          yield* numbered(request.resumeFrom ? 6 : 3).slice(request.resumeFrom?.count);
          if (!request.resumeFrom) await whenAborted(request);
        }
        data.registerStream('read', read, { resumable: true });
      };
      const first: StrataService = await serve(world, register);
      const items: unknown[] = [];
      for await (const item of (await world.client()).stream(world.group, 'data', 'read')) {
        if (items.push(item) !== 3) continue;
        await serve(world, register);
        await first.stop();
      }
      same('Items read', items, numbered(6));
      same('Where each run began', resumes, [undefined, { count: 3, last: { n: 2 } }]);
    },
  },
];

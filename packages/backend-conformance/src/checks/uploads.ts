import { randomBytes } from 'node:crypto';
import { same } from '../assertions.js';
import type { Check } from '../check.js';
import { codeOf, fail, gate } from '../handler-control.js';
import { digestOf, MIB, serve } from '../transfer-rig.js';

export const uploads: Check[] = [
  {
    id: 'uploads.bytes',
    must: "carry a call's body whole, even if it is larger than a message may be",
    capabilities: ['channels'],
    async run(world) {
      await serve(world, (data) =>
        data.registerOperation('save', async ({ body }) => ({ digest: await digestOf(body) })),
      );
      const client = await world.client({ maxMessageBytes: MIB / 2 });
      for (const body of [randomBytes(2.5 * MIB), new Uint8Array(0)]) {
        const answer = await client.call(world.group, 'data', 'save', {}, { body });
        same(`The digest of ${body.length} bytes`, answer, { digest: await digestOf([body]) });
      }
    },
  },
  {
    id: 'uploads.cut-short',
    must: "end the handler's loop with an error if the source of a body fails",
    capabilities: ['channels'],
    async run(world) {
      const arrived = gate();
      let ending: string | undefined;
      await serve(world, (data) =>
        data.registerOperation('save', async ({ body }) => {
          try {
            for await (const _ of body) arrived.open();
            ending = 'a short file';
          } catch {
            ending = 'an error';
          }
        }),
      );
      async function* source() {
        yield new Uint8Array(10);
        await arrived.opened;
        fail();
      }
      const client = await world.client();
      const call = client.call(
        world.group,
        'data',
        'save',
        {},
        { body: source(), timeout: world.timeout * 5 },
      );
      same("The caller's error", await codeOf(call), 'ON_PURPOSE');
      await world.eventually("The end of the handler's loop", () => ending, 'an error');
    },
  },
];

import type { RequestOrPostEnvelope, StrataClient } from '@strata-js/strata';
import type { Session } from '../connection/session.js';
import { codeOf } from '../errors.js';

const PAGE_SIZE = 200;

export type MessageState = 'waiting' | 'delayed' | 'dead';

export interface StoredMessage {
  /** The id in its list, which is also the cursor: a message's, or a dead letter's. */
  id: string;
  envelope?: RequestOrPostEnvelope;
  error?: { code: string };
}

type List = (
  client: StrataClient,
  group: string,
  page: { limit: number; after?: string },
) => Promise<StoredMessage[]>;

const LISTS: { state: MessageState; name: string; list: List }[] = [
  {
    state: 'waiting',
    name: 'waiting messages',
    list: (client, group, page) => client.listMessages(group, page),
  },
  {
    state: 'waiting',
    name: 'waiting jobs',
    list: (client, group, page) => client.listJobs(group, { ...page, state: 'waiting' }),
  },
  {
    state: 'delayed',
    name: 'delayed jobs',
    list: (client, group, page) => client.listJobs(group, { ...page, state: 'delayed' }),
  },
  { state: 'dead', name: 'dead letters', list: (client, group, page) => client.listDeadLetters(group, page) },
];

/**
 * Shows `visit` up to `limit` messages of each of a group's lists, and changes none.
 * It resolves with the names of the lists that have more, and of those that the backend cannot list.
 */
export async function scanMessages(
  session: Session,
  { group, limit }: { group: string; limit: number },
  visit: (message: StoredMessage, state: MessageState) => void,
): Promise<{ truncated: string[]; unsupported: string[] }> {
  const truncated: string[] = [];
  const unsupported: string[] = [];
  for (const { state, name, list } of LISTS) {
    let after: string | undefined;
    try {
      for (let seen = 0; seen <= limit; ) {
        // One more than the limit tells whether there are more.
        const page = { limit: Math.min(PAGE_SIZE, limit + 1 - seen), after };
        const messages = await session.bus.watch((client) => list(client, group, page));
        if (messages.length === 0) break;
        for (const message of messages.slice(0, limit - seen)) visit(message, state);
        seen += messages.length;
        after = messages.at(-1)?.id;
        if (seen > limit) truncated.push(name);
      }
    } catch (error) {
      if (codeOf(error) !== 'UNSUPPORTED_CAPABILITY') throw error;
      unsupported.push(name);
    }
  }
  return { truncated, unsupported };
}

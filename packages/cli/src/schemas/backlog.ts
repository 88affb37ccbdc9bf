import { encodeRichTypes, matchesEvent } from '@strata-js/core';
import type { Session } from '../connection/session.js';
import type { JsonObject } from '../input/json.js';
import { count } from '../output/format.js';
import type { Change, Deployment } from './changes.js';
import { breaking, type Finding, unknown } from './compare/finding.js';
import { type EventSchemas, findOperation, type GroupSchemas, isBuiltIn, own } from './group-schemas.js';
import { createPayloadCheck, type PayloadCheck } from './payload-check.js';
import { type MessageState, type StoredMessage, scanMessages } from './stored-messages.js';

const MAX_IDS = 3;
const EVENT = '$event';
const TICK = '$schedule';

/** What was read of one group's stored messages. */
export interface BacklogCounts extends Record<MessageState, number> {
  /** Of those read, how many have no schema to be tried on. */
  withoutSchema: number;
  /** Of those read, how many the running service refuses too. They break nothing. */
  alreadyInvalid: number;
  /** The lists that hold more than the limit. */
  truncated: string[];
}

interface Message {
  context: string;
  operation: string;
  payload: unknown;
}

function findEvent({ events }: GroupSchemas, name: string): EventSchemas {
  return (
    own(events, name) ?? Object.entries(events).find(([pattern]) => matchesEvent(pattern, name))?.[1] ?? {}
  );
}

function judge(schemas: GroupSchemas, message: Message, check: PayloadCheck): Finding | 'fits' | 'no schema' {
  const { context, operation, payload } = message;
  if (context === TICK || isBuiltIn(context, operation)) return 'no schema';
  const target =
    context === EVENT ? findEvent(schemas, operation) : findOperation(schemas, context, operation);
  if (!target) return breaking('is not in the file, but is asked for by');
  if (!target.input) return 'no schema';
  const root = context === EVENT ? 'payload' : 'input';
  try {
    const problem = check(target.input, payload);
    return problem ? breaking(`${problem.reason} in`, root + problem.path) : 'fits';
  } catch {
    return unknown('has a schema that could not be run on', root);
  }
}

function readMessage({ envelope }: StoredMessage): Message | undefined {
  const { context, operation, payload = {}, types } = (envelope ?? {}) as JsonObject;
  if (typeof context !== 'string' || typeof operation !== 'string') return undefined;
  // JSON Schemas describe the plain form of a Date or a Set.
  return { context, operation, payload: types ? encodeRichTypes(payload).plain : payload };
}

/** The id that `strata jobs` takes. A dead letter also has an id of its own, which only `strata dead` takes. */
function messageId({ id, envelope }: StoredMessage, state: MessageState): string {
  return state === 'dead' && typeof envelope?.id === 'string' && envelope.id ? envelope.id : id;
}

/** Tries a group's new input schemas on its waiting, delayed and dead messages. */
export async function checkBacklog(
  session: Session,
  { fleet, next }: Deployment,
  scope: { group: string; limit: number },
): Promise<{ changes: Change[]; counts: BacklogCounts }> {
  const { group } = scope;
  const schemas = next.get(group) as GroupSchemas;
  const running = (fleet.get(group) ?? []).map((variant) => variant.schemas);
  const check = createPayloadCheck([schemas, running]);
  const counts = { waiting: 0, delayed: 0, dead: 0, withoutSchema: 0, alreadyInvalid: 0 };
  const found = new Map<string, { change: Change; state: MessageState; ids: string[]; total: number }>();
  const isRefused = (each: GroupSchemas, message: Message): boolean =>
    (judge(each, message, check) as Finding).verdict === 'breaking';

  const { truncated, unsupported } = await scanMessages(session, scope, (stored, state) => {
    counts[state]++;
    const message = readMessage(stored);
    const outcome = message ? judge(schemas, message, check) : 'no schema';
    if (outcome === 'no schema') counts.withoutSchema++;
    if (!message || typeof outcome === 'string') return;
    const wasRefused =
      running.length > 0
        ? running.every((each) => isRefused(each, message))
        : /^(VALIDATION_ERROR|UNKNOWN_(CONTEXT|OPERATION))$/.test(stored.error?.code ?? '');
    if (wasRefused) {
      counts.alreadyInvalid++;
      return;
    }
    const { context, operation } = message;
    const subject = context === EVENT ? { event: operation } : { operation: `${context}.${operation}` };
    const change = {
      verdict: outcome.verdict,
      group,
      ...subject,
      field: outcome.path || undefined,
      reason: outcome.reason,
    };
    const key = JSON.stringify([change, state]);
    const entry = found.get(key) ?? { change, state, ids: [] as string[], total: 0 };
    found.set(key, entry);
    if (entry.total++ < MAX_IDS) entry.ids.push(messageId(stored, state));
  });

  const changes = [...found.values()].map(
    ({ change, state, ids, total }): Change => ({
      ...change,
      reason: `${change.reason} ${count(total, `${state} message`)}`,
      messages: { count: total, ids },
    }),
  );
  if (unsupported.length > 0)
    changes.push({
      verdict: 'unknown',
      group,
      reason: `this backend cannot list ${unsupported.join(' or ')}`,
    });
  return { changes, counts: { ...counts, truncated } };
}

import { randomUUID } from 'node:crypto';
import { redact } from '@strata-js/tools-common';
import type { Knex } from 'knex';
import type { Call, HistoryEntry, HistorySummary, Outcome } from '../api-types.js';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import type { User } from './users.js';

const SUMMARY = ['id', 'environment', 'sentAt', 'status', 'duration', 'group', 'context', 'operation'];
/** Blanking a shorter token would garble text that merely contains it. */
const SHORTEST_BLANKED = 8;

interface Exchange {
  environment: string;
  sentAt: number;
  call: Call;
  auth?: string;
  outcome: Outcome;
}

/** JSON in which the token is blanked, in case a payload holds it or a service echoed it. */
function jsonWithout(auth: string, data: object): string {
  const token = auth.replace(/^Bearer +/i, '');
  if (token.length < SHORTEST_BLANKED) return JSON.stringify(data);
  return JSON.stringify(data, (_, value) => (typeof value === 'string' ? redact(value, [token]) : value));
}

export function addHistory(db: Knex, { id: userId }: User, exchange: Exchange): Promise<void> {
  const { environment, sentAt, call, auth = '', outcome } = exchange;
  const { group, context, operation } = call;
  const { status, duration } = outcome;
  const whole = jsonWithout(auth, outcome);
  const fits = Buffer.byteLength(whole) <= LIMITS.storedResponseBytes;
  return db.transaction(async (db) => {
    await db('history').insert({
      id: randomUUID(),
      userId,
      environment,
      sentAt,
      status,
      duration,
      group,
      context,
      operation,
      hadAuth: auth !== '',
      call: jsonWithout(auth, call),
      outcome: fits ? whole : JSON.stringify({ status, duration, omitted: true }),
    });
    const surplus = newestFirst(db, userId).select('id').offset(LIMITS.historyEntries);
    await db('history').whereIn('id', surplus).delete();
  });
}

function newestFirst(db: Knex, userId: number): Knex.QueryBuilder {
  return db('history').where({ userId }).orderBy('position', 'desc');
}

export function listHistory(db: Knex, user: User): Promise<HistorySummary[]> {
  return newestFirst(db, user.id).select(SUMMARY);
}

export async function findHistory(db: Knex, user: User, id: string): Promise<HistoryEntry> {
  const row = await db('history')
    .where({ userId: user.id, id })
    .first([...SUMMARY, 'hadAuth', 'call', 'outcome']);
  if (!row) throw new HttpError(404, 'NOT_FOUND', 'That request is no longer in your history.');
  return {
    ...row,
    hadAuth: Boolean(row.hadAuth),
    call: JSON.parse(row.call),
    outcome: JSON.parse(row.outcome),
  };
}

export async function clearHistory(db: Knex, user: User): Promise<void> {
  await db('history').where({ userId: user.id }).delete();
}

import { randomUUID } from 'node:crypto';
import type { Knex } from 'knex';
import type { Call, SavedRequest, SavedSummary } from '../api-types.js';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import type { User } from './users.js';

const SUMMARY = ['id', 'name', 'group', 'context', 'operation'];

export function listSaved(db: Knex, user: User): Promise<SavedSummary[]> {
  return db('savedRequests').where({ userId: user.id }).orderByRaw('name collate nocase').select(SUMMARY);
}

export async function findSaved(db: Knex, user: User, id: string): Promise<SavedRequest> {
  const row = await db('savedRequests')
    .where({ userId: user.id, id })
    .first([...SUMMARY, 'call']);
  if (!row) throw new HttpError(404, 'NOT_FOUND', 'There is no such saved request.');
  return { ...row, call: JSON.parse(row.call) };
}

/** Returns the id. One of the same name is overwritten only with `replace`. */
export function saveRequest(
  db: Knex,
  user: User,
  { name, call, replace }: { name: string; call: Call; replace: boolean },
): Promise<string> {
  return db.transaction(async (db) => {
    const all = await listSaved(db, user);
    const existing = all.find((each) => each.name === name);
    if (existing && !replace) {
      throw new HttpError(409, 'NAME_TAKEN', `You already have a request named '${name}'.`);
    }
    if (!existing && all.length >= LIMITS.savedRequests) {
      const message = `The limit is ${LIMITS.savedRequests} saved requests. Delete one first.`;
      throw new HttpError(409, 'LIMIT_REACHED', message);
    }
    const id = existing?.id ?? randomUUID();
    const { group, context, operation } = call;
    await db('savedRequests')
      .insert({ id, userId: user.id, name, group, context, operation, call: JSON.stringify(call) })
      .onConflict('id')
      .merge();
    return id;
  });
}

export async function deleteSaved(db: Knex, user: User, id: string): Promise<void> {
  await findSaved(db, user, id);
  await db('savedRequests').where({ id }).delete();
}

import { createHash } from 'node:crypto';
import { type SessionData, Store } from 'express-session';
import type { Knex } from 'knex';
import { LIMITS } from '../limits.js';

type Done<T = void> = (error: unknown, result?: T) => void;

/** Only the hash is stored, so a copy of the database contains no usable session id. */
function hash(id: string): string {
  return createHash('sha256').update(id).digest('hex');
}

function settle<T>(work: Promise<T>, done?: Done<T>): void {
  work.then(
    (result) => done?.(null, result),
    (error) => done?.(error),
  );
}

/** Sessions in SQLite. They end at a fixed time, however much they are used. */
export class SessionStore extends Store {
  readonly #db: Knex;

  constructor(db: Knex) {
    super();
    this.#db = db;
  }

  override get(id: string, done: Done<SessionData | null>): void {
    const row = this.#db('sessions')
      .where({ idHash: hash(id) })
      .where('expiresAt', '>', Date.now())
      .first();
    settle(
      row.then((found) => (found ? JSON.parse(found.data) : null)),
      done,
    );
  }

  override set(id: string, session: SessionData, done?: Done): void {
    settle(this.#write(id, session), done);
  }

  override destroy(id: string, done?: Done<number>): void {
    settle(
      this.#db('sessions')
        .where({ idHash: hash(id) })
        .delete(),
      done,
    );
  }

  async #write(id: string, session: SessionData): Promise<void> {
    const userId = session.login?.userId ?? null;
    const expiresAt = session.login?.expiresAt ?? Date.now() + LIMITS.loginLife;
    await this.#db.transaction(async (db) => {
      const row = { idHash: hash(id), userId, expiresAt, data: JSON.stringify(session) };
      await db('sessions').insert(row).onConflict('idHash').merge();
      const surplus = db('sessions')
        .select('idHash')
        .where({ userId })
        .orderBy('expiresAt', 'desc')
        .offset(userId ? LIMITS.sessionsPerUser : LIMITS.pendingLogins);
      await db('sessions').where('expiresAt', '<=', Date.now()).orWhereIn('idHash', surplus).delete();
    });
  }
}

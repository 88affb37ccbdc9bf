import type { Knex } from 'knex';
import { HttpError } from '../http/errors.js';
import { LIMITS } from '../limits.js';
import type { PasswordCipher, Passwords, StoredPasswords } from './secrets.js';
import type { User } from './users.js';

export interface Environment extends Passwords {
  id: string;
  /** `null` for a system environment. */
  userId: number | null;
  name: string;
  backend: string;
  /** A URL with no login in it. */
  address: string;
  namespace: string;
  username: string;
}

type Row = Environment & StoredPasswords;

export class EnvironmentStore {
  readonly #db: Knex;
  readonly #cipher: PasswordCipher;

  constructor(db: Knex, cipher: PasswordCipher) {
    this.#db = db;
    this.#cipher = cipher;
  }

  async list(user: User): Promise<Environment[]> {
    const rows: Row[] = await this.#visibleTo(user).orderByRaw('userId is not null, name collate nocase');
    return rows.map((row) => this.#read(row));
  }

  /** Another user's environment gives the same 404 as one that does not exist. */
  async find(user: User, id: string): Promise<Environment> {
    const row = await this.#visibleTo(user).where({ id }).first();
    if (row) return this.#read(row);
    throw new HttpError(404, 'NOT_FOUND', 'There is no such environment. It may have been deleted.');
  }

  /** An environment that the user may connect to. */
  async findUsable(user: User, id: string): Promise<Environment> {
    const environment = await this.find(user, id);
    await this.checkAddress(user, environment.address);
    return environment;
  }

  /** Checked at each use too, so deleting a system environment withdraws its address. */
  async checkAddress(user: User, address: string): Promise<void> {
    if (user.admin || (await this.#db('environments').where({ userId: null, address }).first())) return;
    throw new HttpError(
      403,
      'ADDRESS_NOT_ALLOWED',
      'Only an admin can add a broker address. Use that of a system environment, or ask an admin to add one.',
    );
  }

  save(environment: Environment): Promise<void> {
    const { id, userId, name } = environment;
    const limit = userId === null ? LIMITS.systemEnvironments : LIMITS.personalEnvironments;
    const row: Row = { ...environment, ...this.#cipher.write(environment, environment) };
    return this.#db.transaction(async (db) => {
      const others = await db('environments').where({ userId }).whereNot({ id }).pluck('name');
      if (others.includes(name)) {
        throw new HttpError(409, 'NAME_TAKEN', `There is already an environment named '${name}'.`);
      }
      if (others.length >= limit) {
        throw new HttpError(409, 'LIMIT_REACHED', `The limit is ${limit} environments. Delete one first.`);
      }
      await db('environments').insert(row).onConflict('id').merge();
    });
  }

  async delete(id: string): Promise<void> {
    await this.#db('environments').where({ id }).delete();
  }

  #visibleTo(user: User): Knex.QueryBuilder {
    return this.#db('environments').where((query) => query.whereNull('userId').orWhere({ userId: user.id }));
  }

  #read(row: Row): Environment {
    const { encrypted: _, ...environment } = row;
    const passwords = this.#cipher.read(row);
    if (passwords) return { ...environment, ...passwords };
    const message = `The password of '${row.name}' was encrypted with another key after this server started. Restart it with that key.`;
    throw new HttpError(500, 'WRONG_KEY', message);
  }
}

import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import knex, { type Knex } from 'knex';
import type { Settings } from '../config/schema.js';
import { logger } from '../logger.js';

/** SQLite would create the file readable by all. It gives its journals the mode of the file. */
function createPrivately(filename: string): void {
  mkdirSync(dirname(filename), { recursive: true, mode: 0o700 });
  closeSync(openSync(filename, 'a', 0o600));
}

/** Opens the database, creating it if there is none, and brings it up to date. */
export async function openDatabase(settings: Settings['database']): Promise<Knex> {
  const { filename } = settings.connection;
  const db = knex({
    log: { warn: (message) => logger.warn(message), error: (message) => logger.error(message) },
    ...settings,
    // Otherwise an error quotes its query's values, passwords among them.
    compileSqlOnError: false,
  });
  try {
    if (filename !== ':memory:') createPrivately(filename);
    // A deleted password or payload is overwritten, and does not linger in the file.
    await db.raw('pragma secure_delete = on');
    await db.migrate.latest();
    await db.seed.run();
    return db;
  } catch (cause) {
    await db.destroy();
    const reason = (cause as Error).message.replace(
      /^The migration directory is corrupt/,
      'A later release wrote it, or database.migrations.directory is wrong',
    );
    throw new Error(`The database ${filename} cannot be opened: ${reason}`, { cause });
  }
}

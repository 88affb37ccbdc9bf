import type { Records } from '@strata-js/backend-kit';
import { fileName, type Spool } from './spool.js';

/** A record is a file. One that has expired is skipped. */
export const spoolRecords = (spool: Spool): Records => ({
  put: async (kind, key, value, ttl) =>
    spool.write(`${kind}/${fileName(key)}`, { key, value, expiresAt: ttl && Date.now() + ttl }),
  delete: async (kind, key) => spool.delete(`${kind}/${fileName(key)}`),
  list: async (kind) =>
    spool
      .readAll<{ key: string; value: string; expiresAt?: number }>(kind)
      .filter(({ expiresAt }) => !expiresAt || expiresAt > Date.now())
      .map(({ key, value }) => [key, value]),
});

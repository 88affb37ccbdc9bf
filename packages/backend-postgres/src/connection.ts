import type { Socket } from 'node:net';
import { BackendUnavailableError } from '@strata-js/core';
import pg from 'pg';

/** The SQLSTATE classes of transient errors: connection, rollback, resources, state of a lock, operator, system, read-only. */
const TRANSIENT = /^(08|40|53|55|57|58|25006)/;

const REMEDIES: [RegExp, string][] = [
  [/^28/, 'Check the user, the password and TLS in backend.postgres.'],
  [/^3D/, 'Check the database in backend.postgres.'],
  [
    /^42501/,
    "Grant this user the schema's rights. If it may not run DDL, run the script from schemaSql() first.",
  ],
  [/^(3F|42P01|42883)/, 'If the schema was dropped, restart a service to create it again.'],
  [/^42/, 'Check that backend.schema names a schema that only Strata uses.'],
];

/** A failed query. It has no `cause`, since PostgreSQL's details may quote a message. */
export class QueryError extends BackendUnavailableError {
  /** Whether the same query may succeed later. */
  readonly isTransient: boolean;
  /** Whether the server will never accept these values. */
  readonly isBadData: boolean;

  constructor(address: string, error: unknown) {
    const state = error instanceof pg.DatabaseError ? (error.code ?? '') : undefined;
    const { message, code } = error as NodeJS.ErrnoException;
    const remedy =
      state === undefined
        ? 'Check that the server is running, and the address and TLS in backend.postgres.'
        : (REMEDIES.find(([pattern]) => pattern.test(state))?.[1] ?? '');
    super(`PostgreSQL at ${address} failed: ${message || code}. ${remedy}`.trim());
    this.isTransient = state === undefined || TRANSIENT.test(state);
    this.isBadData = /^(22|54)/.test(state ?? '');
  }
}

export type Query = { text: string; values: unknown[] };

export const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket;

/** Runs a query, and destroys the connection if no bytes move for `timeout` ms. */
export async function queryOn<Row>(client: pg.Client, query: Query, timeout: number): Promise<Row[]> {
  const socket = socketOf(client);
  const result = client.query(query);
  const progress = (): string => `${socket.bytesRead} ${socket.writableLength}`;
  let last = progress();
  let isPending = true;
  const check = (): void => {
    if (isPending && progress() === last) socket.destroy(new Error(`no reply within ${timeout} ms`));
    last = progress();
  };
  // After the event loop was blocked, timers run before the reply is read.
  const timer = setInterval(() => setImmediate(check), timeout);
  try {
    return (await result).rows;
  } finally {
    isPending = false;
    clearInterval(timer);
  }
}

// For checks that hold, fail or abort a handler, and read the outcome.
import type { StrataRequest } from '@strata-js/core';

/** A promise that the check resolves when it is ready. */
export function gate(): { opened: Promise<undefined>; open(): void } {
  let open = (): void => {};
  const opened = new Promise<undefined>((resolve) => {
    open = () => resolve(undefined);
  });
  return { opened, open };
}

export const whenAborted = ({ signal }: StrataRequest): Promise<undefined> =>
  new Promise((resolve) => signal.addEventListener('abort', () => resolve(undefined)));

/** The code that a promise rejects with, or 'resolved'. */
export const codeOf = (promise: Promise<unknown>): Promise<unknown> =>
  promise.then(
    () => 'resolved',
    (error) => error?.code,
  );

export const fail = (): never => {
  throw Object.assign(new Error('Failed on purpose.'), { code: 'ON_PURPOSE' });
};

import { types } from 'node:util';
import { isServiceError } from '@strata-js/protocol';
import { isObject, kindOf } from './values.js';

const FAILED = { name: 'FailedRequestError', code: 'FAILED_REQUEST' } as const;

/** The one place where anything thrown, or given to `fail()`, becomes a failed response's payload. */
export function failurePayload(reason: unknown, message: string | undefined): object {
  try {
    return describeFailure(reason, message);
  } catch {
    return { message: 'The request failed with an error whose getter or toJSON method threw.', ...FAILED };
  }
}

function describeFailure(reason: unknown, message: string | undefined): object {
  if (message !== undefined && (typeof reason === 'string' || typeof reason === 'number')) {
    // With a code of its own, the message was written for the caller.
    return { message, ...FAILED, code: String(reason), isSafeMessage: true };
  }
  if (typeof reason === 'string') return { message: reason, ...FAILED };
  if (isServiceError(reason)) return reason.toJSON();
  if (reason instanceof Error || types.isNativeError(reason)) {
    const { code, details, isSafeMessage } = reason as Error & Record<string, unknown>;
    return {
      message: reason.message,
      name: FAILED.name,
      stack: reason.stack,
      code: typeof code === 'string' || typeof code === 'number' ? String(code) : FAILED.code,
      details,
      isSafeMessage: isSafeMessage === true,
    };
  }
  return isObject(reason) ? reason : { message: `The request failed with ${kindOf(reason)}.`, ...FAILED };
}

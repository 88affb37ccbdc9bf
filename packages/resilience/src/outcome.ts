import {
  type Interceptor,
  isServiceError,
  type OutgoingCall,
  RemoteError,
  type ResponseEnvelope,
  type ServiceError,
} from '@strata-js/core';

/**
 * Picks failures. A failed response comes as a `RemoteError`. Only `true` means yes, so it cannot be async.
 *
 * @example
 * const busy: FailureTest = (error) => error.code === 'RATE_LIMITED';
 */
export type FailureTest = (error: ServiceError, call: OutgoingCall) => boolean;

/** The codes that say a target could not answer, rather than that it said no. */
export const OUTAGES = new Set(['REQUEST_TIMEOUT', 'BACKEND_UNAVAILABLE', 'QUEUE_FULL', 'NO_RESPONDERS']);

const CAUSED_BY_CALLER = new Set(['ABORTED', 'CLIENT_STOPPED']);

export interface Outcome {
  /** Whether `next()` rejected. If not, a failure is the service's, and its code may be a nested call's. */
  rejected: boolean;
  /** Absent after a success, the caller's own abort or stop, and an error that is not Strata's. */
  failure?: ServiceError;
  /** Returns or throws what `next()` did. */
  replay(): ResponseEnvelope | undefined;
}

export async function attempt(call: OutgoingCall, next: Parameters<Interceptor>[1]): Promise<Outcome> {
  try {
    const response = await next(call);
    const failure = response?.status === 'failed' ? new RemoteError(response) : undefined;
    return { rejected: false, failure, replay: () => response };
  } catch (error) {
    return {
      rejected: true,
      failure: isServiceError(error) && !CAUSED_BY_CALLER.has(error.code) ? error : undefined,
      replay: () => {
        throw error;
      },
    };
  }
}

import { type Interceptor, type OutgoingCall, ServiceError } from '@strata-js/core';
import {
  type CircuitBreakerPolicy,
  CircuitState,
  ConsecutiveBreaker,
  circuitBreaker as createPolicy,
  DelegateBackoff,
  handleWhenResult,
  type IHalfOpenAfterBackoffContext,
} from 'cockatiel';
import { CIRCUIT_BREAKER } from './config-keys.js';
import { attempt, type FailureTest, OUTAGES, type Outcome } from './outcome.js';

/** When a circuit opens, and for how long. */
export interface CircuitBreakerOptions {
  /** How many failures in a row open a circuit. Default 5. */
  threshold?: number;
  /** How long it stays open before one call may try the target, in ms. Default 10 000. */
  halfOpenAfter?: number;
  /** How many circuits are kept; the one unused for longest is forgotten. Default 1000. */
  maxTargets?: number;
  /** Further failures that count against the target. */
  when?: FailureTest;
}

/**
 * `CIRCUIT_OPEN`: the call was not sent, because its target keeps failing. `details.target` names it, and
 * `cause` is the latest failure that counted against it.
 */
export class CircuitOpenError extends ServiceError {
  constructor(target: string, cause?: unknown) {
    super(
      `Calls to ${target} keep failing, so this one was not sent. Check the service, and try again later.`,
      'CIRCUIT_OPEN',
      { details: { target }, cause },
    );
  }
}

interface Circuit {
  policy: CircuitBreakerPolicy;
  lastFailure?: ServiceError;
}

type Health = 'up' | 'down' | 'unknown';

function classify({ failure, rejected }: Outcome, call: OutgoingCall, when: FailureTest | undefined): Health {
  if (failure && when?.(failure, call) === true) return 'down';
  if (!rejected) return 'up';
  // A call with no time left, or past the client's own limit, never left this process.
  if (
    !failure ||
    call.timeout <= 0 ||
    (failure.details as { setting?: unknown } | undefined)?.setting === 'client.maxPending'
  )
    return 'unknown';
  return OUTAGES.has(failure.code) ? 'down' : 'unknown';
}

interface CircuitCall {
  circuit: Circuit;
  target: string;
  classify(outcome: Outcome): Health;
}

const NOT_COUNTED: Outcome = { rejected: true, replay: () => undefined };

/** Runs `send` and counts its outcome, or throws if the circuit is open. */
async function execute(
  { circuit, target, classify }: CircuitCall,
  send: () => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  // Cockatiel would hold this call until the trial ends, whatever its deadline.
  if (circuit.policy.state === CircuitState.HalfOpen) throw new CircuitOpenError(target, circuit.lastFailure);
  const trial = circuit.policy.state === CircuitState.Open;
  let outcome: Outcome | undefined;
  try {
    await circuit.policy.execute(async () => {
      outcome = await send();
      const health = classify(outcome);
      if (health === 'down') circuit.lastFailure = outcome.failure;
      // Cockatiel counts a throw neither way in a closed circuit, but would close a half-open one.
      if (health === 'unknown' && !trial) throw NOT_COUNTED;
      return health;
    });
  } catch (error) {
    if (outcome && error !== NOT_COUNTED) throw error;
  }
  if (!outcome) throw new CircuitOpenError(target, circuit.lastFailure);
  return outcome;
}

/**
 * Refuses requests with `CIRCUIT_OPEN` while their target, a group or one instance, keeps not answering.
 *
 * @example
 * client.use(circuitBreaker({ threshold: 3, halfOpenAfter: 5000 }));
 */
export function circuitBreaker(options?: CircuitBreakerOptions): Interceptor {
  const {
    threshold,
    halfOpenAfter: openFor,
    maxTargets,
    when,
  } = CIRCUIT_BREAKER.read(options, 'circuitBreaker');
  const circuits = new Map<string, Circuit>();
  const unlessUp = handleWhenResult((health) => health !== 'up');
  // A trial whose result is 'unknown' leaves the circuit open, and the next call tries at once.
  const halfOpenAfter = new DelegateBackoff<IHalfOpenAfterBackoffContext>(({ result }) =>
    'value' in result && result.value === 'unknown' ? 0 : openFor,
  );

  function circuitOf(key: string): Circuit {
    const circuit = circuits.get(key) ?? {
      policy: createPolicy(unlessUp, { halfOpenAfter, breaker: new ConsecutiveBreaker(threshold) }),
    };
    circuits.delete(key);
    circuits.set(key, circuit);
    if (circuits.size > maxTargets) circuits.delete(circuits.keys().next().value as string);
    return circuit;
  }

  return async (call, next) => {
    // The broker takes posts and events whether or not a service is up, and keeps them for it.
    if (call.kind !== 'request') return next(call);
    const { group, instance } = call;
    const target = instance === undefined ? group : `${group}:${instance}`;
    const circuit = circuitOf(JSON.stringify([group, instance]));
    const circuitCall: CircuitCall = {
      circuit,
      target,
      classify: (outcome) => classify(outcome, call, when),
    };
    if (!call.isStream) return (await execute(circuitCall, () => attempt(call, next))).replay();
    // As a trial, a long stream would keep every other call out. So it is let in first, and counted at its end.
    await execute(circuitCall, () => NOT_COUNTED);
    const outcome = await attempt(call, next);
    await execute(circuitCall, () => outcome).catch(() => undefined);
    return outcome.replay();
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { matchesEvent, RemoteError, type StrataClient } from '@strata-js/strata';
import type { HeardEvent } from '@strata-js/tools-common';
import type { Caller } from '../cli.js';
import type { Route } from '../connection/session.js';
import { isObject, type JsonObject } from '../input/json.js';
import { duration } from '../input/values.js';
import { count } from '../output/format.js';
import type { Mailbox } from './mailbox.js';
import { findMismatch, type Mismatch } from './matchers.js';
import { valueAt } from './paths.js';
import type { Step } from './read-step.js';
import type { Routes } from './routes.js';
import { fill, fillText } from './variables.js';

/** One instance's pass through a scenario. */
export interface Run {
  client: StrataClient;
  routes: Routes;
  caller: Caller;
  timeout: number;
  mailbox: Mailbox;
  variables: JsonObject;
  /** Each `auth` sent so far. A variable that held one may have been stored anew since. */
  tokens: string[];
}

export class StepFailure extends Error {
  constructor(
    message: string,
    readonly mismatch: Mismatch,
  ) {
    super(message);
  }
}

function buildMessage(step: Step, { variables, caller, tokens }: Run): Caller & { payload: JsonObject } {
  const [payload, metadata] = [fill(step.payload, variables), fill(step.metadata, variables)];
  if (!isObject(payload) || !isObject(metadata)) throw new Error('payload and metadata must be mappings.');
  const auth = step.auth === undefined ? caller.auth : fillText(step.auth, variables) || undefined;
  if (auth) tokens.push(auth);
  return { payload, metadata: { ...caller.metadata, ...metadata }, auth };
}

async function awaitEvent(step: Step, pattern: string, run: Run): Promise<HeardEvent> {
  const timeout = step.timeout ?? run.timeout;
  let others = 0;
  let nearest: Mismatch | undefined;
  const event = await run.mailbox.take((each) => {
    if (!matchesEvent(pattern, each.name)) return false;
    nearest = findMismatch(each, step.where, run.variables);
    others++;
    return !nearest;
  }, timeout);
  if (event) return event;
  if (!nearest) {
    throw new StepFailure(`No event came within ${timeout} ms.`, {
      path: 'name',
      expected: pattern,
      got: undefined,
    });
  }
  throw new StepFailure(
    `Of ${count(others, 'event')} within ${timeout} ms, none matched 'where'. The last is shown.`,
    nearest,
  );
}

/** Resolves with the response or the event, if the step has one. */
async function act(step: Step, target: string, route: Route | undefined, run: Run): Promise<unknown> {
  if (step.kind === 'sleep') return sleep(duration(target));
  if (step.kind === 'await') return awaitEvent(step, target, run);
  const { payload, metadata, auth } = buildMessage(step, run);
  if (!route) return run.client.publish(target, payload, { metadata, auth });
  const { group, context, operation } = route;
  if (step.kind === 'post') return run.client.post(group, context, operation, payload, metadata, auth);

  const timeout = step.timeout ?? run.timeout;
  const response = await run.client.request(group, context, operation, payload, metadata, auth, timeout);
  const wrongStatus = findMismatch(response, { status: step.expect.status ?? 'succeeded' }, run.variables);
  if (!wrongStatus) return response;
  const { code, message } = new RemoteError(response);
  const cause =
    response.status === 'failed' ? `The call failed: ${message} (${code})` : 'The call did not fail.';
  throw new StepFailure(cause, wrongStatus);
}

/** Resolves with the step's latency in ms, and rejects if it fails. */
export async function runStep(step: Step, run: Run): Promise<number> {
  const target = fillText(step.target, run.variables);
  const route = await run.routes.check(step, target);
  const start = performance.now();
  const subject = await act(step, target, route, run);
  const latency = performance.now() - start;

  const mismatch = findMismatch(subject, step.expect, run.variables);
  if (mismatch) throw new StepFailure(`${mismatch.path} is not as expected.`, mismatch);
  for (const [name, path] of Object.entries(step.store)) {
    const got = valueAt(subject, path);
    if (got === undefined) {
      throw new StepFailure(`There is nothing to store as ${name}.`, {
        path,
        expected: { $exists: true },
        got,
      });
    }
    run.variables[name] = got;
  }
  return latency;
}

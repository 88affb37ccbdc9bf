import { type DeadLetter, isServiceError, type StrataClient } from '@strata-js/strata';
import { type Bus, redact } from '@strata-js/tools-common';
import type { DeadLetterView, QueueState, QueueView } from '../api-types.js';
import { LIMITS } from '../limits.js';
import { asObject, asText, maskAuth } from './untrusted.js';

export function ifUnsupported(error: unknown): undefined {
  if (!isServiceError(error) || error.code !== 'UNSUPPORTED_CAPABILITY') throw error;
}

/** As `bus.ask()`, but an error does not close the shared client, which would fail other users' requests. */
export async function askSafely<T>(bus: Bus, ask: (client: StrataClient) => Promise<T>): Promise<T> {
  const [result] = await bus.ask((client) => Promise.allSettled([ask(client)]));
  if (result.status === 'rejected') throw result.reason;
  return result.value;
}

async function askOfQueue<T>(bus: Bus, group: string, ask: (client: StrataClient) => Promise<T>): Promise<T> {
  await bus.checkBackend(group);
  return askSafely(bus, ask);
}

function viewLetter({ id, envelope, attempts, reason, deadAt }: DeadLetter): DeadLetterView {
  const fields = asObject(envelope) ?? {};
  const text = JSON.stringify(maskAuth(fields), null, 2);
  return {
    id,
    target: [fields.context, fields.operation].map(asText).join('.'),
    reason: redact(asText(reason), [asText(fields.auth)]),
    attempts: Number(attempts),
    deadAt: asText(deadAt),
    text: text.slice(0, LIMITS.shownCharacters),
    truncated: text.length > LIMITS.shownCharacters,
  };
}

export async function readQueue(bus: Bus, group: string, after?: string): Promise<QueueView> {
  const size = LIMITS.deadLetterPage;
  const [depth, letters] = await askOfQueue(bus, group, (client) =>
    Promise.all([client.queueStats(group), client.listDeadLetters(group, { limit: size + 1, after })]),
  );
  const deadLetters = letters.slice(0, size).map(viewLetter);
  return { depth, deadLetters, next: letters.length > size ? deadLetters.at(-1)?.id : undefined };
}

/** Resolves with how many were requeued: all, without `ids`. */
export function requeue(bus: Bus, group: string, ids?: string[]): Promise<number> {
  return askOfQueue(bus, group, (client) => client.requeueDeadLetters(group, ids));
}

export async function stateOf(client: StrataClient, group: string): Promise<QueueState> {
  const [depth, paused] = await Promise.all([
    client.queueStats(group),
    client.isGroupPaused(group).catch(ifUnsupported),
  ]);
  return { depth, paused };
}

export function readQueueState(bus: Bus, group: string): Promise<QueueState> {
  return askOfQueue(bus, group, (client) => stateOf(client, group));
}

export function setPaused(bus: Bus, group: string, paused: boolean): Promise<void> {
  return askOfQueue(bus, group, (client) => (paused ? client.pauseGroup(group) : client.resumeGroup(group)));
}

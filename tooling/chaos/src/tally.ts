import { existsSync, readFileSync } from 'node:fs';
import { ENTRIES, type Entry, ledgerFile, MAX_COUNT, type Writer } from './ledger.js';

const BEGAN_AGAIN = 2048;

export interface Tally {
  sent: number;
  /** Includes the handlers that failed as they were told to. */
  handled: number;
  /** Includes jobs. */
  failedPosts: number;
  jobs: number;
  /** Jobs that had to wait for an earlier one with their order key. */
  orderedJobs: number;
  lost: number[];
  repeated: number[];
  unsettled: number[];
  unanswered: number[];
  /** Jobs that were accepted, and whose `result()` then rejected or was another's. */
  resultless: number[];
  /** Jobs that began before the one ahead of them with their order key had ended. */
  disordered: number[];
  /** Counts by kind and code, such as `call REQUEST_TIMEOUT`. */
  rejected: Record<string, number>;
}

// A message that the broker refused need not run. These codes are not refusals, and could hide a loss.
const NOT_REFUSALS = new Set(
  ['REQUEST_TIMEOUT', 'DEAD_LETTERED', 'WRONG_ANSWER', 'UNKNOWN_OPERATION'].map((code) => `call ${code}`),
);

function readEntries(
  dir: string,
  writer: Writer,
  use: (entry: Entry, number: number, detail: string) => void,
) {
  const file = ledgerFile(dir, writer);
  const text = existsSync(file) ? readFileSync(file, 'latin1') : '';
  for (const [, entry, number, detail = ''] of text.matchAll(/(\w+) (\d+) (.*)\n/g))
    use(entry as Entry, Number(number), detail);
}

/** For each accepted job with an order key, the accepted job that was sent before it with that key. */
function findPredecessors(keys: Map<number, string>, isAccepted: (number: number) => boolean) {
  const predecessors = new Map<number, number>();
  const lastOfKey = new Map<string, number>();
  for (const [number, key] of keys) {
    if (!isAccepted(number)) continue;
    const last = lastOfKey.get(key);
    if (last !== undefined) predecessors.set(number, last);
    lastOfKey.set(key, number);
  }
  return predecessors;
}

/** The entries of each message as bits, the code of each rejection, and the jobs that ran out of order. */
function read(dir: string) {
  const entryBits = new Uint16Array(MAX_COUNT);
  const codes = new Map<number, string>();
  const keys = new Map<number, string>();
  const has = (number: number, entry: Entry): boolean => ((entryBits[number] ?? 0) & ENTRIES[entry]) !== 0;
  let length = 0;
  const note = (entry: Entry, number: number): void => {
    const bit = entry === 'began' && has(number, 'began') ? BEGAN_AGAIN : ENTRIES[entry];
    entryBits[number] = (entryBits[number] ?? 0) | bit;
    length = Math.max(length, number + 1);
  };

  readEntries(dir, 'sender', (entry, number, detail) => {
    note(entry, number);
    if (entry === 'rejected') codes.set(number, detail);
    if (entry === 'job' && detail) keys.set(number, detail);
  });
  const predecessors = findPredecessors(keys, (number) => has(number, 'accepted'));
  const disordered = new Set<number>();
  readEntries(dir, 'workers', (entry, number) => {
    note(entry, number);
    const before = entry === 'began' || entry === 'retried' ? predecessors.get(number) : undefined;
    if (before !== undefined && !has(before, 'handled') && !has(before, 'failed')) disordered.add(number);
  });
  return { entryBits: entryBits.subarray(0, length), codes, orderedJobs: predecessors.size, disordered };
}

export function tally(dir: string): Tally {
  const { entryBits, codes, orderedJobs, disordered } = read(dir);
  const result: Tally = {
    sent: 0,
    handled: 0,
    failedPosts: 0,
    jobs: 0,
    orderedJobs,
    rejected: {},
    lost: [],
    repeated: [],
    unsettled: [],
    unanswered: [],
    resultless: [],
    disordered: [...disordered],
  };
  for (const [number, bits] of entryBits.entries()) {
    const has = (entry: Entry): boolean => (bits & ENTRIES[entry]) !== 0;
    const kind = (['post', 'call', 'job'] as const).find(has);
    if (!kind) continue;
    const ended = has('handled') || has('failed');
    const isFailedPost = kind !== 'call' && has('failed');
    result.sent++;
    if (kind === 'job') result.jobs++;
    if (ended) result.handled++;
    if (isFailedPost) result.failedPosts++;
    if (bits & BEGAN_AGAIN) result.repeated.push(number);
    if (kind === 'call' && !has('answered')) result.unanswered.push(number);
    if (!has(kind === 'post' ? 'accepted' : 'answered') && !has('rejected')) {
      result.unsettled.push(number);
      continue;
    }
    if (has('rejected')) {
      const label = `${kind} ${codes.get(number)}`;
      result.rejected[label] = (result.rejected[label] ?? 0) + 1;
      if (has('accepted')) result.resultless.push(number);
      else if (!NOT_REFUSALS.has(label)) continue;
    }
    if (isFailedPost ? !has('kept') : !ended) result.lost.push(number);
  }
  return result;
}

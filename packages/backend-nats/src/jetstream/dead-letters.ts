import { randomUUID } from 'node:crypto';
import { Batcher, type NewDeadLetter, type StoredDeadLetter } from '@strata-js/backend-kit';
import type { Connection } from '../connection.js';
import { apiErrorOf, CODES } from './errors.js';
import { fitError } from './fit-error.js';
import { type StoredMessage, Stream, type StreamContext, type StreamInfo } from './stream.js';

/** JetStream refuses a message with 64 KiB of headers. */
const MAX_HEADER_BYTES = 48 * 1024;
/** For the message's id, the short headers and the names of the others. */
const FIXED_HEADER_BYTES = 256;
const MAX_REASON_BYTES = 4000;

const seqOf = (id: string | undefined): number => (/^[1-9]\d{0,14}$/.test(id ?? '') ? Number(id) : 0);
const fromBase64 = (text: string): string => Buffer.from(text, 'base64').toString();

function toLetter({ seq, text, time, header }: StoredMessage): StoredDeadLetter {
  const error = fromBase64(header('Strata-Error'));
  return {
    id: String(seq),
    text,
    deadAt: time,
    attempts: Number(header('Strata-Attempts')),
    reason: fromBase64(header('Strata-Reason')),
    error: error ? JSON.parse(error) : undefined,
  };
}

/** A group's dead letters. The body is the message, and its reason, attempts and error are headers. */
export class DeadLetterStream {
  readonly stream: Stream;
  readonly #queue: Stream;
  readonly #connection: Connection;
  readonly #limited = new Batcher<[string, NewDeadLetter]>((batch) => this.#addLimited(batch));
  /** How many letters up to `seq` were added with a limit. It holds until `version` changes, at any removal. */
  #counted = { version: '', seq: 0, limited: 0 };

  constructor(context: StreamContext, group: string, queue: Stream) {
    this.stream = new Stream(context, 'dead', group);
    this.#queue = queue;
    this.#connection = context.api.connection;
  }

  /** Without a limit, a repeat with the same `letter.id` is not stored twice. */
  async add(text: string, letter: NewDeadLetter): Promise<void> {
    if (letter.limit === undefined) await this.#write(text, letter);
    else if (letter.limit > 0) await this.#limited.add([text, letter], text.length);
  }

  async list(page: { limit: number; after?: string; ids?: string[] }): Promise<StoredDeadLetter[]> {
    if (page.ids) {
      const seqs = [...new Set(page.ids.map(seqOf))].filter((seq) => seq > 0);
      const found = await Promise.all(seqs.map((seq) => this.stream.at(seq)));
      return found.flatMap((message) => (message ? [toLetter(message)] : []));
    }
    const letters: StoredDeadLetter[] = [];
    for await (const message of this.stream.walk(seqOf(page.after))) {
      if (letters.push(toLetter(message)) >= page.limit) break;
    }
    return letters;
  }

  /** One by one, so that requeued messages keep their order. */
  async remove(letters: { id: string; requeue?: string }[]): Promise<number> {
    let count = 0;
    for (const { id, requeue } of letters) {
      const stored = await this.stream.at(seqOf(id));
      if (!stored) continue;
      if (requeue !== undefined) await this.#queue.write(requeue, { id: `requeue-${id}-${stored.time}` });
      if (await this.stream.remove(stored.seq)) count++;
    }
    return count;
  }

  // Headers count towards max_payload, so beside a very large message the reason and the error are cut.
  #write(text: string, { id, reason, attempts, error, limit }: NewDeadLetter, condition = {}): Promise<void> {
    const free = Math.min(MAX_HEADER_BYTES, this.#connection.maxPayload - Buffer.byteLength(text));
    const room = Math.max(0, free - FIXED_HEADER_BYTES) * (3 / 4);
    const shortReason = Buffer.from(reason).subarray(0, Math.min(MAX_REASON_BYTES, room / 3));
    const shortError = fitError(error, room - shortReason.length);
    const headers = {
      ...condition,
      'Strata-Reason': shortReason.toString('base64'),
      'Strata-Attempts': String(attempts),
      ...(shortError && { 'Strata-Error': Buffer.from(JSON.stringify(shortError)).toString('base64') }),
      ...(limit !== undefined && { 'Strata-Limited': '1' }),
    };
    return this.stream.write(text, { id, headers });
  }

  /** Each write names the letter that it must follow, so it fails if another instance added one since the count. */
  async #addLimited(batch: [string, NewDeadLetter][]): Promise<void> {
    for (let left = batch; left.length > 0; ) {
      const info = await this.stream.ensure();
      if (!info) continue;
      const { messages, last_seq: lastSeq } = info.state;
      // Far from the limit, the total will do, and no letter is read.
      const hasRoom = left.every(([, { limit = 0 }]) => messages + batch.length <= limit);
      let count = hasRoom ? messages : await this.#countLimited(info);
      const kept = left.filter(([, { limit = 0 }]) => count < limit && ++count);
      const stored = await Promise.all(
        kept.map(([text, letter], index) => this.#writeAfter(lastSeq + index, text, letter)),
      );
      left = kept.filter((_, index) => !stored[index]);
    }
  }

  async #writeAfter(lastSeq: number, text: string, letter: NewDeadLetter): Promise<boolean> {
    // Some servers ignore an expected sequence of 0, but not that of a subject.
    const condition = lastSeq > 0 ? 'Nats-Expected-Last-Sequence' : 'Nats-Expected-Last-Subject-Sequence';
    try {
      // A cluster may remember the id of a write that it refused, so each try has its own.
      await this.#write(text, { ...letter, id: randomUUID() }, { [condition]: String(lastSeq) });
      return true;
    } catch (error) {
      if (apiErrorOf(error)?.err_code === CODES.wrongLastSequence) return false;
      throw error;
    }
  }

  async #countLimited(info: StreamInfo): Promise<number> {
    const version = `${info.created} ${info.state.last_seq - info.state.messages}`;
    if (version !== this.#counted.version) this.#counted = { version, seq: 0, limited: 0 };
    for await (const { seq, header } of this.stream.walk(this.#counted.seq)) {
      this.#counted.seq = seq;
      if (header('Strata-Limited')) this.#counted.limited++;
    }
    return this.#counted.limited;
  }
}

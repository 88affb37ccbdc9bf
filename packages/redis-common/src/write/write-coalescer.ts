import { afterBatches } from '@strata-js/backend-kit';
import type { Link } from '../connection/link.js';
import type { Work } from '../connection/session.js';
import { Transactions } from './transactions.js';

/** The script may have run, or may still run. */
export const IN_DOUBT = Symbol('in doubt');

/**
 * Chooses the connection for a write. What a read brings is mostly answered in the same turn of the event loop,
 * and a system call costs more than all else that a small batch needs. So such writes share a packet with the
 * next read. Other writes use the writer.
 */
export class WriteCoalescer {
  /** Whether the server allows transactions. */
  useTransactions = false;
  readonly #writer: Link;
  readonly #fencePrefix: string;
  readonly #isCluster: boolean;
  readonly #transactions = new Map<Link, Transactions>();
  #reader: Link | undefined;
  #uncork: (() => void) | undefined;

  constructor(writer: Link, { fencePrefix, isCluster }: { fencePrefix: string; isCluster: boolean }) {
    this.#writer = writer;
    this.#fencePrefix = fencePrefix;
    this.#isCluster = isCluster;
  }

  /** Sends this turn's writes on `link`. Its next read must follow at once. `begin` may add to its transaction. */
  async attach(link: Link, begin?: (transactions: Transactions) => void): Promise<void> {
    // On a Cluster, the read and the write are mostly for different nodes.
    if (!this.#isCluster) this.#reader ??= link;
    const transactions = this.useTransactions ? this.transactionsOn(link) : undefined;
    if (transactions?.isReady()) begin?.(transactions);
    await afterBatches();
    const isAttached = this.#reader === link;
    const uncork = (isAttached && this.#uncork) || link.cork();
    transactions?.flush();
    if (uncork) process.nextTick(uncork);
    if (!isAttached) return;
    this.#reader = undefined;
    this.#uncork = undefined;
  }

  /** A transaction to add to at once, or undefined if a script must do the write. */
  transaction(): Transactions | undefined {
    if (!this.useTransactions) return undefined;
    const attached = this.#reader && this.transactionsOn(this.#reader);
    if (attached?.isReady()) return attached;
    const own = this.transactionsOn(this.#writer);
    if (!own.isReady()) return undefined;
    // After this turn's other batches, which would otherwise find it busy.
    void afterBatches().then(own.flush);
    return own;
  }

  /**
   * Runs a script that Redis must already know: its source would have to wait behind the blocked read.
   * Gives undefined if no read is about to leave.
   */
  sendScript<T>(work: Work<T>): Promise<T | typeof IN_DOUBT> | undefined {
    const link = this.#reader;
    if (!link?.isUp) return undefined;
    this.#uncork ??= link.cork();
    return link.run(work).catch(async (): Promise<typeof IN_DOUBT> => {
      // Once closed, the connection can no longer overtake the resend.
      if (link.isClosed) await link.close();
      return IN_DOUBT;
    });
  }

  transactionsOn(link: Link): Transactions {
    const known = this.#transactions.get(link);
    if (known) return known;
    const transactions = new Transactions(link, this.#writer, this.#fencePrefix);
    this.#transactions.set(link, transactions);
    return transactions;
  }
}

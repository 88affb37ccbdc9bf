import type { estypes } from '@elastic/elasticsearch';
import { OutputError, Rejection } from './output.js';

const UNREADABLE_DOCUMENT = /^(document|mapper)_parsing_exception$/;
// These come wrapped in a parsing error, but an operator can fix them.
const INDEX_FAULT = /^(Limit of (total fields|mapping depth)|Failed to parse mapping)/i;
const IMMENSE_TERM = /^Document contains at least one immense term/;

/** Status 400 alone says nothing: a cluster at its shard limit answers every document with it. */
function isDocumentFault(error: estypes.ErrorCause): boolean {
  const reasons: string[] = [];
  for (let cause: estypes.ErrorCause | undefined = error; cause; cause = cause.caused_by) {
    reasons.push(cause.reason ?? '');
  }
  if (reasons.some((reason) => INDEX_FAULT.test(reason))) return false;
  return UNREADABLE_DOCUMENT.test(error.type) || reasons.some((reason) => IMMENSE_TERM.test(reason));
}

/** A `Rejection` if the document can never be stored. Any other failure is retried. */
export function toFailure(status: number | undefined, error?: estypes.ErrorCause): OutputError {
  // An error's `reason` quotes the document, so only its type is shown.
  const type = /^\w{1,100}$/.exec(error?.type ?? '')?.[0] ?? '';
  const hint = /maximum (\w+ )?shards open/.test(error?.reason ?? '')
    ? ': the cluster is at its shard limit'
    : '';
  const text = `HTTP ${status} ${type}`.trim();
  const permanent = status === 413 || (status === 400 && error && isDocumentFault(error));
  return permanent ? new Rejection(text) : new OutputError(text + hint);
}

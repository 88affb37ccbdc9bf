// Parts for a backend whose broker has leases of its own, and which therefore does not extend KitBackend.
export { Batcher } from './batcher.js';
export { BrokerLink } from './broker-link.js';
export { KIT_CONFIG } from './config-keys.js';
export { JobReader } from './jobs/job-reader.js';
export { Jobs } from './jobs/jobs.js';
export { KitBackend } from './kit-backend.js';
export { Listeners } from './listeners.js';
export { Events } from './messaging/events.js';
export { KIT_OPTION_NAMES, type KitBackendConfig } from './options.js';
export { Poller } from './poller.js';
export { DeadLetters } from './queue/dead-letters.js';
export { Held, Holdings } from './queue/holdings.js';
export { ReadSize } from './queue/read-size.js';
export { waitingMessages } from './queue/waiting.js';
export type {
  Broadcasts,
  Driver,
  Listener,
  OutgoingReply,
  PubSub,
  RecordKind,
  Records,
  ResponseQueues,
  Unsubscribe,
} from './roles/driver.js';
export type { AddResult, JobChange, JobStore, NewJob, StoredJob, TakenJob } from './roles/job-store.js';
export type {
  DeadLetterFacts,
  NewDeadLetter,
  Renewal,
  Store,
  StoredDeadLetter,
  TakenMessage,
  TakeRequest,
  TakeResult,
  Worker,
} from './roles/store.js';
export { afterBatches, atEndOfTurn, backoff, Sleeper, waitAtMost } from './timers.js';

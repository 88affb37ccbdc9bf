// The types of the HTTP API. The page imports this file, so it must not import from Node or from a package.

import type { JsonObject } from './json.js';
import type { Health } from './operating-types.js';

export interface Problem {
  code: string;
  message: string;
}

export interface SessionView {
  name: string;
  admin: boolean;
  /** Absent without login. */
  csrfToken?: string;
}

export interface EnvironmentView {
  id: string;
  name: string;
  system: boolean;
  backend: string;
  address: string;
  namespace: string;
  username: string;
  hasPassword: boolean;
  hasSentinelPassword: boolean;
  editable: boolean;
}

export interface OperationView {
  context: string;
  operation: string;
  description?: string;
  input?: JsonObject;
  output?: JsonObject;
  isStream?: true;
}

export interface InstanceView {
  id: string;
  serviceName: string;
  version: string;
  hostname: string;
  outstanding?: number;
  concurrency?: number;
}

export interface QueueDepth {
  waiting: number;
  held: number;
  dead: number;
  delayed?: number;
  oldestAge: number;
}

export interface QueueState {
  depth: QueueDepth;
  /** Absent if the backend cannot pause. */
  paused?: boolean;
}

export interface GroupView {
  name: string;
  instances: InstanceView[];
  operations: OperationView[];
  depth?: QueueDepth;
  paused?: boolean;
  /** Absent if the queue was not read. */
  health?: Health;
  /** Set if the group runs on another backend than the environment's. It says what to do. */
  mismatch?: string;
}

export interface DeadLetterView {
  id: string;
  target: string;
  reason: string;
  attempts: number;
  deadAt: string;
  /** The envelope as JSON, with its `auth` hidden. */
  text: string;
  truncated: boolean;
}

export interface QueueView {
  depth: QueueDepth;
  deadLetters: DeadLetterView[];
  /** The `after` of the next page, if there is one. */
  next?: string;
}

export interface Target {
  group: string;
  context: string;
  operation: string;
}

export interface Call extends Target {
  payload: JsonObject;
  metadata: JsonObject;
  timeout?: number;
}

export interface MessageView {
  severity: string;
  message: string;
  code?: string;
  details?: unknown;
}

export interface Outcome {
  /** `error` means that no response came, and `unsent` that the request never left. Only a stream is `stopped`. */
  status: 'succeeded' | 'failed' | 'pending' | 'error' | 'unsent' | 'stopped';
  duration: number;
  error?: Problem;
  service?: string;
  messages?: MessageView[];
  payload?: unknown;
  /** The response was too large for history. */
  omitted?: boolean;
}

/** A line of a stream's response: an item as JSON text, or the end. */
export type StreamLine = { item: string } | { outcome: Outcome };

export interface HistorySummary extends Target, Pick<Outcome, 'status' | 'duration'> {
  id: string;
  environment: string;
  sentAt: number;
}

export interface HistoryEntry extends HistorySummary {
  call: Call;
  outcome: Outcome;
  hadAuth: boolean;
}

export interface SavedSummary extends Target {
  id: string;
  name: string;
}

export interface SavedRequest extends SavedSummary {
  call: Call;
}

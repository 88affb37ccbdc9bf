// As api-types.ts, for the routes that show and change a group's work.

export interface Health {
  status: 'OK' | 'WARNING' | 'CRITICAL';
  /** The most severe first. */
  problems: string[];
}

export interface MinuteView {
  at: string;
  succeeded: number;
  failed: number;
  p50?: number;
  p99?: number;
  waiting?: number;
}

export interface ScheduleView {
  name: string;
  pattern: string;
  timezone: string;
  nextTick?: string;
  lastTick?: string;
}

export interface ActivityView {
  group: string;
  /** How many instances sent their counters. */
  instances: number;
  minutes: MinuteView[];
  callers: { group: string; requests: number }[];
  schedules: ScheduleView[];
  /** Why the counters could not be read. */
  fault?: string;
}

export interface SubscriptionView {
  group: string;
  pattern: string;
  broadcast: boolean;
}

/** The states of a job, and `messages` for the calls, posts and events that wait. */
export const LISTS = ['messages', 'waiting', 'delayed', 'running', 'dead', 'succeeded', 'cancelled'] as const;
export type ListName = (typeof LISTS)[number];

export const JOB_ACTIONS = ['retry', 'cancel', 'runNow', 'delete'] as const;
export type JobAction = (typeof JOB_ACTIONS)[number];

/** Enough to act on a job. A dead one is acted on through its dead letter. */
export interface JobRef {
  id: string;
  deadLetterId?: string;
}

/** A job, a dead letter or a waiting message. The values are JSON text, cut to a limit. */
export interface JobView extends JobRef {
  state: string;
  /** `context.operation`. Empty for a job whose envelope is gone. */
  target: string;
  kind?: 'job' | 'call' | 'post' | 'event' | 'tick';
  attempt?: number;
  /** When it was sent, is due or died. */
  time: string;
  error?: { code: string; message: string; stack: string };
  /** Why it is a dead letter. */
  reason?: string;
  payload?: string;
  /** The rest of the envelope, with its `auth` hidden. */
  envelope?: string;
  progress?: string;
  /** From 0 to 1, if the progress has a form that tells. */
  share?: number;
  result?: string;
}

export interface JobPage<Job = JobView> {
  jobs: Job[];
  /** How many were looked at. */
  scanned: number;
  /** The `after` of the next page, if there may be more. */
  next?: string;
}

export interface ActionResult {
  done: number;
  skipped: { id: string; reason: string }[];
}

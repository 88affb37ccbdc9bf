/** One minute of a group's work. */
export interface ActivityMinute {
  /** When the minute began, in ISO 8601. */
  at: string;
  /** Runs of handlers. One that timed out or was cancelled has failed. */
  succeeded: number;
  failed: number;
  /** The time of a run in ms, to within 10%. Absent if nothing ran. */
  p50?: number;
  p99?: number;
  /** How many messages waited when an instance looked. Absent if none did. */
  waiting?: number;
}

/** A schedule of a running instance. Times are in ISO 8601. */
export interface ScheduleStatus {
  name: string;
  /** A cron pattern, or words such as 'every 5000 ms'. */
  pattern: string;
  timezone: string;
  nextTick?: string;
  /** Absent if there has been none, or the backend cannot tell. */
  lastTick?: string;
}

/** What `client.activity()` reports. */
export interface GroupActivity {
  /** How many instances sent their counters. */
  instances: number;
  /** The last 60 minutes, oldest first. */
  minutes: ActivityMinute[];
  /** Who sent the messages of that hour, busiest first: a service group, or else a client's name. */
  callers: { group: string; requests: number }[];
  schedules: ScheduleStatus[];
}

/** One instance's counters for one minute. */
export interface MinuteCounts {
  /** Minutes since 1970. */
  minute: number;
  succeeded: number;
  failed: number;
  /** How many runs fell in each bucket that has any. */
  durations: [bucket: number, runs: number][];
  waiting?: number;
}

/** What an instance adds to its answer to `info`, if the command's payload has `activity: true`. */
export interface InstanceActivity {
  minutes: MinuteCounts[];
  callers: [name: string, requests: number][];
  schedules: ScheduleStatus[];
}

export const KEPT_MINUTES = 60;

// Each bucket is 19% wider than the one before. They reach from 0.01 ms to 12 hours.
export const BUCKETS = 128;
const BUCKETS_PER_DOUBLING = 4;
const SHORTEST_MS = 0.01;

export function bucketOf(ms: number): number {
  return ms > SHORTEST_MS
    ? Math.min(BUCKETS - 1, (Math.log2(ms / SHORTEST_MS) * BUCKETS_PER_DOUBLING) | 0)
    : 0;
}

/** The time in the middle of a bucket, in ms. */
export function durationOf(bucket: number): number {
  return Number((SHORTEST_MS * 2 ** ((bucket + 0.5) / BUCKETS_PER_DOUBLING)).toPrecision(3));
}

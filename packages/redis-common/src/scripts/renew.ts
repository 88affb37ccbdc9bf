import type { QueueLua } from '../format.js';
import { NamedScript } from '../named-script.js';
import { TRIM_OUTCOMES } from './jobs/shared.js';
import { BEGIN_WRITING, FORMAT_SCOPE } from './shared.js';

export type RenewReply = [
  hadLease: number,
  expired: string[],
  overdue: string[],
  hasRequeued: number,
  hasJobs: number,
  holders: number,
  workers: number,
];

/** Extends the lease of `holder`, and reports on the other instances and on work that no blocking read sees. */
export const renew = (format: QueueLua) =>
  new NamedScript({
    keys: [
      'keyPrefix',
      'queue',
      'holders',
      'workers',
      'jobsWaiting',
      'jobsFinalAttempt',
      'jobsDelayed',
      'jobsSucceeded',
      'jobsDead',
      'jobsCancelled',
    ] as const,
    args: ['group', 'holder', 'leaseTime', 'overdueAfter', 'mustPrepare'],
    lua: `${FORMAT_SCOPE}${format.manage}${TRIM_OUTCOMES}${BEGIN_WRITING}
local time = now()
local lease = redis.call('ZSCORE', holders, holder)
if mustPrepare == '1' or not lease then prepare() end
redis.call('ZADD', holders, time + leaseTime, holder)
redis.call('ZADD', workers, time + overdueAfter, holder)

local expired, overdue = redis.call('ZRANGEBYSCORE', holders, '-inf', time, 'LIMIT', 0, 20), {}
for _, other in ipairs(redis.call('ZRANGEBYSCORE', workers, '-inf', time, 'LIMIT', 0, 100)) do
  -- Version 2.0 ends a lease without releasing the jobs.
  local endsAt = tonumber(redis.call('ZSCORE', holders, other))
  if not endsAt then expired[#expired + 1] = other elseif endsAt > time then overdue[#overdue + 1] = other end
end
for _, other in ipairs(strays(leaseTime)) do expired[#expired + 1] = other end

if redis.call('EXISTS', jobsSucceeded, jobsDead, jobsCancelled) > 0 then
  for _, index in ipairs({ jobsSucceeded, jobsDead, jobsCancelled }) do trimOutcomes(index, time) end
end
return {
  lease and 1 or 0, expired, overdue, waitsAside() and 1 or 0,
  redis.call('EXISTS', jobsWaiting, jobsFinalAttempt, jobsDelayed),
  redis.call('ZCARD', holders), redis.call('ZCARD', workers),
}`,
  });

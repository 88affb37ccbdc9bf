// Lua that several job scripts include.
//
// A job's facts are one line: "rank score runAt attempt failures keepFor orderKey uniqueKey", with '-' for no key.
// `rank` is its place in the order of arrival, as 12 hex digits. `score` is its negated priority. In the sorted
// sets a job is `rank .. id`, so that equal scores keep that order.
//
// An outcome is a key of its own, which Redis expires: "state facts", error, progress and result, a line each.

export const FACTS = `
local function parseFacts(id, facts)
  local rank, score, runAt, attempt, failures, keepFor, orderKey, uniqueKey =
    string.match(facts, '^(%S+) (%S+) (%S+) (%S+) (%S+) (%S+) (%S+) (%S+)')
  return {
    id = id, rank = rank, score = score, runAt = tonumber(runAt), attempt = tonumber(attempt),
    failures = tonumber(failures), keepFor = keepFor, orderKey = orderKey, uniqueKey = uniqueKey,
  }
end
local function formatFacts(job)
  return string.format('%s %s %d %d %d %s %s %s',
    job.rank, job.score, job.runAt, job.attempt, job.failures, job.keepFor, job.orderKey, job.uniqueKey)
end
local function idOf(member) return string.sub(member, 13) end
local function outcomeKey(id) return keyPrefix .. ':jobs:outcome:' .. id end
local function uniqueKeyOf(key) return keyPrefix .. ':jobs:unique:' .. key end
local function firstInOrder(orderKey)
  local first = redis.call('ZRANGEBYLEX', jobOrder, '[' .. orderKey .. ':', '(' .. orderKey .. ';', 'LIMIT', 0, 1)[1]
  return first and string.sub(first, #orderKey + 2)
end`;

// `keyPrefix` never exists. While a Cluster migrates the slot, a script that declares it is refused before it starts.
export const SCHEDULE_KEYS = [
  'keyPrefix',
  'jobFacts',
  'jobOrder',
  'jobsWaiting',
  'jobsFinalAttempt',
  'jobsBlocked',
  'jobsDelayed',
] as const;

/** It needs `FACTS`. `reschedule` also needs the key `jobsRunning`. */
export const SCHEDULE = `
local function setForDue(job)
  local isBlocked = job.orderKey ~= '-' and firstInOrder(job.orderKey) ~= job.rank .. job.id
  return isBlocked and jobsBlocked or jobsWaiting
end
local function reschedule(job, time, maxDeliveries)
  redis.call('HDEL', jobsRunning, job.id)
  redis.call('HSET', jobFacts, job.id, formatFacts(job))
  if job.runAt > time then return redis.call('ZADD', jobsDelayed, job.runAt, job.rank .. job.id) end
  local isFinal = job.attempt > 1 and job.attempt == maxDeliveries
  redis.call('ZADD', isFinal and jobsFinalAttempt or jobsWaiting, job.score, job.rank .. job.id)
end
local function promoteDue(time)
  local due = redis.call('ZRANGEBYSCORE', jobsDelayed, '-inf', time, 'LIMIT', 0, 1000)
  for _, member in ipairs(due) do
    local job = parseFacts(idOf(member), redis.call('HGET', jobFacts, idOf(member)))
    redis.call('ZADD', setForDue(job), job.score, member)
  end
  if #due > 0 then redis.call('ZREMRANGEBYRANK', jobsDelayed, 0, #due - 1) end
end`;

/** Lists { id, take } for each job of a holder. `jobsRunning` has "take holder" for each id. */
export const JOBS_HELD_BY = `
local function jobsHeldBy(name)
  local running, found = redis.call('HGETALL', jobsRunning), {}
  for at = 1, #running, 2 do
    local take, owner = string.match(running[at + 1], '^(%d+) (.*)$')
    if owner == name then found[#found + 1] = { running[at], take } end
  end
  return found
end`;

export const TRIM_OUTCOMES = `
local function trimOutcomes(index, time)
  local expired = math.min(10000, redis.call('ZCOUNT', index, '-inf', time))
  if expired > 0 then redis.call('ZREMRANGEBYRANK', index, 0, expired - 1) end
end`;

export const JOB_KEYS = [
  ...SCHEDULE_KEYS,
  'jobTexts',
  'jobErrors',
  'jobProgress',
  'jobsRunning',
  'jobsSucceeded',
  'jobsDead',
  'jobsCancelled',
  'jobsCounted',
] as const;

/** Ends jobs, each parsed facts with a `state` and a `result`. It needs `FACTS` and `JOB_KEYS`. */
export const END_JOBS = `${TRIM_OUTCOMES}
local indexes = { succeeded = jobsSucceeded, dead = jobsDead, cancelled = jobsCancelled }
local function keepUntil(key, time, expiresAt)
  if redis.call('PTTL', key) < expiresAt - time then redis.call('PEXPIREAT', key, expiresAt) end
end
local function freeKeys(job)
  if job.uniqueKey ~= '-' then redis.call('PEXPIRE', uniqueKeyOf(job.uniqueKey), job.keepFor) end
  if job.orderKey == '-' then return end
  redis.call('ZREM', jobOrder, job.orderKey .. ':' .. job.rank .. job.id)
  local successor = firstInOrder(job.orderKey)
  local score = successor and redis.call('ZSCORE', jobsBlocked, successor)
  if not score then return end
  redis.call('ZREM', jobsBlocked, successor)
  redis.call('ZADD', jobsWaiting, score, successor)
end
local function dropOldOutcomes(excess)
  local ids, keys = redis.call('LPOP', jobsCounted, math.min(excess, 2000)), {}
  for index, id in ipairs(ids) do keys[index] = outcomeKey(id) end
  redis.call('DEL', unpack(keys))
  for _, index in pairs(indexes) do redis.call('ZREM', index, unpack(ids)) end
end
local function endJobs(jobs, time, maxOutcomes)
  local ids, entries, counted, lastExpiry = {}, {}, {}, time
  for index, job in ipairs(jobs) do ids[index] = job.id end
  local errors, progress = redis.call('HMGET', jobErrors, unpack(ids)), redis.call('HMGET', jobProgress, unpack(ids))
  for _, hash in ipairs({ jobTexts, jobFacts, jobErrors, jobProgress, jobsRunning }) do redis.call('HDEL', hash, unpack(ids)) end
  -- With the last job goes the counter of ranks.
  if redis.call('EXISTS', jobTexts) == 0 then redis.call('DEL', jobFacts) end
  for index, job in ipairs(jobs) do
    freeKeys(job)
    if job.keepFor ~= '0' then
      local outcome = job.state .. ' ' .. job.facts .. '\\n' .. (errors[index] or '') .. '\\n' .. (progress[index] or '') .. '\\n' .. job.result
      redis.call('SET', outcomeKey(job.id), outcome, 'PX', job.keepFor)
      local list = entries[job.state] or {}
      entries[job.state] = list
      list[#list + 1] = string.format('%d', time + job.keepFor)
      list[#list + 1] = job.id
      lastExpiry = math.max(lastExpiry, time + job.keepFor)
      if job.uniqueKey == '-' then counted[#counted + 1] = job.id end
    end
  end
  for state, list in pairs(entries) do
    trimOutcomes(indexes[state], time)
    redis.call('ZADD', indexes[state], unpack(list))
    keepUntil(indexes[state], time, lastExpiry)
  end
  if #counted == 0 then return end
  local excess = redis.call('RPUSH', jobsCounted, unpack(counted)) - maxOutcomes
  keepUntil(jobsCounted, time, lastExpiry)
  if excess > 0 then dropOldOutcomes(excess) end
end`;

/** Gives a job in the form of an outcome, or false. A job that has not ended has no result. It needs `FACTS`. */
export const DESCRIBE = `
local function describe(id, time)
  local facts = redis.call('HGET', jobFacts, id)
  if not facts then return redis.call('GET', outcomeKey(id)) end
  local state = 'waiting'
  if redis.call('HEXISTS', jobsRunning, id) == 1 then state = 'running'
  elseif tonumber(string.match(facts, '^%S+ %S+ (%S+)')) > time then state = 'delayed' end
  return state .. ' ' .. facts .. '\\n' .. (redis.call('HGET', jobErrors, id) or '') .. '\\n' .. (redis.call('HGET', jobProgress, id) or '')
end`;

import { NamedScript } from '../../named-script.js';
import { NOW } from '../shared.js';
import { FACTS, JOB_KEYS, SCHEDULE } from './shared.js';

/**
 * Stores jobs. REST has for each: id, text, and "score delay runAt attempt failures keepFor orderKey uniqueKey
 * fingerprint error". Returns a line for each job that was not added: "index full" or "index owner fingerprint".
 * Returns -1 if it is past `validUntil`. The receipt works as in send.ts.
 */
export const addJobs = new NamedScript({
  keys: [...JOB_KEYS, 'receipt'],
  args: ['batch', 'validUntil', 'maxLength'],
  lua: `${NOW}${FACTS}${SCHEDULE}
local lastBatch, lastReply = string.match(redis.call('GET', receipt) or '', '^(%d+) (.*)$')
if lastBatch and tonumber(lastBatch) >= tonumber(batch) then return lastReply end
local time = now()
if time >= tonumber(validUntil) then return -1 end

local ids, outcomeKeys = {}, {}
for at = REST, #ARGV, 3 do
  ids[#ids + 1] = ARGV[at]
  outcomeKeys[#ids] = outcomeKey(ARGV[at])
end
local known, anyEnded = redis.call('HMGET', jobFacts, unpack(ids)), redis.call('EXISTS', unpack(outcomeKeys)) > 0
local room = maxLength == '0' and #ids or maxLength - redis.call('HLEN', jobTexts) + redis.call('HLEN', jobsRunning)
-- The first write, so that a full Redis refuses the script before it has changed anything.
local firstRank = redis.call('HINCRBY', jobFacts, '', #ids) - #ids

local texts, facts, sets, refusals, added = {}, {}, {}, {}, {}
local function push(list, first, second)
  list[#list + 1] = first
  list[#list + 1] = second
end
local function store(index, id, text, options)
  local score, delay, runAt, attempt, failures, keepFor, orderKey, uniqueKey, fingerprint, failure =
    string.match(options, '^(%S+) (%S+) (%S+) (%S+) (%S+) (%S+) (%S+) (%S+) (%S*) (.*)$')
  local endedAs = anyEnded and redis.call('GETRANGE', outcomeKeys[index], 0, 3) or ''
  if known[index] or added[id] or (endedAs ~= '' and endedAs ~= 'dead') then return end
  local owner = uniqueKey ~= '-' and redis.call('GET', uniqueKeyOf(uniqueKey))
  if owner and string.match(owner, '^%S+') ~= id then return owner end
  if room <= 0 then return 'full' end
  room, added[id] = room - 1, true

  local job = {
    id = id, rank = string.format('%012x', firstRank + index), score = score, runAt = math.max(time + delay, tonumber(runAt)),
    attempt = attempt, failures = failures, keepFor = keepFor, orderKey = orderKey, uniqueKey = uniqueKey,
  }
  if endedAs == 'dead' then
    redis.call('DEL', outcomeKeys[index])
    redis.call('ZREM', jobsDead, id)
  end
  if uniqueKey ~= '-' then redis.call('SET', uniqueKeyOf(uniqueKey), id .. ' ' .. fingerprint) end
  if orderKey ~= '-' then redis.call('ZADD', jobOrder, 0, orderKey .. ':' .. job.rank .. id) end
  if failure ~= '' then redis.call('HSET', jobErrors, id, failure) end
  push(texts, id, text)
  push(facts, id, formatFacts(job))
  local set = job.runAt > time and jobsDelayed or setForDue(job)
  sets[set] = sets[set] or {}
  push(sets[set], set == jobsDelayed and job.runAt or score, job.rank .. id)
end
for index, id in ipairs(ids) do
  local at = REST + 3 * (index - 1)
  local refusal = store(index, id, ARGV[at + 1], ARGV[at + 2])
  if refusal then refusals[#refusals + 1] = (index - 1) .. ' ' .. refusal end
end

if #texts > 0 then
  redis.call('HSET', jobTexts, unpack(texts))
  redis.call('HSET', jobFacts, unpack(facts))
elseif redis.call('EXISTS', jobTexts) == 0 then
  redis.call('DEL', jobFacts)
end
for set, members in pairs(sets) do redis.call('ZADD', set, unpack(members)) end
local reply = table.concat(refusals, '\\n')
redis.call('SET', receipt, batch .. ' ' .. reply, 'PXAT', validUntil)
return reply`,
});

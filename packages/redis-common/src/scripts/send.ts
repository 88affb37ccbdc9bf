import type { QueueLua } from '../format.js';
import { NamedScript } from '../named-script.js';
import { FORMAT_SCOPE } from './shared.js';

/**
 * Appends the messages in REST. Returns how many, or -1 if it is past `validUntil` and too late to tell.
 * The receipt makes a resend harmless. It lasts until `validUntil`, so a copy that was stuck in a frozen socket is
 * either recognised or refused.
 */
export const send = (format: QueueLua) =>
  new NamedScript({
    keys: ['queue', 'keyPrefix', 'holders', 'receipt'],
    args: ['group', 'batch', 'validUntil', 'maxLength'],
    lua: `${FORMAT_SCOPE}${format.append}\n${format.waiting}
local last = redis.call('GET', receipt)
if last then
  local lastBatch, accepted = string.match(last, '(%d+) (%d+)')
  if tonumber(lastBatch) >= tonumber(batch) then
    -- A transaction writes its receipt even if the queue has another type. This raises that error.
    waiting()
    return tonumber(accepted)
  end
else
  checkKind()
end
if now() >= tonumber(validUntil) then return -1 end
local count = #ARGV - REST + 1
if maxLength ~= '0' then count = math.max(0, math.min(count, maxLength - waiting())) end
if count > 0 then append(queue, ARGV, REST, REST + count - 1) end
redis.call('SET', receipt, batch .. ' ' .. count, 'PXAT', validUntil)
return count`,
  });

import type { GroupActivity } from '@strata-js/strata';
import type { Bus } from '@strata-js/tools-common';
import { LIMITS } from '../limits.js';
import type { ActivityView, SubscriptionView } from '../operating-types.js';
import { askSafely, ifUnsupported } from './queues.js';
import { asText } from './untrusted.js';

/** Every open page polls, and each reading asks all of a group's instances. So pages share a recent one. */
const readings = new WeakMap<Bus, Map<string, Promise<ActivityView>>>();

function viewActivity(group: string, { schedules, ...counters }: GroupActivity): ActivityView {
  return {
    group,
    ...counters,
    schedules: schedules.map(({ name, pattern, timezone, nextTick, lastTick }) => ({
      name: asText(name),
      pattern: asText(pattern),
      timezone: asText(timezone),
      nextTick: asText(nextTick) || undefined,
      lastTick: asText(lastTick) || undefined,
    })),
  };
}

export function readActivity(bus: Bus, group: string): Promise<ActivityView> {
  const recent = readings.get(bus) ?? new Map<string, Promise<ActivityView>>();
  readings.set(bus, recent);
  const shared = recent.get(group);
  if (shared) return shared;
  const reading = askSafely(bus, (client) => client.activity(group))
    .then((activity) => viewActivity(group, activity))
    .finally(() => setTimeout(() => recent.delete(group), LIMITS.activityAge).unref());
  recent.set(group, reading);
  return reading;
}

/** The counters of the announced groups. One that cannot be read does not hide the others. */
export async function listActivity(bus: Bus, redact: (text: string) => string): Promise<ActivityView[]> {
  const names = Object.keys(await bus.groups()).sort((a, b) => a.localeCompare(b));
  return Promise.all(
    names.slice(0, LIMITS.groupsWithDepth).map((group) =>
      readActivity(bus, group).catch((error: Error) => ({
        group,
        instances: 0,
        minutes: [],
        callers: [],
        schedules: [],
        fault: redact(error.message),
      })),
    ),
  );
}

export async function listSubscriptions(bus: Bus): Promise<SubscriptionView[]> {
  const stored = (await askSafely(bus, (client) => client.listSubscriptions()).catch(ifUnsupported)) ?? [];
  return stored
    .map(({ group, pattern, broadcast }) => ({
      group: asText(group),
      pattern: asText(pattern),
      broadcast: broadcast === true,
    }))
    .sort((a, b) => a.pattern.localeCompare(b.pattern) || a.group.localeCompare(b.group));
}

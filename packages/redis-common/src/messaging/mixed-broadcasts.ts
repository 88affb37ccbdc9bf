import type { Broadcasts, PubSub } from '@strata-js/backend-kit';
import { forSubscription, matchesEvent } from '@strata-js/core';
import type { Keys } from '../keys.js';
import { ifForbidden } from './subscriber.js';

/**
 * Lets broadcasts pass to and from version 2.0, which sends all events on one channel. Every subscriber listens
 * to that channel too, but a publisher uses it only while an instance of that version does.
 */
export function mixedBroadcasts(standard: Broadcasts, pubsub: PubSub, keys: Keys): Broadcasts {
  const allEvents = keys.scopedChannel('Events');
  // Nothing is published here. It counts the listeners of `allEvents` that do not need that channel.
  const byPattern = keys.scopedChannel('EventsByPattern');
  return {
    async listen(subscriptions, listener) {
      const receive = (message: string): void => {
        const space = message.indexOf(' ');
        const [name, text] = [message.slice(0, space), message.slice(space + 1)];
        for (const each of subscriptions)
          if (matchesEvent(each.pattern, name)) listener(forSubscription(text, each));
      };
      // In this order, a publisher never finds too few listeners of version 2.0.
      const stopPatterns = await standard.listen(subscriptions, listener).catch(ifForbidden);
      const stopAll = await pubsub.subscribe(allEvents, receive);
      const stopCounting = stopPatterns && (await pubsub.subscribe(byPattern, () => {}).catch(ifForbidden));
      return async () => {
        for (const stop of [stopCounting, stopAll, stopPatterns]) await stop?.();
      };
    },

    async publish(events) {
      const [all = 1, current = 0] = (await pubsub.countListeners?.([allEvents, byPattern])) ?? [];
      if (all > current)
        await pubsub.publish(
          allEvents,
          events.map(({ name, text }) => `${name} ${text}`),
        );
      else if (current > 0) await standard.publish(events);
    },
  };
}

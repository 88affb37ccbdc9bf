import type { BackendCapabilities } from '../backend/capabilities.js';
import type { PendingCall } from './pending-calls.js';

/** The broker does not store a directed call, so it is repeated this often, in ms. Its receiver ignores repeats. */
const REPEAT_INTERVAL = 2000;

interface LenderRoute {
  directed: NonNullable<BackendCapabilities['directed']>;
  instance: string;
  sendToQueue(): void;
}

/** Sends a nested call to the instance on which its chain holds a slot. If that has left, the call is queued. */
export function sendToLender(call: PendingCall, { directed, instance, sendToQueue }: LenderRoute): void {
  let sends = 0;
  const send = (): void => {
    sends++;
    directed
      .send(call.group, instance, call)
      .catch((error) => error?.code === 'NO_RESPONDERS' && call.onNoResponders?.());
  };
  const timer = setInterval(send, REPEAT_INTERVAL);
  call.onSettled = () => clearInterval(timer);
  call.onNoResponders = () => {
    // An instance that heard an earlier copy may be finishing it as it stops.
    if (sends > 1 || call.cancelled) return;
    clearInterval(timer);
    call.onNoResponders = undefined;
    sendToQueue();
  };
  send();
}

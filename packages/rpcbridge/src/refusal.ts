import { ServiceError } from '@strata-js/strata';

/** The bridge's own answer to a call that it will not send. The message is written for the caller. */
export class RPCBridgeError extends ServiceError {}

export const invalid = (message: string): RPCBridgeError => new RPCBridgeError(message, 'INVALID_REQUEST');

export const tooLarge = (limit: number): RPCBridgeError =>
  new RPCBridgeError(`The request is over the limit of ${limit} bytes. Send less.`, 'REQUEST_TOO_LARGE');

export const foreignOrigin = (): RPCBridgeError =>
  new RPCBridgeError(
    'Pages of this origin may not call the bridge. Add it to server.allowedOrigins.',
    'ORIGIN_NOT_ALLOWED',
  );

export const stopped = (): RPCBridgeError =>
  new RPCBridgeError('The bridge is shutting down. Try again.', 'BRIDGE_STOPPED');

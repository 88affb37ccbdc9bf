import { errors, isServiceError, RemoteError, ServiceError } from '@strata-js/protocol';
import { expect, it, vi } from 'vitest';
import { samples } from './samples.js';

it.each([
  ['ConfigError', ['a.b', 'is odd'], 'INVALID_CONFIG'],
  ['InvalidArgumentError', ['No good'], 'INVALID_ARGUMENT'],
  ['AlreadyInitializedError', ['client'], 'ALREADY_INITIALIZED'],
  ['UninitializedError', ['client'], 'UNINITIALIZED'],
  ['AlreadyRegisteredError', ['context', 'users'], 'ALREADY_REGISTERED'],
  ['UnknownContextError', ['users'], 'UNKNOWN_CONTEXT'],
  ['UnknownOperationError', ['users', 'get'], 'UNKNOWN_OPERATION'],
  ['UnknownBackendError', ['amqp', ['redis']], 'UNKNOWN_BACKEND'],
  ['UnsupportedCapabilityError', ['null', 'events'], 'UNSUPPORTED_CAPABILITY'],
  ['BackendUnavailableError', ['Down'], 'BACKEND_UNAVAILABLE'],
  ['RequestTimeoutError', ['Users', 50], 'REQUEST_TIMEOUT'],
  ['AbortedError', ['Users'], 'ABORTED'],
  ['ClientStoppedError', [], 'CLIENT_STOPPED'],
  ['ServiceStoppedError', ['Stopped'], 'SERVICE_STOPPED'],
  ['QueueFullError', ['Users', 10, 'maxPending'], 'QUEUE_FULL'],
  ['MessageTooLargeError', [2000, 1024], 'MESSAGE_TOO_LARGE'],
  ['EncodingError', ['a cycle'], 'ENCODING_FAILED'],
  ['DecodingError', ['empty'], 'DECODING_FAILED'],
  ['InvalidEnvelopeError', ['request'], 'INVALID_ENVELOPE'],
  ['InvalidResultError', ['users.get', 'an array'], 'INVALID_RESULT'],
  ['DeadLetteredError', [3], 'DEAD_LETTERED'],
])('%s has its code, and tells its facts', (name, facts, code) => {
  const error = new errors[name](...facts);
  expect(error).toBeInstanceOf(ServiceError);
  expect(error).toMatchObject({ name, code });
  for (const fact of facts) expect(error.message).toContain(String(fact));
});

it('sends its details and stack, and keeps its cause at home', () => {
  const cause = new Error('inner');
  const error = new ServiceError('Gone.', 'GONE', { details: { id: 1 }, cause });
  expect(error.cause).toBe(cause);
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    name: 'ServiceError',
    message: 'Gone.',
    code: 'GONE',
    isSafeMessage: true,
    details: { id: 1 },
    stack: error.stack,
  });
});

it('recognises the errors of another copy of the package, and no look-alike', async () => {
  // The package's name may resolve to `src` too, and would then give the same module.
  vi.resetModules();
  const copy = await import('../src/service-error.js');
  const foreign = new copy.ServiceError('Gone.');
  expect(foreign).not.toBeInstanceOf(ServiceError);
  expect([foreign, foreign.toJSON(), new Error(), null].map(isServiceError)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

it('makes a RemoteError of a failed response, whatever its payload', () => {
  const { response } = samples;
  const payload = { message: 'Gone.', code: 'GONE', details: { id: 1 }, isSafeMessage: true };
  expect(new RemoteError({ ...response, payload })).toMatchObject({
    ...payload,
    payload,
    service: 'Users',
    messages: response.messages,
  });
  expect(new RemoteError({ ...response, payload: { code: 7 } })).toMatchObject({
    code: 'FAILED_REQUEST',
    message: 'users.get failed.',
    isSafeMessage: false,
  });
});

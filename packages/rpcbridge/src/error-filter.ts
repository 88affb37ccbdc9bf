import { randomUUID } from 'node:crypto';
import { isObject } from '@strata-js/core';
import { isServiceError } from '@strata-js/strata';
import { logger } from './logger.js';
import { RPCBridgeError } from './refusal.js';
import type { Settings } from './settings.js';

const HIDDEN = 'The request failed. The cause is not shown to callers.';
const UNAVAILABLE = {
  name: 'BackendUnavailableError',
  code: 'BACKEND_UNAVAILABLE',
  message: 'The service cannot be reached at the moment. Try again.',
  isSafeMessage: true,
};
const BROKER_URL = /\b(?:rediss?|nats|postgres(?:ql)?|amqps?):\/\/\S+/g;
const ERROR_KEY = /^(cause|err|errors?|\w+Errors?)$/;
const MAX_DEPTH = 64;
/** A secret shorter than this is hidden only as a whole word, as it may be part of an ordinary one. */
const LONG_SECRET = 12;
const DEFAULTS = { name: 'FailedRequestError', code: 'FAILED_REQUEST', message: 'The request failed.' };
const CRASH_CODES = new Set<unknown>([DEFAULTS.code, 'INTERNAL_ERROR', 'INVALID_RESULT', 'ENCODING_FAILED']);

type Fields = Record<string, unknown>;

/** The addresses and passwords in a backend's config. */
function secretsOf(value: unknown, key = '', depth = 0): string[] {
  if (typeof value === 'string') {
    const url = /^\w+:\/\/(?:[^:@]*:(.*)@)?([^/?]+)/.exec(value);
    if (url) return url.slice(1).filter(Boolean);
    return value && /pass|token|secret|^host$|^servers?$|^path$/i.test(key) ? [value] : [];
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || depth > 5) return [];
  const { host, port } = value as Fields;
  const inside = Object.entries(value).flatMap(([name, child]) =>
    secretsOf(child, Array.isArray(value) ? key : name, depth + 1),
  );
  return port ? [`${host ?? '127.0.0.1'}:${port}`, ...inside] : inside;
}

const looksLikeError = (value: Fields): boolean =>
  'stack' in value ||
  'isSafeMessage' in value ||
  (typeof value.name === 'string' && value.name.endsWith('Error'));

function secretPattern(secret: string): RegExp {
  const escaped = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(secret.length < LONG_SECRET ? `(?<![a-zA-Z\\d])${escaped}(?![a-zA-Z\\d])` : escaped, 'g');
}

/** A service gives this name and flag to an `Error` that is no `ServiceError`, whatever its code. */
const isOrdinaryError = ({ name, isSafeMessage }: Fields): boolean =>
  name === DEFAULTS.name && isSafeMessage === false;

/** Whether a failure is a fault of the server's code, and not an answer written for the caller. */
export const isCrash = (error: Fields): boolean =>
  error.isSafeMessage !== true && (CRASH_CODES.has(error.code) || isOrdinaryError(error));

/** What may be shown of a failure that is not marked safe. A thrown plain object can hold anything. */
function standardFields(failure: Fields): Fields {
  const { name, code, message, stack, details, isSafeMessage } = failure;
  const wasError = isSafeMessage === false;
  return {
    ...(typeof name === 'string' && (wasError || /(Error|Exception)$/.test(name)) && { name }),
    ...((typeof code === 'string' || typeof code === 'number') && { code }),
    ...(message !== undefined && { message }),
    ...(stack !== undefined && { stack }),
    ...(wasError && { isSafeMessage }),
    // Libraries put a second message in `details`, such as a database's account of the row.
    ...(wasError && !(isOrdinaryError(failure) && typeof details === 'string') && { details }),
  };
}

function describeThrown(error: unknown): Fields {
  if (isServiceError(error)) {
    const { name, code, isSafeMessage, details } = error;
    // An error may tell its own process more than it tells others.
    const { message = error.message, stack = error.stack } = error.toJSON();
    return { name, code, message, isSafeMessage, details, stack };
  }
  const { message, stack } = error instanceof Error ? error : { message: HIDDEN, stack: undefined };
  return { name: 'RPCBridgeError', code: 'INTERNAL_ERROR', message, stack };
}

/** Turns a failure into the error object that a caller may see. */
export class ErrorFilter {
  readonly #settings: Settings;
  readonly #secrets: RegExp[];

  constructor(settings: Settings, backendConfig: unknown) {
    this.#settings = settings;
    this.#secrets = secretsOf(backendConfig)
      .sort((a, b) => b.length - a.length)
      .map(secretPattern);
  }

  /** For the payload of a service's failed response. A crash gets `requestId`, for its caller to quote. */
  remote(payload: unknown, requestId?: string): Fields {
    const failure = isObject(payload) ? payload : {};
    const showsAll = failure.isSafeMessage === true || !this.#settings.excludeUnsafeMessages;
    const error = { ...DEFAULTS, ...this.#fields(showsAll ? failure : standardFields(failure), true, 0) };
    return isCrash(error) ? { ...error, requestId } : error;
  }

  /** For what was thrown inside this process. */
  local(error: unknown): Fields {
    if (error instanceof RPCBridgeError) {
      const { name, code, message, details } = error;
      return { name, code, message, isSafeMessage: true, details };
    }
    const failure = describeThrown(error);
    if (!isCrash(failure)) return this.remote(failure);
    const requestId = randomUUID();
    logger.error('A call failed inside the bridge or its middleware.', { requestId }, error);
    return this.remote(failure, requestId);
  }

  #fields(value: Fields, isError: boolean, depth: number): Fields {
    // Its message and stack name the broker, even if it came from a service's own nested call.
    if (value.code === UNAVAILABLE.code) return { ...UNAVAILABLE };
    const unsafe = (isError || looksLikeError(value)) && value.isSafeMessage !== true;
    const hide = unsafe && this.#settings.excludeUnsafeMessages;
    const entries: [string, unknown][] = [];
    for (const [key, child] of Object.entries(value)) {
      if (key === 'stack' && this.#settings.excludeStack) continue;
      if (key === 'message' && hide) entries.push([key, HIDDEN]);
      // A stack begins with the message.
      else if (key === 'stack' && hide)
        entries.push([
          key,
          String(child)
            .match(/^ +at .*$/gm)
            ?.join('\n'),
        ]);
      else if (depth === 0 && (key === 'code' || key === 'name')) entries.push([key, child]);
      else {
        const holdsError = ERROR_KEY.test(key) && key !== 'validationErrors';
        entries.push([key, this.#value(child, unsafe || holdsError, depth + 1)]);
      }
    }
    return Object.fromEntries(entries);
  }

  #value(value: unknown, isError: boolean, depth: number): unknown {
    if (typeof value === 'string') {
      const text = value.replace(BROKER_URL, '[hidden]');
      return this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
    }
    if (depth > MAX_DEPTH || typeof value === 'bigint') return undefined;
    if (Array.isArray(value)) return value.map((child) => this.#value(child, isError, depth + 1));
    return isObject(value) ? this.#fields(value, isError, depth) : value;
  }
}

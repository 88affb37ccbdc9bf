import type { Call, MessageView, Outcome } from '../api-types.js';
import { HttpError } from '../http/errors.js';
import type { Environment } from '../store/environments.js';
import type { BusPool } from './pool.js';
import { asObject, asText } from './untrusted.js';

/** The client or the broker turned the request down, so it is in no queue. */
const REFUSALS = ['INVALID_ARGUMENT', 'ENCODING_FAILED', 'MESSAGE_TOO_LARGE', 'QUEUE_FULL'];

function viewMessage(value: unknown): MessageView {
  const { severity, message, code, details } = asObject(value) ?? { message: value };
  return { severity: asText(severity), message: asText(message), code: asText(code) || undefined, details };
}

export async function send(
  pool: BusPool,
  environment: Environment,
  { group, ...call }: Call & { auth?: string },
): Promise<Outcome> {
  const start = performance.now();
  let sent = false;
  try {
    const { response, duration } = await pool.use(environment, (bus) =>
      bus.request({ serviceGroup: group, ...call }, () => {
        sent = true;
      }),
    );
    const { status, service, messages, payload } = response;
    return {
      status,
      duration,
      service: asText(service),
      messages: (messages ?? []).map(viewMessage),
      payload,
    };
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    const { code, message } = error;
    const status = sent && !REFUSALS.includes(code) ? 'error' : 'unsent';
    return { status, duration: performance.now() - start, error: { code, message } };
  }
}

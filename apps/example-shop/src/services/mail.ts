import {
  PermanentError,
  ServiceError,
  StrataContext,
  type StrataRequest,
  StrataService,
} from '@strata-js/strata';
import { withBackends } from '../backends.js';
import { config } from '../config.js';

export interface Receipt {
  to: string;
  orderId: string;
}

export interface SentMail {
  subject: string;
  attempt: number;
}

/** Pretends to send mail. Its mail server is always busy at first, so that there is a retry to see. */
export async function startMail(): Promise<StrataService> {
  const mail = new StrataContext('mail');
  mail.registerOperation('receipt', ({ payload, attempt }: StrataRequest<Receipt>): SentMail => {
    // No retry could fix this, so the job becomes a dead letter at once.
    if (!String(payload.to).includes('@'))
      throw new PermanentError('That is no mail address.', 'BAD_ADDRESS');
    if (attempt === 1) throw new ServiceError('The mail server is busy.', 'MAIL_SERVER_BUSY');
    return { subject: `Your order ${payload.orderId}`, attempt };
  });

  const service = withBackends(new StrataService({ ...config, service: config.shop.mail }));
  service.registerContext(mail);
  await service.start();
  return service;
}

import type { LoggedPayload } from '@strata-js/middleware-message-logging';
import { StrataContext, type StrataRequest, StrataService } from '@strata-js/strata';
import { withBackends } from '../backends.js';
import { config } from '../config.js';
import { addSalesReport } from './sales.js';

const KEPT = 1000;

export async function startAudit(): Promise<StrataService> {
  // Stands in for a database. Instances would not share it, so run only one.
  const entries: LoggedPayload[] = [];
  const audit = new StrataContext('audit');

  audit.registerOperation('record', ({ payload }: StrataRequest<LoggedPayload>) => {
    if (entries.push(payload) > KEPT) entries.shift();
  });

  // A request, and the requests that it caused.
  audit.registerOperation('trail', ({ payload: { id } }: StrataRequest<{ id: string }>) => ({
    entries: entries.filter(
      ({ envelope }) =>
        envelope.messageType === 'request' && (envelope.id === id || envelope.requestChain?.includes(id)),
    ),
  }));

  const service = withBackends(new StrataService({ ...config, service: config.shop.audit }));
  service.registerContext(audit);
  addSalesReport(service);
  await service.start();
  return service;
}

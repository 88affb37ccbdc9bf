import { implement } from '@strata-js/contract';
import type { StrataService } from '@strata-js/strata';
import { sales } from '../contracts.js';
import type { Order } from './orders.js';

const KEPT = 1000;

/** Subscribes to orders, totals the latest of them on a schedule, and streams them. */
export function addSalesReport(service: StrataService): void {
  const orders: Order[] = [];
  let report = { orderIds: [] as string[], cents: 0 };

  service.subscribe<Order>('order.placed', ({ payload: order }) => {
    // An event may come twice.
    if (orders.some(({ id }) => id === order.id)) return;
    if (orders.push(order) > KEPT) orders.shift();
  });

  // Often, so that the trip need not wait. A nightly report would be { cron: '0 3 * * *' }.
  service.schedule('sales-report', { every: 1000 }, () => {
    report = {
      orderIds: orders.map(({ id }) => id),
      cents: orders.reduce((sum, { cents }) => sum + cents, 0),
    };
  });

  service.registerContext(
    implement(sales, {
      report: () => report,
      // It runs at the reader's pace, so a database cursor would fit here. The copy is safe from new orders.
      async *export() {
        yield* [...orders];
      },
    }),
  );
}

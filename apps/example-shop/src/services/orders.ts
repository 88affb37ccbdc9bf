import { connect } from '@strata-js/contract';
import { ZodPayloadValidationMiddleware } from '@strata-js/middleware-payload-validation/zod';
import { logging, StrataContext, type StrataRequest, type StrataService } from '@strata-js/strata';
import { z } from 'zod';
import { startAudited } from '../audited.js';
import { config } from '../config.js';
import { products } from '../contracts.js';

const logger = logging.getLogger('orders');

export interface Order {
  id: string;
  cents: number;
}

const item = z.object({
  sku: z.string(),
  quantity: z.int('order a whole number from 1 to 99').min(1).max(99),
});
const newOrder = z.object({
  items: z.array(item).min(1, 'choose at least one product').max(20),
  card: z.string().regex(/^\d{16}$/, 'enter 16 digits'),
});

export function startOrders(): Promise<StrataService> {
  return startAudited(config.shop.orders, (service, client) => {
    const catalog = connect(client, 'Catalog', products);
    const orders = new StrataContext('orders');
    orders.useMiddleware(new ZodPayloadValidationMiddleware({ place: newOrder }));

    orders.registerOperation('place', async ({ id, payload }: StrataRequest<z.infer<typeof newOrder>>) => {
      let cents = 0;
      for (const { sku, quantity } of payload.items) {
        // The call inherits this request's deadline. If it fails, the order fails with its code.
        const { product } = await catalog.get({ sku });
        cents += product.cents * quantity;
      }
      // A redelivered request keeps its id, so store and charge under it to do each only once.
      const order: Order = { id, cents };
      // The order is already placed, so failing to announce it must not fail it.
      await client
        .publish('order.placed', order)
        .catch((error) => logger.error(`Order ${id} was not announced.`, error));
      return order;
    });

    service.registerContext(orders);
  });
}

import { logging } from '@strata-js/strata';

export const logger = logging.getLogger('rpcbridge');

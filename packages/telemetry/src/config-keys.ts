import { configKey } from '@strata-js/core';

export const TELEMETRY = configKey.section(
  'The options of `TelemetryMiddleware` and `telemetryInterceptor()`.',
  {
    maxNames: configKey.integer(
      'How many names of each sort, such as events or error codes, get a series of their own.',
      { min: 0, default: 100 },
    ),
  },
);

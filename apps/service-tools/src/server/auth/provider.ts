import type { Configuration, TokenEndpointResponse, TokenEndpointResponseHelpers } from 'openid-client';

interface Identity {
  subject: string;
  name: string;
  /** Absent if the provider marks it as unverified. */
  email?: string;
  /** False also if the provider does not say. */
  emailVerified: boolean;
  /** According to the provider. The `admins` list is checked separately. */
  admin: boolean;
}

export interface Provider {
  /** Subjects are unique only within this. */
  id: string;
  label: string;
  scope: string;
  /** Whether it issues an ID token, which carries the nonce back. */
  hasIdToken: boolean;
  client(): Promise<Configuration>;
  identify(tokens: TokenEndpointResponse & TokenEndpointResponseHelpers): Promise<Identity>;
}

/** In seconds. */
export const PROVIDER_TIMEOUT = 10;

export function firstText(...values: unknown[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string' && value !== '');
}

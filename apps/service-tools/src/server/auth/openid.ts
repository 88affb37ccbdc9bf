import * as oidc from 'openid-client';
import type { OpenIdOptions } from '../config/schema.js';
import type { JsonObject } from '../json.js';
import { clientAuth } from './client-auth.js';
import { firstText, PROVIDER_TIMEOUT, type Provider } from './provider.js';

function discover(options: OpenIdOptions): Promise<oidc.Configuration> {
  const { issuer, clientID } = options;
  return oidc.discovery(new URL(issuer), clientID, undefined, clientAuth(options), {
    timeout: PROVIDER_TIMEOUT,
    execute: issuer.startsWith('http:') ? [oidc.allowInsecureRequests] : [],
  });
}

export function openIdProvider(options: OpenIdOptions): Provider {
  const {
    issuer,
    adminGroupName,
    scope = `openid profile email${adminGroupName ? ' groups' : ''}`,
  } = options;
  let discovered: oidc.Configuration | undefined;

  // At the first login, so that the app can start while its provider is down.
  async function client(): Promise<oidc.Configuration> {
    discovered ??= await discover(options);
    return discovered;
  }

  return {
    id: `openid:${new URL(issuer).href.replace(/\/+$/, '')}`,
    label: 'OpenID Connect',
    scope,
    hasIdToken: true,
    client,
    async identify(tokens) {
      const token = tokens.claims();
      if (!token) throw new Error('The provider sent no ID token.');
      const config = await client();
      // Providers differ in which of the two places they put a claim.
      const info: JsonObject = config.serverMetadata().userinfo_endpoint
        ? await oidc.fetchUserInfo(config, tokens.access_token, token.sub)
        : {};
      const claims: JsonObject = { ...token, ...info };
      const unverified = [token, info].some((each) => String(each.email_verified ?? true) !== 'true');
      return {
        subject: token.sub,
        name: firstText(claims.name, claims.preferred_username, claims.email) ?? token.sub,
        email: unverified ? undefined : firstText(claims.email),
        // `email_verified` counts only if it comes with the same address.
        emailVerified: [token, info].some(
          (each) => each.email === claims.email && String(each.email_verified) === 'true',
        ),
        admin: adminGroupName !== undefined && [claims.groups].flat().includes(adminGroupName),
      };
    },
  };
}

import { allowInsecureRequests, Configuration, fetchProtectedResource } from 'openid-client';
import type { GitLabOptions } from '../config/schema.js';
import type { JsonObject } from '../json.js';
import { firstText, PROVIDER_TIMEOUT, type Provider } from './provider.js';

/** Plain OAuth 2, as only GitLab's own API says who is an admin. */
export function gitLabProvider({ baseURL, clientID, clientSecret }: GitLabOptions): Provider {
  const base = new URL(baseURL).href.replace(/\/+$/, '');
  const client = new Configuration(
    {
      issuer: base,
      authorization_endpoint: `${base}/oauth/authorize`,
      token_endpoint: `${base}/oauth/token`,
    },
    clientID,
    clientSecret,
  );
  client.timeout = PROVIDER_TIMEOUT;
  if (base.startsWith('http:')) allowInsecureRequests(client);

  return {
    id: `gitlab:${base}`,
    label: 'GitLab',
    scope: 'read_user',
    hasIdToken: false,
    client: async () => client,
    async identify({ access_token: token }) {
      const response = await fetchProtectedResource(client, token, new URL(`${base}/api/v4/user`), 'GET');
      if (!response.ok) throw new Error(`GitLab answered /api/v4/user with status ${response.status}.`);
      const user = (await response.json()) as JsonObject;
      if (!Number.isInteger(user.id)) throw new Error('GitLab answered /api/v4/user with no id.');
      return {
        subject: String(user.id),
        name: firstText(user.name, user.username) ?? String(user.id),
        email: user.confirmed_at === null ? undefined : firstText(user.email),
        emailVerified: typeof user.confirmed_at === 'string',
        admin: user.is_admin === true,
      };
    },
  };
}

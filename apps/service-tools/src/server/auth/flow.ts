import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import type { Request, RequestHandler } from 'express';
import type { Knex } from 'knex';
import * as oidc from 'openid-client';
import type { LoginSettings } from '../config/schema.js';
import { LIMITS } from '../limits.js';
import { logger } from '../logger.js';
import { saveUser } from '../store/users.js';
import type { Provider } from './provider.js';

declare module 'express-session' {
  interface SessionData {
    /** A login that has gone to the provider and not yet come back. */
    pending: { state: string; nonce?: string; verifier: string; callback: string };
    login: {
      userId: number;
      provider: string;
      name: string;
      email?: string;
      /** Absent from sessions that an earlier version stored. */
      emailVerified?: boolean;
      admin: boolean;
      csrfToken: string;
      expiresAt: number;
    };
  }
}

export interface Flow {
  settings: LoginSettings;
  provider: Provider;
  db: Knex;
}

export function configuredCallback({ auth: { options } }: LoginSettings): URL | undefined {
  return options.callbackURL ?? options.redirectURI;
}

/** The library's errors hold whole responses, tokens included, so only their messages are logged. */
function logFailure(failure: unknown): void {
  const { message, error, cause } = failure as Error & { error?: string };
  logger.warn('A login failed:', {
    message,
    error,
    cause: cause instanceof Error ? cause.message : undefined,
  });
}

function isHttps(request: Request): boolean {
  return request.get('x-forwarded-proto')?.split(',')[0]?.trim().toLowerCase() === 'https';
}

export function beginLogin({ settings, provider }: Flow): RequestHandler {
  return async (request, response) => {
    // The cookie would not be set, and the login would fail with no hint of why.
    if (settings.http.secure && !isHttps(request)) return response.redirect('/?login=insecure');
    // The provider accepts only a registered callback, so a false Host leads nowhere.
    const own = `${isHttps(request) ? 'https' : 'http'}://${request.get('host')}/auth/callback`;
    const callback = configuredCallback(settings)?.href ?? own;
    const [state, verifier] = [oidc.randomState(), oidc.randomPKCECodeVerifier()];
    const nonce = provider.hasIdToken ? oidc.randomNonce() : undefined;
    try {
      const url = oidc.buildAuthorizationUrl(await provider.client(), {
        redirect_uri: callback,
        scope: provider.scope,
        state,
        code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        ...(nonce && { nonce }),
      });
      request.session.pending = { state, nonce, verifier, callback };
      await promisify(request.session.save).call(request.session);
      response.redirect(url.href);
    } catch (error) {
      logFailure(error);
      response.redirect('/?login=unreachable');
    }
  };
}

export function finishLogin({ provider, db }: Flow): RequestHandler {
  return async (request, response) => {
    const { pending } = request.session;
    if (!pending || request.query.state !== pending.state) return response.redirect('/?login=expired');
    delete request.session.pending;
    try {
      const url = new URL(pending.callback);
      url.search = new URL(request.originalUrl, url).search;
      const tokens = await oidc.authorizationCodeGrant(await provider.client(), url, {
        expectedState: pending.state,
        expectedNonce: pending.nonce,
        pkceCodeVerifier: pending.verifier,
      });
      const { subject, name, email, emailVerified, admin } = await provider.identify(tokens);
      const userId = await saveUser(db, { provider: provider.id, subject, name });
      // A new session id prevents session fixation.
      await promisify(request.session.regenerate).call(request.session);
      request.session.login = {
        userId,
        provider: provider.id,
        name,
        email,
        emailVerified,
        admin,
        csrfToken: randomBytes(32).toString('base64url'),
        expiresAt: Date.now() + LIMITS.sessionLife,
      };
      await promisify(request.session.save).call(request.session);
      response.redirect('/');
    } catch (error) {
      logFailure(error);
      response.redirect(request.query.error === 'access_denied' ? '/?login=denied' : '/?login=failed');
    }
  };
}

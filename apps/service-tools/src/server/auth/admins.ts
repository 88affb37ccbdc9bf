import type { SessionData } from 'express-session';
import type { LoginSettings } from '../config/schema.js';
import { logger } from '../logger.js';

/** ASCII alone: `toLowerCase` would turn the Kelvin sign into another person's `k`. */
function foldCase(email: string): string {
  return email.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** Gives the check for whether a user is an admin, according to the provider or to the `admins` list. */
export function adminCheck({ admins, auth }: LoginSettings): (login: SessionData['login']) => boolean {
  const listed = new Set(
    [admins, auth.admins, auth.options.admins].flatMap((list) => list ?? []).map(foldCase),
  );
  const warned = new Set<number>();
  return ({ admin, email = '', emailVerified, userId }) => {
    if (admin) return true;
    if (!listed.has(foldCase(email))) return false;
    if (emailVerified) return true;
    if (!warned.has(userId)) {
      warned.add(userId);
      const outcome = auth.requireVerifiedEmail
        ? 'The user is no admin, as auth.requireVerifiedEmail is on.'
        : 'The user is an admin all the same. If users can choose their address, set auth.requireVerifiedEmail to true.';
      logger.warn(`${email} is in admins, but the provider has not marked it verified. ${outcome}`);
    }
    return !auth.requireVerifiedEmail;
  };
}

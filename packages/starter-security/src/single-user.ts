import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Logger } from '@adzuki/core';
import type { Authenticator } from './authenticator.js';

// Digests are of one length, so the time to compare them tells neither a length nor which half was wrong.
const digestOf = (name: string, password: string): Buffer =>
  createHash('sha256').update(`${name}:${password}`.normalize()).digest();

/** Lets one user in. It keeps no password, and without one it makes one up and logs it. */
export function singleUser(user: { name: string; password?: string | undefined }, logger: Logger): Authenticator {
  const expected = digestOf(user.name, user.password?.trim() ? user.password : generatePassword(user.name, logger));
  return { authenticate: (name, password) => timingSafeEqual(digestOf(name, password), expected) };
}

function generatePassword(name: string, logger: Logger): string {
  const password = randomBytes(16).toString('hex');
  logger.warn(
    `The generated password of ${name} is ${password} until the app stops. ` +
      'Set security.user.password (or SECURITY_USER_PASSWORD), or declare an Authenticator. [generated-password]',
  );
  return password;
}

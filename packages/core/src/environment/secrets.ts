import type { Entry } from './layer.js';

export const MASK = '******';

const SECRET_ANYWHERE = /password|passwd|passphrase|secret|credential|privatekey|apikey/;
const SECRET_ENDING = /(key|token|authorization|cookie|dsn)s?\d*$/;
const SECRET_LAST_WORD = /^(pass|pwd|pw|auth|salt)$/i;
// Up to the last @ before the host: people do not always escape their passwords.
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)(\S+)(?=@[^\s@]*)/g;
const PARAMETER_PASSWORD = /([?&;\s](?:[\w-]{0,30}(?:password|secret|token|key)|pwd|sig)=)([^\s&;]+)/gi;

/** Whether all of a value is secret, by its source or its name. */
export function isSecret({ source, name }: Entry): boolean {
  return source.secret === true || isSecretSpelling(name.flat, name.segments.at(-1) ?? '');
}

export function isSecretSpelling(flat: string, lastSegment: string): boolean {
  const lastWord = lastSegment.split(/[-_]|(?<=[a-z])(?=[A-Z])/).at(-1)!;
  return SECRET_ANYWHERE.test(flat) || SECRET_ENDING.test(flat) || SECRET_LAST_WORD.test(lastWord);
}

/** The passwords inside URLs and connection strings. */
export function embeddedSecrets(text: string): string[] {
  return [...text.matchAll(URL_PASSWORD), ...text.matchAll(PARAMETER_PASSWORD)].map((match) => match[2]!);
}

export function maskEmbedded(text: string): string {
  return text.replace(URL_PASSWORD, `$1${MASK}`).replace(PARAMETER_PASSWORD, `$1${MASK}`);
}

/** Masks each of `secrets` in a text. One shorter than four characters would match everywhere, and is left. */
export function maskAll(text: string, secrets: readonly string[]): string {
  const telling = secrets.filter((secret) => secret.length >= 4 && !/^(true|false)$/i.test(secret));
  return telling
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), maskEmbedded(text));
}

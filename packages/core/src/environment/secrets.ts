import type { Entry } from './entry.js';
import type { Name } from './names.js';

export const MASK = '******';

const SECRET_ANYWHERE = /password|passwd|passphrase|passcode|secret|credential|privatekey|apikey|accesskey/;
const SECRET_ENDING = /(key|token|authorization|cookie|dsn|jwt|webhook|webhookurl)s?(value|base64|hex|pem|data)?\d*$/;
const SECRET_LAST_WORD = /^(pass|pwd|pw|pin|auth|salt|pepper)\d*$/i;
const SECRET_GROUP = /(keys|tokens)$/i;

// Each of these is linear in the text: a repetition is bounded, or ends at what would start the next attempt.
const URL_USER = /:\/\/[^/:]*:|:\/\/(?=[\w-]{20,}$)/;
const NEXT_URL_USER = /@[^@]*:\/\/[^/:@]*:/;
const PARAMETER =
  /((?:^|[?&;,\s])(?:[\w.-]{0,60}(?:password|passwd|secret|token|key)|pass|pwd|sig|signature)=)('[^']*'|"[^"]*"|[^\s&;]+)/gi;
const JSON_MEMBER = /("[\w.-]{0,60}(?:password|passwd|secret|token|key)" ?: ?")((?:[^"\\]|\\.){1,20000})/gi;

/** Whether all of a value is secret, by its source or its name. */
export function isSecret({ source, name, written }: Entry): boolean {
  if (source.secret === true) return true;
  // The shell's working directory: as a secret, it would be masked in every path of every message.
  return written !== 'PWD' && isSecretName(name);
}

export function isSecretName(name: Name): boolean {
  const lastPart = name.segments.findLast((segment) => !/^\d+$/.test(segment)) ?? '';
  return (
    SECRET_ANYWHERE.test(name.flat) ||
    SECRET_ENDING.test(name.flat) ||
    SECRET_LAST_WORD.test(lastPart.split(/[-_]|(?<=[a-z])(?=[A-Z])/).at(-1)!) ||
    name.segments.some((segment) => SECRET_GROUP.test(segment))
  );
}

/** Replaces the passwords inside URLs, connection strings and JSON. */
function replaceEmbedded(text: string, replace: (secret: string) => string): string {
  const inUrl = (word: string): string => {
    // Up to the last @: people do not always escape their passwords.
    const end = word.lastIndexOf('@');
    const user = end > 0 && URL_USER.exec(word.slice(0, end));
    const start = user ? user.index + user[0].length : end;
    return start < end ? word.slice(0, start) + replace(word.slice(start, end)) + word.slice(end) : word;
  };
  const afterName = (_: string, name: string, secret: string): string => name + replace(secret);
  const outsideUrls = text.includes('://') ? text.replace(/\S+/g, inUrl) : text;
  return outsideUrls.replace(PARAMETER, afterName).replace(JSON_MEMBER, afterName);
}

export const maskEmbedded = (text: string): string => replaceEmbedded(text, () => MASK);

export function embeddedSecrets(text: string): string[] {
  const found: string[] = [];
  replaceEmbedded(text, (secret) => {
    for (const each of secret.replace(/^['"]|['"]$/g, '').split(NEXT_URL_USER)) found.push(each);
    return MASK;
  });
  return found;
}

/** A secret as messages tend to quote it: whole, by line or list item, escaped for JSON, and in or out of a URL. */
function formsOf(secret: string): string[] {
  const pieces = secret.split(/[\n,]/).map((piece) => piece.trim());
  const forms = [secret, JSON.stringify(secret).slice(1, -1), ...pieces.filter((piece) => piece.length >= 6)];
  for (const recode of [encodeURIComponent, decodeURIComponent]) {
    try {
      forms.push(recode(secret));
    } catch {
      // It has no such form.
    }
  }
  return forms;
}

/** Makes a function that masks each of `secrets`. One shorter than four characters would match everywhere, and is left. */
export function masking(secrets: readonly string[]): (text: string) => string {
  const forms = [...new Set([...new Set(secrets)].flatMap(formsOf))]
    .filter((secret) => secret.length >= 4 && !/^(true|false)$/i.test(secret))
    .sort((a, b) => b.length - a.length);
  return (text) => forms.reduce((masked, secret) => masked.replaceAll(secret, MASK), maskEmbedded(text));
}

/** Whether a message repeats four characters of a secret in a row, or a shorter secret as a word, in any case. */
export function quotes(message: string, secret: string): boolean {
  const [said, hidden] = [message.toLowerCase(), secret.toLowerCase()];
  if (hidden.length < 4) return /^\w+$/.test(hidden) ? said.split(/\W/).includes(hidden) : said.includes(hidden);
  if (said.length > 1000) return true;
  return Array.from({ length: said.length - 3 }, (_, i) => said.slice(i, i + 4)).some((run) => hidden.includes(run));
}

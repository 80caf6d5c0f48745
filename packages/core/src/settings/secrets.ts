// Finds secrets inside text by their form, and masks known ones in any text.

export const MASK = '******';

// Each of these is linear in the text: a repetition is bounded, or ends at what would start the next attempt.
const URL_USER = /:\/\/[^/:]*:|:\/\/(?=[\w-]{20,}$)/;
const NEXT_URL_USER = /@[^@]*:\/\/[^/:@]*:/;
const SECRET_NAME = String.raw`(?:[\w.-]{0,60}(?:password|passwd|passphrase|secret|token|key)|pass|pwd)`;

/**
 * A password with spaces can be told from prose only where all of the text is one URL. After a web address, a number is
 * a port.
 */
const SPACED_URL =
  /^(?=\S*\s)(?!(?:http|ws)s?:\/\/[^/:]*:\d+\b)([a-z][\w+.:-]{0,60}:\/\/[^/:[]{0,200}:)(.{1,1000})(?=@[^\s@]+$)/gi;

/** In each, the first group leads up to a secret and the second is the secret. */
const FORMS = [
  /(-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----(?:\s|\\n){0,10})((?:(?!(?:\s|\\n)?-----)[^])+)/g,
  // An HTTP credential. The words "basic" and "bearer" alone are common in prose.
  /(authorization["']? ?[:=] ?["']?(?:bearer|basic|token) |^bearer )([\w.~+/=-]+)/gi,
  /(\bBearer )(?=[\w.~+/-]{0,100}\d)([\w.~+/=-]{8,})/g,
  /(^(?:(?:set-)?cookie|x-api-key): )(.+)/gim,
  // ADO.NET and ODBC, where a value runs up to the semicolon.
  /(; ?(?:password|pwd) ?= ?|^(?:password|pwd) ?= ?(?=[^;\n]*;))('[^']*'|"[^"]*"|\{(?:[^}]|\}\}){0,1000}\}|[^;\n]+)/gi,
  new RegExp(String.raw`((?:^|[?&;,\s])(?:${SECRET_NAME}|sig|signature)=)('[^']*'|"[^"]*"|[^\s&;]+)`, 'gi'),
  new RegExp(String.raw`("(?:${SECRET_NAME}|auth|authorization)" ?: ?")((?:[^"\\]|\\.){1,20000})`, 'gi'),
  /("[\w.-]{0,60}(?:password|secret|token|key|credential)s" ?: ?[[{]|"[\w.-]{0,60}(?:password|secret|credential)" ?: ?[[{])([^\]}]{1,20000})/gi,
  // Go's MySQL driver, and Oracle's.
  /((?:^|[\s="'])[\w.-]{1,64}:)(\S{1,200})(?=@(?:tcp[46]?|unix)\()/g,
  /(oracle:(?:thin|oci8?):[\w$#]{1,128}\/)(\S{1,200})(?=@)/gi,
  // A JSON web token, and tokens that say whose they are.
  /(^|[^\w-])(eyJ[\w-]{8,4000}\.eyJ[\w-]{8,8000}\.[\w-]+)/g,
  /(^|[^\w-])((?:gh[pousr]_|github_pat_|glpat-|[sr]k_(?:live|test)_|xox[abprs]-|whsec_)[\w-]{10,})/g,
  // Last, since it may take in what leads up to another secret.
  SPACED_URL,
];

/** Replaces the secrets inside URLs, connection strings, headers and JSON. */
function replaceEmbedded(text: string, replace: (secret: string) => string): string {
  const inUrl = (word: string): string => {
    // Up to the last @: people do not always escape their passwords.
    const end = word.lastIndexOf('@');
    const user = end > 0 && URL_USER.exec(word.slice(0, end));
    const start = user ? user.index + user[0].length : end;
    return start < end ? word.slice(0, start) + replace(word.slice(start, end)) + word.slice(end) : word;
  };
  const afterLead = (_: string, lead: string, secret: string): string =>
    lead + (secret === MASK ? MASK : replace(secret));
  const outsideUrls = text.includes('://') ? text.replace(/\S+/g, inUrl) : text;
  return FORMS.reduce((masked, form) => masked.replace(form, afterLead), outsideUrls);
}

export const maskEmbedded = (text: string): string => replaceEmbedded(text, () => MASK);

export function embeddedSecrets(text: string): string[] {
  // Below, a password with spaces may be seen only after a part of it has been masked.
  const found = Array.from(text.matchAll(SPACED_URL), ([, , password]) => password!);
  replaceEmbedded(text, (secret) => {
    for (const each of secret.replace(/^['"]|['"]$/g, '').split(NEXT_URL_USER)) found.push(each);
    return MASK;
  });
  return found;
}

/** A secret as messages tend to quote it: whole, by line, list item or JSON value, escaped for JSON, and in or out of a URL. */
function formsOf(secret: string): string[] {
  const inJson = secret.match(/(?<=(?:^|[:,[]) ?")[^"]+(?=" ?(?:[,\]}]|$))/g) ?? [];
  const pieces = [...secret.split(/[\n,]/).map((piece) => piece.trim()), ...inJson];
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

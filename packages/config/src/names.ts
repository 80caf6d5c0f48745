/** A name or one part of it, without what its spellings differ in. */
export const relaxed = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** The name of a key or index under another name. Brackets keep a key with dots in one piece. */
export const childName = (parent: string, key: string | number): string =>
  /^\d+$|[.[]/.test(String(key)) ? `${parent}[${key}]` : `${parent}.${key}`;

/** Whether a name is spelled like `MAIL_SMTP_HOST`, where an underscore may part two names or two words of one. */
export const isVariable = (name: string): boolean => /^\w+$/.test(name) && /_|^[^a-z]+$/.test(name);

/** A key as files usually spell it: `smtp-host` for `smtpHost`. */
export const dashed = (key: string): string =>
  /^[a-z][a-zA-Z\d]*$/.test(key) ? key.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase() : key;

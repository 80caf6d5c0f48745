// Each parser takes trimmed text that is not blank, and throws an error whose message says what was expected.

export type Parser = (text: string) => unknown;

export function parseBoolean(text: string): boolean | undefined {
  return /^\s*(true|on|yes|1)\s*$/i.test(text) ? true : /^\s*(false|off|no|0)\s*$/i.test(text) ? false : undefined;
}

function expect(what: string): never {
  throw new Error(`Make it ${what}.`);
}

function toBoolean(text: string): boolean {
  return parseBoolean(text) ?? expect('true, on, yes or 1, or false, off, no or 0');
}

function toNumber(text: string): number {
  if (/^[+-]?\d[\d.]*[,' _\u00a0\u202f]\d/.test(text))
    throw new Error('Write a number with a dot before its decimals, and nothing between its thousands.');
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  const losesDigits = /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number);
  return Number.isFinite(number) && !losesDigits ? number : expect('a number, such as 8080 or 1.5');
}

function toBigInt(text: string): bigint {
  return /^([+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text) ? BigInt(text) : expect('a whole number');
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d))?$/i;

/** A time without its zone would differ from machine to machine, and `01/02/2024` from reader to reader. */
function toDate(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] = ISO_DATE.exec(text) ?? [];
  const date = new Date(`${day}T${time}${zone.toUpperCase()}`);
  // The platform reads 30 February as a day in March.
  const exists = !Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!);
  return exists ? date : expect('a date such as 2024-01-31, or a time with its zone, such as 2024-01-31T09:30:00Z');
}

function toUrl(text: string): URL {
  try {
    return new URL(text);
  } catch {
    return expect('a whole URL, such as https://example.com/path');
  }
}

export const PARSERS = { number: toNumber, boolean: toBoolean, bigint: toBigInt, date: toDate, url: toUrl } as const;

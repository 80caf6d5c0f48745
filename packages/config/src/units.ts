import { AdzukiError } from '@adzuki/core';

const AMOUNT = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const MILLISECONDS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const UNITS = Object.keys(MILLISECONDS);
// Both have one group for each unit, in the order of MILLISECONDS. Months and years have no fixed length.
const SHORT_DURATION = new RegExp(`^(?=.)${UNITS.map((unit) => `(?:${AMOUNT} ?${unit} ?)?`).join('')}$`);
const ISO_DURATION = new RegExp(
  `^p(?=.)(?:${AMOUNT}w)?(?:${AMOUNT}d)?(?:t(?=.)(?:${AMOUNT}h)?(?:${AMOUNT}m)?(?:${AMOUNT}s)?)?$`,
);
const SIZE = new RegExp(`^${AMOUNT} ?(?:([kmgt])i?)?b?$`);

/**
 * The milliseconds in `500ms`, `30s`, `5m`, `1h30m`, `1.5d`, `2w` or ISO 8601's `PT30S`. A bare number is milliseconds.
 * Throws for anything else, and so can be a property's `type`.
 */
export function duration(text: string): number {
  return measure(text, 'a duration', 'such as 500ms, 30s, 5m, 1h30m or 2d', (unsigned) => {
    const spelled = /^[\d.]+$/.test(unsigned) ? `${unsigned}ms` : unsigned;
    const amounts = SHORT_DURATION.exec(spelled) ?? ISO_DURATION.exec(spelled);
    if (!amounts) return NaN;
    const total = Object.values(MILLISECONDS).reduce((sum, unit, i) => sum + Number(amounts[i + 1] ?? 0) * unit, 0);
    // In floating point, 1.1 hours is not quite 3960000 milliseconds.
    return Number(total.toFixed(3));
  });
}

/**
 * The bytes in `512B`, `64KB`, `1.5MB`, `2GB` or `1TB`, in powers of 1024; `K`, `Ki` and `KiB` are `KB`, and so on. A
 * bare number is bytes. Throws for anything else, and so can be a property's `type`.
 */
export function size(text: string): number {
  return measure(text, 'a size', 'such as 512B, 64KB, 1.5MB or 2GB', (unsigned) => {
    const [, amount, unit] = SIZE.exec(unsigned) ?? [];
    if (unit) return Math.round(Number(amount) * 1024 ** ('kmgt'.indexOf(unit) + 1));
    // There is no part of a byte: 1.000 is someone's thousand.
    return amount?.includes('.') ? NaN : Number(amount);
  });
}

function measure(text: string, what: string, examples: string, parse: (unsigned: string) => number): number {
  const typed = `${text}`.trim().toLowerCase();
  const amount = parse(typed.replace(/^[+-]/, ''));
  if (amount <= Number.MAX_SAFE_INTEGER) return typed.startsWith('-') ? -amount : amount;
  const cure = `Make it ${what}, ${examples}${typed.includes(',') ? ', with a dot for decimals and no comma' : ''}.`;
  throw new AdzukiError([{ code: 'invalid-property', message: `The text is not ${what}.`, cure }], {
    action: `read ${what}`,
  });
}

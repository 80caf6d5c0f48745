import { styleText } from 'node:util';
import type { Status } from '@adzuki/core';

/** What a terminal would obey rather than show: controls, line separators and changes of direction. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text as one line that a terminal only shows. */
export const oneLine = (text: string): string =>
  text.replace(CONTROLS, (character) => (character === '\n' ? '\\n' : escaped(character)));

/** Like {@link oneLine}, for text whose line breaks are meant. */
export const printable = (text: string): string => text.split('\n').map(oneLine).join('\n');

/** A copy of JSON data in which each string is {@link oneLine}. */
export const withPrintableStrings = <T>(data: T): T =>
  JSON.parse(JSON.stringify(data), (_, value: unknown) => (typeof value === 'string' ? oneLine(value) : value)) as T;

/** JSON that is safe to print. The escapes are JSON's own, so it parses to the same data. */
export const toJson = (data: unknown): string => printable(JSON.stringify(data, null, 2));

type Style = 'bold' | 'dim' | 'green' | 'red' | 'yellow';

/** Styles text if standard output is a terminal that wants colour. */
export const paint = (style: Style, text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

const STATUS_STYLES: Record<Status, Style> = { active: 'green', skipped: 'dim', excluded: 'red', replaced: 'yellow' };

export const paintStatus = (status: Status): string => paint(STATUS_STYLES[status], status);

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** Prints a command's result: its data if `--json` was given, else its text. */
export function print<T>(data: T, { json }: { readonly json?: boolean }, format: (data: T) => string): void {
  console.log(json ? toJson(data) : format(data));
}

/** Tells the user something that is no part of the result. */
export const note = (text: string): void => console.error(printable(text));

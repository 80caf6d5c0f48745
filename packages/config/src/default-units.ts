import { refuse } from '@adzuki/core';
import { kindOf, listOf } from '@adzuki/core/internal';
import { duration, size } from './units.js';

type Parser = (text: string) => number;

/** How a schema says that a number is read with a unit. */
export interface Measure {
  readonly format?: string;
  /** What a bare number stands for. */
  readonly defaultUnit?: unknown;
}

const FORMATS = new Map<string | undefined, { parse: Parser; units: readonly unknown[] }>([
  ['duration', { parse: duration, units: ['ms', 's', 'm', 'h', 'd', 'w'] }],
  ['size', { parse: size, units: ['B', 'KB', 'MB', 'GB', 'TB'] }],
]);

/** Like {@link duration}, and reads a bare number in `defaultUnit`. The result is still milliseconds. */
export function durationIn(defaultUnit: 'ms' | 's' | 'm' | 'h' | 'd' | 'w'): (text: string) => number {
  return withDefaultUnit({ format: 'duration', defaultUnit });
}

/** Like {@link size}, and reads a bare number in `defaultUnit`. The result is still bytes. */
export function sizeIn(defaultUnit: 'B' | 'KB' | 'MB' | 'GB' | 'TB'): (text: string) => number {
  return withDefaultUnit({ format: 'size', defaultUnit });
}

function withDefaultUnit({ format, defaultUnit }: Measure): Parser {
  const { parse, units } = FORMATS.get(format)!;
  if (!units.includes(defaultUnit)) {
    const given = typeof defaultUnit === 'string' ? `'${defaultUnit}'` : kindOf(defaultUnit);
    const cure = `Make it ${listOf(units as string[], 'or', units.length)}.`;
    refuse(
      { code: 'invalid-option', message: `The default unit of a ${format} is ${given}.`, cure },
      `read a ${format}`,
    );
  }
  const parser: Parser = (text) => parse(`${text}`.trim().replace(/^[+-]?[\d.]+$/, `$&${defaultUnit as string}`));
  return Object.assign(parser, { '~measure': { format, defaultUnit } });
}

export const hasUnit = ({ format }: Measure): boolean => FORMATS.has(format);

/** The parser for a schema's number, if that is a duration or a size. Throws if its default unit is none. */
export function parserOf(measure: Measure): Parser | undefined {
  return hasUnit(measure) && measure.defaultUnit !== undefined
    ? withDefaultUnit(measure)
    : FORMATS.get(measure.format)?.parse;
}

/** Throws if a schema has a default unit that is none, or that would be ignored. */
export function checkDefaultUnit(name: string, measure: Measure & { readonly type?: unknown }): void {
  if (measure.defaultUnit === undefined || measure.type === 'null') return;
  const isNumber = measure.type === 'number' || measure.type === 'integer';
  if (isNumber && !('parse' in measure) && parserOf(measure)) return;
  const message = `${name} has a default unit, but is no number with the format duration or size.`;
  refuse({ code: 'invalid-option', message, cure: 'Put format and defaultUnit on the number itself.' }, 'read a unit');
}

/** What a schema would say for a property's `type`, if that is one of these parsers. */
export function measureOf(type: unknown): Measure | undefined {
  const format = [...FORMATS].find(([, { parse }]) => parse === type)?.[0];
  return format ? { format } : (type as { '~measure'?: Measure })['~measure'];
}

/** A number of milliseconds or bytes as a setting that means the same, though a bare number would not. */
export function asSetting(value: unknown, measure: Measure | undefined): unknown {
  const isMisleading = typeof value === 'number' && measure?.defaultUnit !== undefined && hasUnit(measure);
  return isMisleading ? `${value}${FORMATS.get(measure.format)!.units[0] as string}` : value;
}

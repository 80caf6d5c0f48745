import { AdzukiError } from '../errors/adzuki-error.js';
import { kindOf } from '../errors/wording.js';
import { isObject } from '../support/values.js';

/** Properties as a flat or nested object. `undefined` leaves a property unset; `null` makes it blank. */
export interface Properties {
  readonly [name: string]: PropertiesValue;
}

/** What a {@link Properties} object may hold. */
type PropertiesValue = string | number | boolean | bigint | null | undefined | Properties | readonly PropertiesValue[];

/** One value in a source. A list's items are entries of their own: `hosts[0]`, `hosts[1]`. */
export interface PropertyEntry {
  readonly name: string;
  readonly value: string;
  /** Such as `application.yaml:12`. Default: the source's name. */
  readonly origin?: string;
  /** It was given without a value, as `--debug` is. Reading it as text or a list is then an error. */
  readonly flag?: boolean;
}

/** The options of {@link propertySource}. */
export interface PropertySourceOptions {
  /** Its values are taken as they are: `${...}` in them is not a placeholder. */
  readonly literal?: boolean;
  /** All its values are masked in output, whatever their names. */
  readonly secret?: boolean;
}

/** Values of one rank, such as one file. Made by {@link propertySource}. */
export interface PropertySource extends PropertySourceOptions {
  readonly '~kind': 'source';
  readonly name: string;
  readonly entries: readonly PropertyEntry[];
  /** Profiles, active or not, that have a file or a document of their own. */
  readonly '~profiles'?: readonly string[];
}

/** An object, a source, a function that gives them anew at start and on each reload, or a list of those, highest first. */
export type PropertyInput = Properties | PropertySource | (() => PropertyInput) | readonly PropertyInput[];

/** Names a set of values. Where it gives one property twice, the later wins. */
export function propertySource(
  name: string,
  values: Properties | readonly PropertyEntry[],
  options?: PropertySourceOptions,
): PropertySource {
  const entries = Array.isArray(values) ? values : entriesOf(values, '', name, 0);
  return { ...options, '~kind': 'source', name, entries };
}

export function loadSources(input: PropertyInput | undefined): PropertySource[] {
  if (input === undefined) return [];
  if (typeof input === 'function') return loadSources(input());
  if (Array.isArray(input)) return input.flatMap(loadSources);
  const isSource = isObject(input) && input['~kind'] === 'source';
  return [isSource ? (input as unknown as PropertySource) : propertySource('code', input as Properties)];
}

const MAX_DEPTH = 100;

function entriesOf(value: unknown, name: string, source: string, depth: number): PropertyEntry[] {
  const refuse = (fault: string): never => {
    const message = `${name ? `The property ${name.slice(0, 80)}` : 'A set of properties'} from ${source} is ${fault}.`;
    const cure = 'Give a plain object that holds strings, numbers, booleans, arrays and more plain objects.';
    throw new AdzukiError([{ code: 'invalid-property', message, cure }]);
  };
  if (depth > MAX_DEPTH) refuse(`nested more than ${MAX_DEPTH} deep, or contains itself`);
  if (Array.isArray(value) && name) {
    // An empty list is a blank value, so that it hides a lower source's list.
    if (value.length === 0) return [{ name, value: '' }];
    return value.flatMap((item, i) => entriesOf(item, `${name}[${i}]`, source, depth + 1));
  }
  if (isObject(value)) {
    if (Object.prototype.toString.call(value) !== '[object Object]') refuse('not a plain object');
    return Object.entries(value).flatMap(([key, item]) =>
      entriesOf(item, name ? `${name}.${key}` : key, source, depth + 1),
    );
  }
  if (!name || typeof value === 'function' || typeof value === 'symbol') refuse(kindOf(value));
  return value === undefined ? [] : [{ name, value: value === null ? '' : `${value as string}` }];
}

import { AdzukiError } from '../model/errors/adzuki-error.js';
import { kindOf } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import { isObject } from '../model/values.js';
import { nestedName } from './names.js';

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
  /** What Adzuki's own loaders know of how it was written. */
  readonly '~notes'?: EntryNotes;
}

/** How a format that has types wrote a value: in quotes or not, as `null`, as nothing, as `[]` or as `{}`. */
export type WrittenForm = 'quoted' | 'plain' | 'null' | 'blank' | 'list' | 'object';

export interface EntryNotes {
  /** The keys and indexes that lead to it in a nested document. */
  readonly path?: readonly (string | number)[];
  readonly form?: WrittenForm;
  /** In its placeholders, `:-`, `:?` and `:+` are the shell's. */
  readonly isShell?: boolean;
  readonly isArgument?: boolean;
  /** For a flag: the next argument, where that is a word for false. */
  readonly deniedBy?: string;
  /** Limits what a variable sets: only a property that is asked for by name, only its own spelling, or nothing. */
  readonly sets?: 'declared' | 'itself' | 'nothing';
  /** The whole name of a variable, where `name` has lost its prefix. */
  readonly variable?: string;
  /** Its document spells it in two ways, with two values. That is a fault unless they are two keys of a map. */
  readonly clash?: Problem;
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
  /** For each document for a profile that was met: where it is, and the profiles that decide whether it applies. */
  readonly '~documents'?: readonly { readonly origin: string; readonly profiles: readonly string[] }[];
  /** What a variable must start with to set a property, such as `SHOP_`. */
  readonly '~variablePrefix'?: string;
}

/** An object, a source, a function that gives them anew at start and on each reload, or a list of those, highest first. */
export type PropertyInput = Properties | PropertySource | (() => PropertyInput) | readonly PropertyInput[];

/** Names a set of values. Where it gives one property twice, the later wins. */
export function propertySource(
  name: string,
  values: Properties | readonly PropertyEntry[],
  options?: PropertySourceOptions,
): PropertySource {
  const entries = Array.isArray(values) ? values : entriesOf(values, [], name);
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

/** The entries of a nested value that lies at `path`. */
export function entriesOf(value: unknown, path: readonly (string | number)[], source: string): PropertyEntry[] {
  const name = path.reduce(nestedName, '');
  const entry = (text: string, form: WrittenForm): PropertyEntry[] => [{ name, value: text, '~notes': { path, form } }];
  const refuse = (fault: string): never => {
    const message = `${name ? `The property ${name.slice(0, 80)}` : 'A set of properties'} from ${source} is ${fault}.`;
    const cure = 'Give a plain object that holds strings, numbers, booleans, arrays and more plain objects.';
    throw new AdzukiError([{ code: 'invalid-property', message, cure }]);
  };
  if (path.length > MAX_DEPTH) refuse(`nested more than ${MAX_DEPTH} deep, or contains itself`);
  if (Array.isArray(value) && name) {
    // An empty list is a blank value, so that it hides a lower source's list.
    return value.length === 0 ? entry('', 'list') : value.flatMap((item, i) => entriesOf(item, [...path, i], source));
  }
  if (isObject(value)) {
    if (Object.prototype.toString.call(value) !== '[object Object]')
      refuse(value instanceof Promise ? 'a promise, which must be awaited first' : 'not a plain object');
    const members = Object.entries(value);
    if (members.length === 0 && name) return entry('{}', 'object');
    return members.flatMap(([key, item]) => entriesOf(item, [...path, key], source));
  }
  if (!name || typeof value === 'function' || typeof value === 'symbol') refuse(kindOf(value));
  if (value === undefined) return [];
  if (value === null) return entry('', 'null');
  return entry(`${value as string}`, typeof value === 'string' ? 'quoted' : 'plain');
}

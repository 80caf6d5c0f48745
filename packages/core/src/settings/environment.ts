import { sharedClass } from '../model/across-copies.js';

/** A property as it is stored: scalars stay strings until a type is asked for. */
export type PropertyValue = string | PropertyValue[] | { [key: string]: PropertyValue };

/** What each type name yields. A `list` is its items, or one value split at commas. */
export interface PropertyTypes {
  string: string;
  number: number;
  boolean: boolean;
  list: string[];
  object: Record<string, PropertyValue>;
}

/** A type's name, or a function that parses the text and throws if it cannot. `Number`, `Date` and their kin stand for their types. */
export type PropertyType =
  keyof PropertyTypes | ArrayConstructor | SetConstructor | UrlClass | ((text: string) => unknown);

type UrlClass = new (text: string) => { readonly href: string };

/** How to read a property. */
export interface PropertyOptions<T = PropertyType | undefined, D = unknown> {
  /** Default: the type of `default`, else a string. */
  readonly type?: T;
  /** Used as it is where the property is not set, or is blank and a number, a boolean or a parsed type is wanted. */
  readonly default?: D;
  /** Masks the value in all output, whatever its name. */
  readonly secret?: boolean;
}

/** The type that {@link PropertyOptions} yield. */
export type PropertyResult<T, D> = T extends undefined // First: without strictNullChecks, it extends every type.
  ? TypeOfDefault<D>
  : T extends keyof PropertyTypes
    ? PropertyTypes[T] | D
    : T extends ArrayConstructor
      ? string[] | D
      : T extends SetConstructor
        ? Set<string> | D
        : T extends DateConstructor
          ? Date | D
          : T extends UrlClass
            ? InstanceType<T> | D
            : T extends (text: string) => infer Parsed
              ? Parsed | D
              : TypeOfDefault<D>;

type TypeOfDefault<D> = [NonNullable<D>] extends [never]
  ? string | D
  : D extends string | readonly unknown[]
    ? D extends string
      ? string
      : string[]
    : D extends number
      ? number
      : D extends boolean
        ? boolean
        : D extends bigint
          ? bigint
          : D;

/** A value as it may be shown: with secrets masked. */
export interface ShownValue {
  /** The property's name, as this source spells it. */
  readonly name: string;
  readonly value: string;
  /** The file and line, or the variable. */
  readonly origin: string;
  /** The name of its source. */
  readonly source: string;
}

/** A property in force. */
export interface Setting extends ShownValue {
  /** The values that lower sources give it, highest first. */
  readonly hides: readonly ShownValue[];
}

/** Properties and profiles. `mail.smtpHost`, `mail.smtp-host`, `MAIL_SMTP_HOST` and `MAIL_SMTPHOST` are one name. */
export interface Environment {
  /** The active profiles, with groups expanded; `['default']` if there is none. A reload does not change them. */
  readonly profiles: readonly string[];
  /** The names of the sources, highest first. */
  readonly sources: readonly string[];
  /** A property's value with placeholders resolved, or `undefined` if it is not set. */
  get(name: string): PropertyValue | undefined;
  /** A property as a type. Throws if its value is not of that type. */
  get<const T extends PropertyType | undefined = undefined, D = undefined>(
    name: string,
    options: PropertyOptions<T, D>,
  ): NoInfer<PropertyResult<T, D>>;
  /** The keys or indexes directly under a name, spelled as a source has them; a variable's in lower case. */
  keys(name: string): string[];
  /** Each property at or under a prefix, with its origin and what it hides. Safe to show. */
  describe(prefix?: string): Setting[];
  /**
   * Masks, in any text, the secrets that this environment holds and passwords in URLs. If the text is the value of a
   * `name` that says it is secret, such as a field `apiKey`, all of it is masked.
   */
  redact(text: string, name?: string): string;
  /**
   * Loads the sources again and returns the names that changed. If a source fails, or an active bean could not use the
   * new values, it throws and the old values stay. Conditions are not decided again.
   */
  reload(): string[];
  /**
   * Calls the listener after each reload, here or in an ancestor, that changes a value of this environment. Returns a
   * function that removes it.
   */
  onChange(listener: (changed: readonly string[]) => void): () => void;
}

/** The key for a container's environment, which any bean may depend on. */
export const Environment = sharedClass<Environment>('Environment');

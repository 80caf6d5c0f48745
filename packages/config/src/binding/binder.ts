import type { Environment } from '@adzuki/core';
import { isRecord } from '@adzuki/core/internal';
import { childName, relaxed } from '../names.js';
import type { Faults } from './faults.js';
import { type Choice, choicesOf, isScalar, joinObjects, type JsonSchema, membersOf } from './json-schema.js';
import { expected, parseScalar } from './scalars.js';

type Schema = JsonSchema | boolean | undefined;
type Member = [key: string, value: unknown];

/**
 * Builds a value of a schema's shape from properties. It asks for each key that the schema names rather than reading
 * what is there, because only the schema can tell that `MAIL_SMTP_HOST` is `smtpHost` and not `smtp.host`.
 */
export class Binder {
  constructor(
    private readonly environment: Environment,
    private readonly root: JsonSchema,
    private readonly faults: Faults,
  ) {}

  /** The value at a name; `undefined` if it is not set, or has a fault. A required object is there even if it is empty. */
  bind(name: string, schema: Schema, required: boolean): unknown {
    const choices = choicesOf(schema, this.root);
    if (required) this.faults.expects(name, choices);
    return this.faults.noting(name, () => {
      if (choices.some(({ type }) => type === undefined)) return this.environment.get(name);
      const scalars = choices.filter(isScalar);
      const list = choices.find(({ type }) => type === 'array');
      const objects = choices.filter(({ type }) => type === 'object');
      const takesText = scalars.some(({ type }) => type !== 'null');
      if (!list && objects.length === 0) return this.scalar(name, scalars);
      const stored = list || takesText ? this.environment.get(name) : undefined;
      if (takesText && typeof stored === 'string') return this.scalar(name, scalars);
      if (list && (objects.length === 0 || !(stored === undefined || isRecord(stored))))
        return this.list(name, list, stored);
      return this.object(name, objects, required && !takesText && !list);
    });
  }

  private scalar(name: string, choices: readonly Choice[]): unknown {
    // A bare `--flag` is refused as text, but is fine where a boolean is.
    const stored = choices.some(({ type }) => type === 'boolean') ? this.environment.get(name) : undefined;
    const text = typeof stored === 'string' ? stored : this.environment.get(name, { type: 'string' });
    if (text === undefined) return undefined;
    // Through the environment, which adds the name and the origin to a fault and keeps secrets out of it.
    if (text.trim() !== '') return this.environment.get(name, { type: () => parseScalar(text, choices) });
    if (choices.some(({ type }) => type === 'null')) return null;
    return choices.some((choice) => choice.type === 'string' && !choice.enum && !choice.parse) ? text : undefined;
  }

  private list(name: string, list: Choice, stored: unknown): unknown[] | undefined {
    const schemaAt = (i: number): Schema => list.prefixItems?.[i] ?? list.items;
    if (Array.isArray(stored)) {
      return stored.map((_, i) => {
        const item = this.bind(childName(name, i), schemaAt(i), true);
        if (item === undefined) this.faults.refuse(childName(name, i), 'Give the item a value, or remove it.');
        return item;
      });
    }
    // A longer variable, such as MAIL_TO_NAME beside mail.to, may be another property altogether.
    if (isRecord(stored) && !Object.keys(stored).some((key) => /^\d+$/.test(key)) && !this.faults.namedSetting(name))
      return undefined;
    const items = this.environment.get(name, { type: 'list' });
    if (!items?.length) return items;
    const parseItem = (item: string, i: number): unknown => {
      const choices = choicesOf(schemaAt(i), this.root).filter(
        (choice) => choice.type === undefined || isScalar(choice),
      );
      if (choices.length > 0) return parseScalar(item, choices);
      throw new Error(`Make it a list, each item ${expected(choicesOf(schemaAt(i), this.root))}.`);
    };
    return this.environment.get(name, { type: () => items.filter(Boolean).map(parseItem) });
  }

  private object(name: string, objects: readonly Choice[], required: boolean): object | undefined {
    const keys = this.environment.keys(name);
    this.faults.checkIsObject(name);
    // This is also what ends a schema that holds itself.
    if (keys.length === 0 && !required) return undefined;
    const fitting = objects.filter((object) => objects.length === 1 || this.hasTags(name, object));
    const object = joinObjects(fitting.length > 0 ? fitting : objects);
    const members = membersOf(object);
    const known = members.map(([key]) => key);
    const bound = members.map(([key, schema]): Member => {
      const isRequired = object.required?.includes(key) ?? false;
      return [key, this.bind(childName(name, key), schema, isRequired)];
    });
    const others = keys.filter((key) => !known.some((each) => relaxed(each) === relaxed(key)));
    const extra = others.flatMap((key) => {
      const child = childName(name, key);
      // MAIL_SMTP_HOST was bound as smtpHost, and is no key smtp besides.
      if (known.some((each) => relaxed(each).startsWith(relaxed(key))) && !this.faults.namedSetting(child)) return [];
      if (object.additionalProperties) return this.entries(child, key, object.additionalProperties);
      this.faults.unknown(name, key, known, object.additionalProperties === false);
      return [];
    });
    const set = [...bound, ...extra].filter(([, value]) => value !== undefined);
    // A required object inside an optional one is there only once something is set.
    if (!required && set.every(([, value]) => isHollow(value))) return undefined;
    // Spreading and fromEntries define own properties, so a key named __proto__ stays data.
    return { ...(isRecord(object.default) && objects.length === 1 ? object.default : {}), ...Object.fromEntries(set) };
  }

  /** Whether the keys that have fixed values, such as `kind: 'smtp'`, have those values. */
  private hasTags(name: string, object: Choice): boolean {
    return membersOf(object).every(([key, schema]) => {
      const tags = choicesOf(schema, this.root).flatMap((choice) => choice.enum ?? [undefined]);
      if (tags.includes(undefined)) return true;
      const text = this.environment.get(childName(name, key), { type: 'string' })?.trim();
      return !text || tags.some((tag) => typeof tag !== 'string' || relaxed(tag) === relaxed(text));
    });
  }

  /** What one key gives a map. In a map of single values, what lies deeper has a dotted key, such as `com.acme`. */
  private entries(name: string, key: string, schema: Schema): Member[] {
    const deeper = choicesOf(schema, this.root).every(isScalar) ? this.environment.keys(name) : [];
    const own: Member[] =
      deeper.length === 0 || this.faults.ownSetting(name) ? [[key, this.bind(name, schema, false)]] : [];
    return [...own, ...deeper.flatMap((child) => this.entries(childName(name, child), `${key}.${child}`, schema))];
  }
}

const isHollow = (value: unknown): boolean =>
  isRecord(value) && Object.getPrototypeOf(value) === Object.prototype && Object.values(value).every(isHollow);

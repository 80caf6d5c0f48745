import { isRecord, PARSERS } from '@adzuki/core/internal';

/** A JSON Schema, with the keywords that binding reads spelled out. */
export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly default?: unknown;
  readonly format?: string;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly propertyNames?: JsonSchema;
  readonly required?: readonly string[];
  readonly items?: JsonSchema | boolean;
  readonly prefixItems?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly $ref?: string;
  readonly [keyword: string]: unknown;
}

export type Schema = JsonSchema | boolean | undefined;

/** The keyword for a type that JSON Schema lacks. `text` is for a schema that converts text itself, and `unconverted` any value. */
export const NATIVE_TYPE = 'x-adzuki-type';
export type NativeType = 'bigint' | 'date' | 'url' | 'set' | 'text' | 'unconverted';

const NATIVE_PARSERS = new Map<unknown, Choice['parse']>([
  ['bigint', PARSERS.bigint],
  ['date', PARSERS.date],
  ['url', PARSERS.url],
  ['text', String],
]);

/** One form that a value may take: it has a single `type`, or none if it takes anything. */
export interface Choice extends JsonSchema {
  readonly type?: string;
  /** Converts the text, for a type that JSON Schema lacks. */
  readonly parse?: (text: string) => unknown;
  /** The fields of a class that text cannot stand for. */
  readonly unbindable?: readonly string[];
}

export const isScalar = ({ type }: Choice): boolean => type !== undefined && type !== 'object' && type !== 'array';

/** The forms that a schema allows, with references followed and unions opened. */
export function choicesOf(schema: Schema, root: JsonSchema): Choice[] {
  if (!isRecord(schema)) return [{}];
  const { $ref, anyOf, oneOf, allOf, ...rest } = schema;
  if ($ref !== undefined) return choicesOf({ ...target($ref, root), ...rest }, root);
  const values = 'const' in rest ? [rest.const] : rest.enum;
  if (values) {
    const types = new Set(values.map(typeOf));
    return Array.from(types, (type) => ({ ...rest, type, enum: values.filter((value) => typeOf(value) === type) }));
  }
  const branches = anyOf ?? oneOf ?? (rest.type === undefined ? allOf : undefined);
  const parse = NATIVE_PARSERS.get(rest[NATIVE_TYPE]);
  if (parse) return [{ ...rest, type: 'string', parse }];
  if (!branches) return [rest.type].flat().map((type) => ({ ...rest, type }));
  const choices = branches.flatMap((branch) => choicesOf({ ...branch, ...rest }, root));
  if (branches !== allOf || choices.some(({ type }) => type !== 'object')) return choices;
  return [{ ...joinObjects(choices), required: choices.flatMap(({ required = [] }) => required) }];
}

const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value);

function target(reference: string, root: JsonSchema): JsonSchema {
  const steps = reference.split('/').slice(1);
  const follow = (node: unknown, step: string): unknown =>
    isRecord(node) ? node[step.replaceAll('~1', '/').replaceAll('~0', '~')] : undefined;
  return steps.reduce(follow, root) as JsonSchema;
}

/** One object with the keys of several. A key is required where all of them require it. */
export function joinObjects(objects: readonly Choice[]): Choice {
  if (objects.length === 1) return objects[0]!;
  const members = new Map<string, JsonSchema[]>();
  for (const [key, member] of objects.flatMap(({ properties = {} }) => Object.entries(properties))) {
    members.set(key, [...(members.get(key) ?? []), member]);
  }
  return {
    ...objects[0],
    properties: Object.fromEntries(
      Array.from(members, ([key, anyOf]) => [key, anyOf.length > 1 ? { anyOf } : anyOf[0]!]),
    ),
    required: [...members.keys()].filter((key) => objects.every(({ required }) => required?.includes(key))),
    additionalProperties: objects.find((object) => object.additionalProperties)?.additionalProperties,
  };
}

/** An object's named keys. A map whose keys are an enumeration has those. */
export function membersOf(object: Choice): [key: string, schema: Schema][] {
  const listed = object.propertyNames?.enum ?? [];
  return object.properties || listed.length === 0
    ? Object.entries(object.properties ?? {})
    : listed.map((key) => [String(key), object.additionalProperties]);
}

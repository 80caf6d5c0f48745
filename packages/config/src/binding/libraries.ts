// JSON Schema has no bigint, date, URL or set. Each schema library has a hook by which they are written in all the same.
import { type JsonSchema, NATIVE_TYPE, type NativeType } from './json-schema.js';

/** What is read of a library's own schema. */
interface Described {
  readonly type: string;
  readonly instanceOf: unknown;
  readonly metadata: object | undefined;
  /** For a set. */
  readonly item: Described | undefined;
}

const NATIVE_TYPES = new Map<unknown, NativeType>([
  ['bigint', 'bigint'],
  ['date', 'date'],
  [Date, 'date'],
  [URL, 'url'],
]);

function nativeSchemaOf({ type, instanceOf, item }: Described): JsonSchema | undefined {
  if (type === 'set') {
    const items = nativeSchemaOf(item!) ?? { type: /^(number|boolean)$/.test(item!.type) ? item!.type : 'string' };
    return { type: 'array', items: { ...item!.metadata, ...items }, [NATIVE_TYPE]: 'set' };
  }
  const native = NATIVE_TYPES.get(instanceOf ?? type);
  return native && { type: 'string', [NATIVE_TYPE]: native };
}

interface ZodNode {
  meta?(): { readonly secret?: unknown } | undefined;
  readonly _zod: {
    readonly def: Partial<Record<'in' | 'out' | 'valueType', ZodNode>> & {
      readonly type: string;
      readonly coerce?: boolean;
    };
    readonly bag: { readonly Class?: unknown };
    /** The schema that this is a refined or described copy of. */
    readonly parent?: ZodNode;
  };
}

function describeZod(schema: ZodNode): Described {
  const { def, bag, parent } = schema._zod;
  const instanceOf = bag.Class ?? (parent && describeZod(parent).instanceOf);
  return {
    type: def.type,
    instanceOf,
    metadata: schema.meta?.(),
    item: def.type === 'set' ? describeZod(def.valueType!) : undefined,
  };
}

function overrideZod({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Record<string, unknown> }): void {
  const { def } = zodSchema._zod;
  const native = nativeSchemaOf(describeZod(zodSchema));
  Object.assign(jsonSchema, native, native && def.coerce && { [NATIVE_TYPE]: 'text' });
  if (def.out?.meta?.()?.secret === true) jsonSchema.secret = true;
  // A preprocessor in front of one of these is there to make it from text.
  if (def.in?._zod.def.type === 'transform' && jsonSchema[NATIVE_TYPE]) {
    delete jsonSchema.type;
    jsonSchema[NATIVE_TYPE] = 'unconverted';
  }
}

interface ValibotNode {
  readonly type: string;
  readonly class?: unknown;
  readonly value?: ValibotNode;
  readonly pipe?: readonly { readonly metadata?: object }[];
}

function describeValibot({ type, class: instanceOf, value, pipe }: ValibotNode): Described {
  const metadata = pipe?.findLast((action) => action.metadata)?.metadata;
  return { type, instanceOf, metadata, item: type === 'set' ? describeValibot(value!) : undefined };
}

function overrideValibot({
  valibotSchema,
  jsonSchema,
}: {
  valibotSchema: ValibotNode;
  jsonSchema: JsonSchema;
}): JsonSchema | undefined {
  const native = nativeSchemaOf(describeValibot(valibotSchema));
  return native && { ...jsonSchema, ...native };
}

/** By vendor. Each is also told to go on at what JSON Schema cannot express, which would otherwise hide every other key. */
export const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: { unrepresentable: 'any', override: overrideZod },
  valibot: { errorMode: 'ignore', overrideSchema: overrideValibot },
};

// JSON Schema has no bigint, date, URL or set. Each schema library has a hook by which they are written in all the same.
import { type JsonSchema, NATIVE_TYPE, type NativeType } from './json-schema.js';

interface ZodNode {
  readonly _zod: {
    readonly def: {
      readonly type: string;
      readonly coerce?: boolean;
      readonly in?: ZodNode;
      readonly valueType?: ZodNode;
    };
    readonly bag: { readonly Class?: unknown };
  };
}

interface ValibotNode {
  readonly type: string;
  readonly class?: unknown;
  readonly value?: ValibotNode;
}

function nativeSchema(type: string, instanceOf: unknown, itemType: string | undefined): JsonSchema | undefined {
  if (type === 'set') {
    const items = nativeSchema(itemType!, undefined, 'string') ?? {
      type: /^(number|boolean)$/.test(itemType!) ? itemType! : 'string',
    };
    return { type: 'array', items, [NATIVE_TYPE]: 'set' };
  }
  const byClass = new Map<unknown, NativeType>([
    [URL, 'url'],
    [Date, 'date'],
  ]).get(instanceOf);
  const native = type === 'bigint' || type === 'date' ? type : byClass;
  return native && { type: 'string', [NATIVE_TYPE]: native };
}

function overrideZod({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Record<string, unknown> }): void {
  const { def, bag } = zodSchema._zod;
  const native = nativeSchema(def.type, bag.Class, def.valueType?._zod.def.type);
  Object.assign(jsonSchema, native, native && def.coerce && { [NATIVE_TYPE]: 'text' });
  // A preprocessor in front of one of these is there to make it from text.
  if (def.in?._zod.def.type === 'transform' && jsonSchema[NATIVE_TYPE]) {
    delete jsonSchema.type;
    jsonSchema[NATIVE_TYPE] = 'unconverted';
  }
}

function overrideValibot({
  valibotSchema,
  jsonSchema,
}: {
  valibotSchema: ValibotNode;
  jsonSchema: JsonSchema;
}): JsonSchema | undefined {
  const native = nativeSchema(valibotSchema.type, valibotSchema.class, valibotSchema.value?.type);
  return native && { ...jsonSchema, ...native };
}

/** By vendor. Each is also told to go on at what JSON Schema cannot express, which would otherwise hide every other key. */
export const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: { unrepresentable: 'any', override: overrideZod },
  valibot: { errorMode: 'ignore', overrideSchema: overrideValibot },
};

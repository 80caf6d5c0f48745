import type {} from 'reflect-metadata/lite';

/** The build puts the module in the place of this call. Unlike an import, the call can be dropped with its caller. */
declare const require: (id: 'reflect-metadata/lite') => void;

const symbols = Symbol as { metadata?: symbol };

export const METADATA = symbols.metadata ?? Symbol.for('Symbol.metadata');

let firstReader: typeof Reflect.getOwnMetadata | undefined;

/** Compiled decorators pass on a class's metadata only if `Symbol.metadata` exists, and its types only if `Reflect.metadata` does. */
export function polyfillMetadata(): void {
  symbols.metadata ??= METADATA;
  // The app's own polyfill stays: reflect-metadata would take its place, and call functions that it may lack.
  const hasPolyfill = 'metadata' in Reflect && 'getOwnMetadata' in Reflect;
  if (!hasPolyfill) require('reflect-metadata/lite');
  firstReader = Reflect.getOwnMetadata;
}

/** A polyfill that is loaded later may start a store of its own, so the earlier one is asked too. */
export function ownMetadataOf(key: string, holder: object, member: string): unknown {
  return Reflect.getOwnMetadata(key, holder, member) ?? firstReader?.(key, holder, member);
}

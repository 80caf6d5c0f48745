import type {} from 'reflect-metadata/lite';

/** The build puts the module in the place of this call. Unlike an import, the call can be dropped with its caller. */
declare const require: (id: 'reflect-metadata/lite') => void;

const symbols = Symbol as { metadata?: symbol };

export const METADATA = symbols.metadata ?? Symbol.for('Symbol.metadata');

/** Compiled decorators pass on a class's metadata only if `Symbol.metadata` exists, and its types only if `Reflect.metadata` does. */
export function polyfillMetadata(): void {
  symbols.metadata ??= METADATA;
  // The app's own polyfill stays: reflect-metadata would take its place, and call functions that it may lack.
  const hasPolyfill = 'metadata' in Reflect && 'getOwnMetadata' in Reflect;
  if (!hasPolyfill) require('reflect-metadata/lite');
}

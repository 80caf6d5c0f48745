import { kindOf } from '../model/errors/wording.js';
import type { InjectDecorator, Marker } from './decorator-types.js';
import { bracketsOptional, isStandardContext, misuse } from './site.js';

/** Makes one decorator of several, which apply as if they were stacked in this order. Its brackets are optional. */
export function composeDecorators(
  ...decorators: ((...args: never) => unknown)[]
): Marker & InjectDecorator<never> & (() => Marker & InjectDecorator<never>) {
  const stranger = decorators.findIndex((decorator) => typeof decorator !== 'function');
  if (stranger >= 0) misuse(`composeDecorators got ${kindOf(decorators[stranger])}.`, 'Pass only decorators.');

  const composed = (...args: unknown[]): unknown => {
    const standard = isStandardContext(args[1]) ? args[1] : undefined;
    // Another library's decorator may return a replacement: for the descriptor of a legacy member, else for the value.
    const replaced = standard || args[1] === undefined ? 0 : 2;
    const initializers: ((value: unknown) => unknown)[] = [];
    let result: unknown;
    for (const decorator of decorators.toReversed()) {
      const returned = (decorator as (...args: unknown[]) => unknown)(...args);
      if (returned === undefined) continue;
      if (standard?.kind === 'field') initializers.unshift(returned as (value: unknown) => unknown);
      else result = args[replaced] = returned;
    }
    if (initializers.length === 0) return result;
    return function (this: unknown, initial: unknown): unknown {
      return initializers.reduce((value, initialize) => initialize.call(this, value), initial);
    };
  };
  return bracketsOptional('(a composed decorator)', 0, () => composed) as never;
}

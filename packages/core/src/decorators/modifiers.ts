import type { BeanModifiers } from '../definitions/definition.js';
import type { Key } from '../model/key-types.js';
import type { Marker, MethodMarker } from './decorator-types.js';
import { noteMemberDecorator } from './record.js';
import { type AnyDecorator, bracketsOptional, decorator, misuse, requireArguments } from './site.js';

function modifier<K extends keyof BeanModifiers>(name: string, option: K, value: BeanModifiers[K]): AnyDecorator {
  return decorator(name, ['class', 'method'], ({ marks }) => {
    const earlier = marks.modifiers?.[option];
    const isContradicted = earlier !== undefined && earlier !== true && earlier !== value;
    if (isContradicted) misuse(`@${name} is given twice, and one would be ignored.`, 'Keep one.');
    marks.modifiers = { ...marks.modifiers, [option]: value };
  });
}

/** Makes a bean win among several of a key. */
export const Primary = bracketsOptional('Primary', 0, () => modifier('Primary', 'primary', true)) as (() => Marker) &
  Marker;

/** Makes a bean lose to any other of its key. If it wins, `warn` is logged once; if not, it is built only on demand. */
export const Fallback = bracketsOptional('Fallback', 1, (options) =>
  modifier('Fallback', 'fallback', options ?? true),
) as ((options?: { readonly warn?: string }) => Marker) & Marker;

/** Gives a bean its place in `all`, or a customizer its turn: lowest first. */
export function Order(order: number): Marker;
export function Order(...args: unknown[]): Marker {
  requireArguments('Order', args, 1);
  return modifier('Order', 'order', args[0] as number);
}

/** Removes a bean, given by name or class, while this one is active. This one takes over its name. */
export function Replaces(target: string | Key): Marker;
export function Replaces(...args: unknown[]): Marker {
  requireArguments('Replaces', args, 1);
  return modifier('Replaces', 'replaces', args[0] as Key);
}

const hook = (name: string, moment: 'init' | 'destroy'): unknown =>
  bracketsOptional(name, 0, () =>
    decorator(name, ['method'], ({ marks }) => {
      if (marks.isStatic)
        misuse(`@${name} is on the static method ${String(marks.name)}.`, 'Make it an instance method.');
      marks[moment] = true;
      noteMemberDecorator();
    }),
  );

/** Runs a method once the bean's dependencies and fields are set, a superclass's first. It may be async. */
export const PostConstruct = hook('PostConstruct', 'init') as (() => MethodMarker) & MethodMarker;

/** Runs a method when the bean is disposed, a subclass's first. It may be async. */
export const PreDestroy = hook('PreDestroy', 'destroy') as (() => MethodMarker) & MethodMarker;

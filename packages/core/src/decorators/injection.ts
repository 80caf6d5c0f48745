import { property, type Resolved } from '../definitions/dependency.js';
import type { Dep } from '../model/key-types.js';
import { isTellingType } from '../model/key.js';
import type { PropertyOptions, PropertyResult, PropertyType } from '../settings/environment.js';
import type { InjectDecorator } from './decorator-types.js';
import type { FieldMisfit } from './misfits.js';
import { type Injection, noteMemberDecorator } from './record.js';
import { type AnyDecorator, decorator, misuse, requireArguments } from './site.js';

/** What an injection gives when neither it nor the emitted type names a key. */
export const NO_KEY = Symbol.for('adzuki.no-key');

function injector(name: string, injection: Injection): AnyDecorator {
  return decorator(name, ['field', 'parameter'], (site) => {
    const earlier = site.kind === 'parameter' ? site.marks.parameters?.[site.position] : site.marks.injection;
    if (earlier) misuse(`@${name} is on a ${site.kind} that has a dependency already.`, 'Keep one @Inject or @Value.');
    if (site.kind === 'parameter') {
      site.marks.parameters ??= [];
      site.marks.parameters[site.position] = injection;
      return;
    }
    const { marks } = site;
    if (marks.isStatic) misuse(`@${name} is on the static field ${String(marks.name)}.`, 'Make it an instance field.');
    marks.injection = injection;
    noteMemberDecorator();
  });
}

/** Sets a field after the constructor has run, or gives a legacy parameter its dependency. */
export function Inject<D extends Dep>(dep: D): NoInfer<InjectDecorator<Resolved<D>> & FieldMisfit<Resolved<D>>>;
/** Injects the declared class, which needs `emitDecoratorMetadata`. */
export function Inject(): InjectDecorator<never>;
export function Inject(...args: unknown[]): unknown {
  requireArguments('Inject', args, 1);
  return injector('Inject', (type) => (args.length > 0 ? args[0] : isTellingType(type) ? type : NO_KEY));
}

/** Injects a property: short for `@Inject(property(name, options))`. */
export function Value<const T extends PropertyType | undefined = undefined, D = never>(
  name: string,
  options?: PropertyOptions<T, D>,
): NoInfer<InjectDecorator<PropertyResult<T, D>> & FieldMisfit<PropertyResult<T, D>>>;
export function Value(...args: unknown[]): unknown {
  requireArguments('Value', args, 2);
  const [name, options] = args as [string, PropertyOptions?];
  // The compiler cannot check a parameter or a private field, so a declared number must not be handed a string.
  return injector('Value', (type) =>
    property(
      name,
      type === Number || type === Boolean || type === Array ? { type: type as PropertyType, ...options } : options,
    ),
  );
}

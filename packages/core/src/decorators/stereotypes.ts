import type { AnnotationKey } from '../definitions/annotation.js';
import type {
  Arguments,
  AutoConfigurationOptions,
  BeanOptions,
  ConfigurationOptions,
  Customize,
  CustomizerArguments,
  CustomizerOptions,
  InterceptorOptions,
  Provided,
  Provides,
  Source,
} from '../definitions/definition.js';
import type { Resolved } from '../definitions/dependency.js';
import type { InterceptedCall } from '../model/interception.js';
import type { Dep, Key } from '../model/key-types.js';
import type { ClassMarker, ComponentDecorator, Marker, MethodDecoratorFor } from './decorator-types.js';
import type { ClassMisfit, MethodMisfit } from './misfits.js';
import type { Marks, Stereotype } from './record.js';
import { bracketsOptional, decorator, misuse, requireArguments } from './site.js';

function mark(marks: Marks, stereotype: Stereotype, options: object | undefined): void {
  if (marks.stereotype) {
    misuse(
      `@${stereotype} and @${marks.stereotype} are on the same class or method.`,
      'Keep one, with all the options.',
    );
  }
  marks.stereotype = stereotype;
  marks.options = options;
}

const stereotype = (name: Stereotype, ...kinds: ('class' | 'method')[]): unknown =>
  bracketsOptional(name, 1, (options) => decorator(name, kinds, ({ marks }) => mark(marks, name, options)));

/** The options of {@link Component}. */
export interface ComponentOptions<D = readonly Dep[], P = Provides, T = unknown> extends BeanOptions<D, P, T> {
  /** Makes the instance in place of `new`, from the same dependencies. It may be async. */
  readonly useFactory?: (...args: NoInfer<Arguments<D>>) => T | Promise<T>;
}

/** Makes a class a bean. It provides the class, its superclasses and what `provides` lists. */
export const Component = stereotype('Component', 'class') as {
  <const D extends readonly Dep[], const P extends Provides = [], T extends Provided<P> = Provided<P>>(
    options: ComponentOptions<D, P, T> & { readonly useFactory: unknown },
  ): ClassMarker;
  <
    const D extends readonly Dep[] | undefined = undefined,
    const P extends Provides = [],
    T extends Provided<P> = Provided<P>,
  >(
    options?: BeanOptions<D, P, T>,
  ): NoInfer<ComponentDecorator<D, T> & ClassMisfit<D, T>>;
} & ClassMarker;

/** Makes what a configuration's method returns a bean. On a class, it is the same as {@link Component}. */
export const Bean = stereotype('Bean', 'class', 'method') as (<
  const D extends readonly Dep[] | undefined = undefined,
  const P extends Provides = [],
  T extends Provided<P> = Provided<P>,
>(
  options?: BeanOptions<D, P, T>,
) => NoInfer<
  ComponentDecorator<D, T> &
    MethodDecoratorFor<(...args: Arguments<D>) => T | Promise<T>, D> &
    ClassMisfit<D, T> &
    MethodMisfit<(...args: Arguments<D>) => T | Promise<T>>
>) &
  Marker;

/** Makes a class a group of `@Bean` and `@Customizer` methods. `deps` is for its own constructor. */
export const Configuration = stereotype('Configuration', 'class') as (<
  const D extends readonly Dep[] | undefined = undefined,
>(
  options?: ConfigurationOptions & { readonly deps?: D },
) => NoInfer<ComponentDecorator<D, unknown> & ClassMisfit<D, unknown>>) &
  ClassMarker;

/** Makes a class a library's defaults: a configuration that comes after the app's beans, and that can be excluded. */
export const AutoConfiguration = stereotype('AutoConfiguration', 'class') as (<
  const D extends readonly Dep[] | undefined = undefined,
>(
  options?: AutoConfigurationOptions & { readonly deps?: D },
) => NoInfer<ComponentDecorator<D, unknown> & ClassMisfit<D, unknown>>) &
  ClassMarker;

/** What a customizer's method gets after the instance. Without `deps` any parameters fit. */
type LaterArguments<D> = D extends undefined
  ? never[]
  : D extends readonly unknown[]
    ? CustomizerArguments<D>
    : never[];

/** Makes a configuration's method adjust every bean of a key, after its init hooks and before any dependent sees it. */
export function Customizer<
  K extends Key,
  const D extends readonly Dep[] | undefined = undefined,
  Replace extends boolean = false,
>(
  key: K,
  options?: CustomizerOptions<D, Replace>,
): NoInfer<
  MethodDecoratorFor<Customize<Resolved<K>, LaterArguments<D>, Replace>, undefined> &
    MethodMisfit<Customize<Resolved<K>, LaterArguments<D>, Replace>>
>;
export function Customizer(...args: unknown[]): unknown {
  return aimedAt('Customizer', args);
}

/** Makes a configuration's method run around each call of a method that has an annotation. A lower `@Order` is further out. */
export function Interceptor<Options, const D extends readonly Dep[] | undefined = undefined>(
  annotation: AnnotationKey<Options>,
  options?: InterceptorOptions<D>,
): NoInfer<
  MethodDecoratorFor<Customize<InterceptedCall<Options>, LaterArguments<D>, false>, undefined> &
    MethodMisfit<Customize<InterceptedCall<Options>, LaterArguments<D>, false>>
>;
export function Interceptor(...args: unknown[]): unknown {
  return aimedAt('Interceptor', args);
}

function aimedAt(name: Stereotype, args: readonly unknown[]): unknown {
  requireArguments(name, args, 2);
  return decorator(name, ['method'], ({ marks }) => {
    mark(marks, name, args[1] as object | undefined);
    marks.aim = args[0];
  });
}

/** Brings in further sources, ahead of the class's own beans, for as long as the class is active. */
export function Import(...sources: Source[]): ClassMarker {
  requireArguments('Import', sources);
  return decorator('Import', ['class'], ({ marks }) => (marks.imports = [...sources, ...(marks.imports ?? [])]));
}

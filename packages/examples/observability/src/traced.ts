import { type Annotation, annotation, type InterceptedCall } from '@adzuki/core';

export interface TracedOptions {
  /** The span's name. Default: the bean's name and the method's, as in `orders.place`. */
  readonly name?: string;
}

/** Puts a span around each call of a method. With tracing off, the method runs plain. */
export const Traced: Annotation<TracedOptions> = annotation('acme.traced', { optional: true });

export function spanNameOf({
  bean,
  method,
  options,
}: Pick<InterceptedCall<TracedOptions>, 'bean' | 'method' | 'options'>): string {
  return options.name ?? `${bean.name}.${method}`;
}

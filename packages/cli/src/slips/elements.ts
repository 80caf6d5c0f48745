// The planner's own objects, as far as `check` needs more of them than `declarationOf` tells.
import type { PlannedBean } from '@adzuki/core';

interface Spec {
  readonly name: string;
  readonly use: string;
  readonly target: unknown;
  readonly deps: readonly unknown[];
  readonly fields?: readonly { readonly dep: unknown }[];
  readonly conditions: readonly unknown[];
}

export interface Element {
  readonly name: string;
  readonly library: boolean;
  readonly spec: Spec;
  readonly parents: readonly Configuration[];
  readonly customizers?: readonly Element[];
}

interface Configuration {
  readonly spec: { readonly methods: readonly Spec[]; readonly conditions: readonly unknown[] };
  readonly instance: PlannedBean | undefined;
  readonly parents: readonly Configuration[];
}

export const elementOf = (bean: PlannedBean): Element => bean as unknown as Element;

export function configurationsAbove({ parents }: Element): Configuration[] {
  const found = new Set(parents);
  for (const configuration of found) configuration.parents.forEach((parent) => found.add(parent));
  return [...found];
}

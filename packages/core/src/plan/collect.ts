import type { Definition } from '../definitions/definition.js';
import type { BeanSpec, CustomizerSpec, Spec } from '../definitions/spec.js';
import { reachable } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Complain, Problem } from '../types/problem.js';
import type { Auto } from './auto-configurations.js';
import { childrenOf } from './contributions.js';
import { Configuration, Customizer, type Element, LinkedBean } from './elements.js';
import { openSources, readSource, type Single } from './sources.js';

/** A `select`, at one place where it is imported. */
export interface Selection {
  readonly select: Definition;
  readonly owner: Configuration | undefined;
}

/** What a selection chose, or `undefined` if it has not been run. */
export type Chosen = (selection: Selection) => readonly Single[] | undefined;

export interface Collected {
  readonly elements: Element[];
  readonly unanswered: Selection[];
}

interface Step {
  readonly item: Single | BeanSpec | CustomizerSpec;
  readonly parent: Configuration | undefined;
  readonly prefix: string | undefined;
  /** The item is a spec that a configuration class defines. */
  readonly isSpec: boolean;
}

/** Lists every candidate in the order that settles ties. A source that is reached twice is one candidate. */
export function collect(
  overrides: readonly Single[],
  listed: readonly Single[],
  autos: readonly Auto[],
  chosen: Chosen,
  configurations: Map<Single, Read>,
): Collected {
  const elements: Element[] = [];
  const unanswered: Selection[] = [];
  const known = new Map<unknown, Element>();
  const autoOf = new Map<unknown, Auto>(autos.map((auto) => [auto.source, auto]));
  const steps: Step[] = [];

  const create = ({ item, parent, prefix, isSpec }: Step): Element => {
    const auto = autoOf.get(item);
    const { spec, faults } = isSpec
      ? { spec: item as Spec, faults: NONE }
      : (auto ?? read(item as Single, configurations));
    const element =
      spec.kind === 'bean'
        ? new LinkedBean(spec)
        : spec.kind === 'customizer'
          ? new Customizer(spec)
          : new Configuration(spec);
    element.faults = faults;
    element.library = parent?.library ?? auto !== undefined;
    element.package = auto?.package ?? parent?.package;
    element.index = elements.push(element) - 1;
    if (element.kind === 'configuration') {
      element.name = auto?.name ?? spec.name;
      if (auto) element.naming = auto.naming;
      open(element);
    } else if (element.kind === 'bean' && spec === parent?.spec.instance) {
      parent.instance = element;
      element.hidden = !parent.spec.component;
    } else if (prefix) {
      element.name = prefixed(prefix, spec.name);
      if (element.kind === 'bean') (parent!.renamed ??= new Map()).set(spec.name, element.name);
    }
    return element;
  };

  const open = (parent: Configuration): void => {
    const { imports, beans, methods, instance, prefix } = parent.spec;
    const complain: Complain = (problem) => (parent.faults = [...parent.faults, problem]);
    const stack = (items: readonly Step['item'][], prefix: string | undefined, isSpec: boolean): void => {
      for (let i = items.length - 1; i >= 0; i--) steps.push({ item: items[i]!, parent, prefix, isSpec });
    };
    const imported = imports.length > 0 ? openSources(imports, `the imports of ${parent.name}`, complain) : NONE;
    stack(openSources(beans, `the beans of ${parent.name}`, complain), prefix, false);
    stack(methods, prefix, true);
    if (instance) stack([instance], undefined, true);
    stack(imported, undefined, false);
  };

  const visit = (root: Single, counts: boolean): void => {
    for (
      let step: Step | undefined = { item: root, parent: undefined, prefix: undefined, isSpec: false };
      step;
      step = steps.pop()
    ) {
      const { item, parent, prefix } = step;
      if (typeof item === 'object' && (item as Definition)['~defines'] === 'select') {
        const selection = { select: item as Definition, owner: parent };
        const sources = chosen(selection);
        if (!sources) unanswered.push(selection);
        for (const source of sources?.toReversed() ?? NONE) steps.push({ ...step, item: source });
        continue;
      }
      // An auto-configuration that is there anyway keeps its place in the order, whoever imports it.
      if (parent && autoOf.has(item) && !autoOf.get(item)!.excludedBy) continue;
      // Under a prefix, a shared definition is a new bean each time.
      const shareable = !step.isSpec && !(prefix && known.get(item)?.kind !== 'configuration');
      const element = (shareable && known.get(item)) || create(step);
      if (shareable || element.kind === 'configuration') known.set(item, element);
      if (!parent) element.root ||= counts;
      else if (element.parents.at(-1) !== parent) {
        if (element.parents.length === 0) element.parents = [parent];
        else (element.parents as Configuration[]).push(parent);
        parent.children.push(element);
      }
    }
  };

  for (const source of overrides) {
    visit(source, true);
    const element = known.get(source);
    const bean = element?.kind === 'configuration' ? element.instance : element;
    if (bean?.kind === 'bean') bean.override = true;
  }
  listed.forEach((source) => autoOf.has(source) || visit(source, true));
  for (const auto of autos) if (!auto.excludedBy) visit(auto.source, true);
  const excluded = autos.filter((auto) => auto.excludedBy);
  for (const auto of excluded) visit(auto.source, false);
  if (excluded.length > 0) markExcluded(elements, new Map(excluded.map((auto) => [known.get(auto.source)!, auto])));
  markUnconditional(elements);
  return { elements, unanswered };
}

/** A source's spec and faults. */
export interface Read {
  readonly spec: Spec;
  readonly faults: readonly Problem[];
}

/** Collecting starts over after each round of selections, and knows a selection's owner by its spec: so those are kept. */
function read(source: Single, configurations: Map<Single, Read>): Read {
  const known = configurations.get(source);
  if (known) return known;
  let faults: readonly Problem[] = NONE;
  const spec = readSource(source, (problem) => (faults = [...faults, problem]));
  if (spec.kind === 'configuration') configurations.set(source, { spec, faults });
  return { spec, faults };
}

function prefixed(prefix: string, name: string): string {
  return /[\p{L}\d]$/u.test(prefix) ? prefix + name.charAt(0).toUpperCase() + name.slice(1) : prefix + name;
}

/** An exclusion takes away only what nothing else lists or imports. */
function markExcluded(elements: readonly Element[], excluded: ReadonlyMap<Element, Auto>): void {
  const included = reachable(
    elements.filter((element) => element.root),
    childrenOf,
  );
  for (const element of elements) {
    if (included.has(element)) continue;
    element.status = 'excluded';
    const auto = excluded.get(element);
    element.note('exclude', false, auto ? `it is in ${auto.excludedBy}` : `${element.parents[0]!.name} is excluded`);
  }
}

function markUnconditional(elements: readonly Element[]): void {
  const free = (element: Element): element is Configuration =>
    element.kind === 'configuration' && element.spec.conditions.length === 0;
  const roots = elements.filter((element): element is Configuration => element.root && free(element));
  for (const configuration of reachable(roots, ({ children }) => children.filter(free)))
    configuration.unconditional = true;
}

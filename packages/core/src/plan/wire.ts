import { named } from '../definitions/dependency.js';
import { append, reachable } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Problem } from '../types/problem.js';
import { nearest } from './bean-index.js';
import {
  byOrder,
  type Customizer,
  type Element,
  isActive,
  type Link,
  type LinkedBean,
  nameSeenFrom,
  titleOf,
} from './elements.js';
import type { Findings } from './findings.js';
import { beansOf, behindProviders, type Linker, type Miss } from './linker.js';
import { standInFor } from './overrides.js';

/** A dependency that has no link, and who wanted it where. */
export interface Unmet {
  readonly miss: Miss;
  readonly asker: LinkedBean | undefined;
  readonly place: string;
}

export interface Wired {
  /** The beans that were linked: all the active ones, or those that `only` reaches. */
  readonly beans: readonly LinkedBean[];
  readonly unmet: readonly Unmet[];
  /** The fallbacks that won, and so have their say. */
  readonly winningFallbacks: ReadonlySet<LinkedBean>;
}

/** Gives each active bean its customizers and links, and marks those to build at start. */
export function wire(
  elements: readonly Element[],
  linker: Linker,
  only: readonly unknown[] | undefined,
  findings: Findings,
): Wired {
  const active = linker.indexes[0]!;
  const unmet: Unmet[] = [];
  const winningFallbacks = new Set<LinkedBean>();
  linker.findings = findings;
  linker.onFallback = (bean) => winningFallbacks.add(bean);

  const customizers = elements.filter(
    (element): element is Customizer => element.kind === 'customizer' && isActive(element),
  );
  // Raised below, and only for the beans that `only` keeps.
  const problems = new Map<LinkedBean, Problem[]>();
  for (const customizer of customizers.sort(byOrder)) {
    const { key } = customizer.spec;
    for (const bean of key === undefined ? NONE : nearest(linker.indexes, (index) => index.withKey(key))) {
      const problem = attach(customizer, bean, bean.depth < linker.indexes.length - 1, findings);
      if (problem) append(problems, bean, problem);
    }
  }

  let { beans } = active;
  let roots: readonly LinkedBean[] = NONE;
  if (only) {
    const local = (found: readonly LinkedBean[]): LinkedBean[] =>
      found.filter((bean) => bean.depth === linker.indexes.length - 1 && bean.index >= 0);
    roots = only.flatMap((dep) => {
      const link = linker.link(dep);
      if (link.kind !== 'miss') return local(beansOf(behindProviders(link)));
      unmet.push({ miss: link, asker: undefined, place: 'the option only' });
      return [];
    });
    const included = reachable(roots, (bean) => {
      linkBean(bean, linker, unmet);
      return local([...bean.needs, ...bean.reaches]);
    });
    beans = beans.filter((bean) => included.has(bean));
  } else beans.forEach((bean) => linkBean(bean, linker, unmet));
  linker.findings = linker.onFallback = undefined;

  const winsEverywhere = (bean: LinkedBean): boolean => {
    const { qualifiedOnly, declared, type, keys } = bean.spec;
    return !qualifiedOnly && (declared[0] === type ? keys : declared).every((key) => linker.link(key) === bean);
  };
  beans.forEach((bean) => {
    const { scope, lazy, fallback } = bean.spec;
    if (problems.size > 0) problems.get(bean)?.forEach(findings.complain);
    if (fallback && winsEverywhere(bean)) winningFallbacks.add(bean);
    bean.eager = scope === 'singleton' && !lazy && (!fallback || winningFallbacks.has(bean));
  });
  for (const root of roots) root.eager = root.scope === 'singleton';
  return { beans, unmet, winningFallbacks };
}

/** Gives a bean a customizer, or says what is wrong with that. */
function attach(customizer: Customizer, bean: LinkedBean, inherited: boolean, findings: Findings): Problem | undefined {
  if (inherited || bean.external || bean.spec.use === 'supplied') {
    const message = `${titleOf(customizer)} does not run on ${titleOf(bean)}, which this container does not make.`;
    findings.warn({ code: 'not-customized', message });
    return undefined;
  }
  if (bean.spec.use !== 'value' || customizer.spec.replace) {
    bean.customizers = [...bean.customizers, customizer];
    return undefined;
  }
  // A test's value is meant as it is, and the test could not remove a library's customizer.
  if (bean.override) return undefined;
  return {
    code: 'customized-value',
    message: `${titleOf(customizer)} would change ${titleOf(bean)}, a useValue bean that every container shares.`,
    cure: 'Return a changed copy and set replace: true, or make the bean with useFactory.',
  };
}

const isBean = (link: Link | Miss): link is LinkedBean => link.kind === 'bean';

function linkBean(bean: LinkedBean, linker: Linker, unmet: Unmet[]): void {
  const { spec } = bean;
  const direct = spec.deps.map((dep) => linker.link(dep, bean));
  const hasOnlyArguments =
    spec.use !== 'method' && spec.fields.length + bean.customizers.length + spec.dependsOn.length === 0;
  if (hasOnlyArguments && direct.every(isBean)) return void (bean.links = bean.needs = direct);

  const links: Link[] = [];
  const add = (link: Link | Miss, place: string, position?: number): void => {
    if (link.kind === 'miss') unmet.push({ miss: link, asker: bean, place: position ? `${place} ${position}` : place });
    links.push(link.kind === 'miss' ? { kind: 'absent' } : link);
  };

  if (spec.use === 'method') links.push(receiverOf(bean));
  const parameter = spec.use === 'class' ? 'constructor parameter' : 'parameter';
  direct.forEach((link, i) => add(link, parameter, i + 1));
  for (const field of spec.fields) add(linker.link(field.dep, bean), `field ${field.name}`);
  for (const customizer of bean.customizers) {
    const { use, deps } = customizer.spec;
    if (use === 'method') links.push(receiverOf(customizer));
    for (const [i, dep] of deps.entries()) add(linker.link(dep, customizer), `${customizer.name}, parameter`, i + 2);
  }
  for (const dep of spec.dependsOn) {
    const isStringKey =
      linker.indexes.every((index) => index.withName(nameSeenFrom(bean, dep as string)).length === 0) &&
      linker.link(dep).kind !== 'miss';
    add(linker.link(typeof dep === 'string' && !isStringKey ? named(dep) : dep, bean), 'dependsOn');
  }

  bean.links = links;
  if (links.every(isBean)) bean.needs = links;
  else {
    bean.needs = links.flatMap(beansOf);
    bean.reaches = links.flatMap((link) => (link.kind === 'provider' ? beansOf(behindProviders(link)) : NONE));
  }
}

/** The configuration instance whose method this is, or the override that stands in for it. */
function receiverOf(element: Element): LinkedBean {
  return standInFor(element.parents[0]!.instance!);
}

import { reachable } from '../../model/graph.js';
import { NONE } from '../../model/values.js';
import { BeanIndex } from '../bean-index.js';
import type { PlanningContext } from '../context.js';
import type { Decided } from '../decide/decide.js';
import { AnnotationTakers } from './annotations.js';
import {
  activeCustomizersOf,
  beansTakenBy,
  customizationsOf,
  customizeEveryBean,
  isForEveryBean,
} from './customizers.js';
import { EdgeBuilder, type Unmet } from './edge-builder.js';
import type { LinkExtension } from './extension.js';
import { beansBehind, behindProviders, type Link, LinkedBean } from './linked-bean.js';
import { Linker } from './linker.js';
import type { Removals } from './removals.js';
import { validateGraph, validateNames } from './validate.js';

/** The result of the last pass. */
export interface BeanGraph {
  /** Every candidate bean, whatever its status. */
  readonly all: BeanIndex<LinkedBean>;
  /** The beans that have edges: the active ones, or those that the option `only` reaches. */
  readonly linked: readonly LinkedBean[];
  readonly linker: Linker;
  readonly unmet: readonly Unmet[];
  readonly winningFallbacks: ReadonlySet<LinkedBean>;
  /** Some bean takes an argument, here or in an ancestor. */
  readonly hasArguments: boolean;
  readonly annotationTakers: AnnotationTakers;
}

export interface LinkInput extends Decided {
  readonly removals: Removals;
  readonly only: readonly unknown[] | undefined;
  readonly parent: BeanGraph | undefined;
  readonly extension: LinkExtension | undefined;
}

/** Links each active bean's dependencies and customizers, marks those to build at start, and checks the graph. */
export function link(
  { decision, environment, removals, only, parent, extension }: LinkInput,
  context: PlanningContext,
): BeanGraph {
  const { ancestors, builtIns, diagnostics } = context;
  const all: LinkedBean[] = [];
  const active: LinkedBean[] = [];
  const byIndex = decision.candidates.map((candidate) => {
    if (candidate.kind !== 'bean') return undefined;
    const bean = new LinkedBean(candidate, decision, ancestors.length);
    all.push(bean);
    if (decision.isActive(candidate)) active.push(bean);
    return bean;
  });
  const linker = new Linker(
    [new BeanIndex(active), ...(parent?.linker.indexes ?? NONE)],
    environment,
    builtIns,
    [removals, ...(parent?.linker.removals ?? NONE)],
    extension?.linkArray ?? parent?.linker.linkArray,
  );
  const annotationTakers = new AnnotationTakers(decision, linker.indexes);
  annotationTakers.annotateBeans();
  settleAliases(active, linker);
  removals.warningsOfReplacers().forEach(diagnostics.warn);
  const customizers = activeCustomizersOf(decision);
  const customizations = customizationsOf(customizers, decision, linker, diagnostics);
  const edges = new EdgeBuilder(linker, decision, byIndex, diagnostics, extension);
  const ofEveryBean = customizers.filter(isForEveryBean).map((customizer) => edges.linkCustomizer(customizer));
  const connect = (bean: LinkedBean): void => edges.connect(bean, customizations.get(bean)?.customizers ?? NONE);

  const isOwn = (bean: LinkedBean): boolean => byIndex[bean.index] === bean;
  const roots = only?.flatMap((dep) => edges.rootsOf(dep)).filter(isOwn);
  if (!roots) active.forEach(connect);
  else {
    reachable([...roots, ...ofEveryBean.flatMap(beansTakenBy).filter(isOwn)], (bean) => {
      connect(bean);
      return [...bean.needs, ...bean.reaches].filter(isOwn);
    });
  }
  const linked = roots ? active.filter((bean) => bean.linked) : active;
  customizeEveryBean(linked, ofEveryBean);
  const hasArguments = parent?.hasArguments === true || linked.some((bean) => bean.takesArguments);

  const { unmet, winningFallbacks } = edges;
  const needed = roots && neededBy(roots);
  linked.forEach((bean) => {
    const { scope, lazy, fallback } = bean.spec;
    customizations.get(bean)?.problems.forEach(diagnostics.complain);
    if (bean.annotations.length > 0) annotationTakers.problemsOf(bean).forEach(diagnostics.complain);
    if (hasArguments || bean.reaches.length > 0) edges.checkArguments(bean);
    if (fallback && linker.winsEverywhere(bean)) winningFallbacks.add(bean);
    const hasLost = fallback && !winningFallbacks.has(bean);
    bean.eager = scope === 'singleton' && !lazy && !hasLost && needed?.has(bean) !== false;
  });
  for (const root of roots ?? NONE) root.eager = root.scope === 'singleton';

  validateNames(decision.activeBeans.beans, diagnostics.complain);
  validateGraph(linked, diagnostics.complain);
  return { all: new BeanIndex(all), linked, linker, unmet, winningFallbacks, hasArguments, annotationTakers };
}

/** An alias has the scope of its target, and is built at the start if that is. */
function settleAliases(active: readonly LinkedBean[], linker: Linker): void {
  const unsettled = new Set(active.filter(({ spec }) => spec.role === 'alias'));
  const settle = (bean: LinkedBean): LinkedBean => {
    const target = unsettled.delete(bean) ? linker.link(bean.spec.deps[0], { candidate: bean.candidate }) : undefined;
    if (target?.kind === 'bean') {
      const { scope, lazy } = settle(target).spec;
      bean.spec = { ...bean.spec, scope, lazy };
    }
    return bean;
  };
  unsettled.forEach(settle);
}

/** The beans that `only` has built at the start: those that it leads to, but not by way of `annotatedWith`. */
function neededBy(roots: readonly LinkedBean[]): Set<LinkedBean> {
  const leadsOn = (each: Link): boolean => behindProviders(each).kind !== 'annotated';
  return reachable(roots, ({ links }) => links.filter(leadsOn).flatMap(beansBehind));
}

import type { PropertyOptions } from '../environment/environment.js';
import { LayeredEnvironment, sourceProblems } from '../environment/layered-environment.js';
import { reachable } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Key, Token } from '../types/keys.js';
import { BeanIndex } from './bean-index.js';
import { Checker } from './checks.js';
import { type Element, isActive, type LinkedBean } from './elements.js';
import { externalBeans } from './external.js';
import type { Findings } from './findings.js';
import { Linker } from './linker.js';
import type { ExternalIndex, PlanOptions } from './options.js';
import { applyOverrides } from './overrides.js';
import { findReplacements, settleReplacements } from './replacements.js';
import { type ContextOf, reviewConditions, settle } from './settle.js';
import { type RuledOut, survey } from './survey.js';
import { validateGraph, validateNames } from './validate.js';
import { holds, isReached } from './verdict.js';
import { wire, type Wired } from './wire.js';

/** Everything that planning decided. It holds no instance, and many containers can run from one. */
export interface Blueprint {
  readonly parent: Blueprint | undefined;
  readonly elements: readonly Element[];
  /** Every candidate bean, whatever its status. */
  readonly candidates: BeanIndex;
  readonly environment: LayeredEnvironment;
  readonly propertiesRead: ReadonlyMap<string, PropertyOptions>;
  readonly facts: ReadonlyMap<Key, unknown>;
  readonly linker: Linker;
  readonly wired: Wired;
  readonly findings: Findings;
}

/** What planning needs besides the options. */
export interface Surroundings {
  readonly parent: Blueprint | undefined;
  readonly external: ExternalIndex | undefined;
  /** Keys that the container itself supplies. */
  readonly builtIns: readonly Key[];
}

const isBean = (element: Element): element is LinkedBean => element.kind === 'bean';

/** Plans a container: order, decide, link, validate. It reports every problem to `findings` and throws none. */
export function draw(options: PlanOptions, surroundings: Surroundings, findings: Findings): Blueprint {
  const { parent, external, builtIns } = surroundings;
  let base: LayeredEnvironment;
  try {
    base = LayeredEnvironment.load(options, parent?.environment);
  } catch (thrown) {
    // Whatever was decided without the settings would only mislead.
    sourceProblems(thrown).forEach(findings.complain);
    return draw({}, surroundings, findings);
  }
  const propertiesRead = (base.journal.reads = new Map<string, PropertyOptions>());
  const facts = new Map([...(parent?.facts ?? NONE), ...(options.facts ?? NONE)]);
  const fact = <T>(key: Token<T>): T | undefined => facts.get(key) as T | undefined;
  const contextOf: ContextOf = (environment) => ({ environment, fact });
  const ancestors = parent?.linker.indexes ?? NONE;

  const surveyed = survey(options, base, ruledOutByTests(contextOf), findings);
  let { elements } = surveyed;
  if (external) {
    const firstListed = elements.findLastIndex((element) => isBean(element) && element.override) + 1;
    elements = elements.toSpliced(firstListed, 0, ...externalBeans(elements, external, findings));
    elements.forEach((element, index) => (element.index = index));
  }
  const beans = elements.filter(isBean);
  for (const bean of beans) bean.depth = ancestors.length;
  // Replacers first: an override of a name must also remove the beans that would take that name over.
  const replacements = findReplacements(beans, findings);
  if (options.overrides?.length) applyOverrides(beans, ancestors, findings);

  const checker = new Checker(new BeanIndex(beans), ancestors, findings);
  const environment = settle({ ...surveyed, elements }, checker, contextOf, findings);
  settleReplacements(
    replacements,
    beans,
    (bean) => !bean.removedBy && isReached(bean) && bean.checks.every(holds),
    findings,
  );
  reviewConditions(elements, findings);

  const active = beans.filter(isActive);
  const linker = new Linker([new BeanIndex(active), ...ancestors], environment, [...builtIns, ...facts.keys()]);
  const wired = wire(elements, linker, options.only, findings);
  validateNames(active, findings);
  validateGraph(wired.beans, findings);
  base.journal.reads = undefined;
  return {
    parent,
    elements,
    candidates: new BeanIndex(beans),
    environment,
    propertiesRead,
    facts,
    linker,
    wired,
    findings,
  };
}

/** A configuration is ruled out early if no chain of importers leads to it without failing a test on the environment. */
function ruledOutByTests(contextOf: ContextOf): RuledOut {
  return (owner, defaults) => {
    const passes = (element: Element): boolean =>
      isActive(element) &&
      element.spec.conditions.every((condition) => {
        try {
          return condition.kind !== 'test' || condition.test(contextOf(defaults.viewFor(element))).matched;
        } catch {
          return false; // Deciding reports it.
        }
      });
    const viable = reachable([owner].filter(passes), ({ parents }) => parents.filter(passes));
    return ![...viable].some((element) => element.root);
  };
}

import type { Key } from '../model/key-types.js';
import { NONE } from '../model/values.js';
import type { PropertyOptions } from '../settings/environment.js';
import { LayeredEnvironment } from '../settings/layered-environment.js';
import { sourceProblems, unsettledClashesOf } from '../settings/reloading.js';
import { type BeanCandidate, isBean } from './candidates.js';
import { collect, type CollectExtension, type Collection } from './collect/collect.js';
import type { PlanningContext } from './context.js';
import { decide } from './decide/decide.js';
import type { Decision } from './decide/decision.js';
import { propertyDeclarationsOf } from './declare.js';
import { Diagnostics } from './diagnostics.js';
import type { LinkExtension } from './link/extension.js';
import { type BeanGraph, link } from './link/link.js';
import { Removals } from './link/removals.js';
import type { PlanOptions } from './options.js';
import { replace } from './replace/replace.js';

/** Everything that planning decided. It holds no instance, and many containers can run from one. */
export interface BeanPlan {
  readonly parent: BeanPlan | undefined;
  readonly context: PlanningContext;
  readonly decision: Decision;
  readonly graph: BeanGraph;
  /** With the defaults of the active configurations. */
  readonly environment: LayeredEnvironment;
  readonly propertiesRead: ReadonlyMap<string, PropertyOptions>;
}

export type PlanExtension = CollectExtension & LinkExtension;

/** What planning needs besides the options. */
export interface Surroundings {
  readonly parent: BeanPlan | undefined;
  readonly extension: PlanExtension | undefined;
  /** Keys that the container itself supplies. */
  readonly builtIns: readonly Key[];
}

/** Plans a container in four passes. It reports every problem to `diagnostics` and throws none. */
export function planBeans(options: PlanOptions, surroundings: Surroundings, diagnostics: Diagnostics): BeanPlan {
  const { parent, extension } = surroundings;
  const propertiesRead = new Map<string, PropertyOptions>();
  let context: PlanningContext;
  try {
    context = contextFor(options, surroundings, diagnostics, propertiesRead);
  } catch (thrown) {
    // Whatever was decided without the settings would only mislead.
    sourceProblems(thrown).forEach(diagnostics.complain);
    return planBeans({}, surroundings, diagnostics);
  }
  const { declared } = context.environment.store;

  const collection = collect(options, extension, context);
  const replacement = replace(collection, context);
  // A skipped bean's secrets are masked too, and before a condition can show one.
  const declarations = [...propertyDeclarationsOf(replacement.candidates)];
  for (const [, ofCandidate] of declarations) for (const each of ofCandidate) declared.addSecrets(each);
  const { decision, environment } = decide(replacement, context);
  declared.addNames(() => propertiesRead.keys());
  for (const [candidate, ofCandidate] of declarations)
    if (decision.isActive(candidate)) for (const { names } of ofCandidate) declared.addNames(names);
  const removals = new Removals(decision, (isLeftOut) => decideWithout(isLeftOut, collection, context));
  const graph = link(
    { decision, environment, removals, only: options.only, parent: parent?.graph, extension },
    context,
  );

  unsettledClashesOf(environment.ownLayer).forEach(diagnostics.complain);
  environment.planning.journal = undefined;
  return { parent, context, decision, graph, environment, propertiesRead };
}

function contextFor(
  options: PlanOptions,
  { parent, builtIns }: Surroundings,
  diagnostics: Diagnostics,
  reads: Map<string, PropertyOptions>,
): PlanningContext {
  const facts = new Map([...(parent?.context.facts ?? NONE), ...(options.facts ?? NONE)]);
  return {
    environment: LayeredEnvironment.load(options, parent?.environment, { reads, warn: diagnostics.warn }),
    facts,
    builtIns: [...builtIns, ...facts.keys()],
    ancestors: parent ? [parent.decision.activeBeans, ...parent.context.ancestors] : NONE,
    diagnostics,
  };
}

/** What the app would be without some beans. Its problems are of no interest. */
function decideWithout(
  isLeftOut: (bean: BeanCandidate) => boolean,
  collection: Collection,
  context: PlanningContext,
): Decision {
  const candidates = collection.candidates.map((candidate) =>
    isBean(candidate) && isLeftOut(candidate)
      ? { ...candidate, override: false, exclusion: 'it is left out' }
      : candidate,
  );
  const quietly = { ...context, diagnostics: new Diagnostics() };
  return decide(replace({ ...collection, candidates }, quietly), quietly).decision;
}

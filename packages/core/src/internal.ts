// `@adzuki/core/internal`: what Adzuki's own packages share. It is outside the compatibility promise.
export { type CheckedPlan, startContainer } from './create-container.js';
export { type Call, type Declarations, declarationsOf, type Method } from './declarations.js';
export { type PropertyQuestion, withArguments } from './definitions/condition.js';
export type { Form } from './definitions/dependency.js';
export { isWantedValue } from './definitions/environment-conditions.js';
export { tagOf, toKey } from './model/key.js';
export { mentionsInDependency } from './definitions/mentions.js';
export { profilesIn } from './definitions/profile-expression.js';
export type { ConditionSpec } from './definitions/spec.js';
export { waysToSet } from './settings/convert.js';
export type { Declaration } from './settings/declared.js';
export { expandOrKeep } from './settings/display.js';
export {
  descend,
  type Entry,
  flatBelow,
  type Hit,
  isExact,
  nextKey,
  nextSegment,
  segmentsBelow,
} from './settings/entry.js';
export { LayeredEnvironment } from './settings/layered-environment.js';
export type { KeyRule } from './settings/map-keys.js';
export {
  childName,
  flatName,
  flatten,
  isAtOrUnder,
  isIndex,
  isVariable,
  type Name,
  nestedName,
  outermostListOf,
  parseName,
  segmentsSpelling,
} from './settings/names.js';
export { exclusiveProfiles, profilesInGroups } from './settings/profiles.js';
export { isValue, type PropertyNode } from './settings/property-node.js';
export {
  listIn,
  listOrText,
  parseEntry,
  singleOf,
  splitAtCommas,
  valueAt,
  withoutSecret,
} from './settings/read-node.js';
export { parseBoolean, PARSERS } from './settings/scalars.js';
export { MASK } from './settings/secrets.js';
export { type EntryNotes, loadSources, type WrittenForm } from './settings/source.js';
export { problemsOf, reasonOf, SEE_CAUSE } from './model/errors/adzuki-error.js';
export { surplusArguments } from './model/errors/arguments.js';
export { formatProblem, formatWarning } from './model/errors/format-problems.js';
export { checkOptions, FLAG, FUNCTION, LIST, type Rule, type Rules } from './model/errors/option-rules.js';
export { didYouMean, kindOf, listOf, sentence } from './model/errors/wording.js';
export { BeanIndex } from './plan/bean-index.js';
export { type BeanCandidate, type Candidate, isBean, nameSeenFrom } from './plan/candidates.js';
export { openSources, replacesDecoratedClass, sourceKind } from './plan/collect/sources.js';
export { conditionContext } from './plan/context.js';
export { replacersOf } from './plan/decide/apply-rule.js';
export { isForEveryBean } from './plan/link/customizers.js';
export { isGiven } from './plan/link/linked-bean.js';
export type { Wanted } from './plan/link/miss.js';
export type { BeanPlan } from './plan/plan-beans.js';
export { annotationsOfBean } from './decorators/read-annotations.js';
export { annotationIdOf } from './definitions/annotation.js';
export { annotationsListedBy } from './definitions/mentions.js';
export { titleOf } from './plan/titles.js';
export { propertyHint } from './diagnostics/report/explain.js';
export { describeMiss, labelOfWanted } from './diagnostics/report/misses.js';
export { type ContainerInternals, internalsOf } from './container/internals.js';
export { unneededBeansWith, unprovidedKey } from './diagnostics/lints/unprovided-keys.js';
export { append, components, cycleThrough, reachable } from './model/graph.js';
export { isObject, isRecord, isText, toArray } from './model/values.js';
export type { Complain } from './model/problem.js';

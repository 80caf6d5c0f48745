// `@adzuki/core/internal`: what Adzuki's own packages share. It is outside the compatibility promise.
export { startContainer } from './create-container.js';
export { type Call, type Declarations, declarationsOf, type Method } from './declarations.js';
export { withArguments } from './definitions/condition.js';
export { tagOf, toKey } from './definitions/key.js';
export { profilesIn } from './definitions/profile-expression.js';
export { waysToSet } from './environment/convert.js';
export type { Declaration } from './environment/declared.js';
export { expandOrKeep } from './environment/display.js';
export {
  descend,
  type Entry,
  flatBelow,
  type Hit,
  isExact,
  nextKey,
  nextSegment,
  segmentsBelow,
} from './environment/entry.js';
export { LayeredEnvironment } from './environment/layered-environment.js';
export type { KeyRule } from './environment/map-keys.js';
export { childName, flatName, flatten, isIndex, isVariable, nestedName, variableName } from './environment/names.js';
export { isValue, type PropertyNode } from './environment/property-node.js';
export {
  listIn,
  listOrText,
  parseEntry,
  singleOf,
  splitAtCommas,
  valueAt,
  withoutSecret,
} from './environment/read-node.js';
export { parseBoolean, PARSERS } from './environment/scalars.js';
export type { EntryNotes, WrittenForm } from './environment/source.js';
export { messageOf, problemsOf, reasonOf, refuse, SEE_CAUSE } from './errors/adzuki-error.js';
export { surplusArguments } from './errors/arguments.js';
export { formatWarning } from './errors/format-problems.js';
export { checkOptions, FLAG, FUNCTION, LIST, type Rule, type Rules } from './errors/option-rules.js';
export { didYouMean, kindOf, listOf, sentence } from './errors/wording.js';
export { replacesDecoratedClass } from './plan/collect/sources.js';
export { isGiven } from './plan/link/linked-bean.js';
export { titleOfBean } from './plan/planned-bean.js';
export { propertyHint } from './report/explain.js';
export { type ContainerInternals, internalsOf } from './runtime/internals.js';
export { unneededBeansWith, unprovidedKey } from './slips/unprovided-keys.js';
export { append, components, cycleThrough, reachable } from './support/graph.js';
export { isObject, isRecord, isText, toArray } from './support/values.js';
export type { Complain } from './types/problem.js';

export { createContainer, createContainerSync, planContainer } from './create-container.js';
export { type Annotation, annotation } from './decorators/annotation.js';
export { composeDecorators } from './decorators/compose.js';
export {
  Conditional,
  ConditionalOnBean,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConditionalOnPropertySet,
  ConditionalOnSingleCandidate,
  Profile,
} from './decorators/conditional.js';
export type {
  ClassMarker,
  ComponentDecorator,
  InjectDecorator,
  Marker,
  MethodDecoratorFor,
  MethodMarker,
} from './decorators/decorator-types.js';
export { Inject, Value } from './decorators/injection.js';
export type { ClassMisfit, FieldMisfit, MethodMisfit } from './decorators/misfits.js';
export { Fallback, Order, PostConstruct, PreDestroy, Primary, Replaces } from './decorators/modifiers.js';
export {
  AutoConfiguration,
  Bean,
  Component,
  type ComponentOptions,
  Configuration,
  Customizer,
  Import,
  Interceptor,
} from './decorators/stereotypes.js';
export type { Annotated, AnnotatedMethod } from './definitions/annotation.js';
export {
  allOf,
  anyOf,
  type BeanConditionOptions,
  type Condition,
  condition,
  type ConditionContext,
  not,
  onBean,
  onMissingBean,
  onSingleCandidate,
  type Outcome,
} from './definitions/condition.js';
export {
  alias,
  autoConfiguration,
  type AutoConfigurationOptions,
  type AutoConfigurationRef,
  bean,
  type BeanModifiers,
  type BeanOptions,
  configuration,
  type ConfigurationOptions,
  customizer,
  type CustomizerOptions,
  type Definition,
  interceptor,
  type InterceptorOptions,
  scopeValue,
  select,
  type Source,
} from './definitions/definition.js';
export {
  all,
  allByName,
  annotatedWith,
  argument,
  asyncFactory,
  asyncProvider,
  factory,
  firstOf,
  fromEnvironment,
  ifInScope,
  ifUnique,
  type Named,
  named,
  optional,
  property,
  provider,
  type Resolved,
  type ResolvedAll,
} from './definitions/dependency.js';
export {
  onExpression,
  onProfile,
  onProperty,
  onPropertySet,
  type PropertyConditionOptions,
} from './definitions/environment-conditions.js';
export { InjectionPoint } from './model/injection-point.js';
export type { InterceptedCall } from './model/interception.js';
export { labelOf, ref, token } from './model/key.js';
export { matchesProfiles } from './definitions/profile-expression.js';
export {
  Environment,
  type PropertyOptions,
  type PropertyType,
  type PropertyValue,
  type Setting,
  type ShownValue,
} from './settings/environment.js';
export { createEnvironment, type EnvironmentOptions } from './settings/layered-environment.js';
export {
  type Properties,
  type PropertyEntry,
  type PropertyInput,
  type PropertySource,
  propertySource,
  type PropertySourceOptions,
} from './settings/source.js';
export { AdzukiError, type AdzukiErrorOptions } from './model/errors/adzuki-error.js';
export { messageOf, refuse } from './model/errors/adzuki-error.js';
export { nearMatches } from './model/errors/wording.js';
export type { PlannedBean } from './plan/planned-bean.js';
export type { DiscoveredAutoConfiguration } from './plan/options.js';
export { describeSource, type SourceInfo } from './plan/collect/sources.js';
export { formatReport } from './diagnostics/report/format-report.js';
export {
  type AsyncContext,
  Container,
  type ContainerOptions,
  Logger,
  type Plan,
  type Resolver,
  type Scope,
} from './api.js';
export type { Class, Dep, Dependency, Key, Ref, Token } from './model/key-types.js';
export type { Problem } from './model/problem.js';
export type {
  BeanReport,
  BeanScope,
  ConfigurationReport,
  Reason,
  Report,
  ReportEntry,
  Status,
} from './model/report.js';

import {
  bean,
  type BeanModifiers,
  type BeanOptions,
  Component,
  type Definition,
  fromEnvironment,
  type Token,
  token,
} from '@adzuki/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { checkClassArguments, checkSchemaArguments } from './arguments.js';
import { BINDING, Binding, type Target } from './binding.js';
import type { FieldTypes } from './class-fields.js';

/** The options that both ways of binding share. A `transient` bean is bound anew each time, and so sees a reload. */
export interface BindingOptions extends Pick<BeanOptions, 'name' | 'scope'> {
  /** Keys under the prefix that something else reads, and that are no cause for a warning. */
  readonly ignoring?: readonly string[];
  /** Keys under the prefix whose values are masked in all output, whatever their names. `*` stands for any key. */
  readonly secrets?: readonly string[];
}

/** The options of {@link ConfigurationProperties}. */
export interface ConfigurationPropertiesOptions extends BindingOptions {
  /** Checks the values, with the fields' defaults under them. Its output is assigned to the instance. */
  readonly schema?: StandardSchemaV1<unknown, object>;
  /** The types that the fields' defaults do not tell: `{ timeout: duration, 'pool.max': 'number' }`. */
  readonly types?: FieldTypes;
}

/**
 * Binds the properties under a prefix to a schema that has Standard JSON Schema too. The result is both the bean's
 * definition, to list among `beans`, and its key.
 */
export function configurationProperties<Schema extends StandardSchemaV1>(
  prefix: string,
  schema: Schema,
  options: BindingOptions & Pick<BeanModifiers, 'conditions'> = {},
): Token<StandardSchemaV1.InferOutput<Schema>> & Definition {
  checkSchemaArguments([...arguments]);
  const { ignoring, secrets, ...rest } = options;
  const key = token<StandardSchemaV1.InferOutput<Schema>>(labelFor(prefix));
  return Object.assign(
    key,
    bean({ ...rest, provides: key as Token, ...making(prefix, { schema, ignoring, secrets }) }),
  );
}

/**
 * Makes a class a bean whose fields are bound to the properties under a prefix. Its constructor should only set
 * defaults: unless the bean is skipped, it also runs when properties are checked.
 */
export function ConfigurationProperties(
  prefix: string,
  options: ConfigurationPropertiesOptions = {},
): (type: new () => object, context?: ClassDecoratorContext) => void {
  checkClassArguments([...arguments]);
  const { schema, types, ignoring, secrets, ...rest } = options;
  return (type, ...context) =>
    Component({ ...rest, ...making(prefix, { type, schema, types, ignoring, secrets }) })(type, ...context);
}

/** The bean options that bind. The work is a dependency, so that planning finds bad values and a reload refuses them. */
function making(prefix: string, target: Target) {
  const binding = new Binding(prefix, target);
  // Boxed: a factory that returns its own argument makes an alias, whose hooks do not run.
  const reading = fromEnvironment((environment, warn) => ({ bound: binding.read(environment, warn) }));
  return {
    deps: [Object.assign(reading, { declaration: binding })] as const,
    useFactory: (box: { bound: unknown }) => box.bound,
    metadata: { [BINDING]: binding },
  };
}

/** `MailSmtpProperties` for `mail.smtp`. */
const labelFor = (prefix: string): string =>
  `${prefix.replace(/(?:^|[._-]+)(.)/g, (_, first: string) => first.toUpperCase())}Properties`;

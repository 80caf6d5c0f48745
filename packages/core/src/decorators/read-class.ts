import type { Source } from '../definitions/definition.js';
import { BEAN_RULES } from '../definitions/read-bean.js';
import {
  type AnyConfigurationOptions,
  AUTO_CONFIGURATION_RULES,
  CONFIGURATION_RULES,
  readConfiguration,
} from '../definitions/read-configuration.js';
import type { BeanSpec, ConfigurationSpec } from '../definitions/spec.js';
import { checkOptions, FUNCTION, LIST, type Rules } from '../model/errors/option-rules.js';
import type { Class } from '../model/key-types.js';
import { classNameOf } from '../model/key.js';
import type { Complain, Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { type Generation, type Lineage, type WrittenClass, writtenClassOf } from './lineage.js';
import { type ClassBeanOptions, inherited, readClassBean } from './read-class-bean.js';
import { checkInjections, type Declared, membersOf } from './read-injection.js';
import { readMethods } from './read-methods.js';
import { modifiersOf } from './read-modifiers.js';

const COMPONENT_RULES: Rules = { ...BEAN_RULES, useFactory: FUNCTION };
const CLASS_CONFIGURATION_RULES: Rules = { ...CONFIGURATION_RULES, deps: LIST };
const CLASS_AUTO_CONFIGURATION_RULES: Rules = { ...AUTO_CONFIGURATION_RULES, deps: LIST };

/** The spec of a listed class. An undecorated one is a problem, and is read as a component so that no other follows. */
export function readClass(type: Class, complain: Complain): BeanSpec | ConfigurationSpec {
  const written = writtenClassOf(type);
  const { stereotype, imports } = written.marks;
  const contents = written.lineage.some(mayHaveContents) ? contentsOf(written.lineage) : NO_CONTENTS;
  if (!stereotype && !imports) complain(undecorated(written, contents.methods.length > 0));

  const isComponent = stereotype ? stereotype === 'Component' || stereotype === 'Bean' : !imports;
  if (!isComponent) return readConfigurationClass(written, contents, complain);
  const bean = readComponent(written, complain);
  if (contents.methods.length + contents.imports.length === 0) return bean;
  return {
    ...readConfiguration({ imports: contents.imports }, false, written.label, complain),
    conditions: bean.conditions,
    methods: readMethods(contents.methods, type, complain),
    instance: { ...bean, conditions: NONE },
    component: true,
  };
}

/** What a class defines besides its own instance. */
interface Contents {
  readonly methods: readonly Declared[];
  readonly imports: readonly Source[];
}

const NO_CONTENTS: Contents = { methods: NONE, imports: NONE };

const mayHaveContents = ({ record }: Generation): boolean => (record?.members ?? record?.imports) !== undefined;

const contentsOf = (lineage: Lineage): Contents => ({
  methods: membersOf(lineage, (member) => member.stereotype ?? member.modifiers),
  imports: lineage.flatMap(({ record }) => (record?.imports as Source[] | undefined) ?? NONE),
});

function readComponent(written: WrittenClass, complain: Complain): BeanSpec {
  const { lineage, marks, label, superclasses } = written;
  const options = checkOptions<ClassBeanOptions>(marks.options, COMPONENT_RULES, label, complain);
  for (let i = 0; options.deps && i < lineage.length - superclasses.length; i++) {
    const { record } = lineage[i]!;
    if (record?.parameters) checkInjections(label, options.deps, record, complain);
  }
  const modifiers = modifiersOf(marks, label, complain);
  return readClassBean(written, marks.stereotype ? options : { deps: [] }, modifiers, complain);
}

function readConfigurationClass(
  written: WrittenClass,
  { methods, imports }: Contents,
  complain: Complain,
): ConfigurationSpec {
  const { lineage, marks, label } = written;
  const type = lineage[0].type as Class;
  const auto = marks.stereotype === 'AutoConfiguration';
  const rules = auto ? CLASS_AUTO_CONFIGURATION_RULES : CLASS_CONFIGURATION_RULES;
  const options = checkOptions<AnyConfigurationOptions>(marks.options, rules, label, complain);
  const { conditions } = modifiersOf(marks, label, complain, ['conditions']);
  const defaults = options.defaults ?? inherited<AnyConfigurationOptions, 'defaults'>(lineage, 'defaults');
  return {
    ...readConfiguration({ ...options, defaults, conditions, imports }, auto, classNameOf(written.type), complain),
    methods: readMethods(methods, type, complain),
    instance: { ...readClassBean(written, {}, {}, complain), keys: [type] },
  };
}

function undecorated({ label: name, superclasses }: WrittenClass, hasBeanMethods: boolean): Problem {
  const add = hasBeanMethods ? 'Add @Configuration.' : `Add @Component, or list bean({ useClass: ${name}, deps }).`;
  const base = superclasses.find(({ record }) => record?.stereotype);
  const reorder =
    base && ` If a decorator of ${base.type.name} returned this subclass, put that decorator below all of Adzuki's.`;
  const message = `${name} is listed as a source of beans, but has no @Component or @Configuration of its own.`;
  return { code: 'undecorated-class', message, cure: add + (reorder ?? '') };
}

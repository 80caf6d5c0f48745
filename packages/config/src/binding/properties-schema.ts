import { createEnvironment, type Plan, type Properties, propertySource } from '@adzuki/core';
import { childName, isRecord } from '@adzuki/core/internal';
import { asSetting, hasUnit } from '../default-units.js';
import { dashed } from '../names.js';
import { BINDING, type Binding } from './binding.js';
import { isMarkedSecret } from './declared-names.js';
import { type Choice, choicesOf, joinObjects, type JsonSchema, membersOf } from './json-schema.js';

const list = (description: string): JsonSchema => ({ type: 'array', items: { type: 'string' }, description });

const RESERVED: Readonly<Record<string, JsonSchema>> = {
  'adzuki.profiles.active': list('The active profiles. A later one wins.'),
  'adzuki.profiles.include': list('Profiles that are active besides, and rank below the active ones.'),
  'adzuki.profiles.default': list('The profiles that are active when no other is.'),
  'adzuki.profiles.group': { type: 'object', additionalProperties: list('The profiles that this one brings with it.') },
  'adzuki.profiles.exclusive': {
    description: 'Profiles of which at most one may be active: one list, or a list under each key.',
    anyOf: [list('The profiles.'), { type: 'object', additionalProperties: list('The profiles.') }],
  },
  'adzuki.autoconfigure.exclude': list('The auto-configurations to leave out, by name.'),
  'adzuki.config.import': list('More files, or configtree:<directory>. Put optional: before one that may be absent.'),
  'adzuki.config.activate.on-profile': list('The profile expressions under which this document applies.'),
  'adzuki.cloud-platform': { type: 'string', description: 'The cloud platform, in place of the one that is detected.' },
  'adzuki.debug': { type: 'boolean', default: false, description: 'Prints the report of conditions at start.' },
};

const PLACEHOLDER = String.raw`\$\{`;

/**
 * One JSON Schema for an app's `application.yaml`: the reserved keys, and the bound properties of every bean in a plan,
 * skipped ones too. No key is required, since any may come from another source. It builds no bean, but does construct
 * each `@ConfigurationProperties` class to learn its defaults.
 */
export function propertiesSchema(plan: Plan): JsonSchema {
  const bindings = new Set(plan.beans.flatMap(({ metadata }) => (metadata?.[BINDING] as Binding | undefined) ?? []));
  const bound = Array.from(bindings, (binding) => [binding.prefix, binding.jsonSchema()] as const);
  const nested = [...Object.entries(RESERVED), ...bound].map(([prefix, schema]) =>
    prefix
      .split('.')
      .reduceRight<JsonSchema>(
        (inner, key) => ({ type: 'object', properties: { [dashed(key)]: inner } }),
        forFiles(prefix, schema, schema, []),
      ),
  );
  return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...nested.reduce(merge) };
}

function merge(a: JsonSchema, b: JsonSchema): JsonSchema {
  if (!a.properties || !b.properties) return { ...b, ...a };
  const added = Object.entries(b.properties).map(([key, member]) => [
    key,
    Object.hasOwn(a.properties!, key) ? merge(a.properties![key]!, member) : member,
  ]);
  return { ...b, ...a, properties: { ...a.properties, ...Object.fromEntries(added) } };
}

/** A schema of bound values as a schema of what a file may say for them. `above` ends one that holds itself. */
function forFiles(
  name: string,
  schema: JsonSchema | boolean | undefined,
  root: JsonSchema,
  above: readonly unknown[],
): JsonSchema {
  if (!isRecord(schema) || above.includes(schema)) return {};
  const inner = (key: string | number, member: JsonSchema | boolean | undefined): JsonSchema =>
    forFiles(childName(name, key), member, root, [...above, schema]);
  const choices = choicesOf(schema, root).filter(({ type }) => type !== 'null');
  const objects = choices.filter(({ type }) => type === 'object');
  const forms = choices
    .filter(({ type }) => type !== 'object')
    .map((choice): JsonSchema => {
      if (choice.type !== 'array') return scalarForm(choice);
      return { type: ['array', 'string'], items: inner(0, choice.items) };
    });
  if (objects.length > 0) {
    const object = joinObjects(objects);
    const properties = Object.fromEntries(membersOf(object).map(([key, member]) => [dashed(key), inner(key, member)]));
    const { additionalProperties: values } = object;
    forms.push({ type: 'object', properties, ...(values ? { additionalProperties: inner('key', values) } : {}) });
  }
  const { description, deprecated, default: fallback } = { ...choices[0], ...schema };
  const notes = Object.entries({
    description,
    deprecated,
    default: !choices.some(isMarkedSecret) && isShowable(name, fallback) ? asSetting(fallback, choices[0]) : undefined,
  });
  return {
    ...Object.fromEntries(notes.filter(([, note]) => note !== undefined)),
    ...(forms.length > 1 ? { anyOf: forms } : forms[0]),
  };
}

function scalarForm(choice: Choice): JsonSchema {
  const { type, format, defaultUnit, enum: values, minimum, maximum } = choice;
  if (values) return { anyOf: [{ enum: values }, { type: 'string', pattern: PLACEHOLDER }] };
  if (type === undefined) return {};
  if (type === 'string') return { type: ['string', 'number', 'boolean'] };
  if (type === 'boolean') return { type: [type, 'string'], pattern: `^(true|false|on|off|yes|no)$|${PLACEHOLDER}` };
  if (hasUnit(choice)) {
    const examples = format === 'size' ? ['10MB'] : ['30s'];
    return { type: ['string', 'number'], examples, ...(defaultUnit !== undefined && { defaultUnit }) };
  }
  const bounds = Object.entries({ minimum, maximum }).filter(
    ([, bound]) => Math.abs(bound as number) < Number.MAX_SAFE_INTEGER,
  );
  return { type: [type, 'string'], pattern: String.raw`^[\d.+-]+$|${PLACEHOLDER}`, ...Object.fromEntries(bounds) };
}

/** Whether a default is plain data that the environment would show as it is. */
function isShowable(name: string, value: unknown): boolean {
  try {
    const properties = propertySource('default', { [name]: value } as Properties, { literal: true });
    const shown = createEnvironment({ properties, profiles: [] })
      .describe()
      .map((setting) => setting.value);
    return properties.entries.every((entry) => shown.includes(entry.value));
  } catch {
    return false;
  }
}

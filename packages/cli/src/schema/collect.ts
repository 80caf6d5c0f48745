import type { JsonSchema } from '@adzuki/config';
import type { Plan, PropertyOptions } from '@adzuki/core';
import { flatName } from '@adzuki/core/internal';
import type { Subject } from '../app/subject.js';

/**
 * The schema of the bound properties, and of those that no binding declares: the ones that active configurations give
 * defaults, and that conditions and active beans read one by one.
 */
export function schemaOf({ config, core }: Subject, plan: Plan): JsonSchema {
  // A default is left out if an environment would mask any of it.
  const noted = (name: string, value: unknown): JsonSchema => {
    if (!['string', 'number', 'boolean'].includes(typeof value) || String(value).includes('******')) return {};
    const source = core.propertySource('default', { [name]: value as string }, { literal: true });
    const [shown] = core.createEnvironment({ properties: source, profiles: [] }).describe();
    return shown?.value === String(value) ? { default: value } : {};
  };
  const defaults = plan.environment
    .describe()
    .flatMap((setting) => [setting, ...setting.hides].find(({ source }) => source.startsWith('defaults of ')) ?? [])
    .map(({ name, value }): [string, JsonSchema] => [name, name.includes('[') ? {} : noted(name, value)]);
  const read = Array.from(plan.propertiesRead, ([name, options]): [string, JsonSchema] => [
    name,
    { ...typeOf(options), ...noted(name, defaultOf(options)) },
  ]);
  return [...defaults, ...read]
    .filter(([name]) => !name.startsWith('adzuki.'))
    .reduce((schema, [name, leaf]) => withLeaf(schema, pathOf(name), leaf), config.propertiesSchema(plan));
}

/** The keys that lead to a property, as far as the first list or bracketed key. */
const pathOf = (name: string): string[] => name.replace(/\[.*/s, '').split('.');

/** What `durationIn` and `sizeIn` say of themselves. */
const measureOf = (type: unknown): { format: string; defaultUnit: string } | undefined =>
  (type as { '~measure'?: { format: string; defaultUnit: string } } | undefined)?.['~measure'];

/** Where a bare number has a unit of its own, a default in milliseconds or bytes must say so. */
function defaultOf({ type, default: fallback }: PropertyOptions = {}): unknown {
  const measure = measureOf(type);
  return measure && typeof fallback === 'number' ? `${fallback}${measure.format === 'size' ? 'B' : 'ms'}` : fallback;
}

/** Any value may be given as text, if only as a placeholder. */
function typeOf({ type, default: fallback }: PropertyOptions = {}): JsonSchema {
  const defaultUnit = measureOf(type)?.defaultUnit;
  if (defaultUnit) return { type: ['string', 'number'], defaultUnit };
  const name = typeof type === 'function' ? type.name.toLowerCase() : (type ?? typeof fallback);
  if (name === 'number' || name === 'boolean') return { type: [name, 'string'] };
  if (name === 'list' || name === 'array') return { type: ['array', 'string'] };
  return name === 'string' ? { type: ['string', 'number', 'boolean'] } : {};
}

/** Adds to what a schema says of a property, and changes nothing that it says already. */
function withLeaf(schema: JsonSchema, [key, ...rest]: readonly string[], leaf: JsonSchema): JsonSchema {
  if (key === undefined) return schema.properties || schema.anyOf ? schema : { ...leaf, ...schema };
  const isOpenObject = !schema.anyOf && !schema.additionalProperties && (schema.type ?? 'object') === 'object';
  if (!isOpenObject) return schema;
  const members = Object.entries(schema.properties ?? {});
  const [spelling, member] = members.find(([each]) => flatName(each) === flatName(key)) ?? [key, {}];
  return { ...schema, properties: { ...schema.properties, [spelling]: withLeaf(member, rest, leaf) } };
}

import { type Problem, refuse } from '@adzuki/core';
import { checkOptions, isRecord, LIST, type Rule, type Rules, surplusArguments } from '@adzuki/core/internal';
import { type FieldTypes, isFieldType } from './class-fields.js';

const CHECKED_LATER: Rule = ['', () => true];
const BINDING_RULES: Rules = { name: CHECKED_LATER, scope: CHECKED_LATER, ignoring: LIST, secrets: LIST };
const SCHEMA_RULES: Rules = { ...BINDING_RULES, conditions: CHECKED_LATER };
const CLASS_RULES: Rules = {
  ...BINDING_RULES,
  schema: CHECKED_LATER,
  types: ['an object', (value) => value === null || isRecord(value)],
};

function refuseArgument(problem: Omit<Problem, 'code'>): never {
  return refuse({ ...problem, code: 'invalid-option' }, 'bind properties');
}

/** Throws unless `configurationProperties` can use every argument. */
export function checkSchemaArguments(args: readonly unknown[]): void {
  const owner = 'configurationProperties';
  const [prefix, schema, options] = args;
  checkPrefix(owner, prefix);
  checkSchema(owner, prefix, schema);
  checkOptions(options as object, SCHEMA_RULES, owner, refuseArgument);
  checkCount(owner, args, 3);
}

/** Throws unless `@ConfigurationProperties` can use every argument. */
export function checkClassArguments(args: readonly unknown[]): void {
  const owner = '@ConfigurationProperties';
  const [prefix, given] = args;
  checkPrefix(owner, prefix);
  const options = given as { schema?: unknown; types?: FieldTypes };
  const { schema, types } = checkOptions(options, CLASS_RULES, owner, refuseArgument);
  if (schema !== undefined) checkSchema(owner, prefix, schema);
  for (const [field, type] of Object.entries(types ?? {})) {
    const cure = "Use 'string', 'number', 'boolean', 'list', 'object' or a function such as duration.";
    if (!isFieldType(type)) refuseArgument({ message: `${owner} has no such type as that of ${field}.`, cure });
  }
  checkCount(owner, args, 2);
}

function checkPrefix(owner: string, prefix: unknown): asserts prefix is string {
  if (typeof prefix === 'string' && /^[^\s.${}]+(\.[^\s.]+)*$/.test(prefix)) return;
  const cure = "Pass a name such as 'mail' or 'acme.mail', with no dot at its end.";
  refuseArgument({ message: `${owner} needs a prefix.`, cure });
}

function checkSchema(owner: string, prefix: string, schema: unknown): void {
  if ('~standard' in Object(schema)) return;
  const cure = 'Pass one such as z.object({ ... }).';
  refuseArgument({ message: `${owner} got no Standard Schema for ${prefix}.`, cure });
}

function checkCount(owner: string, args: readonly unknown[], most: number): void {
  const surplus = surplusArguments(owner, args, most);
  if (surplus) refuseArgument(surplus);
}

import { AdzukiError, type Environment, type Problem } from '@adzuki/core';
import { isRecord } from '@adzuki/core/internal';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { Binder } from './binder.js';
import { type FieldTypes, schemaOfFields } from './class-fields.js';
import { Faults } from './faults.js';
import type { JsonSchema } from './json-schema.js';
import { overlayFields } from './overlay.js';

/** Where a bean's `metadata` has its binding. Shared, so that one copy of this package can read another's. */
export const BINDING = Symbol.for('adzuki.binding.v1');

// Without these, one key that JSON Schema cannot express, such as a date or a custom check, hides all the others.
const LENIENT: Readonly<Record<string, Record<string, unknown>>> = {
  zod: { unrepresentable: 'any' },
  valibot: { errorMode: 'ignore' },
};

/** What is bound to a prefix: a schema, a class, or both. */
export interface Target {
  readonly schema?: StandardSchemaV1;
  readonly type?: new () => object;
  readonly types?: FieldTypes;
  readonly ignoring?: readonly string[];
}

/** A prefix and what it is bound to. Making one runs none of the app's code, as its bean may be skipped. */
export class Binding {
  private converted: JsonSchema | undefined;

  constructor(
    readonly prefix: string,
    private readonly target: Target,
  ) {}

  /** The keys and types under the prefix. For a class, this makes an instance unless it is given one. */
  jsonSchema(instance?: object): JsonSchema {
    const { schema, type, types = {} } = this.target;
    const standard = schema?.['~standard'] as Partial<StandardJSONSchemaV1.Props> | undefined;
    if (standard?.jsonSchema) {
      const libraryOptions = LENIENT[standard.vendor!];
      return (this.converted ??= standard.jsonSchema.input({ target: 'draft-2020-12', libraryOptions }));
    }
    if (type) return schemaOfFields(instance ?? new type(), types);
    throw this.unusable(
      'does not tell its keys and types',
      'Use one with Standard JSON Schema, such as zod 4.2 or later, or valibot through toStandardJsonSchema. Or bind a class, whose fields tell them.',
    );
  }

  /** The bound value. Throws with every bad property. */
  read(environment: Environment, warn: (warning: Problem) => void): unknown {
    const { schema, type, ignoring = [] } = this.target;
    const instance = type && new type();
    const shape = this.jsonSchema(instance);
    const faults = new Faults(environment, this.prefix, ignoring, warn);
    let value = new Binder(environment, shape, faults).bind(this.prefix, shape, true);
    if (instance) value = overlayFields(instance, type, value ?? {});
    if (schema) value = this.validate(schema, value, faults);
    const { problems } = faults;
    if (problems.length > 0) throw new AdzukiError(problems, { action: `bind ${this.prefix}` });
    if (!instance) return value;
    if (!isRecord(value)) throw this.unusable('does not give an object', 'Give the class a schema of its fields.');
    // Assigning to __proto__ would set the instance's prototype.
    return Object.assign(instance, Object.fromEntries(Object.entries(value).filter(([key]) => key !== '__proto__')));
  }

  private validate(schema: StandardSchemaV1, input: unknown, faults: Faults): unknown {
    const result = schema['~standard'].validate(input);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw this.unusable(
        'is asynchronous, or one of its functions threw',
        "Properties are checked before anything starts: use synchronous checks, and report a bad value in the schema library's own way.",
      );
    }
    if (!result.issues) return result.value;
    // A value that could not be converted was left out, so a rule over the whole object has seen only part of it.
    const partial = faults.problems.length > 0;
    for (const { path = [], message } of result.issues) {
      const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
      if (keys.length > 0 || !partial)
        faults.refuseAt(
          keys.map((key) => (typeof key === 'number' ? key : String(key))),
          message,
        );
    }
    return undefined;
  }

  private unusable(fault: string, cure: string): AdzukiError {
    const message = `The schema of ${this.prefix} ${fault}.`;
    return new AdzukiError([{ code: 'invalid-schema', message, cure }], { action: `bind ${this.prefix}` });
  }
}

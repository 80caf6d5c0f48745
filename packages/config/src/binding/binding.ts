import { AdzukiError, type Environment, messageOf, type Problem } from '@adzuki/core';
import { type Declaration, isRecord, type LayeredEnvironment } from '@adzuki/core/internal';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { checkDefaultUnit } from '../default-units.js';
import { Binder } from './binder.js';
import { type FieldTypes, fieldsOf, schemaOfFields } from './class-fields.js';
import { declaredNames, isMarkedSecret } from './declared-names.js';
import { Faults } from './faults.js';
import type { JsonSchema } from './json-schema.js';
import { LIBRARY_OPTIONS } from './libraries.js';
import { overlayFields } from './overlay.js';
import { Shape } from './shape.js';
import { type Objection, validate } from './validation.js';

/** Where a bean's `metadata` has its binding. Shared, so that one copy of this package can read another's. */
export const BINDING = Symbol.for('adzuki.binding.v1');

/** What is bound to a prefix: a schema, a class, or both. */
export interface Target {
  readonly schema?: StandardSchemaV1;
  readonly type?: new () => object;
  readonly types?: FieldTypes;
  readonly ignoring?: readonly string[];
  readonly secrets?: readonly string[];
}

/** A prefix and what it is bound to. Making one runs none of the app's code, as its bean may be skipped. */
export class Binding implements Declaration {
  private converted: JsonSchema | undefined;
  private hasSoundUnits = false;

  constructor(
    readonly prefix: string,
    private readonly target: Target,
  ) {}

  readonly names = (): string[] => this.declaredIn(() => this.jsonSchema()).map(([name]) => name);

  readonly secrets = (): string[] => {
    const marked = this.declaredIn(() => this.convertedSchema() ?? {}).filter(([, { choices }]) =>
      choices.some(isMarkedSecret),
    );
    const listed = this.target.secrets?.map((key) => `${this.prefix}.${key}`) ?? [];
    return [...listed, ...marked.map(([name]) => name)];
  };

  private declaredIn(schemaOf: () => JsonSchema): [string, Shape][] {
    try {
      return declaredNames(this.prefix, Shape.of(schemaOf()));
    } catch {
      return []; // Reading the binding reports it, unless its bean is skipped.
    }
  }

  /** The keys and types under the prefix. For a class, this makes an instance unless it is given one. */
  jsonSchema(instance?: object): JsonSchema {
    const { type, types = {} } = this.target;
    const schema = this.convertedSchema() ?? (type && schemaOfFields(instance ?? new type(), types));
    if (schema) return schema;
    throw this.unusable(
      'does not tell its keys and types',
      'Use one with Standard JSON Schema, such as zod 4.2 or later, or valibot through toStandardJsonSchema. Or bind a class, whose fields tell them.',
    );
  }

  private convertedSchema(): JsonSchema | undefined {
    const standard = this.target.schema?.['~standard'] as Partial<StandardJSONSchemaV1.Props> | undefined;
    this.converted ??= standard?.jsonSchema?.input({
      target: 'draft-2020-12',
      libraryOptions: LIBRARY_OPTIONS[standard.vendor!],
    });
    return this.converted;
  }

  /** The bound value. Throws with every bad property. `unset` has the names whose blank text the schema has refused. */
  read(environment: Environment, warn: (warning: Problem) => void, unset: ReadonlySet<string> = new Set()): unknown {
    const { type, ignoring = [] } = this.target;
    const instance = type && new type();
    const faults = new Faults(environment as LayeredEnvironment, this.prefix, ignoring, warn);
    const root = (environment as LayeredEnvironment).nodeAt(this.prefix);
    const shape = Shape.of(this.jsonSchema(instance));
    this.checkUnits(shape);
    const bound = new Binder(faults, unset).bind(root, shape, true);
    const { value, objections } = this.check(instance ? overlayFields(instance, type, bound ?? {}) : bound);
    const blanks = objections.flatMap(({ path }) => faults.blankAt(path) ?? []).filter((name) => !unset.has(name));
    if (blanks.length > 0) return this.read(environment, warn, new Set([...unset, ...blanks]));

    faults.refuseAll(objections);
    if (instance && faults.problems.length === 0) faults.refuseAll(this.assign(instance, value));
    const { problems } = faults;
    if (problems.length > 0) throw new AdzukiError(problems, { action: `bind ${this.prefix}` });
    return instance ?? value;
  }

  /** A wrong default unit is the schema's fault, and must not wait for somebody to set the property. */
  private checkUnits(shape: Shape): void {
    if (this.hasSoundUnits) return;
    for (const [name, { choices }] of declaredNames(this.prefix, shape))
      for (const choice of choices) checkDefaultUnit(name, choice);
    this.hasSoundUnits = true;
  }

  private check(input: unknown): { value: unknown; objections: readonly Objection[] } {
    const verdict = this.target.schema ? validate(this.target.schema, input) : { value: input };
    if (verdict !== 'asynchronous') return { value: undefined, objections: [], ...verdict };
    throw this.unusable('is asynchronous', 'Properties are checked before anything starts: use synchronous checks.');
  }

  /** A setter hears only of a value that is new. Gives what the setters threw. */
  private assign(instance: object, value: unknown): Objection[] {
    if (!isRecord(value)) throw this.unusable('does not give an object', 'Give the class a schema of its fields.');
    const defaults = fieldsOf(instance);
    // Assigning to __proto__ would set the instance's prototype.
    const changed = Object.entries(value).filter(([key, each]) => key !== '__proto__' && each !== defaults.get(key));
    return changed.flatMap(([key, each]) => {
      try {
        Object.assign(instance, { [key]: each });
        return [];
      } catch (thrown) {
        return { path: [key], reason: messageOf(thrown) };
      }
    });
  }

  private unusable(fault: string, cure: string): AdzukiError {
    const message = `The schema of ${this.prefix} ${fault}.`;
    return new AdzukiError([{ code: 'invalid-schema', message, cure }], { action: `bind ${this.prefix}` });
  }
}

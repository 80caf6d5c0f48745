import { lineageOf, writtenClassOf } from '../../decorators/lineage.js';
import { recordOf } from '../../decorators/record.js';
import type { Definition, DefinitionForm } from '../../definitions/definition.js';
import { kindOf } from '../../model/errors/wording.js';
import type { Class } from '../../model/key-types.js';
import { tagOf } from '../../model/key.js';
import type { Complain } from '../../model/problem.js';
import { isObject } from '../../model/values.js';

/** One class or plain definition. */
export type Single = Class | Definition;

export const USES = ['useClass', 'useFactory', 'useValue'] as const;
/** What a value defines: a class by its own decorators, or a plain definition. `undefined` for anything else. */
export function sourceKind(value: unknown): Definition['~defines'] | undefined {
  if (typeof value !== 'function') return isObject(value) ? (value['~defines'] as Definition['~defines']) : undefined;
  const own = recordOf(value);
  const record = own?.stereotype ? own : writtenClassOf(value).marks;
  if (record.stereotype === 'AutoConfiguration') return 'auto-configuration';
  if (record.stereotype) return record.stereotype === 'Configuration' ? 'configuration' : 'bean';
  // A condition with no stereotype is a slip. Counting the class gets it read, and reading it says so.
  return record.imports ? 'configuration' : record.modifiers && 'bean';
}

/** The classes and definitions in a list of sources, with arrays and module namespaces opened. */
export function openSources(
  sources: readonly unknown[],
  list: string,
  complain: Complain,
  found: Single[] = [],
): Single[] {
  sources.forEach((source, i) => {
    if (typeof source === 'function' ? source.prototype : sourceKind(source)) found.push(source as Single);
    else if (Array.isArray(source)) openSources(source, list, complain, found);
    else {
      const exports = isObject(source) && !isPlainBeanOptions(source) ? Object.entries(source) : [];
      const defined = exports.filter(([name, value]) => sourceKind(value) ?? replacesDecoratedClass(value, name));
      for (const [, value] of defined) found.push(value as Single);
      if (defined.length === 0) complain(invalidSource(source, `Entry ${i + 1} of ${list}`));
    }
  });
  return found;
}

/**
 * Whether an export is a subclass that a decorator has put in the place of a component, and that would so be passed
 * over. It is exported under that component's name. Reading it says what to do.
 */
export function replacesDecoratedClass(value: unknown, exportName: string): boolean {
  if (typeof value !== 'function' || value.name === exportName) return false;
  return lineageOf(value).some(({ type, record }) => type.name === exportName && record?.stereotype);
}

const isPlainBeanOptions = (value: object): boolean => USES.some((use) => use in value);

function invalidSource(source: unknown, place: string) {
  const cure =
    source === undefined
      ? 'Check the import: a wrong name or an import cycle gives undefined.'
      : isObject(source) && isPlainBeanOptions(source)
        ? 'Wrap it in bean(...).'
        : 'List a decorated class, a definition such as bean({ provides, useValue }), or a module that exports some.';
  const what = tagOf(source) === 'token' ? 'a token' : kindOf(source);
  return { code: 'invalid-source', message: `${place} is ${what}, which defines no bean.`, cure };
}

/** What a class or plain definition defines. */
export interface SourceInfo {
  readonly kind: Definition['~defines'];
  /** The name that was written for it; for a class without one, the class's name. */
  readonly name: string | undefined;
}

/** Tells what a value defines, or `undefined` if it is no decorated class or definition. For scanners and tools. */
export function describeSource(value: unknown): SourceInfo | undefined {
  const kind = sourceKind(value);
  if (!kind) return undefined;
  if (typeof value !== 'function') {
    const { '~options': given, '~role': role } = value as DefinitionForm;
    return { kind, name: nameIn(role ? (given as { options?: object }).options : given) };
  }
  const { type, marks } = writtenClassOf(value);
  return { kind, name: nameIn(marks.options) ?? type.name };
}

export function nameIn(options: unknown): string | undefined {
  return isObject(options) && typeof options.name === 'string' ? options.name : undefined;
}

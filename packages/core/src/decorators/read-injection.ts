import { dependency, optional } from '../definitions/dependency.js';
import type { ClassHooks, FieldSpec, HookMethod } from '../definitions/spec.js';
import type { Class } from '../model/key-types.js';
import { isTellingType, labelOf, toKey } from '../model/key.js';
import type { Complain } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { constructorKindOf, textOf } from './constructor-kind.js';
import { NO_KEY } from './injection.js';
import type { Generation, Lineage } from './lineage.js';
import { emitted, type Injection, type Marks, type Member } from './record.js';

/** A decorated member and the class that declares it. */
export interface Declared {
  readonly member: Member;
  readonly owner: Function;
}

/** The members of a lineage that `wanted` picks, superclass first. One that is declared again keeps its place. */
export function membersOf(lineage: Lineage, wanted: (member: Member) => unknown): readonly Declared[] {
  let found: Declared[] | undefined;
  for (let i = lineage.length - 1; i >= 0; i--) {
    const { type: owner, record } = lineage[i]!;
    if (!record?.members) continue;
    for (const member of record.members) {
      if (!wanted(member)) continue;
      found ??= [];
      const overridden = found.findIndex(
        ({ member: other }) => !other.isPrivate && other.name === member.name && other.isStatic === member.isStatic,
      );
      found[overridden < 0 ? found.length : overridden] = { member, owner };
    }
  }
  return found ?? NONE;
}

function unknownKey(subject: string, type: unknown, hasMetadata: boolean, cure: string): unknown {
  const why = !hasMetadata
    ? 'no dependency is declared for it, and no type metadata was emitted'
    : type === undefined
      ? 'its type was undefined when the class loaded, as happens in an import cycle'
      : `its emitted type is ${labelOf(type as Class)}, which stands for an interface, a union, a type-only import or a plain value`;
  return unknownDependency(`${subject} has no key: ${why}.`, cure);
}

const unknownDependency = (message: string, cure: string): unknown =>
  dependency({ '~kind': 'unknown', problem: { code: 'unknown-dependency', message, cure } });

/** One dependency for each parameter, from parameter decorators and emitted types. `skipped` leading ones are left out. */
export function parameterDeps(
  owner: string,
  required: number,
  types: unknown,
  injections: readonly Injection[] = NONE,
  skipped = 0,
): unknown[] {
  const emittedTypes = Array.isArray(types) ? (types as unknown[]) : undefined;
  const deps: unknown[] = [];
  for (let i = skipped; i < Math.max(required, injections.length, emittedTypes?.length ?? 0); i++) {
    const type = emittedTypes?.[i];
    const dep = injections[i] ? injections[i]!(type) : isTellingType(type) ? type : NO_KEY;
    const hasDefault = i >= required && !injections[i];
    const cure = 'List a key for each parameter in deps: a token for an interface, ref(() => TheClass) in a cycle.';
    if (hasDefault) deps.push(optional(dep === NO_KEY ? NO_KEY : (dep as Class)));
    else deps.push(dep === NO_KEY ? unknownKey(`Parameter ${i + 1} of ${owner}`, type, !!emittedTypes, cure) : dep);
  }
  return deps;
}

/** The dependencies of the nearest constructor in a lineage that declares any. */
export function constructorDeps(lineage: Lineage): readonly unknown[] {
  for (const [depth, { type, record }] of lineage.entries()) {
    const { deps } = (record?.options ?? {}) as { deps?: unknown };
    const types = emitted('paramtypes', type) as unknown[] | undefined;
    const superclass = lineage[depth + 1]?.type;
    if (!Array.isArray(deps) && !record?.parameters) {
      const hasNoParameters = type.length === 0 || type.prototype === superclass?.prototype;
      if (!types && hasNoParameters) continue;
      // A mixin's `...args` has an emitted type, but is no parameter.
      const mayBeRest = superclass && type.length === 0 && types?.length;
      const kind = mayBeRest && constructorKindOf(type);
      if (kind === 'rest') continue;
      if (kind === 'unreadable') return [unreadableConstructor(type)];
    }
    // EventEmitter, Error and their kin declare parameters that subclasses do without.
    const isUndecoratedBase = depth > 0 && !record;
    if (isUndecoratedBase && !textOf(type).startsWith('class')) break;
    const owner = `the constructor of ${labelOf(type as Class)}`;
    const found = Array.isArray(deps) ? deps : parameterDeps(owner, type.length, types, record?.parameters);
    return depth > 0 && found.length > 0 ? inheritedBy(lineage.slice(0, depth), found) : found;
  }
  return NONE;
}

/** A superclass's dependencies, unless one of the classes below it has a constructor of its own. */
function inheritedBy(subclasses: readonly Generation[], deps: readonly unknown[]): readonly unknown[] {
  const kinds = subclasses.map(({ type }) => constructorKindOf(type));
  if (kinds.includes('own')) return NONE;
  const unreadable = subclasses[kinds.indexOf('unreadable')];
  return unreadable ? [unreadableConstructor(unreadable.type)] : deps;
}

function unreadableConstructor(type: Function): unknown {
  const message = `The text of ${labelOf(type as Class)} does not show which arguments it takes.`;
  return unknownDependency(message, 'Give the class deps, even if the list is empty.');
}

/** Complains of a parameter's `@Inject` or `@Value` that `deps` contradicts, and so would be ignored. */
export function checkInjections(
  owner: string,
  deps: readonly unknown[],
  marks: Marks,
  complain: Complain,
  skipped = 0,
): void {
  marks.parameters?.forEach((injection, position) => {
    const [listed, injected] = [deps[position - skipped], injection(undefined)];
    const agrees = listed !== undefined && (injected === NO_KEY || toKey(listed) === toKey(injected));
    if (agrees) return;
    const message = `Parameter ${position + 1} of ${owner} has a decorator that its option deps overrules.`;
    complain({
      code: 'invalid-decorator',
      message,
      cure: 'Give each dependency in deps or on its parameter, not both.',
    });
  });
}

export function injectedFields(lineage: Lineage): readonly FieldSpec[] {
  return membersOf(lineage, (member) => member.injection).map(({ member, owner }) => {
    const name = String(member.name);
    const type = emitted('type', owner, member);
    const dep = member.injection!(type);
    const cure = 'Name its key, as in @Inject(Mailer).';
    return {
      name,
      member: publicNameOf(member),
      get: member.get,
      set: member.set,
      dep: dep === NO_KEY ? unknownKey(`The field ${owner.name}.${name}`, type, type !== undefined, cure) : dep,
    };
  });
}

/** The `@PostConstruct` and `@PreDestroy` methods of a class, if it has any. */
export function hooksOf(lineage: Lineage): ClassHooks | undefined {
  const init = membersOf(lineage, (member) => member.init);
  const destroy = membersOf(lineage, (member) => member.destroy);
  if (init.length + destroy.length === 0) return undefined;
  const subclassFirst = lineage.flatMap(({ record }) =>
    destroy.filter(({ member }) => record?.members?.includes(member)),
  );
  return { init: init.map(hookOf), destroy: subclassFirst.map(hookOf) };
}

const publicNameOf = ({ name, isPrivate }: Member): PropertyKey | undefined => (isPrivate ? undefined : name);

export const hookOf = ({ member }: Pick<Declared, 'member'>): HookMethod => ({
  member: publicNameOf(member),
  get: member.get,
});

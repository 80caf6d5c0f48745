import { annotationIdOf } from '../../definitions/annotation.js';
import type { Form } from '../../definitions/dependency.js';
import { notAnnotation } from '../../definitions/read-interceptor.js';
import { kindOf } from '../../model/errors/wording.js';
import { InjectionPoint } from '../../model/injection-point.js';
import type { Key } from '../../model/key-types.js';
import { invalidKey, labelOf, tagOf, toKey } from '../../model/key.js';
import { isObject, NONE } from '../../model/values.js';
import type { Environment } from '../../settings/environment.js';
import { type BeanIndex, choose, nearest } from '../bean-index.js';
import { byOrder, type Candidate, nameSeenFrom } from '../candidates.js';
import type { Diagnostics } from '../diagnostics.js';
import { titleOf } from '../titles.js';
import { linkArgument, linkIfInScope, linkPoint, linkProvider } from './asker-links.js';
import { hiddenByOverrides, linkMap, membersOf } from './collection-links.js';
import { ABSENT, isActive, type Link, type LinkedBean } from './linked-bean.js';
import { ambiguous, invalid, isMissing, type Miss, missing, type Missing } from './miss.js';
import { describeLoss, fitsEveryKey, type Removal, type Removals } from './removals.js';
import { linkOptionalValue, linkValue } from './value-links.js';

/** Who asks for a dependency. */
export interface Asker {
  /** It is never its own candidate, so that a wrapper receives the bean that it wraps. */
  readonly candidate?: Candidate;
  /** Lifts that rule. */
  readonly isOwnCandidate?: boolean;
  /** It asks through a provider. */
  readonly isDeferred?: boolean;
  /** Set while planning; later look-ups leave no trace. */
  readonly diagnostics?: Diagnostics;
  /** Gathers the fallbacks that the selection rule picks. */
  readonly winningFallbacks?: Set<LinkedBean>;
}

const NOBODY: Asker = {};
const isEmpty = (removals: Removals): boolean => removals.isEmpty;

/** Resolves dependencies to active beans. One instance serves both the graph check and later look-ups. */
export class Linker {
  /** This container's beans, unless some were removed, which every link must then allow for. */
  private readonly ordinary: BeanIndex<LinkedBean> | undefined;

  constructor(
    /** The active beans of this container, then of each ancestor. */
    readonly indexes: readonly BeanIndex<LinkedBean>[],
    private readonly environment: Environment,
    private readonly builtIns: readonly Key[],
    /** What was removed from each of `indexes`. */
    readonly removals: readonly Removals[],
    /** Makes the link for `all`. */
    readonly linkArray = (beans: readonly LinkedBean[]): Link => ({ kind: 'list', beans }),
  ) {
    this.ordinary = removals[0]!.isEmpty ? indexes[0] : undefined;
  }

  link(dep: unknown, asker = NOBODY): Link | Miss {
    const sole = this.soleBeanFor(dep, asker.candidate);
    if (sole) return sole;
    const key = toKey(dep);
    if (key !== undefined) return this.byKey(key, asker);
    if (tagOf(dep) === 'bean') return this.exactly(dep as LinkedBean);
    const form = (isObject(dep) ? dep : {}) as Form;
    switch (form['~kind']) {
      case 'optional':
        return this.optional(form, asker);
      case 'all':
        return this.list(form, asker);
      case 'named':
        return this.named(form, asker);
      case 'firstOf':
        return this.firstOf(form.deps, asker);
      case 'provider':
        return this.provider(form, asker);
      case 'ifInScope':
        return linkIfInScope(this.link(form.dep, asker), asker.isDeferred ? undefined : asker.candidate);
      case 'annotatedWith':
        return this.annotated(form.annotation);
      case 'argument':
        return linkArgument(form.key, asker.candidate);
      case 'environment':
        return linkValue(form, this.environment, asker.diagnostics);
      case 'unknown':
        return invalid(form.problem);
      default:
        return invalid(invalidKey(dep, 'A dependency'));
    }
  }

  /** Most dependencies are a key with one ordinary bean, where there is nothing to choose or to warn of. */
  soleBeanFor(dep: unknown, asker: Candidate | undefined): LinkedBean | undefined {
    const bean = this.ordinary?.soleWithKey(dep);
    if (bean === undefined || bean.candidate === asker) return undefined;
    const { qualifiedOnly, fallback } = bean.spec;
    return qualifiedOnly || fallback ? undefined : bean;
  }

  private candidates(key: Key | undefined, name: string | undefined, asker: Asker): readonly LinkedBean[] {
    const candidate = asker.isOwnCandidate ? undefined : asker.candidate;
    const mayBeAmong = candidate?.kind === 'bean' && (key === undefined || candidate.spec.keys.includes(key));
    if (!mayBeAmong && this.indexes.length === 1) return this.indexes[0]!.matching(key, name);
    return nearest(this.indexes, (index) => {
      const beans = index.matching(key, name);
      return mayBeAmong ? beans.filter((bean) => bean.candidate !== candidate) : beans;
    });
  }

  private byKey(key: Key, asker: Asker): Link | Miss {
    const candidates = this.candidates(key, undefined, asker);
    const bean = choose(candidates);
    if (bean) {
      if (bean.spec.fallback && key !== bean.spec.type) asker.winningFallbacks?.add(bean);
      this.warnOfLoss(key, bean, asker);
      return bean;
    }
    if (candidates.length > 0) return ambiguous({ key, name: undefined }, candidates);
    if (key === InjectionPoint) return linkPoint(asker.candidate);
    return this.builtIns.includes(key) ? { kind: 'built-in', key } : missing([{ key, name: undefined }]);
  }

  /** An override or a replacer took away the bean that the asker would have got, and it gets another, or none, instead. */
  private warnOfLoss(key: Key, instead: LinkedBean | undefined, { candidate, diagnostics }: Asker): void {
    if (!candidate || !diagnostics || this.removals.every(isEmpty)) return;
    const searched = this.removals.slice(0, this.removals.length - (instead?.depth ?? 0));
    const isBeaten = ({ bean }: Removal): boolean => instead !== undefined && choose([bean, instead]) === instead;
    const removal = searched
      .flatMap((removals) => removals.lostBy(key))
      .find((each) => !isBeaten(each) && each.standIn !== candidate);
    if (removal) diagnostics.warn(describeLoss(removal, key, titleOf(candidate)));
  }

  private exactly(bean: LinkedBean): Link | Miss {
    const decision = this.indexes[this.indexes.length - 1 - bean.depth]?.beans[0]?.decision;
    return decision === bean.decision && isActive(bean) ? bean : missing([{ key: undefined, name: bean.name }]);
  }

  private named({ keys, name: written }: Form & { '~kind': 'named' }, asker: Asker): Link | Miss {
    if (typeof written !== 'string') {
      const cure = "Write named(Car, 'customCar') or named('customCar').";
      return invalid({ code: 'invalid-key', message: `The name in named(...) is ${kindOf(written)}.`, cure });
    }
    const key = toKey(keys[0]);
    if (key === undefined && keys.length > 0)
      return invalid(invalidKey(keys[0], `The key in named(..., '${written}')`));
    const name = nameSeenFrom(asker.candidate, written);
    const candidates = this.candidates(key, name, asker);
    if (candidates.length === 0) return missing([{ key, name }]);
    // A name is meant to point at one bean, so a primary does not settle a name that repeats.
    if (candidates.length > 1) return ambiguous({ key, name }, candidates);
    asker.diagnostics?.restsOnName(candidates[0]!.candidate);
    return candidates[0]!;
  }

  private list(form: Form & { '~kind': 'all' }, asker: Asker): Link | Miss {
    const formName = form.byName ? 'allByName' : 'all';
    const key = toKey(form.key);
    if (key === undefined) return invalid(invalidKey(form.key, `The key in ${formName}(...)`));
    const { diagnostics } = asker;
    let beans: readonly LinkedBean[] = NONE;
    // A container's beans hide its ancestors', and so whatever was removed from those.
    for (let level = 0; level < this.indexes.length && beans.length === 0; level++) {
      const removals = this.removals[level]!.lostBy(key);
      for (const removal of removals.filter((each) => !fitsEveryKey(each))) {
        const loss = describeLoss(removal, key, `${formName}(${labelOf(key)})`);
        if (removal.standIn.override) return invalid(loss);
        diagnostics?.warn(loss);
      }
      const members = membersOf(key, this.indexes[level]!, removals);
      beans = members.filter((bean) => bean.candidate !== asker.candidate).sort(byOrder);
      const hiding = diagnostics && hiddenByOverrides(key, beans, this.indexes.slice(level + 1));
      if (hiding) diagnostics.warn(hiding);
    }
    return form.byName ? linkMap(key, beans, diagnostics) : this.linkArray(beans);
  }

  private annotated(annotation: unknown): Link | Miss {
    if (annotationIdOf(annotation) === undefined)
      return invalid(notAnnotation(annotation, 'The argument of annotatedWith'));
    const key = toKey(annotation)!;
    const beans = this.indexes[0]!.beans.filter(({ annotations }) => annotations.some(({ use }) => use.key === key));
    return {
      kind: 'annotated',
      key,
      beans: beans.filter((bean) => !bean.fallback || this.winsEverywhere(bean)).sort(byOrder),
    };
  }

  winsEverywhere(bean: LinkedBean): boolean {
    const { qualifiedOnly, declared, type, keys } = bean.spec;
    return !qualifiedOnly && (declared[0] === type ? keys : declared).every((key) => this.link(key) === bean);
  }

  private provider({ dep, async, keys }: Form & { '~kind': 'provider' }, asker: Asker): Link | Miss {
    let link = this.link(dep, { ...asker, isDeferred: true });
    // With no other bean to wrap, a bean's factory makes more of its own kind, as for the nodes of a tree.
    if (keys && isMissing(link)) link = this.link(dep, { ...asker, isOwnCandidate: true });
    return link.kind === 'miss' ? link : linkProvider(link, async, keys);
  }

  private optional({ dep, ifUnique }: Form & { '~kind': 'optional' }, asker: Asker): Link | Miss {
    const link = this.link(dep, asker);
    if (ifUnique && link.kind === 'miss' && link.why === 'ambiguous') return ABSENT;
    if (link.kind === 'miss' && !isMissing(link)) return link;
    if (tagOf(dep) === 'environment') return linkOptionalValue(dep as Form & { '~kind': 'environment' });
    if (link.kind !== 'miss') return link;
    for (const { key, name } of link.wanted) if (name === undefined) this.warnOfLoss(key!, undefined, asker);
    return ABSENT;
  }

  private firstOf(deps: readonly unknown[], asker: Asker): Link | Miss {
    if (deps.length === 0)
      return invalid({ code: 'invalid-key', message: 'firstOf() lists nothing.', cure: 'List a dependency.' });
    const misses: Missing[] = [];
    let emptyOptional: Link | Miss | undefined;
    for (const dep of deps) {
      const link = this.link(dep, asker);
      const isUnset = tagOf(dep) === 'optional' && isMissing(this.link((dep as { dep: unknown }).dep, asker));
      if (isMissing(link)) misses.push(link);
      else if (link === ABSENT || isUnset) emptyOptional ??= link;
      else return link;
    }
    if (emptyOptional) return emptyOptional;
    return missing(
      misses.flatMap((miss) => miss.wanted),
      misses.flatMap((miss) => miss.problems),
    );
  }
}

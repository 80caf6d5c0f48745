import type { EnvironmentReader, Form } from '../definitions/dependency.js';
import { invalidKey, tagOf, toKey } from '../definitions/key.js';
import type { Environment } from '../environment/environment.js';
import { AdzukiError, problemsOf } from '../errors/adzuki-error.js';
import { kindOf, sentence } from '../errors/wording.js';
import { NONE } from '../support/values.js';
import type { Key } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import { type BeanIndex, choose, nearest } from './bean-index.js';
import { byOrder, type Element, type Link, type LinkedBean, nameSeenFrom } from './elements.js';
import { allBindingsOf } from './external.js';
import type { Findings } from './findings.js';

/** A key, a name or both, that something asked for. */
export interface Wanted {
  readonly key: Key | undefined;
  readonly name: string | undefined;
}

/** Why a dependency has no link. */
export type Miss =
  | {
      readonly kind: 'miss';
      readonly why: 'missing';
      readonly wanted: readonly Wanted[];
      readonly problems: readonly Problem[];
    }
  | {
      readonly kind: 'miss';
      readonly why: 'ambiguous';
      readonly wanted: Wanted;
      readonly candidates: readonly LinkedBean[];
    }
  | { readonly kind: 'miss'; readonly why: 'invalid'; readonly problems: readonly Problem[] };

const ABSENT: Link = { kind: 'absent' };

const invalid = (...problems: Problem[]): Miss => ({ kind: 'miss', why: 'invalid', problems });
const isMissing = (link: Link | Miss): link is Miss & { why: 'missing' } =>
  link.kind === 'miss' && link.why === 'missing';

/** Resolves dependencies to active beans. One instance serves both the graph check and later look-ups. */
export class Linker {
  /** Set while planning; later look-ups leave no trace. */
  findings: Findings | undefined;
  /** Told when the selection rule picks a fallback. */
  onFallback: ((bean: LinkedBean) => void) | undefined;

  constructor(
    /** The active beans of this container, then of each ancestor. */
    readonly indexes: readonly BeanIndex[],
    private readonly environment: Environment,
    private readonly builtIns: readonly Key[],
  ) {}

  /** `asker` is never its own candidate, so that a wrapper receives the bean that it wraps. */
  link(dep: unknown, asker?: Element): Link | Miss {
    const key = toKey(dep);
    if (key !== undefined) return this.plain(key, asker) ?? this.single(key, undefined, asker);
    const form = dep as Form;
    if (tagOf(dep) === 'bean') return this.exactly(dep as LinkedBean);
    switch (tagOf(dep) && form['~kind']) {
      case 'optional':
        return this.optional((form as Form & { '~kind': 'optional' }).dep, asker);
      case 'all':
        return this.list(form as Form & { '~kind': 'all' }, asker);
      case 'named':
        return this.named(form as Form & { '~kind': 'named' }, asker);
      case 'firstOf':
        return this.firstOf((form as Form & { '~kind': 'firstOf' }).deps, asker);
      case 'provider':
        return this.provider(form as Form & { '~kind': 'provider' }, asker);
      case 'environment':
        return this.value((form as Form & { '~kind': 'environment' }).read);
      case 'unknown':
        return invalid((form as Form & { '~kind': 'unknown' }).problem);
      default:
        return invalid(invalidKey(dep, 'A dependency'));
    }
  }

  /** The commonest case, without the general one's lists: a key with one ordinary bean. */
  private plain(key: Key, asker: Element | undefined): LinkedBean | undefined {
    const beans = this.indexes[0]!.withKey(key);
    const bean = beans.length === 1 ? beans[0]! : undefined;
    return bean && bean !== asker && !bean.spec.qualifiedOnly && !bean.spec.fallback ? bean : undefined;
  }

  private candidates(
    key: Key | undefined,
    name: string | undefined,
    asker: Element | undefined,
  ): readonly LinkedBean[] {
    return nearest(this.indexes, (index) => {
      const beans = index.matching(key, name);
      const mayBeAmong = asker?.kind === 'bean' && (key === undefined || asker.keys.includes(key));
      return mayBeAmong ? beans.filter((bean) => bean !== asker) : beans;
    });
  }

  private single(key: Key | undefined, name: string | undefined, asker: Element | undefined): Link | Miss {
    const candidates = this.candidates(key, name, asker);
    if (candidates.length === 0) {
      if (name === undefined && this.builtIns.includes(key!)) return { kind: 'built-in', key: key! };
      return { kind: 'miss', why: 'missing', wanted: [{ key, name }], problems: NONE };
    }
    // A name is meant to point at one bean, so a primary does not settle a name that repeats.
    const bean = name === undefined || candidates.length === 1 ? choose(candidates) : undefined;
    if (!bean) return { kind: 'miss', why: 'ambiguous', wanted: { key, name }, candidates };
    if (name !== undefined) this.findings?.restsOnName(bean);
    else if (bean.spec.fallback && key !== bean.spec.type) this.onFallback?.(bean);
    return bean;
  }

  private exactly(bean: LinkedBean): Link | Miss {
    const ours = this.indexes[this.indexes.length - 1 - bean.depth]?.withName(bean.name).includes(bean);
    return ours
      ? bean
      : { kind: 'miss', why: 'missing', wanted: [{ key: undefined, name: bean.name }], problems: NONE };
  }

  private named({ keys, name }: Form & { '~kind': 'named' }, asker: Element | undefined): Link | Miss {
    if (typeof name !== 'string') {
      const cure = "Write named(Car, 'customCar') or named('customCar').";
      return invalid({ code: 'invalid-key', message: `The name in named(...) is ${kindOf(name)}.`, cure });
    }
    const key = toKey(keys[0]);
    if (key === undefined && keys.length > 0) return invalid(invalidKey(keys[0], `The key in named(..., '${name}')`));
    return this.single(key, nameSeenFrom(asker, name), asker);
  }

  private list(form: Form & { '~kind': 'all' }, asker: Element | undefined): Link | Miss {
    const key = toKey(form.key);
    if (key === undefined) return invalid(invalidKey(form.key, `The key in ${form.byName ? 'allByName' : 'all'}(...)`));
    const beans = this.candidates(key, undefined, asker).toSorted(byOrder);
    if (!form.byName)
      return { kind: 'list', beans: beans.map((bean) => (bean.external ? allBindingsOf(bean) : bean)), byName: false };
    const names = new Set<string>();
    for (const bean of beans) {
      const { name } = bean;
      if (names.has(name))
        return {
          kind: 'miss',
          why: 'ambiguous',
          wanted: { key, name },
          candidates: beans.filter((each) => each.name === name),
        };
      names.add(name);
      this.findings?.restsOnName(bean);
    }
    return { kind: 'list', beans, byName: true };
  }

  private optional(dep: unknown, asker: Element | undefined): Link | Miss {
    const link = this.link(dep, asker);
    if (link.kind === 'miss' && !isMissing(link)) return link;
    if (tagOf(dep) !== 'environment') return link.kind === 'miss' ? ABSENT : link;
    // A reload may set or unset the property, so its absence is judged on each read.
    const { read } = dep as Form & { '~kind': 'environment' };
    const readIfSet: EnvironmentReader<unknown> = (environment, warn) => {
      try {
        return read(environment, warn);
      } catch (thrown) {
        if (isUnset(thrown)) return undefined;
        throw thrown;
      }
    };
    return { kind: 'environment', read: readIfSet };
  }

  private firstOf(deps: readonly unknown[], asker: Element | undefined): Link | Miss {
    if (deps.length === 0)
      return invalid({ code: 'invalid-key', message: 'firstOf() lists nothing.', cure: 'List a dependency.' });
    const misses: (Miss & { why: 'missing' })[] = [];
    for (const dep of deps) {
      const link = this.link(dep, asker);
      if (!isMissing(link)) return link;
      misses.push(link);
    }
    return {
      kind: 'miss',
      why: 'missing',
      wanted: misses.flatMap((miss) => miss.wanted),
      problems: misses.flatMap((miss) => miss.problems),
    };
  }

  private provider({ dep, async }: Form & { '~kind': 'provider' }, asker: Element | undefined): Link | Miss {
    const link = this.link(dep, asker);
    return link.kind === 'miss' ? link : { kind: 'provider', link, async };
  }

  /** Runs a reader once, to learn now whether it would fail. */
  value(read: EnvironmentReader<unknown>): Link | Miss {
    try {
      read(this.environment, (warning) => this.findings?.warn(warning));
      return { kind: 'environment', read };
    } catch (thrown) {
      const problems = problemsOf(thrown, (message) => ({
        code: 'invalid-property',
        message: `Properties could not be read: ${sentence(this.environment.redact(message))}`,
      }));
      return isUnset(thrown) ? { kind: 'miss', why: 'missing', wanted: NONE, problems } : invalid(...problems);
    }
  }
}

function isUnset(thrown: unknown): boolean {
  return thrown instanceof AdzukiError && thrown.problems.every((problem) => problem.code === 'missing-property');
}

/** The beans that must be built before a link has its value. */
export function beansOf(link: Link): readonly LinkedBean[] {
  return link.kind === 'bean' ? [link] : link.kind === 'list' ? link.beans : NONE;
}

/** What a link yields in the end, behind any providers. */
export function behindProviders(link: Link): Link {
  return link.kind === 'provider' ? behindProviders(link.link) : link;
}

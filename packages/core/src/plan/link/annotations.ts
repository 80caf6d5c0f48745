// Finds each bean's annotations and their interceptors. One that would do nothing is an error.
import { annotationsOfBean } from '../../decorators/read-annotations.js';
import { decorations } from '../../decorators/record.js';
import { annotationsListedBy } from '../../definitions/mentions.js';
import type { MethodAnnotation } from '../../definitions/spec.js';
import type { Key } from '../../model/key-types.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { BeanIndex } from '../bean-index.js';
import { byOrder } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import { unusedAnnotation } from '../titles.js';
import { neverInScope } from './asker-links.js';
import type { LinkedBean } from './linked-bean.js';

/** What gives annotations a meaning in one container. */
export class AnnotationTakers {
  private listed: ReadonlySet<Key> | undefined;

  constructor(
    private readonly decision: Decision,
    /** The active beans of this container, then of each ancestor. */
    private readonly indexes: readonly BeanIndex<LinkedBean>[],
  ) {}

  /** Gives each active bean its annotations and their interceptors. */
  annotateBeans(): void {
    if (!decorations.hasAnnotations) return;
    for (const bean of this.indexes[0]!.beans) {
      const annotations = annotationsOfBean(bean.spec);
      const isValue = bean.spec.use === 'value';
      // A test's double has no private method.
      bean.annotations = isValue && bean.candidate.override ? annotations.filter(({ member }) => member) : annotations;
      if (annotations.length > 0 && !isValue)
        bean.interceptors = this.interceptorsOf(annotations.map(({ use }) => use.key));
    }
  }

  /** Outermost first. An ancestor's count too, but for those whose name a nearer one has taken. */
  interceptorsOf(keys: readonly Key[]): LinkedBean[] {
    const found: LinkedBean[] = [];
    for (const index of this.indexes) {
      const own = [...new Set(keys.flatMap((key) => index.withKey(key)))].sort((a, b) => a.index - b.index);
      const isHidden = (farther: LinkedBean): boolean => found.some((nearer) => hides(nearer, farther));
      found.unshift(...own.filter((bean) => !isHidden(bean)));
    }
    return found.sort(byOrder);
  }

  /** Whether some bean takes `annotatedWith` of it. One that a test has overridden still counts. */
  isListed(key: Key): boolean {
    const { decision } = this;
    this.listed ??= new Set(
      decision.candidates
        .filter((each) => decision.isActive(each) || decision.overrideOf(each))
        .flatMap(({ spec }) => annotationsListedBy(spec)),
    );
    return this.listed.has(key);
  }

  /** Whether it would be wrong to pass over an annotation. */
  matters({ use: { key, isOptional } }: MethodAnnotation): boolean {
    return !isOptional || this.isListed(key) || this.interceptorsOf([key]).length > 0;
  }

  problemsOf(bean: LinkedBean): Problem[] {
    const isScopeless = ({ args }: LinkedBean): boolean =>
      bean.scope === 'singleton' && args.some(({ kind }) => kind === 'ifInScope');
    const scopeless = bean.interceptors
      .filter(isScopeless)
      .map((each) => neverInScope(`${each.title}, on the singleton ${bean.title},`));
    return [...this.unusedOf(bean), ...scopeless];
  }

  /** One for each of a bean's annotations that would do nothing. */
  private unusedOf(bean: LinkedBean): Problem[] {
    const { annotations, spec, candidate, title } = bean;
    return [...new Set(annotations.map(({ use }) => use.key))].flatMap((key) => {
      const written = annotations.filter(({ use }) => use.key === key);
      const isIntercepted = this.interceptorsOf([key]).length > 0;
      const misnamed = spec.use === 'class' ? written.filter((each) => !isOnClass(each, bean)) : NONE;
      if (misnamed.length > 0)
        return unusedAnnotation(
          misnamed,
          title,
          'its class has no such method',
          'Name a public method. For a function in a field, make the bean with useFactory.',
        );
      if (spec.use === 'value' && isIntercepted && !candidate.override)
        return unusedAnnotation(
          written,
          title,
          'a useValue bean is not intercepted',
          'Make it with useClass or useFactory.',
        );
      if (isIntercepted || this.isListed(key) || written.every(({ use }) => use.isOptional) || candidate.override)
        return NONE;
      const cure = `Install or switch on what gives it a meaning: explain('${key.label}') shows what was skipped. Or remove it.`;
      return unusedAnnotation(written, title, 'no active interceptor or annotatedWith takes it', cure);
    });
  }
}

/** By its name, or as an override of the whole annotation. */
function hides({ name, spec, candidate }: LinkedBean, farther: LinkedBean): boolean {
  const isForAll = candidate.override && spec.naming !== 'explicit';
  return isForAll ? spec.keys.some((key) => farther.keys.includes(key)) : name === farther.name;
}

function isOnClass({ member }: MethodAnnotation, { spec }: LinkedBean): boolean {
  return member === undefined || member in (spec.type!.prototype as object);
}

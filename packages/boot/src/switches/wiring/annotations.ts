import type { Key } from '@adzuki/core';
import {
  annotationsListedBy,
  annotationsOfBean,
  append,
  type BeanCandidate,
  type Candidate,
} from '@adzuki/core/internal';
import type { Activation } from './activation.js';

/** Who has each annotation and who takes it, among the candidates that may be active. */
export class Annotations {
  private readonly annotated = new Map<Key, BeanCandidate[]>();
  private readonly listers = new Map<Key, Candidate[]>();

  constructor(private readonly activation: Activation) {
    for (const candidate of activation.candidates.filter(activation.mayBeActive)) {
      for (const key of annotationsListedBy(candidate.spec)) append(this.listers, key, candidate);
      if (candidate.kind === 'bean')
        for (const key of annotationKeysOf(candidate)) append(this.annotated, key, candidate);
    }
  }

  readonly beansWith = (key: Key): BeanCandidate[] => this.annotated.get(key) ?? [];

  /** Those that take `annotatedWith` of it. */
  listersOf(key: Key): Candidate[] {
    return this.listers.get(key) ?? [];
  }

  interceptorsOf(key: Key): BeanCandidate[] {
    return this.activation.beans.withKey(key).filter(this.activation.mayBeActive);
  }
}

export const annotationKeysOf = ({ spec }: BeanCandidate): Key[] => [
  ...new Set(annotationsOfBean(spec).map(({ use }) => use.key)),
];

import { append, reachable } from '../../model/graph.js';
import { NONE } from '../../model/values.js';
import { type Candidate, childrenOf, type ConfigurationCandidate } from '../candidates.js';

/** A candidate and all that it brings in, which its own conditions do not see. */
export class Contributions {
  /** By index. */
  readonly members = new Map<number, Candidate>();
  /** For what is imported elsewhere too: those other importers. While one is active, it is there anyway. */
  private importers: Map<number, ConfigurationCandidate[]> | undefined;

  constructor(owner: Candidate) {
    const { members } = this;
    members.set(owner.index, owner);
    if (owner.kind !== 'configuration') return;
    const imported = (each: Candidate): Candidate[] =>
      childrenOf(each).filter((child) => !child.root && child.index !== owner.index);
    for (const each of members.values()) for (const child of imported(each)) members.set(child.index, child);
    for (const member of members.values()) {
      const outsiders = member === owner ? NONE : member.parents.filter((parent) => !this.has(parent));
      if (outsiders.length === 0) continue;
      this.importers ??= new Map();
      for (const shared of reachable([member], imported))
        for (const outsider of outsiders) append(this.importers, shared.index, outsider);
    }
  }

  has(candidate: Candidate): boolean {
    return this.members.has(candidate.index);
  }

  otherImportersOf(candidate: Candidate): readonly ConfigurationCandidate[] {
    return this.importers?.get(candidate.index) ?? NONE;
  }

  hides(candidate: Candidate, isOn: (importer: ConfigurationCandidate) => boolean): boolean {
    return this.has(candidate) && !this.otherImportersOf(candidate).some(isOn);
  }
}

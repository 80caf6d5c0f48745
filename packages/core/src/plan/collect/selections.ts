import type { Definition, DefinitionForm } from '../../definitions/definition.js';
import type { Spec } from '../../definitions/spec.js';
import { problemsOf, SEE_CAUSE } from '../../model/errors/adzuki-error.js';
import { sentence } from '../../model/errors/wording.js';
import { reachable } from '../../model/graph.js';
import type { Complain, Problem } from '../../model/problem.js';
import { NONE, toArray } from '../../model/values.js';
import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import type { Candidate, ConfigurationCandidate } from '../candidates.js';
import { conditionContext, type PlanningContext } from '../context.js';
import { titleOf } from '../titles.js';
import type { LibraryDefaults } from './library-defaults.js';
import { requireFunction } from './read-source.js';
import { openSources, type Single } from './sources.js';

/** A `select`, at one place where it is imported. */
export interface Selection {
  readonly select: DefinitionForm;
  readonly owner: ConfigurationCandidate | undefined;
}

/** What running a selection came to. */
export interface SelectionResult {
  owner: ConfigurationCandidate | undefined;
  readonly sources: readonly Single[];
  /** What is wrong with it, which matters only if its owner turns out active. */
  readonly problems: readonly Problem[];
  /** What it saw, and the names that it asked for. */
  readonly environment: LayeredEnvironment;
  readonly reads: ReadonlySet<string>;
}

/** Runs each selection once, and keeps its result for the later rounds of collecting. */
export class Selections {
  readonly results: SelectionResult[] = [];
  // Candidates are made anew in each round, so an owner is known by its spec.
  private readonly bySelect = new Map<Definition, Map<Spec | undefined, SelectionResult>>();

  constructor(private readonly context: PlanningContext) {}

  /** What a selection chose, or `undefined` if it has not been run. */
  chosenBy({ select, owner }: Selection): readonly Single[] | undefined {
    const result = this.bySelect.get(select)?.get(owner?.spec);
    if (result) result.owner = owner;
    return result?.sources;
  }

  /** Leaves out the selections of configurations that are certain to be skipped, which must not run. */
  dueAmong(selections: readonly Selection[], defaults: LibraryDefaults): Selection[] {
    const isViable = (candidate: Candidate): boolean =>
      candidate.exclusion === undefined && this.passesTests(candidate, defaults);
    const hasViableImporters = (owner: ConfigurationCandidate): boolean => {
      const importers = reachable([owner].filter(isViable), ({ parents }) => parents.filter(isViable));
      return [...importers].some((importer) => importer.root);
    };
    return selections.filter(({ owner }) => !owner || hasViableImporters(owner));
  }

  run({ select, owner }: Selection, defaults: LibraryDefaults): void {
    const problems = [...toArray(select['~fault'])];
    const complain: Complain = (problem) => void problems.push(problem);
    const reads = new Set<string>();
    const environment = defaults.viewFor(owner, undefined, (name) => reads.add(name));
    const place = `select(...)${owner ? ` in ${titleOf(owner)}` : ''}`;
    let sources: readonly Single[] = NONE;
    try {
      const given = (select['~options'] as { choose: unknown }).choose;
      const choose = requireFunction(given, `The argument of ${place}`, complain);
      sources = openSources(toArray(choose(environment)), `the result of ${place}`, complain);
    } catch (thrown) {
      const describe = (message: string): Problem => ({
        code: 'select-failed',
        message: `${place} threw: ${sentence(environment.redact(message))}`,
        cure: SEE_CAUSE,
      });
      problemsOf(thrown, describe).forEach(complain);
    }
    const result = { owner, sources, problems, environment, reads };
    this.results.push(result);
    this.bySelect.set(select, (this.bySelect.get(select) ?? new Map()).set(owner?.spec, result));
  }

  private passesTests(candidate: Candidate, defaults: LibraryDefaults): boolean {
    return candidate.spec.conditions.every((condition) => {
      if (condition.kind !== 'test') return true;
      try {
        return condition.test(conditionContext(this.context, defaults.viewFor(candidate))).matched;
      } catch {
        return false; // Deciding reports it.
      }
    });
  }
}

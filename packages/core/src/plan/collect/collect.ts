import type { BeanSpec } from '../../definitions/spec.js';
import type { Complain, Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { Candidate } from '../candidates.js';
import type { PlanningContext } from '../context.js';
import type { PlanOptions } from '../options.js';
import { arrangeAutos } from './auto-configurations.js';
import { CandidateList, type Roots } from './candidate-list.js';
import { LibraryDefaults } from './library-defaults.js';
import { isAuto } from './read-autos.js';
import { SourceReader } from './read-source.js';
import { type SelectionResult, Selections } from './selections.js';
import { openSources, sourceKind } from './sources.js';

/** The result of the first pass. */
export interface Collection {
  /** In the order that settles ties. */
  readonly candidates: readonly Candidate[];
  readonly defaults: LibraryDefaults;
  readonly selections: readonly SelectionResult[];
}

/** Brings beans that no source defines. */
export interface CollectExtension {
  /** Stands for their package in reports. */
  readonly name: string;
  beansFor(candidates: readonly Candidate[], complain: Complain): readonly BeanSpec[];
}

const MAX_ROUNDS = 50;

/** Finds every candidate: reads the listed sources, and runs selections until they bring no further one. */
export function collect(
  options: PlanOptions,
  extension: CollectExtension | undefined,
  context: PlanningContext,
): Collection {
  const { environment, diagnostics } = context;
  const roots = rootsOf(options, context);
  const selections = new Selections(context);
  const reader = new SourceReader();

  for (let round = 0; ; round++) {
    const list = new CandidateList(roots, reader, selections);
    const defaults = new LibraryDefaults(environment, list.candidates);
    const due = selections.dueAmong(list.unanswered, defaults);
    if (due.length > 0 && round < MAX_ROUNDS) {
      for (const selection of due) selections.run(selection, defaults);
      continue;
    }
    if (due.length > 0) diagnostics.complain(ENDLESS_SELECTIONS);
    for (const auto of roots.autos) {
      if (!auto.namedElsewhere || auto.naming !== 'class') continue;
      diagnostics.restsOnName(list.candidates.find(({ spec }) => spec === auto.spec)!);
    }
    if (extension) list.addFirst(extension.beansFor(list.candidates, diagnostics.complain), extension.name);
    return { candidates: list.candidates, defaults, selections: selections.results };
  }
}

const ENDLESS_SELECTIONS: Problem = {
  code: 'select-failed',
  message: `Selections are nested more than ${MAX_ROUNDS} deep.`,
  cure: 'A select must not keep returning new selects.',
};

function rootsOf(options: PlanOptions, context: PlanningContext): Roots {
  const { complain } = context.diagnostics;
  const overrides = openSources(options.overrides ?? NONE, 'overrides', complain).filter((source, i) => {
    if ((sourceKind(source) ?? 'bean') === 'bean') return true;
    const cure = 'Write bean({ provides, useValue }). Configurations and customizers go in beans.';
    complain({ code: 'invalid-source', message: `Entry ${i + 1} of overrides is not a bean.`, cure });
    return false;
  });
  const listed = openSources(options.beans ?? NONE, 'beans', complain);
  const given = [...listed.filter(isAuto), ...(options.autoConfigurations ?? NONE).flat(Infinity as 1)];
  return { overrides, listed, autos: arrangeAutos(given, options.exclude ?? NONE, context) };
}

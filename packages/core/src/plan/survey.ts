import type { Source } from '../definitions/definition.js';
import type { Environment } from '../environment/environment.js';
import type { LayeredEnvironment } from '../environment/layered-environment.js';
import { problemsOf, SEE_CAUSE } from '../errors/adzuki-error.js';
import { sentence } from '../errors/wording.js';
import { NONE, toArray } from '../support/values.js';
import type { Problem } from '../types/problem.js';
import { arrangeAutos, isAuto } from './auto-configurations.js';
import { collect, type Read, type Selection } from './collect.js';
import { Defaults } from './defaults.js';
import type { Configuration, Element } from './elements.js';
import type { Findings } from './findings.js';
import type { PlanOptions } from './options.js';
import { openSources, requireFunction, type Single, sourceKind } from './sources.js';

/** A selection that has been run. */
interface Answer {
  owner: Configuration | undefined;
  readonly sources: readonly Single[];
  /** What is wrong with it, which matters only if its owner turns out active. */
  readonly problems: readonly Problem[];
  readonly environment: LayeredEnvironment;
  readonly reads: ReadonlySet<string>;
}

export interface Survey {
  readonly elements: Element[];
  readonly defaults: Defaults;
  readonly answers: readonly Answer[];
}

/** Whether a configuration is already known to be skipped, so that its selections must not run. */
export type RuledOut = (owner: Configuration, defaults: Defaults) => boolean;

/** Finds every candidate: reads the listed sources, and runs selections until they bring no further one. */
export function survey(options: PlanOptions, base: LayeredEnvironment, ruledOut: RuledOut, findings: Findings): Survey {
  const overrides = openSources(options.overrides ?? NONE, 'overrides', findings.complain).filter((source, i) =>
    isOverride(source, i, findings),
  );
  const beans = openSources(options.beans ?? NONE, 'beans', findings.complain);
  const listedAutos = [...beans.filter(isAuto), ...(options.autoConfigurations ?? NONE).flat(Infinity as 1)];
  const autos = arrangeAutos(listedAutos, options.exclude ?? NONE, base, findings);
  const configurations = new Map<Single, Read>();
  // Elements are made anew in each round, so an owner is known by its spec.
  const answers = new Map<unknown, Map<unknown, Answer>>();
  const chosen = ({ select, owner }: Selection): readonly Single[] | undefined => {
    const answer = answers.get(select)?.get(owner?.spec);
    if (answer) answer.owner = owner;
    return answer?.sources;
  };

  for (let round = 0; ; round++) {
    const { elements, unanswered } = collect(overrides, beans, autos, chosen, configurations);
    const defaults = new Defaults(base, elements);
    const due = unanswered.filter(({ owner }) => !owner || !ruledOut(owner, defaults));
    if (due.length > 0 && round < MAX_ROUNDS) {
      for (const selection of due) {
        const byOwner = answers.get(selection.select) ?? new Map<unknown, Answer>();
        answers.set(selection.select, byOwner.set(selection.owner?.spec, answer(selection, defaults)));
      }
      continue;
    }
    if (due.length > 0) {
      const cure = 'A select must not keep returning new selects.';
      findings.complain({
        code: 'select-failed',
        message: `Selections are nested more than ${MAX_ROUNDS} deep.`,
        cure,
      });
    }
    for (const auto of autos) {
      const element = auto.namedElsewhere && auto.naming === 'class' && elements.find(({ spec }) => spec === auto.spec);
      if (element) findings.restsOnName(element as Configuration);
    }
    return { elements, defaults, answers: [...answers.values()].flatMap((byOwner) => [...byOwner.values()]) };
  }
}

const MAX_ROUNDS = 50;

function answer({ select, owner }: Selection, defaults: Defaults): Answer {
  const problems: Problem[] = [];
  const complain = (problem: Problem): void => void problems.push(problem);
  const reads = new Set<string>();
  const environment = defaults.viewFor(owner, undefined, (name) => reads.add(name));
  const place = `select(...)${owner ? ` in ${owner.name}` : ''}`;
  let sources: readonly Single[] = NONE;
  try {
    const given = (select['~options'] as { choose: unknown }).choose;
    const choose = requireFunction(given, `The argument of ${place}`, complain) as (environment: Environment) => Source;
    sources = openSources(toArray(choose(environment)), `the result of ${place}`, complain);
  } catch (thrown) {
    const describe = (message: string): Problem => ({
      code: 'select-failed',
      message: `${place} threw: ${sentence(environment.redact(message))}`,
      cure: SEE_CAUSE,
    });
    problemsOf(thrown, describe).forEach(complain);
  }
  return { owner, sources, problems, environment, reads };
}

function isOverride(source: Single, place: number, findings: Findings): boolean {
  if ((sourceKind(source) ?? 'bean') === 'bean') return true;
  const cure = 'Write bean({ provides, useValue }). Configurations and customizers go in beans.';
  findings.complain({ code: 'invalid-source', message: `Entry ${place + 1} of overrides is not a bean.`, cure });
  return false;
}

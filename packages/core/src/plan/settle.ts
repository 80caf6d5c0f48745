import type { ConditionContext } from '../definitions/condition.js';
import type { Environment } from '../environment/environment.js';
import type { LayeredEnvironment } from '../environment/layered-environment.js';
import { listOf } from '../errors/wording.js';
import type { Checker } from './checks.js';
import { decide, type Decision } from './decide.js';
import { type Check, type Configuration, type Element, isActive, titleOf } from './elements.js';
import type { Findings } from './findings.js';
import type { Survey } from './survey.js';
import { beansSeenBy, breakagesOf, holds, isReached } from './verdict.js';

export type ContextOf = (environment: Environment) => ConditionContext;

/** Decides the conditions and gives each element its status. Returns the environment with the defaults that joined. */
export function settle(survey: Survey, checker: Checker, contextOf: ContextOf, findings: Findings): LayeredEnvironment {
  const { elements, defaults } = survey;
  const decision = decide(elements, checker, (element) => contextOf(defaults.viewFor(element)));
  const joined = new Set(defaults.conditional.filter((owner) => decision.active[owner.index]));
  const environment = defaults.view((owner) => joined.has(owner));
  if (joined.size > 0) refuseLateDefaults(survey, decision, joined, checker, contextOf, findings);

  for (const element of elements) {
    element.checks = decision.checks[element.index]!;
    if (isActive(element) && !decision.active[element.index]) element.status = 'skipped';
  }
  for (const { owner, problems, reads, environment: seen } of survey.answers) {
    if (owner && !isActive(owner)) continue;
    problems.forEach(findings.complain);
    const changed = [...reads].filter((name) => shown(seen, name) !== shown(environment, name));
    const late = defaults.newcomer(changed, seen, environment);
    if (late) findings.complain(lateDefault(late, `what a select${owner ? ` in ${owner.name}` : ''} imports`));
  }
  noteTies(decision, elements, findings);
  for (const element of decision.unsupported) {
    findings.warn({
      code: 'unstable-condition',
      message: `${titleOf(element)} is active, but its conditions wait on each other in a loop and are false in the end.`,
      cure: 'Remove one condition from the loop; explain() shows them.',
    });
  }
  return environment;
}

const shown = (environment: Environment, name: string): string =>
  JSON.stringify(environment.describe(name).map((setting) => [setting.name, setting.value]));

const testResults = (check: Check): string =>
  check.kind === 'test' ? String(check.outcome.matched) : 'parts' in check ? check.parts.map(testResults).join() : '';

/** Decides again as if the defaults that joined had been there from the start. Nothing may come out differently. */
function refuseLateDefaults(
  { elements, defaults }: Survey,
  first: Decision,
  joined: ReadonlySet<Configuration>,
  checker: Checker,
  contextOf: ContextOf,
  findings: Findings,
): void {
  const reads = new Map<Element, string[]>();
  const second = decide(elements, checker, (element) => {
    const names: string[] = [];
    reads.set(element, names);
    return contextOf(defaults.viewFor(element, joined, (name) => names.push(name)));
  });
  for (const [element, names] of reads) {
    const [before, after] = [first, second].map(({ checks }) => checks[element.index]!.map(testResults).join());
    if (first.active[element.index] === second.active[element.index] || before === after) continue;
    const view = defaults.viewFor(element, joined, () => undefined);
    // The default may have come in through a placeholder, which leaves no name behind: then any newcomer is named.
    const late = defaults.newcomer([...names.reverse(), ''], defaults.viewFor(element), view);
    const skippedWithItsOwner = !element.root && !element.parents.some((parent) => first.active[parent.index]);
    if (late && !skippedWithItsOwner) findings.complain(lateDefault(late, `whether ${titleOf(element)} is active`));
  }
}

function lateDefault({ name, owner }: { name: string; owner: Configuration }, decision: string) {
  return {
    code: 'late-default',
    message: `The default for ${name} from ${titleOf(owner)} would change ${decision}, which was decided without it.`,
    cure: `Set ${name} in the app's own settings, or move the default to a configuration that has no condition.`,
  };
}

function noteTies({ ties }: Decision, elements: readonly Element[], findings: Findings): void {
  for (const tie of ties) {
    const winner = elements[tie.winner]!;
    const losers = tie.losers.map((index) => elements[index]!);
    winner.note('order', true, `order settled a tie: it comes before ${listOf(losers.map((loser) => loser.name))}`);
    for (const loser of losers) loser.note('order', false, `order settled a tie: ${winner.name} comes first`);
    const origins = new Set([winner, ...losers].map(originOf));
    if (origins.size < 2 || !winner.library) continue;
    for (const origin of origins) if (origin.kind === 'configuration' && origin.spec.auto) findings.restsOnName(origin);
  }
}

function originOf(element: Element): Element {
  let origin = element;
  while (origin.parents[0] && origin.parents[0].index < origin.index) origin = origin.parents[0];
  return origin;
}

/** Raises what only matters for an element that is otherwise active, and warns of defaults that yield to a fallback. */
export function reviewConditions(elements: readonly Element[], findings: Findings): void {
  const anyFallback = elements.some((element) => element.kind === 'bean' && element.spec.fallback);
  for (const element of elements) {
    if (element.status !== 'excluded') element.faults.forEach(findings.complain);
    if (element.checks.length === 0 || !isReached(element)) continue;
    const broken = element.checks.flatMap((check) => breakagesOf(check) ?? []);
    if (broken.length === 0 && !(anyFallback && element.status === 'skipped')) continue;

    const failed = element.checks.filter((check) => !breakagesOf(check) && !holds(check));
    if (failed.length === 0 && element.status !== 'replaced') {
      for (const problem of broken)
        findings.complain({ ...problem, details: { 'Set on': [titleOf(element)], ...problem.details } });
    }
    const blockers = failed.map((check) => (check.kind === 'onMissingBean' ? beansSeenBy(check, 6) : []));
    const yieldsToFallbacks =
      blockers.length > 0 && blockers.every((beans) => beans.length > 0 && beans.every((bean) => bean.fallback));
    if (!yieldsToFallbacks || (element.kind === 'bean' && element.fallback)) continue;
    findings.warn({
      code: 'yielded-to-fallback',
      message: `${titleOf(element)} stepped aside for ${listOf(blockers.flat().map((bean) => bean.name))}, which is only a fallback.`,
      cure: 'If it should beat fallbacks, add ignoreFallbacks: true to its condition.',
    });
  }
}

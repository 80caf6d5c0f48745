import { arrows } from '../../model/errors/wording.js';
import { append, components, cycleThrough } from '../../model/graph.js';
import { labelOf } from '../../model/key.js';
import type { Complain, Problem } from '../../model/problem.js';
import type { BeanCandidate } from '../candidates.js';
import { originsOf, titleOf } from '../titles.js';
import type { LinkedBean } from './linked-bean.js';
import { howToWrap, wraps } from './wrappers.js';

const needsScope = (bean: LinkedBean): boolean => bean.needsScope;
const needsOf = (bean: LinkedBean): readonly LinkedBean[] => bean.needs;

function followsItsNeeds({ index, needs }: LinkedBean): boolean {
  for (let i = 0; i < needs.length; i++) if (needs[i]!.index >= index) return false;
  return true;
}

/** Finds cycles and singletons that would keep a request's bean, and marks the beans that need a scope. */
export function validateGraph(beans: readonly LinkedBean[], complain: Complain): void {
  const markScope = (bean: LinkedBean): void => {
    const scoped = bean.needs.find(needsScope);
    if (bean.spec.scope !== 'singleton') bean.needsScope = bean.spec.scope === 'request' || scoped !== undefined;
    else if (scoped) complain(captive(bean, scoped));
  };
  // Apps tend to list dependencies first, and then there is nothing to search for.
  if (beans.every(followsItsNeeds)) return beans.forEach(markScope);
  for (const group of components(beans, needsOf)) {
    const first = group[0]!;
    if (group.length > 1 || first.needs.includes(first)) complain(cycle(cycleThrough(first, group, needsOf)));
    group.forEach(markScope);
  }
}

function cycle(beans: readonly LinkedBean[]): Problem {
  const path = beans.map((bean) => bean.name);
  return {
    code: 'dependency-cycle',
    message: 'Beans depend on each other in a cycle.',
    path,
    details: { Cycle: [arrows(path)], ...originsOf(beans.map((bean) => bean.candidate)) },
    cure: cureForCycle(beans),
  };
}

function cureForCycle(beans: readonly LinkedBean[]): string {
  const holder = beans.find((bean) => bean.hidden);
  if (holder)
    return `The methods of ${holder.name} need its instance. Move the dependency from the class to the method that uses it.`;
  const wrapped = beans[0]!.keys.find((key) => beans.every((bean) => wraps(bean, key)));
  if (wrapped !== undefined)
    return `Each provides ${labelOf(wrapped)} and asks for it, so they wrap each other. ${howToWrap(wrapped)}`;
  return 'Inject provider(...) at one step and call it after construction, or move what they share into a new bean.';
}

/** The beans from `start` down to the nearest request bean that it holds. */
function pathToRequestBean(start: LinkedBean): LinkedBean[] {
  const holders = new Map<LinkedBean, LinkedBean | undefined>([[start, undefined]]);
  const path: LinkedBean[] = [];
  for (const bean of holders.keys()) {
    for (const need of bean.needs) if (need.needsScope && !holders.has(need)) holders.set(need, bean);
    if (bean.scope !== 'request') continue;
    for (let at: LinkedBean | undefined = bean; at; at = holders.get(at)) path.push(at);
    break;
  }
  return path.reverse();
}

function captive(singleton: LinkedBean, scoped: LinkedBean): Problem {
  const holders = [singleton, ...pathToRequestBean(scoped)];
  const path = holders.map((bean) => bean.name);
  const injection = scoped.spec.role === 'interceptor' ? `${path[2]} in the deps of ${scoped.name}` : scoped.name;
  return {
    code: 'captive-bean',
    message: `The singleton ${singleton.name} would keep the first request's ${path.at(-1)} for ever.`,
    path,
    details: { 'Held by': [arrows(path)], ...originsOf(holders.map((bean) => bean.candidate)) },
    cure: `Inject provider(...) of ${injection} and call it during each request, or give ${singleton.name} the scope 'request'.`,
  };
}

const claimsItsName = ({ naming, override }: BeanCandidate): boolean => naming === 'explicit' && !override;

export function validateNames(active: readonly BeanCandidate[], complain: Complain): void {
  const byName = new Map<string, BeanCandidate[]>();
  for (const bean of active.filter(claimsItsName)) append(byName, bean.name, bean);
  for (const [name, beans] of byName) {
    if (beans.length < 2) continue;
    complain({
      code: 'duplicate-name',
      message: `${beans.length} active beans are named ${name}.`,
      details: { Beans: beans.map(titleOf) },
      cure: `Rename one, give one the condition onMissingBean({ name: '${name}' }), or let one replace the other.`,
    });
  }
}

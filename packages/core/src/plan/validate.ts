import { arrows } from '../errors/wording.js';
import { append, components, cycleThrough } from '../support/graph.js';
import type { Problem } from '../types/problem.js';
import { type LinkedBean, titleOf } from './elements.js';
import type { Findings } from './findings.js';

const needsScope = (bean: LinkedBean): boolean => bean.needsScope;
const needsOf = (bean: LinkedBean): readonly LinkedBean[] => bean.needs;

/** Finds cycles and singletons that would keep a request's bean, and marks the beans that need a scope. */
export function validateGraph(beans: readonly LinkedBean[], findings: Findings): void {
  const markScope = (bean: LinkedBean): void => {
    const scoped = bean.needs.find(needsScope);
    if (bean.spec.scope !== 'singleton') bean.needsScope = bean.spec.scope === 'request' || scoped !== undefined;
    else if (scoped) findings.complain(captive(bean, scoped));
  };
  // Apps tend to list dependencies first, and then there is nothing to search for.
  if (beans.every((bean) => bean.needs.every((need) => need.index < bean.index))) return beans.forEach(markScope);
  for (const group of components(beans, needsOf)) {
    const first = group[0]!;
    if (group.length > 1 || first.needs.includes(first)) findings.complain(cycle(cycleThrough(first, group, needsOf)));
    group.forEach(markScope);
  }
}

function cycle(beans: readonly LinkedBean[]): Problem {
  const path = beans.map((bean) => bean.name);
  const holder = beans.find((bean) => bean.hidden);
  return {
    code: 'dependency-cycle',
    message: 'Beans depend on each other in a cycle.',
    path,
    details: { Cycle: [arrows(path)] },
    cure: holder
      ? `The methods of ${holder.name} need its instance. Move the dependency from the class to the method that uses it.`
      : 'Inject provider(...) at one step and call it after construction, or move what they share into a new bean.',
  };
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
  const path = [singleton, ...pathToRequestBean(scoped)].map((bean) => bean.name);
  return {
    code: 'captive-bean',
    message: `The singleton ${singleton.name} would keep the first request's ${path.at(-1)} for ever.`,
    path,
    details: { 'Held by': [arrows(path)] },
    cure: `Inject provider(...) of ${scoped.name} and call it during each request, or give ${singleton.name} the scope 'request'.`,
  };
}

export function validateNames(active: readonly LinkedBean[], findings: Findings): void {
  const byName = new Map<string, LinkedBean[]>();
  for (const bean of active) if (bean.naming === 'explicit' && !bean.override) append(byName, bean.name, bean);
  for (const [name, beans] of byName) {
    if (beans.length < 2) continue;
    findings.complain({
      code: 'duplicate-name',
      message: `${beans.length} active beans are named ${name}.`,
      details: { Beans: beans.map(titleOf) },
      cure: `Rename one, give one the condition onMissingBean({ name: '${name}' }), or let one replace the other.`,
    });
  }
}

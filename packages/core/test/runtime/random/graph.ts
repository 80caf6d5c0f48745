// From a story's shapes to a graph that passes the check before the start.

const GROUP_WAYS = ['all', 'allByName', 'ifUnique'];
const WAYS_TO_NO_BEAN = ['absent', 'property'];
const LENDING_WAYS = ['argument', 'optional', 'list', 'provider', 'container'];

/** Names the shapes, and drops the needs that the graph check would refuse. */
export function describeBeans({ shapes, firstOfChild }) {
  const beans = [];
  for (const [i, shape] of shapes.flatMap(withTwin).entries()) {
    const name = `bean${i}`;
    const isSingleton = shape.scope === 'singleton' || shape.scope === 'lazy';
    const wanted = (i === 0 ? [] : shape.needs)
      .map((need, place) => describeNeed(need, `${name}.key${place}`, beans))
      .filter((need) => !isSingleton || !needsScope(need))
      .map((need) => ({ ...need, isField: need.isField && shape.maker === 'class' }));
    const lends = shape.maker === 'lender' && LENDING_WAYS.includes(wanted[0]?.way);
    // Nothing would hold a lender's other transients, so the ledger could not tell whose they are.
    const needs = wanted.filter(
      ({ targets }, place) => !lends || place === 0 || targets.every(({ scope }) => scope !== 'transient'),
    );
    for (const { key, members = [] } of needs) for (const member of members) member.keys.push(key);
    const isTransient = shape.scope === 'transient';
    beans.push({
      ...shape,
      name,
      keys: [name],
      home: i < firstOfChild ? 'parent' : 'child',
      isSingleton,
      needs,
      needsScope: shape.scope === 'request' || needs.some(needsScope),
      lends,
      takesArgument: isTransient && shape.takesArgument,
      takesPoint: isTransient && shape.takesPoint,
    });
  }
  return beans;
}

/** Sharers come in pairs with a slow init. They hold nothing and are no transients, so an object's owner is known. */
function withTwin(shape, place) {
  if (shape.maker !== 'sharer') return [shape];
  const sharer = {
    ...shape,
    scope: shape.scope === 'lazy' ? 'lazy' : 'request',
    pair: `pair${place}`,
    needs: [],
    hasInit: true,
    customizer: shape.customizer === 'replace' ? 'touch' : shape.customizer,
    delays: { ...shape.delays, init: 9 },
  };
  return [sharer, sharer];
}

const needsScope = ({ way, targets }) => way !== 'later' && targets.some((target) => target.needsScope);

/** A need's `members` provide its `key`, and its `targets` are the beans that it gets. */
function describeNeed({ way, isField, target, group }, key, earlier) {
  const pick = (number) => earlier[number % earlier.length];
  if (WAYS_TO_NO_BEAN.includes(way)) return { way, isField, key, targets: [] };
  if (!GROUP_WAYS.includes(way)) {
    const bean = pick(target);
    return { way: bean.takesArgument && way !== 'later' ? 'provider' : way, isField, key: bean.name, targets: [bean] };
  }
  const members = earlier.filter((bean) => group.map(pick).includes(bean) && !bean.takesArgument);
  // A child's beans hide its parent's.
  const visible = members.filter(({ home }) => home === members.at(-1).home);
  const ordered = visible.toSorted((a, b) => (a.order ?? 9) - (b.order ?? 9));
  return { way, isField, key, members, targets: way === 'ifUnique' && visible.length > 1 ? [] : ordered };
}

/** Whether a build of `bean` may have to wait for one of `other`. */
export function mayWaitFor(bean, other) {
  if (bean === other || (bean.pair && bean.pair === other.pair)) return true;
  return bean.needs.some(({ targets }) => targets.some((target) => mayWaitFor(target, other)));
}

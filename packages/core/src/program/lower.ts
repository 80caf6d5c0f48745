// Turns a bean of the plan into its program.
import { wrapForeseenClasses } from '../decorators/read-annotations.js';
import { NONE } from '../model/values.js';
import { NO_HOOKS } from '../ownership/ownership.js';
import { beansOf, type Link } from '../plan/link/linked-bean.js';
import type { BeanState } from '../state/bean-state.js';
import type { NeedOperation, Operation, Program } from '../state/program.js';
import { checkReplacement, interceptOperations } from './annotations.js';
import { checkOption, type ClassMembers, destroyHooksOf, initOperations, membersOfResult } from './hooks.js';
import { accept } from './operations/accept.js';
import { construct } from './operations/construct.js';
import { customize, replace } from './operations/customize.js';
import { KEEP } from './operations/keep.js';
import { setField } from './operations/members.js';
import { OWN } from './operations/own.js';

const PLAIN_OPERATIONS = [construct(undefined), OWN, KEEP];

/** The program of a class that only takes beans and has no hook. Most beans are such, and share these operations. */
export function plainProgram(need: NeedOperation): Program {
  return {
    need,
    operations: PLAIN_OPERATIONS,
    inputCount: 0,
    mayWait: false,
    prototype: undefined,
    destroy: NO_HOOKS,
    alwaysDisposes: false,
    hasEffects: false,
  };
}

export function lower(bean: BeanState): Program {
  const { linked, container } = bean;
  const { lowering } = container;
  const { use, hooks, init, destroy } = linked.spec;
  const hasHooks = (hooks ?? init ?? destroy) !== undefined;
  if (use === 'class' && linked.takesOnlyBeans && !hasHooks) return plainProgram(lowering.need);

  // Each link gets a slot: a bean's is that of its need, and the others follow the needs.
  const reads: Operation[] = [];
  let needCount = 0;
  const slotOf = (link: Link): number => {
    const firstNeed = needCount;
    needCount += beansOf(link).length;
    if (link.kind === 'bean') return firstNeed;
    const slot = bean.needs.length + reads.length;
    reads.push(lowering.read(bean, link, firstNeed, slot));
    return slot;
  };
  const construction = lowering.construct(bean, linked.args.map(slotOf));
  const fields = linked.fields.map((link, i) =>
    setField(linked.spec.fields[i]!, slotOf(link), link.kind === 'argument'),
  );
  const interceptorSlots = linked.interceptors.map(slotOf);
  if (linked.isFactory && interceptorSlots.length > 0) wrapForeseenClasses(linked.spec);
  const customizers = linked.customizers.flatMap(({ candidate, args }) => [
    customize(candidate, args.map(slotOf)),
    ...(candidate.spec.replace ? [replace(candidate), checkReplacement(bean)] : NONE),
  ]);
  const accepting = linked.isFactory
    ? [accept((prototype) => assemble(membersOfResult(linked, prototype), prototype))]
    : NONE;
  const head = [...reads, ...construction, ...accepting, OWN, ...checkOption(linked, 'destroy'), ...fields];

  function assemble(members: ClassMembers, prototype?: object | null): Program {
    // A factory's annotations wait for the class of its result.
    const made = linked.isFactory ? prototype : (linked.spec.type?.prototype as object | undefined);
    const intercepting = made === undefined ? NONE : interceptOperations(bean, made, interceptorSlots);
    const effects = [...intercepting, ...initOperations(linked, members), ...customizers];
    const operations = [...head, ...effects, KEEP];
    const destroyHooks = destroyHooksOf(linked, members);
    const alwaysDisposes = Boolean(destroyHooks?.methods.length || destroyHooks?.callback);
    return {
      need: lowering.need,
      operations,
      inputCount: reads.length,
      mayWait: operations.some(({ awaits }) => awaits),
      prototype,
      destroy: destroyHooks,
      alwaysDisposes,
      hasEffects: alwaysDisposes || effects.length > 0 || [init, destroy].includes(false),
    };
  }
  return assemble({ hooks, checks: NONE });
}

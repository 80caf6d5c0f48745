import type { AsyncContext } from '../../api.js';
import {
  type Build,
  type CallContext,
  type ContainerState,
  type ContainerTree,
  IDLE,
  type Owner,
  type ScopeState,
} from './state.js';

/** What the calling code is running for, if anything. */
export function currentContext(tree: ContainerTree): CallContext | undefined {
  if (tree.point > IDLE) tree.hotCalls!.revealBuilds();
  return tree.context ?? (tree.asyncContext?.getStore() as CallContext | undefined);
}

/** The current scope, for a hot call, which need not show its builds to learn that. */
export function visibleScopeOf({ context, asyncContext }: ContainerTree): ScopeState | undefined {
  return (context ?? (asyncContext?.getStore() as CallContext | undefined))?.scope;
}

/** The build whose code is calling. */
export function callingBuild(context: CallContext | undefined): Build | undefined {
  return context?.build?.status === 'running' ? context.build : undefined;
}

export function contextOf(scope: ScopeState | undefined, build?: Build, closing?: Owner): CallContext {
  return { scope, build, closing };
}

/** Calls the app's code in a context. `isLasting` carries the context across its awaits, where that is possible. */
export function callIn<A, R>(
  tree: ContainerTree,
  context: CallContext,
  isLasting: boolean,
  code: (arg: A) => R,
  arg: A,
): R {
  const outer = tree.context;
  tree.context = context;
  try {
    return isLasting && tree.asyncContext ? carry(tree.asyncContext, context, code, arg) : code(arg);
  } finally {
    tree.context = outer;
  }
}

// Apart from its caller, whose every call would otherwise allocate this closure's variables.
function carry<A, R>(asyncContext: AsyncContext, context: CallContext, code: (arg: A) => R, arg: A): R {
  return asyncContext.run(context, () => code(arg));
}

/** Entering an async context slows every promise in the process, so a build does so only where it can matter. */
export function needsLastingContext(container: ContainerState, scope: ScopeState | undefined): boolean {
  const { asyncContext } = container.tree;
  if (!asyncContext) return false;
  return container.isReentrant || scope !== undefined || asyncContext.getStore() !== undefined;
}

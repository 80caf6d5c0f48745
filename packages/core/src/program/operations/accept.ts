import { refuse } from '../../model/errors/adzuki-error.js';
import { prototypeOf } from '../../model/members.js';
import { appended } from '../../model/values.js';
import { stopIfClosed } from '../../ownership/owner-tree.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { type Build, waitChain } from '../../state/build.js';
import { undefinedResult } from '../../state/failures.js';
import { type Operation, operation, type Program } from '../../state/program.js';

/** Looks at what a factory gave, and goes on with the program for its class, since it brings that class's hooks. */
export function accept(programFor: (prototype: object | null) => Program): Operation {
  const programs = new WeakMap<object, Program>();

  function specialize(build: Build, prototype: object | null): void {
    const bean = build.bean!;
    const last = bean.program!;
    if (last.prototype !== prototype) {
      if (last.prototype) programs.set(last.prototype, last);
      bean.program = (prototype && programs.get(prototype)) ?? programFor(prototype);
    }
    build.program = bean.program!;
  }

  return operation({
    kind: 'accept',
    takesResult: true,
    run(build) {
      // An object that it has waited for was another build's, which may have disposed it.
      if (build.instance !== undefined) stopIfClosed(build);
      build.instance ??= build.result === undefined ? insteadOfUndefined(build.bean!.linked) : build.result;
      const other = initializerOf(build);
      if (!other) {
        specialize(build, prototypeOf(build.instance));
        return build.instance;
      }
      // This is waited for as if the factory had given it. By then a third build may be at work on the object.
      build.next--;
      other.borrowers = appended(other.borrowers, build);
      return new Promise<void>((resolve) => other.whenSettled(resolve));
    },
    emit(code) {
      const { unfinished } = code.bean.container.tree;
      const hasOtherClass = `Object.getPrototypeOf(result) !== ${code.constant(code.program.prototype)}`;
      code.leaveIf(code.probe(hasOtherClass));
      code.leaveIf(`${code.constant(unfinished)}.size > 0 && ${code.constant(unfinished)}.has(result)`);
    },
  });
}

/** A bean with a name and no key may be there for its effect alone. */
function insteadOfUndefined({ keys, title }: LinkedBean): null {
  return keys.length === 0 ? null : refuse(undefinedResult(`The factory of ${title}`));
}

/** Two factories may give one object. The second must not hand it on while the first is still initializing it. */
function initializerOf(build: Build): Build | undefined {
  const { unfinished } = build.container.tree;
  const found = unfinished.size > 0 ? unfinished.get(build.instance) : undefined;
  const other = found && 'unpark' in found ? found.unpark() : found;
  return other && !waitChain(other, build) ? other : undefined;
}

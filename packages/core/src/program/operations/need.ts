import { type BeanState, cachedInstanceOf } from '../../state/bean-state.js';
import type { Build } from '../../state/build.js';
import type { NeedOperation } from '../../state/program.js';

/** Takes the beans that must be built first. In the builder, `standInAt` may put another in the place of one. */
export function need(standInAt?: (build: Build, slot: number) => BeanState | undefined): NeedOperation {
  return {
    run(build) {
      const { needs, values, scope } = build;
      while (build.asked < needs.length) {
        const slot = build.asked++;
        const bean = standInAt?.(build, slot) ?? needs[slot]!;
        values[slot] = cachedInstanceOf(bean, scope);
        if (values[slot] === undefined) return bean;
      }
      return undefined;
    },
    emit(code) {
      for (const [slot, bean] of code.bean.needs.entries()) {
        const value = code.values[slot]!;
        if (bean.instance !== undefined) {
          code.line(`${value} = ${code.constant(bean.instance)};`);
          continue;
        }
        if (bean.scope === 'singleton') code.line(`${value} = ${code.constant(bean)}.instance;`);
        if (bean.scope === 'request') code.line(`${value} = scope.instances[${bean.scopeIndex}];`);
        code.line(`if (${value} === undefined) {`);
        code.build(slot);
        code.line('}');
      }
    },
  };
}

export const NEED = need();

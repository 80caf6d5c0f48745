import type { BeanState } from './state.js';

export function warnOnce(bean: BeanState, warning: string): void {
  bean.warned ??= new Set();
  if (bean.warned.has(warning)) return;
  bean.warned.add(warning);
  bean.container.logger.warn(warning);
}

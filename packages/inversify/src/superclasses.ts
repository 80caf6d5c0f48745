import { labelOf } from '@adzuki/core';
import type { HostBinding } from '@adzuki/core/host';

const IS_INJECTABLE = '@inversifyjs/core/classIsInjectableFlagReflectKey';

interface Metadata {
  hasOwnMetadata(key: string, target: unknown): boolean;
}

/** `autobind` builds an `@injectable` class that nobody has bound, until a bean that extends it is bound in its place. */
export function warnOfTakenSuperclasses(bindings: readonly HostBinding[], warn: (message: string) => void): void {
  for (const { key, beans, implied, shared } of bindings) {
    if (!implied || shared || !isInjectable(key)) continue;
    const label = labelOf(key);
    warn(
      `inversify now gives ${beans[0]!.name} to whatever asks for its superclass ${label}, which autobind would have built. ` +
        `Bind ${label} before autoConfigure to keep it, or add it to the bean's provides. [superclass-taken-over]`,
    );
  }
}

function isInjectable(key: unknown): boolean {
  return typeof key === 'function' && (Reflect as unknown as Metadata).hasOwnMetadata(IS_INJECTABLE, key);
}

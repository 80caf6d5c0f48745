import { type Condition, onBean, onMissingBean, type Token, token } from '@adzuki/core';
import { withArguments } from '@adzuki/core/internal';

/** The key that makes an app a web application. A web starter's server provides it; its value does not matter. */
export const WebApplication: Token<unknown> = token.for('adzuki.WebApplication');

/** Holds when another active bean provides {@link WebApplication}. */
export function onWebApplication(): Condition {
  return withArguments('onWebApplication', arguments, 0, onBean(WebApplication));
}

/** Holds when no other active bean provides {@link WebApplication}. */
export function onNotWebApplication(): Condition {
  return withArguments('onNotWebApplication', arguments, 0, onMissingBean(WebApplication));
}

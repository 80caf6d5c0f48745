// What depends on who asks, and when: a factory's arguments, the injection point, providers and the scope.
import type { Key } from '../../model/key-types.js';
import { invalidKey, labelOf, toKey } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import type { Candidate } from '../candidates.js';
import { titleOf } from '../titles.js';
import { ABSENT, type Link } from './linked-bean.js';
import { invalid, type Miss } from './miss.js';

export function linkArgument(written: unknown, user: Candidate | undefined): Link | Miss {
  const key = toKey(written);
  if (key === undefined) return invalid(invalidKey(written, 'The key in argument(...)'));
  const label = `argument(${labelOf(key)})`;
  return forTransient({ kind: 'argument', key }, label, user);
}

export function linkPoint(user: Candidate | undefined): Link | Miss {
  if (!user) return ABSENT;
  if (user.kind === 'customizer') return { kind: 'point', isOwn: true };
  return forTransient({ kind: 'point', isOwn: false }, 'InjectionPoint', user);
}

function forTransient(link: Link, label: string, user: Candidate | undefined): Link | Miss {
  if (user?.kind === 'bean' && user.spec.scope === 'transient') return link;
  const isBean = user?.kind === 'bean';
  return invalid({
    code: 'not-transient',
    message: `Only a transient can take ${label}${isBean ? `, and ${titleOf(user)} is a ${user.spec.scope} bean` : ''}.`,
    cure: isBean ? "Give it scope: 'transient', so that each asker gets its own." : 'Move it to the deps of one.',
  });
}

/** A provider of `link`; with the keys of its arguments, a factory. */
export function linkProvider(link: Link, async: boolean, written: readonly unknown[] | undefined): Link | Miss {
  const fits = written ? /^(bean|list|absent)$/.test(link.kind) : !isFromAsker(link);
  if (!fits) {
    const message = written ? 'A factory can only make beans.' : 'A provider cannot yield what the asker passes.';
    return invalid({ code: 'invalid-key', message, cure: 'Ask for it directly.' });
  }
  const keys = written?.map(toKey);
  const bad = keys?.indexOf(undefined) ?? -1;
  if (bad >= 0) return invalid(invalidKey(written![bad], `Argument ${bad + 1} of a factory`));
  return { kind: 'provider', link, async, keys: keys as Key[] | undefined };
}

/** `holder` is the bean that takes it directly, if one does. */
export function linkIfInScope(link: Link | Miss, holder: Candidate | undefined): Link | Miss {
  if (link.kind !== 'bean' && link.kind !== 'list') return link;
  if (holder?.kind !== 'bean' || holder.spec.scope !== 'singleton') return { kind: 'ifInScope', link };
  return invalid(neverInScope(`The singleton ${titleOf(holder)}`));
}

export function neverInScope(holder: string): Problem {
  const message = `${holder} is built outside any scope, so its ifInScope(...) would never find one.`;
  return { code: 'captive-bean', message, cure: 'Write provider(ifInScope(...)), and call that.' };
}

export const isFromAsker = ({ kind }: Link): boolean => kind === 'argument' || kind === 'point';

import { type SourceToken, sourceTokensOf } from './source-tokens.js';

/** `rest` takes only `...args`. `forwarding` calls `super(...arguments)`, as compilers write for fields. */
export type ConstructorKind = 'none' | 'rest' | 'forwarding' | 'own' | 'unreadable';

/** After one of these, `constructor` names a static method or is part of a field's value. */
const BEFORE_NAMESAKE = /^(?:static|async|get|set|function|extends|new|\*)$/;

export const textOf = (type: Function): string => Function.prototype.toString.call(type);

/** A class's `length` is 0 for each of these kinds, so only its text tells them apart. */
export function constructorKindOf(type: Function): ConstructorKind {
  const text = textOf(type);
  if (!text.startsWith('class') || !/constructor(?!\.)|super\s*\(/.test(text)) return 'none';
  // In `class A extends class {} {}`, the first braces are the superclass's.
  let classBodiesAhead = 0;
  let startsWithSpread: SourceToken | undefined;
  let body: SourceToken | undefined;
  for (const token of sourceTokensOf(text)) {
    if (!token) return 'unreadable';
    const { previous, parent } = token;
    if (body && parent === body.parent) break;
    if (!parent && token.text === 'class') classBodiesAhead++;
    if (!parent && token.text === '{') classBodiesAhead--;
    if (!previous && token.text === '...') startsWithSpread = parent;
    const isOwnMember = !parent?.parent && classBodiesAhead <= 0;
    if (isOwnMember && isConstructorBody(token)) body = token;
    if (token === body && previous === startsWithSpread) return 'rest';
    // Only a constructor calls `super`, so one was overlooked.
    if (isSuperCall(token) && !constructorAround(token)) return 'unreadable';
    if (isForwardedArguments(token) && constructorAround(token) === body) return 'forwarding';
  }
  return body ? 'own' : 'none';
}

const isForwardedArguments = ({ text, previous, parent }: SourceToken): boolean =>
  text === 'arguments' && previous?.text === '...' && !previous.previous && isSuperCall(parent);

const isSuperCall = (token?: SourceToken): boolean => token?.text === '(' && token.previous?.text === 'super';

const constructorAround = ({ parent }: SourceToken): SourceToken | undefined =>
  !parent || isConstructorBody(parent) ? parent : constructorAround(parent);

function isConstructorBody({ text, previous: parameters }: SourceToken): boolean {
  const name = text === '{' && parameters?.text === '(' ? parameters.previous : undefined;
  if (!name) return false;
  return /^['"]?constructor['"]?$/.test(name.text) && !BEFORE_NAMESAKE.test(name.previous?.text ?? '');
}

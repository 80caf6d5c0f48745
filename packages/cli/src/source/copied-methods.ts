import { isObject } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { AppSource } from './app-source.js';
import type { FunctionNode } from './counterparts.js';
import { capturedBy } from './running-code.js';

/** Ends the search behind one method, which could otherwise wander through a whole library. */
const MOST_FUNCTIONS = 10;

/** The methods and accessors that a class has, though they are written in one of the app's that it does not extend. */
export function copiedMethodsOf(type: Function, source: AppSource): FunctionNode[] {
  const copied: FunctionNode[] = [];
  const overridden = new Set(['constructor']);
  for (let holder: unknown = type.prototype; isObject(holder); holder = Object.getPrototypeOf(holder)) {
    // The engine is slow to ask, and most methods are plainly in their class's text.
    const classText = textOf(Object.getOwnPropertyDescriptor(holder, 'constructor')?.value);
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (overridden.has(name)) continue;
      overridden.add(name);
      const functions = Object.values(descriptor).filter((each): each is Function => typeof each === 'function');
      const foreign = functions.filter((each) => !classText.includes(textOf(each)));
      copied.push(...foreign.flatMap((each) => methodBehind(each, name, source) ?? []));
    }
  }
  return copied.filter(({ parent }) => !source.classesOf(type).includes(parent as TypeScript.ClassLikeDeclaration));
}

const textOf = (code: unknown): string => (typeof code === 'function' ? Function.prototype.toString.call(code) : '');

/** The class member of this name that a function is, or that it wraps. */
function methodBehind(outermost: Function, name: string, source: AppSource): FunctionNode | undefined {
  const reached = new Set([outermost]);
  for (const code of reached) {
    const written = source.functionOf({ factory: code });
    const isMember = written && compiler().isClassLike(written.parent);
    if (isMember && written.name?.getText() === name) return written;
    if (!isMember && reached.size < MOST_FUNCTIONS) capturedBy(code).forEach((inner) => reached.add(inner));
  }
  return undefined;
}

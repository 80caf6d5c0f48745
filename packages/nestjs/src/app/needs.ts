// Reads what Nest's decorators recorded.
import type { InjectionToken, Scope } from '@nestjs/common';
import { INJECTION_METADATA as KEYS } from '../internals.js';
import type { Need } from './nest-app.js';

const listIn = <T = unknown>(key: string, type: object): T[] => (Reflect.getMetadata(key, type) ?? []) as T[];

/** What a `forwardRef` stands for, and anything else as it is. */
function followed(reference: unknown): unknown {
  const { forwardRef } = Object(reference) as { forwardRef?: unknown };
  return typeof forwardRef === 'function' ? forwardRef() : reference;
}

const need = (token: unknown, optional: boolean): Need => ({ token: followed(token) as InjectionToken, optional });

export function needsOfClass(type: object): Need[] {
  const parameters = [...listIn(KEYS.parameterTypes, type)];
  for (const { index, param } of listIn<{ index: number; param: unknown }>(KEYS.injectedParameters, type))
    parameters[index] = param;
  // A constructor of its own does not inherit which of its parent's parameters are optional.
  const hidesParent =
    Reflect.hasOwnMetadata(KEYS.parameterTypes, type) && !Reflect.hasOwnMetadata(KEYS.optionalParameters, type);
  const optionalParameters = hidesParent ? [] : listIn(KEYS.optionalParameters, type);
  const optionalFields = listIn(KEYS.optionalFields, type);
  const fields = listIn<{ key: unknown; type: unknown }>(KEYS.injectedFields, type);
  return [
    ...Array.from(parameters, (token, index) => need(token, optionalParameters.includes(index))),
    ...fields.map((field) => need(field.type, optionalFields.includes(field.key))),
  ];
}

export function needsOfFactory(inject: readonly unknown[]): Need[] {
  return inject.map((entry) => {
    const isWrapped = typeof entry === 'object' && entry !== null && 'token' in entry;
    return isWrapped ? need(entry.token, Reflect.get(entry, 'optional') === true) : need(entry, false);
  });
}

/** Whether a decorator has left something on a class or its methods for an explorer to find. */
export function isMarked(type: Function): boolean {
  const isMark = (key: unknown): boolean =>
    !String(key).startsWith('design:') && !Object.values<unknown>(KEYS).includes(key);
  const members = Object.values(Object.getOwnPropertyDescriptors(type.prototype as object)).map(
    ({ value }) => value as unknown,
  );
  return [type, ...members].some((each) => typeof each === 'function' && Reflect.getMetadataKeys(each).some(isMark));
}

/** The tokens that Nest's `@Inject` names on a class, and the scope that its `@Injectable` does. */
export function injectionOf(type: Function): { tokens: unknown[]; scope: Scope | undefined } {
  const parameters = listIn<{ param: unknown }>(KEYS.injectedParameters, type).map(({ param }) => param);
  const fields = listIn<{ type: unknown }>(KEYS.injectedFields, type).map((field) => field.type);
  const options = Reflect.getMetadata(KEYS.scope, type) as { scope?: Scope } | undefined;
  return { tokens: [...parameters, ...fields].map(followed), scope: options?.scope };
}

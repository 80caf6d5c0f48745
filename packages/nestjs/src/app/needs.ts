// Reads what Nest's decorators recorded. Nest does not promise these keys, and has kept them since version 5.
import type { InjectionToken, Scope } from '@nestjs/common';
import type { Need } from './nest-app.js';

const PARAMETER_TYPES = 'design:paramtypes';
const INJECTED_PARAMETERS = 'self:paramtypes';
const OPTIONAL_PARAMETERS = 'optional:paramtypes';
const INJECTED_FIELDS = 'self:properties_metadata';
const OPTIONAL_FIELDS = 'optional:properties_metadata';
const SCOPE_OPTIONS = 'scope:options';

export const listIn = <T = unknown>(key: string, type: object): T[] => (Reflect.getMetadata(key, type) ?? []) as T[];

/** What a `forwardRef` stands for, and anything else as it is. */
export function followed(reference: unknown): unknown {
  const { forwardRef } = Object(reference) as { forwardRef?: unknown };
  return typeof forwardRef === 'function' ? forwardRef() : reference;
}

export const scopeOfClass = (type: object): Scope | undefined =>
  (Reflect.getMetadata(SCOPE_OPTIONS, type) as { scope?: Scope } | undefined)?.scope;

const need = (token: unknown, optional: boolean): Need => ({ token: followed(token) as InjectionToken, optional });

export function needsOfClass(type: object): Need[] {
  const parameters = [...listIn(PARAMETER_TYPES, type)];
  for (const { index, param } of listIn<{ index: number; param: unknown }>(INJECTED_PARAMETERS, type))
    parameters[index] = param;
  // A constructor of its own does not inherit which of its parent's parameters are optional.
  const hidesParent =
    Reflect.hasOwnMetadata(PARAMETER_TYPES, type) && !Reflect.hasOwnMetadata(OPTIONAL_PARAMETERS, type);
  const optionalParameters = hidesParent ? [] : listIn(OPTIONAL_PARAMETERS, type);
  const optionalFields = listIn(OPTIONAL_FIELDS, type);
  const fields = listIn<{ key: unknown; type: unknown }>(INJECTED_FIELDS, type);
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

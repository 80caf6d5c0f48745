import type { Problem } from '@adzuki/core';
import { type Call, type Declarations, listOf } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import type { AppSource } from '../source/app-source.js';
import { requiredByConstructor, requiredParameters } from '../source/parameters.js';
import { fileAndLineOf } from '../source/syntax.js';
import { count } from '../support/terminal.js';

/** Required parameters that would be `undefined`, since a start takes `deps` at its word. */
export function tooFewDeps({ appCalls }: Declarations, source: AppSource): Problem[] {
  return appCalls.flatMap((call) => {
    const required = requiredOf(call, source).slice(call.leadingArguments);
    const missed = required.slice(call.depCount);
    if (missed.length === 0) return [];
    const names = listOf(missed.map(({ name }) => name.getText().replace(/\s+/g, ' ')));
    const needs = `${call.name} needs ${count(required.length, 'argument')}, but its deps give ${call.depCount}`;
    return {
      code: 'too-few-deps',
      message: `${needs}: nothing is passed for ${names} (${fileAndLineOf(missed[0]!)}).`,
      cure: 'List a dependency for each parameter in deps, or make the parameter optional.',
    };
  });
}

function requiredOf(call: Call, source: AppSource): TypeScript.ParameterDeclaration[] {
  if (call.constructed) return requiredByConstructor(call.constructed, source);
  const implementation = source.functionOf(call);
  return implementation ? requiredParameters(implementation) : [];
}

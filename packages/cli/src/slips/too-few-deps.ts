import type { Plan, Problem } from '@adzuki/core';
import { listOf } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import type { AppSource } from '../source/app-source.js';
import { requiredByConstructor, requiredParameters } from '../source/parameters.js';
import { placeOf } from '../source/syntax.js';
import { count } from '../support/terminal.js';
import { appRecipesOf, functionOf, type Recipe } from './recipes.js';

/** Required parameters that would be `undefined`, since a start takes `deps` at its word. */
export function tooFewDeps(plan: Plan, source: AppSource): Problem[] {
  return appRecipesOf(plan).flatMap((recipe) => {
    const required = requiredOf(recipe, source).slice(recipe.leadingArguments);
    const missed = required.slice(recipe.depCount);
    if (missed.length === 0) return [];
    const names = listOf(missed.map(({ name }) => name.getText().replace(/\s+/g, ' ')));
    const needs = `${recipe.name} needs ${count(required.length, 'argument')}, but its deps give ${recipe.depCount}`;
    return {
      code: 'too-few-deps',
      message: `${needs}: nothing is passed for ${names} (${placeOf(missed[0]!)}).`,
      cure: 'List a dependency for each parameter in deps, or make the parameter optional.',
    };
  });
}

function requiredOf(recipe: Recipe, source: AppSource): TypeScript.ParameterDeclaration[] {
  if (recipe.constructed) return requiredByConstructor(recipe.constructed, source);
  const implementation = functionOf(recipe, source);
  return implementation ? requiredParameters(implementation) : [];
}

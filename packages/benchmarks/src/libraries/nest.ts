import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Adapter } from '../adapter.js';
import type { Bean, BeanClass, GraphContainer } from '../subjects/graph.js';

/** Singletons only: Nest gives out other beans through promises, and disposes none of them. */
async function startGraph(beans: readonly Bean[], again?: boolean): Promise<GraphContainer<BeanClass>> {
  for (const { type, deps } of again ? [] : beans) {
    Reflect.defineMetadata(
      'design:paramtypes',
      deps.map((dep) => dep.type),
      type,
    );
    Injectable()(type);
  }
  const keys = beans.map(({ type }) => type);
  class App {}
  Module({ providers: keys })(App);
  const context = await NestFactory.createApplicationContext(App, { logger: false });
  return { keys, get: (key) => context.get<unknown>(key) };
}

export const adapter: Adapter = { startGraph };

// The tests get Nest from here, so that they have the adapter's own copy of it.
import 'reflect-metadata';
import { autoConfiguration, bean, onBean, onMissingBean, onProperty, token } from '@adzuki/core';
import { AdzukiModule } from '@adzuki/nestjs';
import { Inject, Injectable, Module, Optional } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { onTestFinished } from 'vitest';

export { Scope } from '@nestjs/common';

export const QUIET = { logger: false, abortOnError: false };

export function moduleOf(metadata, name = 'AppModule') {
  const type = { [name]: class {} }[name];
  Module(metadata)(type);
  return type;
}

export const exporting = (...providers) =>
  moduleOf({ providers, exports: providers.map((each) => each.provide ?? each) }, 'SharedModule');

/** An `@Injectable` class that keeps its arguments in `args`. `{ optional }` marks an optional one. */
export function injectable(name, needs = [], { scope, onBuilt } = {}) {
  const type = {
    [name]: class {
      constructor(...args) {
        this.args = args;
        onBuilt?.(this);
      }
    },
  }[name];
  needs.forEach((need, index) => {
    Inject(need.optional ?? need)(type, undefined, index);
    if (need.optional) Optional()(type, undefined, index);
  });
  Injectable({ scope })(type);
  return type;
}

export function closedAfterTest(app) {
  onTestFinished(() => app.close());
  return app;
}

export const createContext = (root, options) =>
  NestFactory.createApplicationContext(AdzukiModule.forRoot(root, options), QUIET);

export const start = async (metadata, options = mail()) =>
  closedAfterTest(await createContext(moduleOf(metadata), options));

export const testing = (metadata, options = mail(), beside = {}) =>
  Test.createTestingModule({
    ...beside,
    imports: [AdzukiModule.forRoot(moduleOf(metadata), options), ...(beside.imports ?? [])],
  });

// A library that knows nothing of Nest.
export class Mailer {}
export class ConsoleMailer extends Mailer {}
export class Sms {}
export class Notifier {
  constructor(mailer) {
    this.mailer = mailer;
  }
}
export const Clock = token('Clock');

export function mail({ onBuilt, ...options } = {}) {
  const beans = [
    bean({ useClass: ConsoleMailer, provides: Mailer, conditions: [onMissingBean()], init: () => onBuilt?.() }),
    bean({ useClass: Notifier, deps: [Mailer], conditions: [onBean(Mailer)] }),
    bean({ useClass: Sms, conditions: [onProperty('sms.enabled')] }),
    bean({ provides: Clock, useFactory: async () => ({ now: 7 }) }),
  ];
  return { autoConfigurations: [autoConfiguration({ name: 'acme.mail', beans })], ...options };
}

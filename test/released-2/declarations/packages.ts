import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { type App, type AppOptions, type Lifecycle, type ServerLifecycle, stopLifecycle } from '@adzuki/boot';
import {
  type BindingOptions,
  type ConfigurationPropertiesOptions,
  durationIn,
  type LoadPropertiesOptions,
  sizeIn,
} from '@adzuki/config';
import type { Container, ContainerOptions, Problem, Token } from '@adzuki/core';
import { requestScope, type RequestScopeOptions, withRequestScope } from '@adzuki/http';
import { AdzukiModule, allOf, keyOf } from '@adzuki/nestjs';
import { inRequestScope } from '@adzuki/starter-web';
import type {
  SwitchCheck,
  SwitchCheckOptions,
  SwitchCoverage,
  SwitchFinding,
  SwitchGap,
  TestContainer,
} from '@adzuki/testing';
import type * as forJest from '@adzuki/testing/jest';
import type * as forNode from '@adzuki/testing/node';
import type * as forVitest from '@adzuki/testing/vitest';
import type { DynamicModule, InjectionToken, Type } from '@nestjs/common';
import type * as express from 'express';
import type { FastifyRequest } from 'fastify';
import { a, gives, infers, takes } from '../../released/declarations/claims.js';

declare const container: Container;
declare const User: Token<string>;
declare const Age: Token<number>;

// @adzuki/boot
takes<AppOptions>({ envPrefix: a<string>() });
takes<ServerLifecycle>(a<Lifecycle>());
gives<Lifecycle>(a<ServerLifecycle>());
gives<Promise<void>>(stopLifecycle(container));

// @adzuki/config
takes<BindingOptions>({ secrets: a<readonly string[]>() });
takes<ConfigurationPropertiesOptions>({ secrets: a<readonly string[]>() });
takes<LoadPropertiesOptions>({ root: a<string>(), envPrefix: a<string>() });
gives<(text: string) => number>(durationIn(a<'ms' | 's' | 'm' | 'h' | 'd' | 'w'>()));
gives<(text: string) => number>(sizeIn(a<'B' | 'KB' | 'MB' | 'GB' | 'TB'>()));

// @adzuki/http
takes<RequestScopeOptions<Request>>({
  drainTimeout: a<number>(),
  idleTimeout: a<number>(),
  values: ({ url }) => [[User, url]],
});
takes<RequestScopeOptions<Request, [Token<number>]>>({ values: () => [[Age, 1]] });
gives<express.RequestHandler>(requestScope(container));
gives<express.RequestHandler>(
  requestScope(container, {
    values: ({ path }: express.Request) => [
      [User, path],
      [Age, 1],
    ],
  }),
);
requestScope(container, { values: ({ url, method, headers }) => [[User, `${url} ${method} ${headers.host}`]] });
requestScope(container)(a<IncomingMessage>(), a<ServerResponse>(), (error) => gives<Error | undefined>(error));
requestScope(container)(a<Http2ServerRequest>(), a<Http2ServerResponse>(), async () => {});
const plain = withRequestScope(container, a<(request: Request) => Response>());
infers<(request: Request) => Promise<Response>>()(plain);
type Handler = (request: Request & { user: string }, env: Date) => Promise<Response | undefined>;
const wrapped = withRequestScope(container, a<Handler>(), { values: ({ user }) => [[User, user]] });
infers<Handler>()(wrapped);

// @adzuki/nestjs
gives<Promise<DynamicModule>>(AdzukiModule.forRoot(a<Type | DynamicModule>()));
gives<Promise<DynamicModule>>(
  AdzukiModule.forRoot(a<Type>(), a<ContainerOptions | App | Promise<ContainerOptions | App> | undefined>()),
);
gives<InjectionToken<string>>(keyOf(User));
gives<InjectionToken<string>>(keyOf(User, a<string | undefined>()));
gives<InjectionToken<string[]>>(allOf(User));

// @adzuki/starter-web
const listener = inRequestScope(a<FastifyRequest>(), a<(text: string) => Date>());
infers<(text: string) => Date>()(listener);

// @adzuki/testing
gives<Promise<SwitchCheck>>(a<TestContainer>().checkSwitches());
gives<Promise<SwitchCheck>>(a<TestContainer>().checkSwitches(a<SwitchCheckOptions | undefined>()));
takes<SwitchCheckOptions>({});
takes<SwitchCheckOptions>({ maxPlans: a<number | undefined>() });
gives<{ findings: readonly SwitchFinding[]; warnings: readonly SwitchFinding[]; coverage: SwitchCoverage }>(
  a<SwitchCheck>(),
);
gives<{ problem: Problem; properties: Readonly<Record<string, string>> }>(a<SwitchFinding>());
gives<Record<'flags' | 'profiles' | 'withheld', readonly string[]>>(a<SwitchFinding>());
gives<{ complete: boolean; plans: number; gaps: readonly SwitchGap[] }>(a<SwitchCoverage>());
gives<Record<'profiles' | 'properties' | 'pinned', readonly string[]>>(a<SwitchCoverage>());
gives<{ kind: string; message: string }>(a<SwitchGap>());
takes<SwitchGap['kind'][]>(['condition', 'select', 'settings', 'cut-short']);

type Switches = [SwitchCheck, SwitchCheckOptions, SwitchCoverage, SwitchFinding, SwitchGap];
gives<Switches>(
  a<
    [forJest.SwitchCheck, forJest.SwitchCheckOptions, forJest.SwitchCoverage, forJest.SwitchFinding, forJest.SwitchGap]
  >(),
);
gives<Switches>(
  a<
    [forNode.SwitchCheck, forNode.SwitchCheckOptions, forNode.SwitchCoverage, forNode.SwitchFinding, forNode.SwitchGap]
  >(),
);
gives<Switches>(
  a<
    [
      forVitest.SwitchCheck,
      forVitest.SwitchCheckOptions,
      forVitest.SwitchCoverage,
      forVitest.SwitchFinding,
      forVitest.SwitchGap,
    ]
  >(),
);

// The generic and overloaded functions of the other packages, which are known by what they accept and infer.
import { ConditionalOnNotWebApplication, ConditionalOnWebApplication, type App, isApp } from '@adzuki/boot';
import { configurationProperties } from '@adzuki/config';
import type {
  BeanScope,
  Condition,
  Container,
  ContainerOptions,
  Definition,
  Key,
  Marker,
  Plan,
  Token,
} from '@adzuki/core';
import * as inversify from '@adzuki/inversify';
import type { Database, Queryable } from '@adzuki/starter-postgres';
import type { Mocked, OverrideOptions, StartedTestContainer, Target, TestContainer } from '@adzuki/testing';
import * as tsyringe from '@adzuki/tsyringe';
import type { Container as InversifyContainer, ServiceIdentifier } from 'inversify';
import type { InjectionToken } from 'tsyringe';
import { z } from 'zod';
import { a, gives, infers, takes } from './claims.js';

declare class Pool {
  constructor(url: string);
  size: number;
  end(): void;
}
declare const Url: Token<string>;

gives<Marker[]>([ConditionalOnWebApplication, ConditionalOnWebApplication()]);
gives<Marker[]>([ConditionalOnNotWebApplication, ConditionalOnNotWebApplication()]);
gives<App[]>(a<unknown[]>().filter(isApp));

const schema = z.object({ port: z.number().default(25) });
infers<{ port: number }>()(a<Container>().get(configurationProperties('mail', schema)));
gives<Token<{ port: number }> & Definition>(
  configurationProperties('mail', schema, {
    name: 'a',
    scope: a<BeanScope>(),
    ignoring: a<readonly string[]>(),
    conditions: a<readonly Condition[]>(),
  }),
);

gives<Promise<Container>>(inversify.autoConfigure(a<InversifyContainer>()));
gives<Promise<Container>>(inversify.autoConfigure(a<InversifyContainer>(), a<ContainerOptions | undefined>()));
gives<symbol>(inversify.EVERY_BEAN);
gives<ServiceIdentifier<Pool>>(inversify.keyOf(a<Key<Pool>>()));
infers<string>()(a<InversifyContainer>().get(inversify.keyOf(Url)));
gives<InjectionToken<Pool>[]>([tsyringe.keyOf(a<Key<Pool>>()), tsyringe.keyOf(Pool, a<string | undefined>())]);

infers<Date>()(await a<Database>().transaction(a<(transaction: Queryable) => Promise<Date>>()));
infers<Date[]>()((await a<Queryable>().query<Date>(a<string>(), a<readonly unknown[] | undefined>())).rows);
infers<Record<string, unknown>[]>()((await a<Queryable>().query(a<string>())).rows);

declare const builder: TestContainer;
declare const scope: BeanScope;
gives<TestContainer<Plan>[]>([
  builder.override(a<Target<Pool>>(), a<Pool>()),
  builder.overrideClass(Date, Date),
  builder.overrideClass(Pool, Pool, { deps: [Url], scope, lazy: true, init: 'end', destroy: (pool) => pool.end() }),
  builder.overrideFactory(Pool, a<() => Pool | Promise<Pool>>()),
  builder.overrideFactory(Pool, (url) => new Pool(url.trim()), {
    deps: [Url],
    scope,
    lazy: true,
    init: 'end',
    destroy: false,
  }),
  builder.mock(a<Target>()),
  builder.mock(Pool, a<Partial<Pool>>()),
]);
infers<Promise<number>>()(builder.run(async (container) => container.mocked(Pool).size));
gives<Mocked<Pool>>(a<StartedTestContainer>().mocked(Pool));
gives<Pool>(a<Mocked<Pool>>());
takes<OverrideOptions<[], Pool>>({ deps: [], scope, lazy: true, init: 'end', destroy: (pool) => pool.end() });

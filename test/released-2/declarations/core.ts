import {
  argument,
  asyncFactory,
  bean,
  type BeanOptions,
  type BeanReport,
  type Class,
  type ClassMisfit,
  type Container,
  type ContainerOptions,
  createContainerSync,
  customizer,
  type Definition,
  type Dependency,
  factory,
  type FieldMisfit,
  ifUnique,
  InjectionPoint,
  type MethodMisfit,
  named,
  type Plan,
  type PlannedBean,
  property,
  type PropertyOptions,
  type PropertyType,
  type Token,
} from '@adzuki/core';
import { a, gives, infers, takes } from '../../released/declarations/claims.js';

// A library's emitted declarations name these wherever it exports a decorator that it made.
export type Types = [ClassMisfit<[], Date>, FieldMisfit<Date>, MethodMisfit<() => Date>];

declare const container: Container;
declare const Title: Token<string>;
declare const Pages: Token<number>;
declare class Report {
  constructor(title: string, point: InjectionPoint | undefined);
  readonly title: string;
}

gives<Dependency<string>>(argument(Title));
infers<Report | undefined>()(container.get(ifUnique(Report)));
infers<() => Report>()(container.get(factory(named(Report, 'daily'))));
infers<(title: string, pages: number) => Report>()(container.get(factory(Report, Title, Pages)));
infers<(title: string) => Promise<Report>>()(container.get(asyncFactory(Report, Title)));

takes<InjectionPoint>({ name: a<string>(), type: a<Class | undefined>() });
gives<{ name: string; type: Class | undefined }>(a<InjectionPoint>());
bean({ useClass: Report, scope: 'transient', deps: [argument(Title), InjectionPoint] });
bean({ name: 'log', deps: [InjectionPoint], useFactory: (point) => infers<InjectionPoint | undefined>()(point) });
customizer(Object, (_instance: object, point) => infers<InjectionPoint>()(point), { deps: [InjectionPoint] });

takes<BeanOptions>({ standalone: a<boolean>() });
gives<Definition>(bean({ useClass: Date, standalone: true }));
gives<Definition>(bean({ provides: Title, useFactory: () => 'a', standalone: true }));
gives<Definition>(bean({ provides: Title, useValue: 'a', standalone: true }));

infers<Container>()(createContainerSync());
infers<Container>()(createContainerSync(a<ContainerOptions | Plan | undefined>()));

gives<readonly string[] | undefined>(a<BeanReport>().takes);
gives<readonly PlannedBean[] | undefined>(a<PlannedBean>().makes);

takes<PropertyOptions>({ secret: a<boolean>() });
takes<PropertyType[]>([BigInt, Date, Set, URL]);
infers<bigint>()(container.get(property('a', { type: BigInt })));
infers<bigint>()(container.get(property('a', { default: 1n })));
infers<Date>()(container.get(property('a', { type: Date })));
infers<Set<string>>()(container.get(property('a', { type: Set })));
infers<URL | null>()(container.get(property('a', { type: URL, default: null })));
infers<string>()(container.get(property('a', { secret: true })));

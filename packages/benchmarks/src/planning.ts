// Graphs that only Adzuki can plan.
import {
  autoConfiguration,
  bean,
  type Condition,
  type ContainerOptions,
  type Definition,
  onBean,
  onMissingBean,
  onProperty,
  token,
} from '@adzuki/core';

const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));

/** `scale` times 330 auto-configurations, 1,100 beans and 2,300 conditions, mixed roughly as Spring Boot's are. */
export function bootSized(scale: number): ContainerOptions {
  const [configurations, beans] = [330 * scale, 1100 * scale];
  // The last tenth of the beans are second defaults for keys that already have one.
  const keys = times(1000 * scale, (i) => token(`Key${i}`));
  const contents = times(configurations, (): Definition[] => []);
  for (let i = 0; i < beans; i++) {
    const conditions: Condition[] = [onMissingBean()];
    const needed = keys[(i % keys.length) >> 1]!;
    const kind = i % 110;
    if (kind > 0 && kind <= 30) conditions.push(onBean(needed));
    else if (kind > 30 && kind <= 54)
      conditions.push(onProperty(`feature${i}.enabled`, { havingValue: true, matchIfMissing: i % 4 > 0 }));
    const deps = kind > 0 && kind <= 30 ? [needed] : [];
    contents[i % configurations]!.push(
      bean({ name: `bean${i}`, provides: keys[i % keys.length]!, deps, conditions, useFactory: () => ({}) }),
    );
  }
  return {
    properties: Object.fromEntries(times(configurations, (i) => [`library${i}.installed`, i % 5 !== 4])),
    autoConfigurations: contents.map((members, i) =>
      autoConfiguration({
        name: `library${i}`,
        after: i % 3 === 0 ? [] : `library${i >> 1}`,
        conditions: [onProperty(`library${i}.installed`), onProperty(`library${i}.enabled`, { matchIfMissing: true })],
        beans: members,
      }),
    ),
  };
}

/** Each bean is conditional on the one before it, and depends on it. They are listed last first. */
export function chain(length: number): ContainerOptions {
  const link = (i: number): Definition =>
    bean({
      provides: `k${i}`,
      deps: i ? [`k${i - 1}`] : [],
      conditions: i ? [onBean(`k${i - 1}`)] : [],
      useFactory: () => i,
    });
  return { beans: times(length, link).reverse() };
}

/** Defaults for one key, each from a library of its own. */
export function rivals(count: number): ContainerOptions {
  const rival = (i: number): Definition =>
    autoConfiguration({
      name: `library${i}`,
      beans: [bean({ provides: 'K', conditions: [onMissingBean()], useFactory: () => i })],
    });
  return { autoConfigurations: times(count, rival) };
}

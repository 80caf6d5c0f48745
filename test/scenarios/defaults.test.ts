import {
  all,
  AutoConfiguration,
  Bean,
  bean,
  Component,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  createContainer,
  Fallback,
  firstOf,
  named,
  Order,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { permutations, recordingLogger, statusOf } from './support.js';

describe("a library's default car", () => {
  abstract class Car {}
  class DefaultCar extends Car {
    static built = 0;
    serial = ++DefaultCar.built;
  }
  class Driver {
    constructor(readonly car: Car) {}
  }

  @AutoConfiguration({ name: 'cars' })
  class Cars {
    @Bean({ provides: Car })
    @ConditionalOnMissingBean()
    defaultCar() {
      return new DefaultCar();
    }

    @Bean({ provides: Driver, deps: [Car] })
    driver(car: Car) {
      return new Driver(car);
    }
  }

  @Component()
  class AppCar extends Car {}

  @Component({ deps: [Car] })
  class Garage {
    constructor(readonly car: Car) {}
  }

  test("steps aside for the app's car, which reaches the library's driver, in any order", async () => {
    DefaultCar.built = 0;
    for (const beans of permutations([Cars, AppCar, Garage])) {
      const container = await createContainer({ beans });
      expect(container.get(Driver).car).toBeInstanceOf(AppCar);
      expect(container.get(Garage).car).toBe(container.get(Driver).car);
    }
    expect(DefaultCar.built).toBe(0);
  });

  test('is used when the app has none', async () => {
    const container = await createContainer({ beans: [Garage], autoConfigurations: [Cars] });
    expect(container.get(Driver).car).toBeInstanceOf(DefaultCar);
  });

  test('a driver takes the custom car if there is one, else the default', async () => {
    const car = (name) => bean({ name, provides: Car, useValue: { name } });
    const driver = bean({ useClass: Driver, deps: [firstOf(named(Car, 'customCar'), named(Car, 'defaultCar'))] });

    const both = await createContainer({ beans: [driver, car('defaultCar'), car('customCar')] });
    const alone = await createContainer({ beans: [driver, car('defaultCar')] });

    expect(both.get(Driver).car).toEqual({ name: 'customCar' });
    expect(alone.get(Driver).car).toEqual({ name: 'defaultCar' });
  });

  test('the app opts in to an undecorated implementation without a subclass', async () => {
    class Chauffeur extends Driver {}
    const container = await createContainer({
      beans: [AppCar, bean({ provides: Driver, useClass: Chauffeur, deps: [Car] })],
    });
    expect(container.get(Driver).constructor).toBe(Chauffeur);
    expect(container.get(Driver).car).toBe(container.get(Car));
  });
});

describe("a default among the app's own beans", () => {
  abstract class CurrentUser {}

  @Component()
  class SessionUser extends CurrentUser {}

  test('that is conditional on its own key is active alone, and skipped beside a plain bean', async () => {
    @Component({ provides: CurrentUser })
    @ConditionalOnMissingBean(CurrentUser)
    class Anonymous {}

    expect((await createContainer({ beans: [Anonymous] })).get(CurrentUser)).toBeInstanceOf(Anonymous);
    for (const beans of permutations([Anonymous, SessionUser])) {
      const container = await createContainer({ beans });
      expect(container.get(CurrentUser)).toBeInstanceOf(SessionUser);
      expect(statusOf(container, 'anonymous')).toBe('skipped');
    }
  });

  describe('that is a fallback', () => {
    let built = 0;

    @Component({ name: 'anonymous' })
    @Fallback({ warn: 'Nobody is signed in.' })
    class Anonymous extends CurrentUser {
      serial = ++built;
    }

    test('is used alone, and warns once', async () => {
      const logger = recordingLogger();
      const container = await createContainer({ beans: [Anonymous], logger });
      expect(container.get(CurrentUser)).toBeInstanceOf(Anonymous);
      expect(container.get(CurrentUser)).toBe(container.get(Anonymous));
      expect(logger.lines.warn).toEqual(['Nobody is signed in.']);
    });

    test('is not built beside another bean, yet all and named reach it', async () => {
      built = 0;
      const logger = recordingLogger();
      const container = await createContainer({ beans: [Anonymous, SessionUser], logger });
      expect(container.get(CurrentUser)).toBeInstanceOf(SessionUser);
      expect(built).toBe(0);
      expect(container.get(all(CurrentUser))).toEqual([expect.any(Anonymous), expect.any(SessionUser)]);
      expect(container.get(named(CurrentUser, 'anonymous'))).toBeInstanceOf(Anonymous);
      expect([built, logger.lines.warn]).toEqual([1, []]);
    });
  });
});

describe("a library's serializer", () => {
  abstract class Converter {}
  class Serializer {
    constructor(readonly converters: Converter[]) {}
  }
  class ConverterDocs {}

  @AutoConfiguration({ name: 'json' })
  class Json {
    @Bean({ provides: Serializer, deps: [all(Converter)] })
    @ConditionalOnMissingBean()
    serializer(converters: Converter[]) {
      return new Serializer(converters);
    }

    @Bean({ provides: ConverterDocs })
    @ConditionalOnBean(Converter)
    converterDocs() {
      return new ConverterDocs();
    }
  }

  @Component()
  class Dates extends Converter {}

  @Order(1)
  @Component()
  class Money extends Converter {}

  test("gets the app's converters in order, and a bean that needs one appears", async () => {
    const container = await createContainer({ beans: [Dates, Money], autoConfigurations: [Json] });
    expect(container.get(Serializer).converters).toEqual([expect.any(Money), expect.any(Dates)]);
    expect(container.has(ConverterDocs)).toBe(true);
  });

  test('gets none when the app has none, and the bean that needs one is skipped', async () => {
    const container = await createContainer({ autoConfigurations: [Json] });
    expect(container.get(Serializer).converters).toEqual([]);
    expect(container.has(ConverterDocs)).toBe(false);
  });
});

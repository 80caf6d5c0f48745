import { AsyncLocalStorage } from 'node:async_hooks';
import { isObject } from '@adzuki/core/internal';

/** The object that was given to `mock`. Its code sees the members of the mock that it was called through. */
export interface Fake {
  /** One of its members, own or inherited, as the test wrote it. */
  memberOf(name: string | symbol): PropertyDescriptor | undefined;
  /** One of its functions, made fit to be called on a mock. */
  adapt<F extends Function>(code: F, mock: object): F;
  /** Lets its code see a member that a mock has gained. */
  expose(name: string): void;
}

const privateFakes = new WeakMap<object, Fake>();

export function fakeOf(given: object): Fake {
  if (!hasPrivateState(given)) return plainFake(given);
  if (!privateFakes.has(given)) privateFakes.set(given, new PrivateFake(given));
  return privateFakes.get(given)!;
}

/** An object, then its prototypes. */
function holdersOf(subject: object): object[] {
  const holders: object[] = [];
  for (let at: unknown = subject; isObject(at); at = Object.getPrototypeOf(at)) holders.push(at);
  return holders;
}

export function descriptorOf(subject: object, name: string | symbol): PropertyDescriptor | undefined {
  const holder = holdersOf(subject).find((each) => Object.hasOwn(each, name));
  return holder && Object.getOwnPropertyDescriptor(holder, name);
}

// `this.#x` and `#x in`, or the helpers that tsc, esbuild, Babel and SWC compile them to.
const PRIVATE_ACCESS = /\.#|#[\w$]+ in\b|_(class_?)?private_?(field|method|get|set|in\b)|_assertClassBrand/i;

/** The platform's classes whose methods work on any object. */
const GENERIC_CLASSES = new Set(['Object', 'Array']);

/** Whether an object has `#private` members, which only its source can tell, or the inner state of a `Map`, a `Date` and their kin. */
function hasPrivateState(given: object): boolean {
  const keepsState = (type: unknown): boolean => {
    if (typeof type !== 'function' || GENERIC_CLASSES.has(type.name)) return false;
    const text = Function.prototype.toString.call(type);
    const isPlatforms = text.includes('[native code]') || Reflect.get(globalThis, type.name) === type;
    return isPlatforms || PRIVATE_ACCESS.test(text);
  };
  return holdersOf(given).some((holder) => keepsState(Object.getOwnPropertyDescriptor(holder, 'constructor')?.value));
}

/** Its code runs on the mock. */
function plainFake(given: object): Fake {
  // A proxy may have members that it does not describe.
  const undescribed = (name: string | symbol): PropertyDescriptor | undefined =>
    name in given ? { value: Reflect.get(given, name) } : undefined;
  return {
    memberOf: (name) => descriptorOf(given, name) ?? undescribed(name),
    adapt: (code) => code,
    expose: () => undefined,
  };
}

/** For each fake whose code is running, the mock that it was called through. It lasts across awaits. */
const callers = new AsyncLocalStorage<ReadonlyMap<Fake, object>>();

/**
 * Private members cannot be copied, so its code runs on the object itself. Its public members become accessors that
 * lead to the calling mock, and outside such a call to what they were.
 */
class PrivateFake implements Fake {
  readonly #given: object;
  /** What the exposed members were; `undefined` for one that only a mock has. */
  readonly #originals = new Map<string | symbol, PropertyDescriptor | undefined>();

  constructor(given: object) {
    this.#given = given;
    for (const name of holdersOf(given).flatMap(Object.getOwnPropertyNames)) this.expose(name);
    this.#exposeNewFields();
  }

  /** Assigning to a field that is not there yet searches the prototypes, so a proxy among them hears of it. */
  #exposeNewFields(): void {
    const given = this.#given;
    const set = (blank: object, name: string | symbol, value: unknown, receiver: object): boolean => {
      if (receiver === given && typeof name === 'string') this.expose(name);
      return Reflect.set(this.#originals.has(name) && receiver === given ? given : blank, name, value, receiver);
    };
    const blank = Object.create(Object.getPrototypeOf(given) as object) as object;
    Reflect.setPrototypeOf(given, new Proxy(blank, { set }));
  }

  memberOf(name: string | symbol): PropertyDescriptor | undefined {
    return this.#originals.has(name) ? this.#originals.get(name) : descriptorOf(this.#given, name);
  }

  adapt<F extends Function>(code: F, mock: object): F {
    const apply = (_code: F, _this: unknown, args: unknown[]): unknown => {
      const running = new Map(callers.getStore()).set(this, mock);
      const result: unknown = callers.run(running, () => Reflect.apply(code, this.#given, args));
      return result === this.#given ? mock : result;
    };
    return new Proxy(code, { apply });
  }

  expose(name: string): void {
    if (this.#originals.has(name) || name in Object.prototype) return;
    const original = this.memberOf(name);
    const isExposed = Reflect.defineProperty(this.#given, name, {
      get: () => this.#read(name),
      set: (value) => {
        this.#write(name, value);
      },
      configurable: true,
    });
    if (isExposed) this.#originals.set(name, original);
  }

  #read(name: string): unknown {
    const mock = callers.getStore()?.get(this);
    const original = this.#originals.get(name);
    if (mock && (original || Object.hasOwn(mock, name))) return Reflect.get(mock, name);
    return original?.get ? original.get.call(this.#given) : original?.value;
  }

  #write(name: string, value: unknown): void {
    const mock = callers.getStore()?.get(this);
    const original = this.#originals.get(name);
    if (mock) Reflect.set(mock, name, value);
    else if (original?.set) original.set.call(this.#given, value);
    else this.#originals.set(name, { value });
  }
}

type Method = (...args: unknown[]) => unknown;

/** Has one object's method called through `around`. Express swaps prototypes, so an inherited one is looked up late. */
export function intercept(
  target: object,
  name: string,
  around: (call: () => unknown, args: unknown[]) => unknown,
): void {
  const methods = target as Record<string, Method>;
  const method = methods[name];
  if (typeof method !== 'function') return;
  const inherited = (): Method | undefined => (Object.getPrototypeOf(target) as Record<string, Method> | null)?.[name];
  const isInherited = method === inherited();
  methods[name] = (...args) => around(() => (isInherited ? inherited()! : method).apply(target, args), args);
}

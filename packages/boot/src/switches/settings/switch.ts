/** One flag's worth of change to the app: a profile that is chosen, or a property that is given a value. */
export type Setting =
  | { readonly kind: 'profile'; readonly name: string }
  | { readonly kind: 'property'; readonly name: string; readonly value: string };

/** A profile or a property that conditions ask about. It is left as the app has it, or given one of its settings. */
export interface Switch {
  readonly name: string;
  readonly settings: readonly Setting[];
}

/** Settings of different switches. The order of its profiles counts: a later one's files win. */
export type Combination = readonly Setting[];

export const profilesOf = (combination: Combination): string[] =>
  combination.filter(({ kind }) => kind === 'profile').map(({ name }) => name);

export const choosing = (profiles: readonly string[]): Combination =>
  profiles.map((name) => ({ kind: 'profile', name }));

/** Each property as `name=value`. */
export const assignmentsOf = (combination: Combination): string[] =>
  combination.flatMap((setting) => (setting.kind === 'property' ? `${setting.name}=${setting.value}` : []));

/** Equal for combinations that mean the same. */
export const keyOf = (combination: Combination): string =>
  JSON.stringify([profilesOf(combination), assignmentsOf(combination).sort()]);

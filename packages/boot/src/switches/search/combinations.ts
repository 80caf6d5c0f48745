import { choosing, type Combination, profilesOf, type Setting, type Switch } from '../settings/switch.js';
import type { Switchboard } from '../settings/switchboard.js';

/** Every way to set some of the switches on top of `fixed`, those with the fewest settings first. */
export function* combinationsOf(
  switches: readonly Switch[],
  fixed: Combination,
  board: Switchboard,
): Generator<Combination> {
  const fits = (setting: Setting, others: Combination): boolean =>
    setting.kind === 'property' ||
    profilesOf(others).every((other) => board.profiles.areCompatible(other, setting.name));

  function* extend(combination: Combination, from: number, more: number): Generator<Combination> {
    if (more === 0) return yield combination;
    for (let i = from; i <= switches.length - more; i++) {
      for (const setting of switches[i]!.settings)
        if (fits(setting, combination)) yield* extend([...combination, setting], i + 1, more - 1);
    }
  }

  // Where exclusive profiles allow no combination of one size, they allow no larger one.
  for (let size = 0, isPossible = true; isPossible; size++) {
    isPossible = false;
    for (const combination of extend(fixed, 0, size)) {
      isPossible = true;
      yield* inEachOrder(combination, board);
    }
  }
}

function* inEachOrder(combination: Combination, board: Switchboard): Generator<Combination> {
  const profiles = profilesOf(combination).sort();
  const rivals = profiles.length > 1 ? board.rivalsAmong(profiles).sort() : [];
  const others = profiles.filter((profile) => !rivals.includes(profile));
  const properties = combination.filter(({ kind }) => kind === 'property');
  for (const order of permutationsOf(rivals)) yield [...choosing([...others, ...order]), ...properties];
}

function* permutationsOf(items: readonly string[]): Generator<string[]> {
  if (items.length === 0) yield [];
  for (const first of items)
    for (const rest of permutationsOf(items.filter((item) => item !== first))) yield [first, ...rest];
}

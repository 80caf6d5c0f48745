import { type LayeredEnvironment, MASK, parseBoolean, parseName } from '@adzuki/core/internal';
import { flagsOf } from './flags.js';
import type { SwitchFinding } from './results.js';
import type { FaultIds } from './search/faults.js';
import type { Sighting } from './search/sightings.js';
import type { Planner } from './settings/planner.js';
import { type Combination, profilesOf, type Setting } from './settings/switch.js';

/** Turns sightings into findings, each by planning again under just the flags that it gives. */
export class Findings {
  constructor(
    private readonly planner: Planner,
    private readonly ids: FaultIds,
    /** That of the app as it is given. */
    private readonly environment: LayeredEnvironment,
    /** Those under other profiles, whose files may hold other secrets. */
    private readonly others: readonly LayeredEnvironment[],
  ) {}

  /** `undefined` if the fault does not show again, as where a condition answers at random. */
  confirm({ id, combination }: Sighting): SwitchFinding | undefined {
    const problemUnder = (settings: Combination) => this.ids.faultsIn(this.planner.planExactly(settings)).get(id);
    const { pins } = this.planner;
    const needed = shrink(combination, (fewer) => problemUnder([...pins, ...fewer]) !== undefined);
    const real = [...pins, ...needed];
    const shown = [...pins.map((pin) => this.withoutPinnedSecret(pin)), ...this.withoutSecrets(needed)];
    const asShown = problemUnder(shown);
    const problem = asShown ?? problemUnder(real);
    if (!problem) return undefined;
    const properties = shown.filter((setting) => setting.kind === 'property');
    return {
      problem,
      flags: flagsOf(shown),
      profiles: profilesOf(shown),
      properties: Object.fromEntries(properties.map(({ name, value }) => [name, value])),
      withheld: asShown ? [] : shown.filter((setting) => !real.includes(setting)).map(({ name }) => name),
    };
  }

  /** A value that a condition spells out is code, and no secret, unless the app also holds it as one. */
  withoutSecrets(combination: Combination): Combination {
    const redact = (value: string): string =>
      [this.environment, ...this.others].reduce((text, environment) => environment.redact(text), value);
    return combination.map((setting) => masked(setting, redact));
  }

  private withoutPinnedSecret(pin: Setting): Setting {
    const { store, display } = this.environment;
    const isMasked = store
      .find(parseName(pin.name))
      .some(({ entry }) => entry.notes.isArgument && display.show(entry) === MASK);
    return masked(pin, (value) => (isMasked ? MASK : this.environment.redact(value, pin.name)));
  }
}

function masked(setting: Setting, mask: (value: string) => string): Setting {
  if (setting.kind === 'profile' || parseBoolean(setting.value) !== undefined) return setting;
  const value = mask(setting.value);
  return value === setting.value ? setting : { ...setting, value };
}

/** Where the search was cut short, or could not see what a condition reads, a setting may be to spare. */
function shrink(combination: Combination, isEnough: (fewer: Combination) => boolean): Combination {
  const candidates = combination.map((spare) => combination.filter((setting) => setting !== spare));
  const smaller = candidates.find(isEnough);
  return smaller ? shrink(smaller, isEnough) : combination;
}

import { hasLoaded, type Trial } from './planner.js';
import type { ProfileSurvey } from './profile-survey.js';
import { choosing, type Switch } from './switch.js';

/** Choosing it stands for choosing none, so it goes with no other. */
const NO_PROFILE = 'default';

/** The profiles that can be chosen, and how choosing one bears on the others. */
export class ProfileSwitches {
  readonly all: readonly Switch[];
  /** For each switch, by name: the profiles that it activates. */
  private readonly brought = new Map<string, readonly string[]>();
  /** The app's own choice, which choosing any profile replaces. */
  private readonly displaced: readonly string[];
  private readonly exclusive: readonly string[][];

  constructor(survey: ProfileSurvey, base: Trial, hasPins: boolean) {
    const { environment } = base.plan;
    const varies = (profile: string): boolean => !survey.isAlwaysActive(profile);
    this.displaced = environment.profiles.filter(varies);
    this.exclusive = survey.exclusive;
    // An app that names default profiles means never to be without one, as long as it names another that could take their place.
    const named = [...survey.samples.values()].flatMap(({ profiles }) => profiles);
    const hasAlternative = named.some((profile) => !this.displaced.includes(profile));
    const alwaysHasOne = survey.defaultProfiles.length > 0 && hasAlternative && !named.includes(NO_PROFILE);
    const canChooseNone = !hasPins && !alwaysHasOne && this.displaced.some((profile) => profile !== NO_PROFILE);
    if (canChooseNone) survey.add([NO_PROFILE]);
    for (const { profiles, trial } of survey.samples.values()) {
      const isChoice = profiles.length === 1 && (profiles[0] !== NO_PROFILE || canChooseNone);
      if (isChoice && hasLoaded(trial)) this.brought.set(profiles[0]!, trial.plan.environment.profiles.filter(varies));
    }
    this.all = [...this.brought.keys()].sort().map((name) => ({ name, settings: choosing([name]) }));
  }

  /** The switches that activate a profile. */
  activating(profile: string): Switch[] {
    return this.all.filter(({ name }) => this.brought.get(name)!.includes(profile));
  }

  /** Whether a profile is active only for as long as none is chosen. */
  isDisplaced(profile: string): boolean {
    return this.displaced.includes(profile);
  }

  /** A profile outside `switches`. To those, it stands for every other: all that it does is replace the app's choice. */
  outsider(switches: ReadonlySet<Switch>): Switch | undefined {
    const outside = this.all.filter((each) => !switches.has(each));
    return outside.find(({ name }) => name === NO_PROFILE) ?? outside[0];
  }

  areCompatible(a: string, b: string): boolean {
    if (a === NO_PROFILE || b === NO_PROFILE) return false;
    const active = [...this.brought.get(a)!, ...this.brought.get(b)!];
    return this.exclusive.every((set) => new Set(active.filter((profile) => set.includes(profile))).size < 2);
  }
}

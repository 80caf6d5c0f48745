import { type BeanPlan, type Entry, type Name, parseName } from '@adzuki/core/internal';
import { profilesAskedIn, type Reading, readingsIn } from './readings.js';
import { isSameProperty, overlaps, placeholdersIn } from './names.js';
import { hasLoaded, type Trial } from './planner.js';
import type { ProfileSurvey } from './profile-survey.js';
import { ProfileSwitches } from './profile-switches.js';
import { type AskedProperty, fitsArgument, groupBySpelling, isPinned, presentValueOf } from './property-switches.js';
import type { Switch } from './switch.js';
import { asArgument, distinctValues, valuesFor } from './values.js';

/** All that decides an outcome. */
export interface Causes {
  readonly switches: ReadonlySet<Switch>;
  /** It also matters whether any profile at all is chosen. */
  readonly isDisplaceable: boolean;
}

export const joinCauses = (all: readonly Causes[]): Causes => ({
  switches: new Set(all.flatMap(({ switches }) => [...switches])),
  isDisplaceable: all.some(({ isDisplaceable }) => isDisplaceable),
});

/** An app's switches, and which of them lie behind a property or a profile. */
export class Switchboard {
  readonly profiles: ProfileSwitches;
  readonly properties = new Map<AskedProperty, Switch>();
  readonly all: readonly Switch[];
  readonly pinned: readonly AskedProperty[];
  /** Those whose names no flag can have. */
  readonly unreachable: readonly AskedProperty[];
  /** The entries with placeholders, under any profile. */
  private readonly templates: readonly Entry[];
  /** The entries of all libraries' defaults, active or not. */
  private readonly defaults: readonly Entry[];
  private readonly known = new Map<string, Causes>();

  /** `plans` has a plan for each set of candidates that the app is known to have. */
  constructor(
    private readonly survey: ProfileSurvey,
    base: Trial,
    plans: readonly BeanPlan[],
    hasPinnedProfiles: boolean,
  ) {
    const readings = plans.flatMap(readingsIn);
    survey.add(plans.flatMap(profilesAskedIn));
    this.profiles = new ProfileSwitches(survey, base, hasPinnedProfiles);

    const loaded = [...survey.samples.values()].map(({ trial }) => trial).filter(hasLoaded);
    const layers = [...plans, survey.reference.plan, ...loaded.map(({ plan }) => plan)].flatMap(layersOf);
    const templates = layers.flatMap(({ contents }) => contents.templates);
    this.templates = [...new Map(templates.map((entry) => [`${entry.written}=${entry.value}`, entry])).values()];
    this.defaults = plans.flatMap((plan) => layersOf(plan).at(-1)!.entriesUnder(''));

    const asked = groupBySpelling(readings.flatMap((reading) => reading.questions));
    this.pinned = asked.filter((property) => isPinned(property, base));
    const free = asked.filter((property) => !this.pinned.includes(property));
    this.unreachable = free.filter((property) => !fitsArgument(property));
    const readOtherwise = [...this.templates.flatMap(placeholdersIn), ...readings.flatMap(({ names }) => names)];
    const namesBehind = new Map(asked.map((property) => [property, this.namesBehind(property.name)]));
    for (const property of free.filter(fitsArgument)) {
      const neighbours = [...readOtherwise, ...asked.filter((each) => each !== property).map(({ name }) => name)];
      const { written: name } = property;
      // Its value may reach another switch through a placeholder.
      const fed = asked.filter((other) => namesBehind.get(other)!.some((each) => isSameProperty(each, property.name)));
      const questions = [...new Set([property, ...fed])].flatMap((each) => each.questions);
      const values = this.valuesOf({ ...property, questions }, neighbours, base);
      this.properties.set(property, { name, settings: values.map((value) => ({ kind: 'property', name, value })) });
    }
    this.all = [...this.profiles.all, ...this.properties.values()];
  }

  /** Values that conditions cannot tell apart are tried once, unless something else can see the difference. */
  private valuesOf(property: AskedProperty, neighbours: readonly Name[], base: Trial): string[] {
    const { name, questions } = property;
    const values = valuesFor(questions);
    if (neighbours.some((other) => overlaps(other, name))) return values.map(asArgument);
    const mayDiffer =
      [...this.defaults, ...this.templates].some((entry) => overlaps(entry.name, name)) ||
      this.profilesChanging(name).length > 0;
    return distinctValues(values, questions, mayDiffer ? undefined : presentValueOf(property, base)).map(asArgument);
  }

  behind({ questions, names, profiles, seesAllProfiles }: Reading): Causes {
    const properties = [...names, ...questions.map(({ name }) => parseName(name))];
    const allProfiles = seesAllProfiles ? this.profiles.all.map(({ name }) => name) : [];
    return joinCauses([
      ...properties.map((name) => this.behindProperty(name)),
      ...[...profiles, ...allProfiles].map((profile) => this.behindProfile(profile)),
    ]);
  }

  behindProfile(profile: string): Causes {
    return { switches: new Set(this.profiles.activating(profile)), isDisplaceable: this.profiles.isDisplaced(profile) };
  }

  /** Its own switch, those that its placeholders lead to, and the profiles whose files give any of them. */
  behindProperty(name: Name): Causes {
    const id = `${name.flat} ${name.ends.join()}`;
    const known = this.known.get(id);
    if (known) return known;
    const names = this.namesBehind(name);
    const own = [...this.properties].filter(([property]) => names.some((each) => overlaps(each, property.name)));
    const causes = joinCauses([
      { switches: new Set(own.map(([, each]) => each)), isDisplaceable: false },
      ...names.flatMap((each) => this.profilesChanging(each)).map((profile) => this.behindProfile(profile)),
    ]);
    this.known.set(id, causes);
    return causes;
  }

  /** The switches to combine for an outcome. */
  switchesFor({ switches, isDisplaceable }: Causes): Switch[] {
    const outsider = isDisplaceable ? this.profiles.outsider(switches) : undefined;
    return this.all.filter((each) => switches.has(each) || each === outsider);
  }

  /** Those of these profiles whose order may matter, since the files of several give one property. */
  rivalsAmong(profiles: readonly string[]): string[] {
    const chosen = this.profiles.all.filter(({ name }) => profiles.includes(name));
    const sets = Array.from(this.known.values(), ({ switches }) => chosen.filter((each) => switches.has(each)));
    return [...new Set(sets.filter((set) => set.length > 1).flat())].map(({ name }) => name);
  }

  /** A name, and those that its placeholders lead to. */
  namesBehind(name: Name): Name[] {
    const names = [name];
    const followed = new Set<Entry>();
    for (const each of names) {
      const found = this.templates.filter((entry) => !followed.has(entry) && overlaps(entry.name, each));
      for (const entry of found) followed.add(entry);
      names.push(...found.flatMap(placeholdersIn));
    }
    return names;
  }

  private profilesChanging(name: Name): string[] {
    const samples = [...this.survey.samples.values()];
    return samples
      .filter(({ changed }) => changed.some((each) => overlaps(each, name)))
      .flatMap((each) => each.profiles);
  }
}

/** The app's own settings first, and the libraries' defaults last. */
const layersOf = ({ environment }: BeanPlan) => environment.store.layers.map(({ layer }) => layer);

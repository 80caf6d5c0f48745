import { append, type Entry, exclusiveProfiles, type Name, profilesInGroups } from '@adzuki/core/internal';
import { shapeOf } from '../candidates.js';
import { hasLoaded, type Planner, type Trial } from './planner.js';
import { choosing, profilesOf } from './switch.js';

/** A name that no condition, file or group has. */
const UNMENTIONED = 'adzuki.unmentioned';

/** A document is tried under each subset of its profiles, if it has no more than these. */
const DOCUMENT_PROFILES = 8;

/** The app under a few profiles, and how that differs from having none. */
export interface Sample {
  readonly profiles: readonly string[];
  readonly trial: Trial;
  /** The properties that files give, or no longer give. */
  readonly changed: readonly Name[];
  /** It has other candidates, or excludes others. */
  readonly isReshaped: boolean;
}

/** Learns what each profile does to the settings, by loading the app under it. */
export class ProfileSurvey {
  /** The app with none but the profiles that are always active. */
  readonly reference: Trial;
  readonly defaultProfiles: readonly string[];
  /** The sets of which at most one profile may be active. */
  readonly exclusive: readonly string[][];
  /** By their profiles, with commas between. */
  readonly samples = new Map<string, Sample>();
  /** Where the documents are that have too many profiles to try. */
  readonly crowdedDocuments: string[] = [];
  private readonly origins = new Set<string>();
  private readonly pending: string[][] = [];
  private readonly referenceEntries: ReadonlyMap<string, Entry[]>;

  constructor(
    private readonly planner: Planner,
    base: Trial,
  ) {
    this.reference = planner.plan(choosing([UNMENTIONED]));
    this.referenceEntries = entriesOf(this.reference);
    this.follow(this.reference, []);
    const { environment } = base.plan;
    this.defaultProfiles = environment.get('adzuki.profiles.default', { type: 'list' }) ?? [];
    this.exclusive = exclusiveProfiles((name) => environment.nodeAt(name));
    this.add([
      ...environment.profiles,
      ...this.defaultProfiles,
      ...this.exclusive.flat(),
      ...profilesInGroups(environment),
    ]);
  }

  /** Tries each of these profiles, and all that it leads to. */
  add(profiles: readonly string[]): void {
    this.pending.push(...profiles.map((profile) => [profile]));
    for (let next = this.pending.shift(); next; next = this.pending.shift()) {
      const varied = [...new Set(next)].filter((profile) => !this.isAlwaysActive(profile)).sort();
      if (varied.length > 0 && !this.samples.has(varied.join())) this.sample(varied);
    }
  }

  isAlwaysActive(profile: string): boolean {
    const { reference, planner } = this;
    return (hasLoaded(reference) ? reference.plan.environment.profiles : profilesOf(planner.pins)).includes(profile);
  }

  private sample(profiles: string[]): void {
    const trial = this.planner.plan(choosing(profiles));
    if (!hasLoaded(trial))
      return void this.samples.set(profiles.join(), { profiles, trial, changed: [], isReshaped: false });
    const entries = entriesOf(trial);
    const changed = [...lacking(entries, this.referenceEntries), ...lacking(this.referenceEntries, entries)];
    const isReshaped = shapeOf(trial.plan) !== shapeOf(this.reference.plan);
    this.samples.set(profiles.join(), { profiles, trial, changed, isReshaped });
    this.follow(trial, profiles);
  }

  /** Queues the profiles that have files, and each way to switch a document that only now comes to light. */
  private follow({ plan, sources }: Trial, chosen: readonly string[]): void {
    this.pending.push(...plan.environment.profilesWithFiles.map((profile) => [profile]));
    for (const { origin, profiles } of sources.flatMap((source) => source['~documents'] ?? [])) {
      const id = `${origin} ${profiles.join()}`;
      if (this.origins.has(id)) continue;
      this.origins.add(id);
      const distinct = [...new Set(profiles)];
      if (distinct.length > DOCUMENT_PROFILES) this.crowdedDocuments.push(origin);
      else this.pending.push(...subsetsOf(distinct).map((subset) => [...chosen, ...subset]));
    }
  }
}

function entriesOf({ plan }: Trial): Map<string, Entry[]> {
  const entries = new Map<string, Entry[]>();
  for (const entry of plan.environment.ownLayer.entriesUnder(''))
    append(entries, JSON.stringify([entry.written, entry.value, entry.origin]), entry);
  return entries;
}

const lacking = (from: ReadonlyMap<string, Entry[]>, other: ReadonlyMap<string, Entry[]>): Name[] =>
  [...from].filter(([id]) => !other.has(id)).map(([, [entry]]) => entry!.name);

const subsetsOf = (items: readonly string[]): string[][] =>
  items.reduce<string[][]>((subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])], [[]]);

import type { Definition } from '../../definitions/definition.js';
import type { BeanSpec, CustomizerSpec, Spec } from '../../definitions/spec.js';
import type { Complain } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { type ConfigurationCandidate, isBean } from '../candidates.js';
import { adopt, applyPrefix, type Draft, draftOf, markExcluded, markUnconditional } from './drafts.js';
import type { Auto } from './read-autos.js';
import type { SourceReader } from './read-source.js';
import type { Selection, Selections } from './selections.js';
import { openSources, type Single } from './sources.js';

/** The sources that need no importer. */
export interface Roots {
  readonly overrides: readonly Single[];
  readonly listed: readonly Single[];
  readonly autos: readonly Auto[];
}

/** A source that is yet to be visited, or a spec that a configuration class defines. */
interface Pending {
  readonly item: Single | BeanSpec | CustomizerSpec;
  readonly isSpec: boolean;
  readonly parent: Draft<ConfigurationCandidate> | undefined;
  readonly prefix: string | undefined;
}

/** Lists every candidate in the order that settles ties. A source that is reached twice is one candidate. */
export class CandidateList {
  readonly candidates: Draft[] = [];
  /** The selections that have not been run, whose sources are so missing from the list. */
  readonly unanswered: Selection[] = [];
  private readonly bySource = new Map<unknown, Draft>();
  private readonly autos: ReadonlyMap<unknown, Auto>;
  // A stack of its own: imports may nest deeper than the call stack allows.
  private readonly pending: Pending[] = [];

  constructor(
    { overrides, listed, autos }: Roots,
    private readonly reader: SourceReader,
    private readonly selections: Selections,
  ) {
    this.autos = new Map(autos.map((auto) => [auto.source, auto]));
    for (const source of overrides) this.addOverride(source);
    for (const source of listed) if (!this.autos.has(source)) this.walk(source, true);
    for (const auto of autos) if (!auto.excludedBy) this.walk(auto.source, true);

    const excluded = autos.filter((auto) => auto.excludedBy);
    for (const auto of excluded) this.walk(auto.source, false);
    if (excluded.length > 0)
      markExcluded(this.candidates, new Map(excluded.map((auto) => [this.bySource.get(auto.source)!, auto])));
    markUnconditional(this.candidates);
  }

  /** Adds beans that count as the first of the app's own. */
  addFirst(specs: readonly BeanSpec[], from: string): void {
    const { candidates } = this;
    const drafts = specs.map((spec) => draftOf(spec, { index: 0, library: false, package: from, faults: NONE }));
    for (const draft of drafts) draft.root = true;
    const listed = candidates.splice(candidates.findLastIndex((each) => isBean(each) && each.override) + 1);
    for (const draft of [...drafts, ...listed]) draft.index = candidates.push(draft) - 1;
  }

  private addOverride(source: Single): void {
    this.walk(source, true);
    const draft = this.bySource.get(source)!;
    const bean: Draft | undefined = draft.kind === 'configuration' ? draft.instance : draft;
    if (bean?.kind === 'bean') bean.override = true;
  }

  private walk(source: Single, isRoot: boolean): void {
    this.visit({ item: source, isSpec: false, parent: undefined, prefix: undefined }, isRoot);
    while (this.pending.length > 0) this.visit(this.pending.pop()!, isRoot);
  }

  private visit(next: Pending, isRoot: boolean): void {
    const { item, parent, prefix } = next;
    if (typeof item === 'object' && (item as Definition)['~defines'] === 'select') return this.select(next);
    // An auto-configuration that is there anyway keeps its place in the order, whoever imports it.
    const auto = this.autos.get(item);
    if (parent && auto && !auto.excludedBy) return;

    // Under a prefix, a shared bean or customizer is a new one each time.
    const isShared = !next.isSpec && !prefix;
    const known = this.bySource.get(item);
    const draft = known && (isShared || known.kind === 'configuration') ? known : this.create(next, auto);
    if (isShared || draft.kind === 'configuration') this.bySource.set(item, draft);
    if (parent) adopt(parent, draft);
    else draft.root ||= isRoot;
  }

  private select(next: Pending): void {
    const selection = { select: next.item as Definition, owner: next.parent };
    const sources = this.selections.chosenBy(selection);
    if (!sources) this.unanswered.push(selection);
    for (const item of sources?.toReversed() ?? NONE) this.pending.push({ ...next, item });
  }

  private create({ item, isSpec, parent, prefix }: Pending, auto: Auto | undefined): Draft {
    const { spec, faults } = isSpec ? { spec: item as Spec, faults: NONE } : (auto ?? this.reader.read(item as Single));
    const draft = draftOf(spec, {
      index: this.candidates.length,
      library: parent?.library ?? auto !== undefined,
      package: auto?.package ?? parent?.package,
      faults,
    });
    this.candidates.push(draft);
    if (draft.kind === 'configuration') this.open(draft, auto);
    else if (draft.kind === 'bean' && spec === parent?.spec.instance) {
      parent.instance = draft;
      draft.hidden = !parent.spec.component;
    } else if (prefix) applyPrefix(prefix, draft, parent!);
    return draft;
  }

  /** Queues a configuration's contents, last first. */
  private open(parent: Draft<ConfigurationCandidate>, auto: Auto | undefined): void {
    const { imports, beans, methods, instance, prefix } = parent.spec;
    parent.name = auto?.name ?? parent.name;
    parent.naming = auto?.naming ?? parent.naming;
    const complain: Complain = (problem) => void (parent.faults = [...parent.faults, problem]);
    const queue = (items: readonly Pending['item'][], isSpec: boolean, prefix?: string): void => {
      for (let i = items.length - 1; i >= 0; i--) this.pending.push({ item: items[i]!, isSpec, parent, prefix });
    };
    const imported = openSources(imports, `the imports of ${parent.name}`, complain);
    queue(openSources(beans, `the beans of ${parent.name}`, complain), false, prefix);
    queue(methods, true, prefix);
    if (instance) queue([instance], true);
    queue(imported, false);
  }
}

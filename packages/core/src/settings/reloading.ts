import { AdzukiError, problemsOf } from '../model/errors/adzuki-error.js';
import { sentence } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { snapshot } from './describe.js';
import { type Contents, Layer } from './layer.js';
import { settledClashes } from './property-node.js';
import { maskEmbedded } from './secrets.js';
import { loadSources, type PropertyInput } from './source.js';
import type { Store } from './store.js';

/** Finds what is wrong with the present values, so that a reload can refuse them. */
export interface Verifier {
  problems(): readonly Problem[];
}

/** What an environment shares with its views, its parents and its children: all see the same reloads. */
export class Reloads {
  /** The times that values have changed. */
  count = 0;
  /** Held weakly, since a child container may simply be dropped. */
  private children = new Set<WeakRef<Verifier>>();
  private sweepAt = 64;

  /** Has each reload ask a running child. The caller keeps the verifier alive. */
  addChild(verifier: Verifier): void {
    this.children.add(new WeakRef(verifier));
    if (this.children.size < this.sweepAt) return;
    this.children = new Set([...this.children].filter((child) => child.deref()));
    this.sweepAt = 2 * this.children.size + 64;
  }

  problemsOfChildren(): Problem[] {
    return [...this.children].flatMap((child) => child.deref()?.problems() ?? NONE);
  }
}

/** Loads a layer again, and gives the names that changed. It keeps the old values unless `verify` finds no problem. */
export function reloadLayer(
  input: PropertyInput | undefined,
  store: Store,
  reloads: Reloads,
  verify: () => readonly Problem[],
): string[] {
  const { layer } = store.layers[0]!;
  const before = snapshot(store);
  const old = layer.contents;
  const put = (contents: Contents): void => {
    layer.contents = contents;
    reloads.count++;
  };
  try {
    put(new Layer(loadSources(input)).contents);
  } catch (thrown) {
    refuseReload(sourceProblems(thrown));
  }
  const problems = [...verify(), ...reloads.problemsOfChildren(), ...unsettledClashesOf(layer)];
  if (problems.length > 0) {
    put(old);
    refuseReload([...new Map(problems.map((problem) => [problem.message, problem])).values()]);
  }
  const after = snapshot(store);
  const differing = [...new Map([...before, ...after])].filter(([id]) => before.get(id)?.text !== after.get(id)?.text);
  return differing.map(([, { name }]) => name);
}

function refuseReload(problems: readonly Problem[]): never {
  throw new AdzukiError(problems, { action: 'reload the properties' });
}

/** The problems of names that a document spells twice, and that nothing has read as two keys of a map. */
export function unsettledClashesOf({ contents }: Layer): Problem[] {
  const unsettled = contents.clashing.filter((entry) => !settledClashes.has(entry));
  return [...new Set(unsettled.map(({ notes }) => notes.clash!))];
}

export function sourceProblems(thrown: unknown): readonly Problem[] {
  return problemsOf(thrown, (message) => ({
    code: 'source-failed',
    message: `A source of properties could not be loaded: ${sentence(maskEmbedded(message))}`,
  }));
}

import { AdzukiError, problemsOf } from '../model/errors/adzuki-error.js';
import { sentence } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import { type Contents, Layer } from './layer.js';
import type { Observer } from './listeners.js';
import { settledClashes } from './property-node.js';
import { maskEmbedded } from './secrets.js';
import { loadSources, type PropertyInput } from './source.js';
import { WeakList } from './weak-list.js';

/** Finds what is wrong with the present values, so that a reload can refuse them. */
export interface Verifier {
  problems(): readonly Problem[];
}

/** What an environment shares with its views, its parents and its children: all see the same reloads. */
export class Reloads {
  /** The times that values have changed. */
  count = 0;
  // Both are weak, since a child container may simply be dropped.
  /** Those of running children, which keep them alive. */
  readonly verifiers = new WeakList<Verifier>();
  /** The environments that have been given a listener. */
  readonly observers = new WeakList<Observer>();

  /** The open environments with listeners that see a layer. */
  observersOf(layer: Layer): Observer[] {
    const seesLayer = ({ store }: Observer): boolean => store.layers.some((each) => each.layer === layer);
    return this.observers.items.filter((each) => each.listeners?.size && !each.isClosed?.()).filter(seesLayer);
  }
}

/** Loads a layer again. It throws and keeps the old values if `verifier`, or that of a child, finds a problem. */
export function reloadLayer(
  layer: Layer,
  input: PropertyInput | undefined,
  reloads: Reloads,
  verifier: Verifier | undefined,
): void {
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
  const verifiers = [verifier, ...reloads.verifiers.items];
  const problems = [...verifiers.flatMap((each) => each?.problems() ?? NONE), ...unsettledClashesOf(layer)];
  if (problems.length === 0) return;
  put(old);
  refuseReload([...new Map(problems.map((problem) => [problem.message, problem])).values()]);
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

import { AdzukiError, type Problem } from '@adzuki/core';
import {
  childName,
  type Entry,
  expandOrKeep,
  flatBelow,
  flatName,
  flatten,
  isValue,
  type LayeredEnvironment,
  nextKey,
  nextSegment,
  type PropertyNode,
  segmentsBelow,
  sentence,
  waysToSet,
  withoutSecret,
} from '@adzuki/core/internal';
import { type Choice, membersOf } from './json-schema.js';
import { expected } from './scalars.js';
import type { Shape } from './shape.js';
import {
  namesNear,
  nullPassedOver,
  type SpelledKey,
  takenForOne,
  unbindableField,
  unknownKey,
} from './unused-settings.js';
import type { Objection } from './validation.js';

const OBJECT_CURE = 'Make it an object with keys under it.';

/** Words all that is wrong under one prefix: one problem for each property, with its origin. */
export class Faults {
  private readonly found = new Map<string, readonly Problem[]>();
  private readonly visited = new Map<string, { node: PropertyNode; required: Shape | undefined }>();
  /** For a key that may have been meant, the unknown one that was written. */
  private readonly typos = new Map<string, Entry>();
  private readonly ignored: ReadonlySet<string>;

  constructor(
    private readonly environment: LayeredEnvironment,
    private readonly prefix: string,
    ignoring: readonly string[],
    private readonly warn: (warning: Problem) => void,
  ) {
    this.ignored = new Set(ignoring.map((key) => flatName(`${prefix}.${key}`)));
  }

  get problems(): Problem[] {
    return [...this.found.values()].flat();
  }

  /** Remembers a node, for when the schema objects to it. */
  visit(node: PropertyNode, shape: Shape, isRequired: boolean): void {
    this.visited.set(node.name, { node, required: isRequired ? shape : undefined });
    if (shape.objects.length < shape.choices.length) this.environment.noteRead(node.name);
  }

  /** Runs a reading, and keeps the problems that it throws. */
  noting<T>(name: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      if (!(thrown instanceof AdzukiError)) throw thrown;
      this.found.set(name, thrown.problems);
      return undefined;
    }
  }

  /** A list or text where keys should be is a fault. Text at the prefix is only odd: `--mail` may be the app's own flag. */
  checkIsObject(node: PropertyNode): void {
    const { name, hits } = node;
    if (hits.some((hit) => nextKey(hit)?.key === 0)) return this.refuse(node, OBJECT_CURE);
    const own = hits.find(isValue)?.entry;
    if (!own || own.name.variable || own.source.name === 'environment' || this.ignored.has(flatName(name))) return;
    const below = own === hits[0]!.entry && own.notes.form === 'null' && hits.find((hit) => !isValue(hit));
    if (below) this.warn(nullPassedOver(name, own, below.entry));
    if (!own.value) return;
    if (name !== this.prefix) return this.refuse(node, OBJECT_CURE);
    const message = `The property ${name} (${own.origin}) is a single value, and is not used.`;
    if (!own.notes.isArgument) this.warn({ code: 'unknown-property', message, cure: OBJECT_CURE });
  }

  /** Notes the keys of a node that an object does not have. Variables are shared with other programs, and prove nothing. */
  unknown({ name: parent, hits }: PropertyNode, object: Choice): void {
    const known = membersOf(object).map(([key]) => key);
    const seen = new Set<string>();
    for (const hit of hits) {
      const key = hit.entry.name.variable ? flatBelow(hit, segmentsBelow(hit)) : flatten(nextSegment(hit)!);
      const name = childName(parent, nextSegment(hit)!);
      // By convention `enabled` is read by a condition.
      if (seen.has(key) || key === 'enabled' || this.ignored.has(flatName(parent) + key)) continue;
      const field = object.unbindable?.find((each) => flatten(each) === key);
      if (field === undefined && hit.entry.name.variable) continue;
      seen.add(key);
      const meant = field === undefined ? namesNear(parent, hit, known) : [];
      for (const each of meant) this.typos.set(each, hit.entry);
      const problem =
        field === undefined ? unknownKey(parent, hit.entry, meant, known) : unbindableField(hit.entry, field);
      if (object.additionalProperties === false) this.found.set(name, [problem]);
      else this.warn(problem);
    }
  }

  respelled({ name }: PropertyNode, kept: SpelledKey, merged: SpelledKey): void {
    if (!kept.entry.notes.isArgument) this.warn(takenForOne(name, kept, merged));
  }

  /** The name of what lies at a path below the prefix, if that is blank text and no list's item. */
  blankAt(path: Objection['path']): string | undefined {
    const node = typeof path.at(-1) === 'string' ? this.visited.get(this.namesAlong(path)[0]!)?.node : undefined;
    const entry = node?.shape === 'single' ? node.hits.find(isValue)!.entry : undefined;
    return entry && !this.found.has(node!.name) && isBlank(node!, entry) ? node!.name : undefined;
  }

  refuseAll(objections: readonly Objection[]): void {
    // A value that could not be converted was left out, so a rule over the whole object has seen only part of it.
    const isPartial = this.found.size > 0;
    for (const { path, reason } of objections) if (path.length > 0 || !isPartial) this.refuseAt(path, reason);
  }

  private refuseAt(path: Objection['path'], reason: string): void {
    const names = this.namesAlong(path);
    if (names.some((name) => name !== this.prefix && this.found.has(name))) return;
    const name = names[0]!;
    // What was not visited may be a piece of one value, such as an item of `a,b,c`.
    const nearest = names.map((each) => this.visited.get(each)?.node).find((node) => node !== undefined)!;
    const isSet =
      nearest.name === name
        ? nearest.hits.length > 0
        : nearest.shape === 'single' && !isBlank(nearest, nearest.hits.find(isValue)!.entry);
    if (isSet || name === this.prefix) this.refuse(nearest, reason);
    else this.found.set(name, [this.missing(name, reason)]);
  }

  /** The name of a path's end, and then of all above it. */
  private namesAlong(path: Objection['path']): string[] {
    return path.reduce<string[]>((above, key) => [childName(above[0]!, key), ...above], [this.prefix]);
  }

  refuse(node: PropertyNode, reason: string): void {
    const { name, hits } = node;
    if (this.found.has(name)) return;
    const own = hits.find(isValue)?.entry;
    if (own && !isBlank(node, own)) return this.noting(name, () => node.refuse(own, withoutSecret(node, own, reason)));
    const origins = [...new Set(hits.map(({ entry }) => entry.origin))];
    const from = origins.length > 0 ? ` (${origins.slice(0, 3).join(', ')}${origins.length > 3 ? ', ...' : ''})` : '';
    const message =
      own && node.shape === 'single'
        ? `The property ${name} (${own.origin}) is blank.`
        : `The properties under ${name}${from} do not fit.`;
    this.found.set(name, [{ code: 'invalid-property', message, cure: this.environment.redact(sentence(reason)) }]);
  }

  private missing(name: string, reason: string): Problem {
    const shape = this.visited.get(name)?.required;
    const typo = this.typos.get(name);
    const set = `Set ${waysToSet(this.environment, name)}`;
    const cure = shape
      ? `${set} to ${expected(shape.choices)}.`
      : `${this.environment.redact(sentence(reason))} ${set}.`;
    const hint = typo ? ` Is ${typo.written} (${typo.origin}) a misspelling of it?` : '';
    return { code: 'missing-property', message: `The property ${name} is not set.`, cure: cure + hint };
  }
}

const isBlank = (node: PropertyNode, entry: Entry): boolean =>
  expandOrKeep(entry, node.context.store).text.trim() === '';

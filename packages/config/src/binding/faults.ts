import { AdzukiError, type Environment, nearMatches, type Problem, type Setting } from '@adzuki/core';
import { flatName, variableName } from '@adzuki/core/internal';
import { childName, isVariable, relaxed } from '../names.js';
import type { Choice } from './json-schema.js';
import { expected } from './scalars.js';

/** Words all that is wrong under one prefix: one problem for each property, with its origin. */
export class Faults {
  private readonly found = new Map<string, readonly Problem[]>();
  private readonly wanted = new Map<string, readonly Choice[]>();
  /** For a key that may have been meant, the unknown one that was written. */
  private readonly typos = new Map<string, Setting>();
  private readonly ignored: ReadonlySet<string>;

  constructor(
    private readonly environment: Environment,
    private readonly prefix: string,
    ignoring: readonly string[],
    private readonly warn: (warning: Problem) => void,
  ) {
    this.ignored = new Set(ignoring.map((key) => flatName(`${prefix}.${key}`)));
  }

  get problems(): Problem[] {
    return [...this.found.values()].flat();
  }

  /** The value that is set at exactly this name. */
  ownSetting(name: string): Setting | undefined {
    const [first] = this.environment.describe(name);
    return first && flatName(first.name) === flatName(name) ? first : undefined;
  }

  /** A value at or under a name that is no variable. Variables are shared with other programs, and prove nothing. */
  namedSetting(name: string): Setting | undefined {
    return this.environment.describe(name).find((setting) => !isVariable(setting.name));
  }

  expects(name: string, choices: readonly Choice[]): void {
    this.wanted.set(name, choices);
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
  checkIsObject(name: string): void {
    const cure = 'Make it an object with keys under it.';
    // A list has brackets in its names, which a map with the key 0 has not.
    const first = this.namedSetting(childName(name, 0));
    if (first && flatName(first.name.split(/\[0\]/)[0]!) === flatName(name)) return this.refuse(name, cure);
    const own = this.ownSetting(name);
    if (!own?.value || isVariable(own.name) || own.source === 'environment' || this.ignored.has(flatName(name))) return;
    if (name !== this.prefix) return this.refuse(name, cure);
    const message = `The property ${name} (${own.origin}) is a single value, and is not used.`;
    if (own.source !== 'arguments') this.warn({ code: 'unknown-property', message, cure });
  }

  unknown(parent: string, key: string, known: readonly string[], isError: boolean): void {
    const name = childName(parent, key);
    // By convention `enabled` is read by a condition.
    const setting =
      relaxed(key) === 'enabled' || this.ignored.has(flatName(name)) ? undefined : this.namedSetting(name);
    if (!setting) return;
    const spellings = new Map(known.map((each) => [relaxed(each), childName(parent, each)]));
    // `smtp.host` for `smtpHost` is as near as a typo.
    const joined = spellings.get(flatName(setting.name).slice(flatName(parent).length));
    const near = joined ? [joined] : nearMatches(relaxed(key), spellings.keys()).map((each) => spellings.get(each)!);
    for (const meant of near) this.typos.set(meant, setting);
    const problem = {
      code: 'unknown-property',
      message: `The property ${setting.name} (${setting.origin}) is not known.`,
      cure: near.length > 0 ? `Did you mean ${near.join(' or ')}?` : `Under ${parent} are: ${known.join(', ')}.`,
    };
    if (isError) this.found.set(name, [problem]);
    else this.warn(problem);
  }

  /** Notes a validator's objection to what lies at a path below the prefix. */
  refuseAt(path: readonly (string | number)[], reason: string): void {
    const names = path.reduce<string[]>((above, key) => [childName(above[0]!, key), ...above], [this.prefix]);
    if (names.some((name) => name !== this.prefix && this.found.has(name))) return;
    // The key of a map may stand for several parts of a name, and an item may be a piece of `a,b,c`.
    const spellings = [
      names[0]!,
      [this.prefix, ...path].join('.'),
      ...(typeof path.at(-1) === 'number' ? [names[1]!] : []),
    ];
    this.refuse(spellings.find((name) => this.environment.describe(name).length > 0) ?? names[0]!, reason);
  }

  refuse(name: string, reason: string): void {
    if (this.found.has(name)) return;
    const own = this.ownSetting(name);
    const sentence = this.environment.redact(/[.!?]$/.test(reason) ? reason : `${reason}.`);
    if (own?.value.trim()) {
      const refuseAnything = (): never => {
        throw new Error(reason);
      };
      this.noting(name, () => this.environment.get(name, { type: refuseAnything }));
      if (this.found.has(name)) return;
    }
    const origins = [...new Set(this.environment.describe(name).map(({ origin }) => origin))];
    if (origins.length === 0 && name !== this.prefix) return void this.found.set(name, [this.missing(name, sentence)]);
    const from = origins.length > 0 ? ` (${origins.slice(0, 3).join(', ')}${origins.length > 3 ? ', ...' : ''})` : '';
    const message = own ? `The property ${name}${from} is blank.` : `The properties under ${name}${from} do not fit.`;
    this.found.set(name, [{ code: 'invalid-property', message, cure: sentence }]);
  }

  private missing(name: string, reason: string): Problem {
    const choices = this.wanted.get(name);
    const typo = this.typos.get(name);
    const cure = [
      choices
        ? `Set ${name} (or ${variableName(name)}) to ${expected(choices)}.`
        : `${reason} Set ${name} (or ${variableName(name)}).`,
      ...(typo ? [`Is ${typo.name} (${typo.origin}) a misspelling of it?`] : []),
    ];
    return { code: 'missing-property', message: `The property ${name} is not set.`, cure: cure.join(' ') };
  }
}

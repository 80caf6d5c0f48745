import { describeSource, nearMatches, type Problem } from '@adzuki/core';
import { type Complain, isRecord, reasonOf, SEE_CAUSE } from '@adzuki/core/internal';
import { type EntryPoint, entryPointOf } from './entry-point.js';
import { type Exported, exportsOf, type ImportModule } from './modules.js';
import { declaredBy, findPackage, type Package } from './packages.js';
import { PLUG_AND_PLAY, usesPlugAndPlay } from './plug-n-play.js';

/** A package with an `adzuki` field, as discovery reached it. */
export interface Starter extends Package {
  /** The package that depends on it, then the one that depends on that, and so on up to the app. */
  readonly dependents: readonly string[];
}

/** An auto-configuration that a starter exports. */
export interface Announced extends Exported, EntryPoint {
  readonly starter: Starter;
}

/** The packages with an `adzuki` field that the app depends on, directly or through others of them. It loads none. */
export function findStarters(app: Package, absent: readonly string[], complain: Complain): Starter[] {
  const reached = new Map<string, Starter>([[app.folder, { ...app, dependents: [] }]]);
  for (const user of reached.values()) {
    const { dependencies = {}, optionalDependencies = {}, peerDependenciesMeta } = user.manifest;
    const missing: string[] = [];
    for (const name of declaredBy(user.manifest)) {
      const isDependency = Object.hasOwn({ ...dependencies, ...optionalDependencies }, name);
      // A starter only works with an optional peer. Whether the peer's own defaults are wanted is for the app to say.
      const isOptionalPeer = !isDependency && peerDependenciesMeta?.[name]?.optional;
      if (absent.includes(name) || (isOptionalPeer && user.folder !== app.folder)) continue;
      const found = findPackage(name, user.folder);
      if (!found && usesPlugAndPlay(user.folder)) {
        complain(PLUG_AND_PLAY);
        return [];
      }
      if (!found && isDependency && !Object.hasOwn(optionalDependencies, name)) missing.push(name);
      if (found?.manifest.adzuki === undefined || reached.has(found.folder)) continue;
      reached.set(found.folder, { ...found, dependents: [user.name, ...user.dependents] });
    }
    if (missing.length > 0) complain(notInstalled(user, missing));
  }
  return [...reached.values()].slice(1);
}

/** Such as "1.2.0, a dependency of mail, which is a dependency of shop". */
export function originOf({ manifest, dependents }: Starter): string {
  return `${manifest.version ?? 'no version'}, a dependency of ${dependents.join(', which is a dependency of ')}`;
}

function notInstalled(user: Package, missing: readonly string[]): Problem {
  return {
    code: 'dependency-not-installed',
    message: `Dependencies of ${user.name} are not installed, so any defaults that they have cannot be found.`,
    details: { Missing: missing, 'Looked from': [user.folder] },
    cure: 'Install them. If the app is bundled, pass the list that `adzuki generate` writes as the option discover.',
  };
}

/** Loads what the starters announce, one after another so that their side effects have one order. */
export async function loadStarters(
  starters: readonly Starter[],
  importModule: ImportModule | undefined,
  complain: Complain,
): Promise<Announced[]> {
  // Where a starter exports another's auto-configuration again, the later, deeper one is taken to be its home.
  const announced = new Map<unknown, Announced>();
  for (const starter of starters) {
    const subpath = subpathOf(starter, complain);
    if (subpath === undefined) continue;
    try {
      const entryPoint = entryPointOf(starter, subpath);
      const exported = await exportsOf(entryPoint.file, importModule);
      const autos = exported.filter(({ value }) => describeSource(value)?.kind === 'auto-configuration');
      for (const auto of autos) announced.set(auto.value, { ...auto, ...entryPoint, starter });
      if (autos.length === 0) complain(invalidStarter(starter, `${subpath} exports no auto-configuration`));
    } catch (cause) {
      complain({
        code: 'starter-failed',
        message: `The starter ${starter.name} failed to load: ${reasonOf(cause)}`,
        details: { Folder: [starter.folder] },
        cure: `Install what it needs, mend it, or remove it from the dependencies. ${SEE_CAUSE}`,
        cause,
      });
    }
  }
  return [...announced.values()];
}

/** `undefined` for a starter that only gathers others. Unknown keys are left to later releases, unless they are typos. */
function subpathOf(starter: Package, complain: Complain): string | undefined {
  const field = starter.manifest.adzuki;
  const refuse = (fault: string): undefined => {
    complain(invalidStarter(starter, fault));
  };
  if (!isRecord(field)) return refuse('its adzuki field is not an object');
  const subpath = field.autoConfigure;
  if (subpath === undefined) {
    const typo = Object.keys(field).find((key) => nearMatches(key, ['autoConfigure']).length > 0);
    return typo && refuse(`its adzuki field has ${typo} in place of autoConfigure`);
  }
  const isSubpath =
    typeof subpath === 'string' && /^\.(\/.+)?$/.test(subpath) && !subpath.split(/[/\\]/).includes('..');
  return isSubpath ? subpath : refuse('its adzuki.autoConfigure is not a subpath of the package');
}

function invalidStarter({ name, folder }: Package, fault: string): Problem {
  return {
    code: 'invalid-starter',
    message: `The starter ${name} is not valid: ${fault}.`,
    details: { Folder: [folder] },
    cure: 'Its package.json needs "adzuki": { "autoConfigure": "./auto-configure" }, a subpath whose module exports auto-configurations.',
  };
}

import * as core from '@adzuki/core';

/** Each property with all its values. Leaving it as the app has it is one more. */
export const VALUES = { mode: ['', 'a', 'b', 'other'], 'fast-path': ['', 'true', 'false'], host: ['', 'other'] };

const ANNOTATIONS = [core.annotation('random.required'), core.annotation('random.optional', { optional: true })];

/** A small app, its settings files, and the switches that it mentions. */
export function randomApp(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const chance = (percent) => below(100) < percent;
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);

  const profiles = new Set();
  const properties = new Set();
  const profile = () => {
    const name = pick(['p', 'p', 'q', 'q', 'r']);
    profiles.add(name);
    return name;
  };
  const asked = (name, condition) => (properties.add(name), condition);
  const expression = () =>
    pick([profile, profile, () => `!${profile()}`, () => `!${profile()} & ${profile()}`, () => 'default'])();

  const keys = Array.from({ length: 3 + below(4) }, (_, i) => core.token(`K${i}`));
  const size = 3 + below(7);
  // Half of the apps have annotations, aliases and ifInScope.
  const hasAnnotations = seed % 2 === 0;
  const annotation = () => pick([ANNOTATIONS[0], ...ANNOTATIONS]);
  const name = () => `b${below(size)}`;
  const condition = () =>
    pick([
      () => core.onProfile(expression()),
      () => core.onProfile(expression()),
      () => asked('mode', core.onProperty('mode', { havingValue: pick(['a', 'b']), matchIfMissing: chance(30) })),
      () => asked('fast-path', core.onProperty(pick(['fast-path', 'fastPath']), { matchIfMissing: chance(30) })),
      () => asked('host', core.onPropertySet('host')),
      () => core.onBean(pick(keys)),
      () => core.onMissingBean(pick(keys)),
      () => pick([core.onSingleCandidate(pick(keys)), core.onMissingBean({ name: name() })]),
      () => pick([() => core.not(condition()), () => core.anyOf(condition(), condition())])(),
    ])();
  const dependency = () => {
    const key = pick(keys);
    if (hasAnnotations && chance(25)) {
      const scoped = core.ifInScope(pick([key, core.optional(key)]));
      return pick([scoped, core.provider(scoped), core.annotatedWith(annotation())]);
    }
    const forms = [core.optional(key), core.all(key), core.provider(key), core.firstOf(key, pick(keys))];
    return pick([key, key, key, ...forms, pick([core.named(name()), core.allByName(key), core.property('unset')])]);
  };
  const randomBean = (_, i) =>
    core.bean({
      name: chance(4) ? name() : `b${i}`,
      provides: chance(15) ? [pick(keys), pick(keys)] : keys[i % keys.length],
      deps: some(chance(30) ? 2 : 1, dependency),
      useFactory: () => i,
      ...(hasAnnotations && chance(35) && { annotations: { run: annotation() } }),
      scope: pick(['singleton', 'singleton', 'singleton', 'transient', 'request']),
      conditions: some(2, condition),
      ...(chance(25) && { [pick(['primary', 'fallback'])]: true }),
      ...(chance(7) && { replaces: name() }),
    });
  const setting = () => pick([{ mode: pick(['a', 'b']) }, { 'fast-path': pick(['true', 'false']) }, { host: 'h' }]);

  const loose = Array.from({ length: size }, randomBean);
  const randomInterceptor = (_, i) =>
    core.interceptor(annotation(), () => i, {
      name: `i${i}`,
      deps: some(1, dependency),
      conditions: some(2, condition),
    });
  const randomAlias = (_, i) => core.alias(pick(keys), pick(keys), { name: `a${i}`, conditions: some(1, condition) });
  if (hasAnnotations) loose.push(...some(2, randomInterceptor), ...some(2, randomAlias));
  if (chance(25))
    loose.push(core.customizer(pick(keys), () => {}, { deps: [dependency()], conditions: [condition()] }));
  const contents = (name) => ({
    name,
    beans: loose.splice(below(loose.length), below(3)),
    conditions: some(1, condition),
    ...(chance(40) && { defaults: setting() }),
  });
  const inner = core.configuration(contents('inner'));
  const outer = core.configuration({ ...contents('outer'), imports: [inner] });
  const library = core.autoConfiguration({ ...contents('library'), imports: chance(20) ? [inner] : [] });

  const files = {};
  const common = { ...(chance(40) && setting()), ...(chance(20) && { mode: '${host:a}' }) };
  if (chance(35)) {
    if (chance(30)) common['adzuki.profiles.active'] = profile();
    else if (chance(20)) common['adzuki.profiles.default'] = profile();
    if (chance(25)) common[`adzuki.profiles.group.${profile()}`] = profile();
    if (chance(25)) common['adzuki.profiles.exclusive'] = [profile(), profile()];
    const forProfile = () => (chance(15) ? { 'adzuki.autoconfigure.exclude': 'library' } : setting());
    const documents = some(2, () => ({ 'adzuki.config.activate.on-profile': expression(), ...forProfile() }));
    files['application.yaml'] = [common, ...documents].map((each) => JSON.stringify(each)).join('\n---\n');
    some(2, () => (files[`application-${profile()}.json`] = forProfile()));
  }
  const env = files['application.yaml'] || !chance(30) ? {} : { MODE: 'b' };
  const options = { beans: [...loose, outer], autoConfigurations: [library], env, args: [], discover: false };
  const canChooseNone = 'adzuki.profiles.active' in common;
  return { options, files, profiles: [...profiles], properties: [...properties], canChooseNone };
}

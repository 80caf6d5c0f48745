// Points the package.json in the current folder at this clone's tarballs, in a way that npm, pnpm and Yarn all install.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { published, repository } from './published.js';

const manifests = new Map(published.map(({ manifest }) => [manifest.name, manifest]));

const tarballOf = (name) =>
  join(repository, 'dist', `${name.slice(1).replace('/', '-')}-${manifests.get(name).version}.tgz`);

// With absolute paths, Yarn 1 takes a dependency and its resolution for two packages, and warns.
const specifierOf = (name) => `file:${relative('.', tarballOf(name)).replaceAll(sep, '/')}`;

const specifiersOf = (names) => Object.fromEntries(names.toSorted().map((name) => [name, specifierOf(name)]));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packageFor(word) {
  const name = word.startsWith('@') ? word : `@adzuki/${word}`;
  if (manifests.has(name)) return name;
  const known = published.map((each) => each.name).join(', ');
  return fail(`${word} is no package of Adzuki.\nUsage: use.js [package...] [--dev package...]\nPackages: ${known}`);
}

/** Those of the names that are Adzuki's packages, and the ones that they need in turn. */
function withNeeds(names) {
  const reached = new Set(names.filter((name) => manifests.has(name)));
  for (const name of reached) {
    const { dependencies, peerDependencies, peerDependenciesMeta } = manifests.get(name);
    for (const needed of Object.keys({ ...dependencies, ...peerDependencies })) {
      if (manifests.has(needed) && !peerDependenciesMeta?.[needed]?.optional) reached.add(needed);
    }
  }
  return [...reached];
}

function readProject() {
  try {
    const text = readFileSync('package.json', 'utf8').replace(/^\uFEFF/, '');
    return { project: JSON.parse(text), indent: /^[ \t]+/m.exec(text)?.[0] ?? '  ' };
  } catch (error) {
    return fail(`Run this in a project with a valid package.json: ${error.message}`);
  }
}

const words = process.argv.slice(2);
const devAt = words.includes('--dev') ? words.indexOf('--dev') : words.length;
const { project, indent } = readProject();
if (existsSync('.ci/published.js')) fail('Run this in your own project, not in the clone.');

const wanted = (section, named) => withNeeds([...Object.keys(project[section] ?? {}), ...named.map(packageFor)]);
const atRunTime = wanted('dependencies', words.slice(0, devAt));
const inDevelopment = wanted('devDependencies', words.slice(devAt + 1)).filter((name) => !atRunTime.includes(name));
const all = [...atRunTime, ...inDevelopment];

if (all.length === 0) fail('Name the packages that you want, such as: core boot --dev testing cli');
const unpacked = all.map(tarballOf).find((file) => !existsSync(file));
if (unpacked) fail(`${unpacked} does not exist. Run \`npm run pack\` in ${repository} first.`);

// npm meets a range with a tarball that the project lists. pnpm and Yarn ask the registry, unless `resolutions` has it.
const additions = { dependencies: atRunTime, devDependencies: inDevelopment, resolutions: all };
for (const name of atRunTime) delete project.devDependencies?.[name];
for (const [section, names] of Object.entries(additions)) {
  if (names.length > 0) project[section] = { ...project[section], ...specifiersOf(names) };
}
writeFileSync('package.json', `${JSON.stringify(project, null, indent)}\n`);
console.log(`package.json now has ${all.join(', ')}. Install with npm, pnpm or Yarn.`);

import { defineApp, prepareApp } from '@adzuki/boot';
import { planContainer } from '@adzuki/core';
import { testContainer } from '@adzuki/testing';
import { expect, test } from 'vitest';
import { project } from '../../../../test/support/projects.js';
import { randomApp, VALUES } from './random-app.js';

// For a longer run: SWITCH_SEEDS=1-3000
const [FIRST, LAST] = (process.env.SWITCH_SEEDS ?? '1-60').split('-').map(Number);

const sequencesOf = (items) => [
  [],
  ...items.flatMap((first) => sequencesOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest])),
];

/** A plan for every combination, with the number of its settings. */
async function* everyPlan(app, { profiles, properties, canChooseNone }) {
  let assignments = [{}];
  for (const name of properties)
    assignments = assignments.flatMap((rest) => [rest, ...VALUES[name].map((value) => ({ ...rest, [name]: value }))]);
  // The order of profiles matters only to their files.
  const choices = sequencesOf(profiles).filter((each) => app.files || each.join() === each.toSorted().join());
  for (const chosen of canChooseNone ? [...choices, ['default']] : choices) {
    const options = await prepareApp(chosen.length > 0 ? { ...app, profiles: chosen } : app);
    if (isRefused(planContainer(options))) continue;
    const sources = options.properties();
    for (const given of assignments) {
      const plan = planContainer({ ...options, properties: [given, sources] });
      yield { plan, size: sizeOf({ profiles: chosen, properties: given }) };
    }
  }
}

const isRefused = ({ problems }) => problems[0]?.code === 'conflicting-profiles';

const sizeOf = ({ profiles, properties }) => profiles.length + Object.keys(properties).length;

async function planUnder(app, { profiles, properties }) {
  const args = Object.entries(properties).map(([name, value]) => `--${name}=${value}`);
  return planContainer(await prepareApp({ ...app, args, ...(profiles.length > 0 && { profiles }) }));
}

function identify({ code, message, path }) {
  if (code === 'dependency-cycle')
    return `cycle ${path
      .slice(1)
      .map((to, i) => `${path[i]}>${to}`)
      .sort()}`;
  return `${code} ${message.replace(/\b\d+ (active )?beans|.* each replace/, '')}`;
}

const faultsOf = ({ problems, report }) => [
  ...problems.filter(({ code }) => code !== 'missing-property'),
  ...report.warnings.filter(({ code }) => code === 'unstable-condition'),
];

const hasCycle = ({ beans }, path) =>
  path
    .slice(1)
    .every((to, i) => beans.some(({ name, needs }) => name === path[i] && needs.some((need) => need.name === to)));

async function compare(seed) {
  const random = randomApp(seed);
  const hasFiles = Object.keys(random.files).length > 0;
  const app = defineApp({
    ...random.options,
    files: hasFiles,
    root: hasFiles ? project(random.files, { installed: [] }) : '.',
  });
  if (isRefused(await planUnder(app, { profiles: [], properties: {} }))) return [];
  const { findings, warnings, coverage } = await testContainer(app).checkSwitches();
  const gaps = coverage.gaps.filter(({ message }) => !message.endsWith('exclude each other.'));
  expect(gaps, `seed ${seed}`).toEqual([]);
  // Whether an app with default profiles is also tried with none is the search's own choice.
  const canChooseNone = random.canChooseNone || coverage.profiles.includes('default');

  const found = new Map();
  for (const finding of [...findings, ...warnings]) {
    const id = identify(finding.problem);
    expect(found.has(id), `seed ${seed} repeats ${id}`).toBe(false);
    expect(faultsOf(await planUnder(app, finding)), `seed ${seed}`).toContainEqual(finding.problem);
    found.set(id, sizeOf(finding));
  }

  const smallest = new Map();
  const cyclic = [];
  for await (const { plan, size } of everyPlan(app, { ...random, canChooseNone })) {
    for (const problem of faultsOf(plan)) {
      const id = identify(problem);
      if (size < (smallest.get(id)?.size ?? Infinity)) smallest.set(id, { size, problem });
      if (problem.code === 'dependency-cycle') cyclic.push({ size, plan });
    }
  }
  // Each finding was reproduced above. It may be smaller yet, by a value that only a placeholder gives a meaning.
  for (const [id, size] of found)
    expect(size, `seed ${seed}: ${id}`).toBeLessThanOrEqual(smallest.get(id)?.size ?? Infinity);
  for (const [id, { size, problem }] of smallest) {
    if (found.has(id)) continue;
    // A plan names one cycle of a knot. Another is excused where it is there, and one that was found is too.
    const cycles = findings.filter((each) => each.problem.code === 'dependency-cycle');
    const isBehind = (each) =>
      each.size <= size &&
      hasCycle(each.plan, problem.path) &&
      cycles.some((other) => hasCycle(each.plan, other.problem.path));
    expect(problem.code === 'dependency-cycle' && cyclic.some(isBehind), `seed ${seed} misses ${id}`).toBe(true);
  }
  return [...findings, ...warnings].filter((finding) => sizeOf(finding) > 0).map(({ problem }) => problem.code);
}

test(
  'finds the faults that brute force finds, each once and under a smallest set',
  { timeout: 3_600_000 },
  async () => {
    const codes = new Set();
    for (let seed = FIRST; seed <= LAST; seed++) for (const code of await compare(seed)) codes.add(code);
    expect([...codes]).toEqual(
      expect.arrayContaining([
        'missing-bean',
        'ambiguous-bean',
        'dependency-cycle',
        'captive-bean',
        'unused-annotation',
      ]),
    );
  },
);

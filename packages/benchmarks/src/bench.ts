import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FIGURES } from './figures.js';
import { LIBRARIES } from './libraries.js';
import { median } from './measure.js';
import { formatReport } from './report.js';
import { WORKLOADS } from './workloads.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '9' } },
});
const rounds = Number(values.rounds);
const names = [...Object.keys(WORKLOADS), ...Object.keys(FIGURES)];
if (!(Number.isInteger(rounds) && rounds > 0) || positionals.some((name) => !names.includes(name))) {
  console.error(`Usage: npm run bench -- [--rounds N] [name...]\nNames: ${names.join(', ')}`);
  process.exit(2);
}
const isChosen = ([name]: [string, unknown]): boolean => positionals.length === 0 || positionals.includes(name);
const workloads = Object.entries(WORKLOADS).filter(isChosen);
const figures = Object.entries(FIGURES).filter(isChosen);
const libraries = Object.entries(LIBRARIES);

const worker = fileURLToPath(new URL('worker.js', import.meta.url));
const samples = new Map<string, number[]>();
function sample(...job: string[]): void {
  const figure = Number(execFileSync(process.execPath, ['--expose-gc', worker, ...job], { encoding: 'utf8' }));
  samples.set(job.join(), [...(samples.get(job.join()) ?? []), figure]);
}

// Every round takes one sample of everything, starting with another library, so that drift falls on all alike.
for (let round = 0; round < rounds; round++) {
  console.error(`Round ${round + 1} of ${rounds}`);
  const rotated = libraries.map((_, i) => libraries[(i + round) % libraries.length]!);
  for (const [name, workload] of workloads)
    for (const [label, library] of rotated) if (await workload.appliesTo(library)) sample(name, label);
  for (const [name] of figures) sample(name);
}

function medianOf(...job: (string | undefined)[]): number | undefined {
  const taken = samples.get(job.join());
  return taken && median(taken);
}

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}; medians of ${rounds} processes.`,
);
console.log(`\n${formatReport(medianOf)}`);

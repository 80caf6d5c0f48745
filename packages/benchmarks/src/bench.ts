import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FIGURES } from './figures.js';
import { LIBRARIES } from './libraries.js';
import { median } from './measure.js';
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
    for (const [label, library] of rotated) if (workload.appliesTo(library)) sample(name, label);
  for (const [name] of figures) sample(name);
}

const result = (...job: string[]): number => median(samples.get(job.join()) ?? [NaN]);
const show = (figure: number): string =>
  Number.isNaN(figure) ? '' : figure.toLocaleString('en', { maximumSignificantDigits: 3 });
function printTable(head: string[], rows: string[][]): void {
  if (rows.length > 0)
    console.log(`\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}; medians of ${rounds} processes.`,
);
printTable(
  ['Workload', ...libraries.map(([label]) => label), 'Ours / best peer', 'Target'],
  workloads.map(([name, { title, unit, target }]) => {
    const peers = libraries.filter(([, { role }]) => role === 'peer').map(([label]) => result(name, label));
    const ratio = result(name, 'Adzuki') / Math.min(...peers.filter((figure) => !Number.isNaN(figure)));
    const verdict = target === undefined ? '' : `${target}, ${ratio <= target ? 'met' : 'missed'}`;
    return [`${title} (${unit})`, ...libraries.map(([label]) => show(result(name, label))), ratio.toFixed(2), verdict];
  }),
);
printTable(
  ['Adzuki alone', 'Result'],
  figures.map(([name, { title, unit }]) => [title, `${show(result(name))} ${unit}`]),
);

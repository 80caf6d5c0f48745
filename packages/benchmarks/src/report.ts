// The results as Markdown tables, padded so that they read in a terminal too.
import { FIGURES } from './figures.js';
import { LIBRARIES } from './libraries.js';
import { WORKLOAD_GROUPS, WORKLOADS } from './workloads.js';

/** The figure of a workload for a library, or of Adzuki alone. Undefined if it was not measured. */
export type Results = (name: string, library?: string) => number | undefined;

const show = (figure: number | undefined): string =>
  figure?.toLocaleString('en', { maximumSignificantDigits: 3 }) ?? '';

/** Empty if there are no rows. */
function table(head: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]!.length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`;
  return [head, rule, ...rows].map(line).join('\n');
}

/** Code by hand stands in where no peer has the feature. */
function fastestPeer(results: Results, name: string): { label: string; figure: number } {
  const peers = Object.keys(LIBRARIES).filter((label) => LIBRARIES[label]!.role === 'peer');
  const figureOf = (label: string): { label: string; figure: number } => ({
    label,
    figure: results(name, label) ?? Infinity,
  });
  const fastest = peers.map(figureOf).toSorted((a, b) => a.figure - b.figure)[0]!;
  return fastest.figure === Infinity ? figureOf('By hand') : fastest;
}

const measuredAmong = (results: Results, workloads: object): string[] =>
  Object.keys(workloads).filter((name) => results(name, 'Adzuki') !== undefined);

function summaryTable(results: Results): string {
  const rows = measuredAmong(results, WORKLOADS).map((name) => {
    const { title, unit } = WORKLOADS[name]!;
    const ours = results(name, 'Adzuki')!;
    const peer = fastestPeer(results, name);
    return [name, `${title} (${unit})`, show(ours), peer.label, show(peer.figure), (ours / peer.figure).toFixed(2)];
  });
  return table(['Name', 'Workload', 'Adzuki', 'Fastest peer', 'Its figure', 'Ours / theirs'], rows);
}

function groupTable(results: Results, group: string): string {
  const names = measuredAmong(results, WORKLOAD_GROUPS[group]!);
  const rows = Object.keys(LIBRARIES)
    .filter((label) => names.some((name) => results(name, label) !== undefined))
    .map((label) => [label, ...names.map((name) => show(results(name, label)))]);
  return table([group, ...names.map((name) => `${name} (${WORKLOADS[name]!.unit})`)], rows);
}

function aloneTable(results: Results): string {
  const rows = Object.entries(FIGURES)
    .filter(([name]) => results(name) !== undefined)
    .map(([name, { title, unit }]) => [title, `${show(results(name))} ${unit}`]);
  return table(['Adzuki alone', 'Result'], rows);
}

/** Adzuki beside the fastest peer, then every library's figures, then what is measured for Adzuki alone. */
export function formatReport(results: Results): string {
  const groupTables = Object.keys(WORKLOAD_GROUPS).map((group) => groupTable(results, group));
  return [summaryTable(results), ...groupTables, aloneTable(results)].filter((text) => text !== '').join('\n\n');
}

import { type Element, isActive, titleOf } from '../plan/elements.js';
import { type Finding, findingsOf } from './reasons.js';

/** Indented lines that follow conditions to their root causes, and what would mend those. */
export interface Trace {
  readonly lines: string[];
  readonly cures: string[];
}

const SIBLINGS = 8;
const [HEAD_LINES, TAIL_LINES] = [30, 10];
const MAX_INDENT = 14;

type Step = { readonly depth: number } & ({ element: Element } | { finding: Finding } | { text: string });

export function trace(elements: readonly Element[]): Trace {
  const lines: string[] = [];
  const cures = new Set<string>();
  const told = new Set<Element>();
  const steps: Step[] = [];
  const enqueue = (siblings: readonly Element[], depth: number): void => {
    if (siblings.length > SIBLINGS) steps.push({ depth, text: `... and ${siblings.length - SIBLINGS} more` });
    for (const element of siblings.slice(0, SIBLINGS).reverse()) steps.push({ depth, element });
  };

  enqueue(elements, 0);
  for (let step = steps.pop(); step; step = steps.pop()) {
    const { depth } = step;
    const write = (text: string): number => lines.push('  '.repeat(Math.min(depth, MAX_INDENT)) + text);
    if ('text' in step) write(step.text);
    else if ('finding' in step) {
      write(step.finding.message);
      if (!step.finding.matched) enqueue(step.finding.causes?.() ?? [], depth + 1);
    } else {
      const { element } = step;
      const heading = `${depth === 0 ? titleOf(element) : element.name}: ${element.status}`;
      if (told.has(element)) {
        write(`${heading}, see above`);
        continue;
      }
      told.add(element);
      const findings = findingsOf(element).filter((finding) => isActive(element) || !finding.matched);
      for (const { cure, matched } of findings) if (cure && !matched) cures.add(cure);
      const inline = depth > 0 && findings.length === 1 && !findings[0]!.causes?.().length;
      write(inline ? `${heading}, ${findings[0]!.message}` : heading);
      if (!inline) for (const finding of findings.reverse()) steps.push({ depth: depth + 1, finding });
    }
  }
  // The end of a long chain is its root cause, so the middle is what goes.
  const omitted = lines.length - HEAD_LINES - TAIL_LINES;
  if (omitted > 1) lines.splice(HEAD_LINES, omitted, `... ${omitted} lines left out ...`);
  return { lines, cures: [...cures].slice(0, 3) };
}

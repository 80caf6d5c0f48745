import type { BeanReport } from '@adzuki/core';
import { oneLine } from '../support/terminal.js';
import type { Graph } from './graph.js';

const linesOf = ({ name, provides, status, takes = [], annotations = [] }: BeanReport): string[] =>
  [name, status === 'active' ? provides[0] : `(${status})`, ...takes, ...annotations].flatMap((line) =>
    line ? oneLine(line) : [],
  );

export function toMermaid({ beans, edges }: Graph): string {
  // Even inside quotes, Mermaid reads HTML, Markdown, icons, formulas and directives. It reads none from an entity.
  const escape = (text: string): string =>
    text.replace(/[^\p{L}\p{N}]/gu, (character) => `#${character.codePointAt(0)};`);
  const arrows = {
    needs: '-->',
    interceptor: '-- intercepted by -->',
    provider: '-. provider .->',
    factory: '-. factory .->',
    yields: '-. gives way to .->',
  };
  return [
    'flowchart LR',
    ...beans.map(
      (bean, i) => `b${i}["${linesOf(bean).map(escape).join('<br>')}"]${bean.status === 'active' ? '' : ':::inactive'}`,
    ),
    ...edges.map(({ from, to, kind }) => `b${from} ${arrows[kind]} b${to}`),
    'classDef inactive fill:#f4f4f4,stroke:#aaa,color:#777,stroke-dasharray:4',
  ].join('\n  ');
}

export function toDot({ beans, edges }: Graph): string {
  const escape = (text: string): string => text.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
  const inactive = ', style="rounded,dashed", color=gray60, fontcolor=gray50';
  const styles = {
    needs: '',
    interceptor: ' [label="intercepted by"]',
    provider: ' [style=dashed, label="provider"]',
    factory: ' [style=dashed, label="factory"]',
    yields: ' [style=dotted, color=gray60, fontcolor=gray50, label="gives way to"]',
  };
  const statements = [
    'rankdir=LR',
    'node [shape=box, style=rounded, fontname=Helvetica]',
    'edge [fontname=Helvetica, fontsize=10]',
    ...beans.map(
      (bean, i) =>
        `b${i} [label="${linesOf(bean).map(escape).join('\\n')}"${bean.status === 'active' ? '' : inactive}]`,
    ),
    ...edges.map(({ from, to, kind }) => `b${from} -> b${to}${styles[kind]}`),
  ];
  return `digraph beans {\n${statements.map((statement) => `  ${statement};\n`).join('')}}`;
}

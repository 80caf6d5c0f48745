import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { printable } from '../support/terminal.js';
import type { Graph } from './graph.js';

const read = (path: string, base = import.meta.url): string => readFileSync(new URL(path, base), 'utf8');

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The layout library, with the licence that must go wherever it does. */
function layoutLibrary(): string {
  const manifest = import.meta.resolve('@dagrejs/dagre/package.json');
  const code = read('dist/dagre.min.js', manifest).replace(/^\/\/# sourceMappingURL=.*/m, '');
  return `/* dagre and graphlib\n${read('LICENSE', manifest)}*/\n${code}`;
}

/** One page that needs no other file, and whose policy lets it fetch none. */
export function toHtml(graph: Graph): string {
  const style = read('../page/style.css');
  // A browser hashes a script after it has changed its line ends.
  const script = `${layoutLibrary()}\n${read('../page/main.js')}`.replaceAll('\r\n', '\n');
  const data = printable(JSON.stringify(graph)).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Beans</title>
<style>${style}</style>
</head>
<body>
<nav aria-label="Beans">
  <h1>Beans</h1>
  <p id="summary"></p>
  <input id="search" type="search" placeholder="Name, key or package" aria-label="Search" autocomplete="off">
  <p id="found" role="status"></p>
  <div id="list"></div>
</nav>
<main>
  <div id="tools">
    <span class="group"><button id="whole">Whole graph</button><button id="near">Neighbours</button></span>
    <span class="group"><button id="out" aria-label="Zoom out">&minus;</button><button id="fit">Fit</button><button id="in" aria-label="Zoom in">+</button></span>
    <span id="shown" role="status"></span>
  </div>
  <svg id="canvas" aria-label="Graph of beans">
    <defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 8 4 0 8z"/></marker></defs>
    <g id="drawing"></g>
  </svg>
  <ul id="legend" aria-label="Legend">
    <li class="box own">the app's</li><li class="box library">a package's</li><li class="box inactive">not active</li>
    <li class="needs">needs</li><li class="provider">through a provider or factory</li><li class="yields">gives way to</li>
  </ul>
</main>
<aside id="details" aria-label="Details" aria-live="polite"></aside>
<script id="graph" type="application/json">${data}</script>
<script>${script}</script>
</body>
</html>`;
}

// Takes one measurement in a process of its own, and prints it.
import { LIBRARIES } from './libraries.js';
import { WORKLOADS } from './workloads.js';

const [name, library] = process.argv.slice(2) as [string, string?];
const figure = library
  ? WORKLOADS[name]!.run(LIBRARIES[library]!)
  : (await import('./figures.js')).FIGURES[name]!.run();
console.log(await figure);

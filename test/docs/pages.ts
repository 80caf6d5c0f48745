import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

/** These are followed step by step, commands too, by the slow suite. */
export const GUIDES = ['docs/getting-started.md', 'docs/writing-a-starter.md'];

/** Its samples need other tools, so the toolchain suite runs them. */
export const RECIPES = 'docs/recipes.md';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(repository, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(repository, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(repository, page)));

export const read = (page) => readFileSync(join(repository, page), 'utf8');

/**
 * The fenced blocks of a page, or of one section. `file` is set where the text before one ends with a path in backticks
 * and a colon.
 */
export function blocksOf(page, heading) {
  const sections = read(page).split(/^(?=## )/m);
  const text = heading ? sections.find((section) => section.startsWith(`## ${heading}\n`)) : sections.join('');
  const blocks = text.matchAll(/(?:`([\w./-]+\.\w+)`:\n\n)?^```(.*)\n([^]*?)^```$/gm);
  return Array.from(blocks, ([, file, language, code]) => ({ file, language, code }));
}

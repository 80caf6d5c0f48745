import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

/** These are followed step by step, commands too, by the slow suite. */
export const GUIDES = ['docs/getting-started.md', 'docs/writing-a-starter.md'];

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(repository, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(repository, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(repository, page)));

export const read = (page) => readFileSync(join(repository, page), 'utf8');

/** A page's fenced blocks. `file` is set where the text before one ends with a path in backticks and a colon. */
export function blocksOf(page) {
  const blocks = read(page).matchAll(/(?:`([\w./-]+\.\w+)`:\n\n)?^```(.*)\n([^]*?)^```$/gm);
  return Array.from(blocks, ([, file, language, code]) => ({ file, language, code }));
}

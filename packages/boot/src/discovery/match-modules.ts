import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Complain } from '@adzuki/core/internal';
import { RunningForm } from './running-form.js';

const isModuleFile = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

const TEST_NAME = /\.((\w+-)?(test|spec)|e2e)\.[^/]*$|(^|\/)__(tests|mocks)__(\/|$)/;
const TEST_FOLDER = /^(.*?\/)??tests?(\/|$)/;

/** Whether a path, or a glob, is that of tests. A folder called `test` counts beside `src`, and not inside it. */
function namesTests(path: string, root: string): boolean {
  const folder = TEST_FOLDER.exec(path);
  return TEST_NAME.test(path) || (folder !== null && existsSync(join(root, folder[1] ?? '', 'src')));
}

/** The paths, from the root and in order, of the modules that globs stand for. `appModules` are files that run now. */
export async function matchModules(
  globs: readonly string[],
  root: string,
  appModules: readonly string[],
  complain: Complain,
): Promise<string[]> {
  if (globs.length === 0) return [];
  const { glob } = await import('tinyglobby');
  const form = await RunningForm.of(root, appModules);
  const negated = globs.filter((each) => each.startsWith('!'));
  const leftOut = negated.flatMap((each) => form.everySpellingOf(each.slice(1)));

  const match = async (pattern: string): Promise<string[]> => {
    const ignore = pattern.includes('node_modules') ? leftOut : [...leftOut, '**/node_modules/**'];
    const modules = (await glob(pattern, { cwd: root, ignore })).filter(isModuleFile);
    return namesTests(pattern, root) ? modules : modules.filter((path) => !namesTests(path, root));
  };

  const files = new Set<string>();
  for (const pattern of globs.filter((each) => !negated.includes(each))) {
    const matched = await form.find(pattern, match);
    for (const file of matched) files.add(file);
    if (matched.length > 0) continue;
    complain({
      code: 'empty-scan',
      message: `The glob ${pattern}, in the option scan, matches no module.`,
      details: { Root: [root] },
      cure: 'Write it from the root, with forward slashes. If the app is compiled, build it, and write it for the output.',
    });
  }
  return [...files].sort();
}

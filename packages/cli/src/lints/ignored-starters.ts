import { devOnlyStarters } from '@adzuki/boot/internal';
import type { Plan, Problem } from '@adzuki/core';

/** Starters that are installed for development only, and so are not discovered. */
export function ignoredStarters(root: string, { report }: Plan): Problem[] {
  return devOnlyStarters(root)
    .filter(({ name }) => !report.configurations.some((each) => each.package === name))
    .map(({ name }) => ({
      code: 'ignored-starter',
      message: `The starter ${name} is only in devDependencies, so its defaults are not used.`,
      cure: 'If the app should have them, move it to dependencies.',
    }));
}

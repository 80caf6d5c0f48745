import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { repository } from '../../.ci/published.js';
import { execute } from '../support/packed.js';

/** A folder that is like a clone after `npm run pack`, made from the packages as they are built now. */
export function packedClone() {
  const clone = realpathSync(mkdtempSync(join(tmpdir(), 'adzuki clone-')));
  beforeAll(async () => {
    cpSync(join(repository, '.ci'), join(clone, '.ci'), { recursive: true });
    cpSync(join(repository, 'package.json'), join(clone, 'package.json'));
    symlinkSync(join(repository, 'packages'), join(clone, 'packages'));
    await execute(clone, [process.execPath, '.ci/pack.js']);
  });
  afterAll(() => rmSync(clone, { recursive: true, force: true }));
  return clone;
}

// Follows each guide word for word in an empty folder: writes its files, runs its commands and compares the output.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { blocksOf, GUIDES } from '../docs/pages.js';
import { writeFiles } from '../support/packed.js';
import { freshClone, npm } from './support.js';

let clone;
beforeAll(async () => {
  clone = await freshClone();
  await npm(clone, 'run', 'pack');
});

test.each(GUIDES)('%s works as written', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'adzuki-guide-'));
  const outside = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_)/.test(name),
  );
  const env = { ...Object.fromEntries(outside), ADZUKI: clone };
  let output;
  try {
    for (const { file, language, code } of blocksOf(page)) {
      // Under -e, a command that fails in front of && would go unnoticed.
      if (file) writeFiles(folder, { [file]: code });
      else if (language === 'sh')
        output = (await promisify(execFile)('bash', ['-ec', code.replaceAll(' && ', '; ')], { cwd: folder, env }))
          .stdout;
      else expect(output, `a ${language} block that is no file and no command`).toContain(code);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});

import { open, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '@adzuki/core/internal';

/**
 * Claims a data directory, and gives the function that frees it. PGlite itself lets two instances open one directory,
 * and each then overwrites what the other has committed. A lock that a dead process left is taken over.
 */
export async function lockDirectory(directory: string): Promise<() => Promise<void>> {
  const file = join(directory, 'adzuki.lock');
  const release = (): Promise<void> => rm(file, { force: true });
  if (await create(file)) return release;
  if (!(await isHeld(file))) {
    await release();
    if (await create(file)) return release;
  }
  return refuse({
    code: 'database-directory-locked',
    message: `The embedded database in ${directory} is open already.`,
    cure: `Stop the app or test that has it, or set database.directory to another folder. If nothing has it, delete ${file}.`,
  });
}

async function create(file: string): Promise<boolean> {
  try {
    await using handle = await open(file, 'wx');
    await handle.writeFile(String(process.pid));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

async function isHeld(file: string): Promise<boolean> {
  const pid = Number(await readFile(file, 'utf8'));
  // A restarted container gives its process the same id again. An empty file is one that is being written.
  if (pid === process.pid || !pid) return (await stat(file)).mtimeMs >= Date.now() - process.uptime() * 1000;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

// Does what an app of the second release does to the folder of its embedded database, which is the working directory.
// The argument is the id that its process has in its own container.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { PGlite } from 'pglite-released';

const id = randomBytes(8).toString('hex');
const candidate = `adzuki.owner-${id}`;
await mkdir(candidate);
const lock = createServer((socket) => socket.destroy()).listen(`${candidate}/${id}`);
await once(lock, 'listening');
await chmod(`${candidate}/${id}`, 0o666);
await rename(candidate, 'adzuki.owner');
await writeFile('adzuki.lock', `${process.argv[2]}\t`, { flag: 'wx' });

const database = await PGlite.create({ dataDir: process.cwd() });
await database.exec(`
  create table notes (id serial primary key, title text not null unique);
  insert into notes (title) select '小豆 ' || n from generate_series(1, 500) n;
`);

process.on('message', async () => {
  await database.close();
  await rm('adzuki.lock');
  lock.close();
  await rm('adzuki.owner', { recursive: true });
  process.disconnect();
});
process.send('open');

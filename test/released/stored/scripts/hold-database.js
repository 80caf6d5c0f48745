// Does what an app of release 0.1.0 does to the folder of its embedded database, and keeps it open until it is killed.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite, types } from 'pglite-released';

const dataDir = process.argv[2];
const parsers = {
  [types.INT8]: (text) => text,
  [types.BYTEA]: (text) => Buffer.from(text.slice('\\x'.length), 'hex'),
};

await mkdir(dataDir, { recursive: true });
await writeFile(join(dataDir, 'adzuki.lock'), String(process.pid), { flag: 'wx' });
const database = await PGlite.create({ dataDir, parsers });
await database.exec(`
  create table notes (id serial primary key, title text not null unique, body jsonb, views bigint, price numeric, seal bytea, written timestamptz);
  insert into notes (title, body, views, price, seal, written)
    values ('小豆', '{"tags": ["red"]}', 9007199254740993, 1.10, '\\x00ff', '2024-02-29T12:00:00Z');
  insert into notes (title) select 'note ' || n from generate_series(2, 500) n;
  create view titles as select title from notes;
`);

process.on('message', async () => {
  await database.close();
  process.send('closed');
});
process.send('open');

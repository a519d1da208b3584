import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { Document } from '../../../fixtures/wide-export.ts';
import { tableCaller } from '../../index.ts';

describe.each(databases)('wide rows on %s', async (name) => {
  const folder = mkdtempSync(join(tmpdir(), 'rowcall-wide-'));
  const file = join(folder, 'documents.sqlite');
  const database = await openDatabase(name, { entities: [Document], ...(name === 'sqlite' && { dbName: file }) });
  afterAll(() => database.close().then(() => rmSync(folder, { recursive: true })));
  const em = database.fork();
  if (name === 'mariadb') await em.execute('alter table document modify body mediumtext not null');
  const ids = Array.from({ length: 3600 }, (_, index) => index + 1);
  const data = (id) => [null, { id }, { text: 'é'.repeat(9000) }][id % 600] ?? null;
  await em.insertMany(
    Document,
    ids.map((id) => ({ id, rank: id, body: '', data: data(id) })),
  );

  it('come in their place among narrow ones, with their JSON', async () => {
    const table = tables.from(Document).columns((c) => [c.number('rank').sortable(), c.data('data')]);
    const caller = tableCaller(t.router(tables.mount({ table })).tables.table, { em });
    expect(await Array.fromAsync(caller.rows({ sort: [{ id: 'rank', desc: true }] }))).toEqual(
      ids.toReversed().map((id) => ({ _key: id, rank: id, data: data(id) })),
    );
  });

  it('are exported within a heap smaller than they are, although the first chunk gives no warning of them', async () => {
    const text = name === 'sqlite' ? 'hex(zeroblob(50000))' : "repeat('0', 100000)";
    await em.execute(`update document set body = ${text} where id > 2100`);
    const script = new URL('../../../fixtures/wide-export.ts', import.meta.url).pathname;
    const location = name === 'sqlite' ? file : em.config.get('clientUrl');
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--max-old-space-size=128',
      script,
      name,
      location,
    ]);
    const bytes = (chosen, line) => chosen.reduce((sum, id) => sum + line(id, id > 2100 ? 100_000 : 0), 0);
    const shown = (id, size) => `{"rank":${id},"body":""}\n`.length + size;
    expect(JSON.parse(stdout)).toEqual([
      bytes(ids, shown),
      bytes(ids.slice(2100), shown),
      bytes(ids, (id, size) => `{"rank":${id},"size":${size}}\n`.length),
    ]);
  }, 180_000);
});

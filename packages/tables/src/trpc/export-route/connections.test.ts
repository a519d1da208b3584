import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { fillTasks, Task, t, tables, tasks } from '../../../fixtures/tasks.ts';
import { createExportHandler } from '../../index.ts';

describe.each(databases)('on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Task], ...(name !== 'sqlite' && { pool: { max: 2 } }) });
  await fillTasks(database.fork(), 6000);
  afterAll(database.close);

  it('a download that gives way frees its connection for the newcomer, and never looks whole', async () => {
    const handler = createExportHandler({
      router: t.router(tables.mount({ tasks })),
      createContext: () => ({ em: database.fork() }),
      maxConcurrent: 2,
    });
    const get = (cookie) => handler(new Request('http://localhost/tasks.jsonl', { headers: { cookie } }));
    const lines = (response) =>
      response.text().then(
        (text) => text.trim().split('\n').length,
        ({ message }) => message,
      );
    const held = [await get('ann'), await get('ann')];
    expect(await lines(await get('bob'))).toBe(6000);
    expect((await Promise.all(held.map(lines))).toSorted()).toEqual([6000, expect.stringContaining('broken off')]);
  });
});

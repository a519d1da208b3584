import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, afterEach, expect, it, vi } from 'vitest';
import { openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { checkTables } from '../../index.ts';

const properties = { id: p.integer().primary(), name: p.string() };
const classFrom = (code: string) => new Function(`return ${code}`)();
const [Minified, Twin, Short] = ['class g{id;name}', 'class g{id;name}', 'class Ad { id; name }'].map(classFrom);
const [schema, , shortSchema] = [Minified, Twin, Short].map((type) => defineEntity({ class: type, properties }));
const Named = defineEntity({ name: 'N', properties });

const database = await openDatabase('sqlite', { entities: [schema, shortSchema, Named] });
afterAll(database.close);
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => warn.mockClear());

const remedy = /renamed the class of its entity to "g".*serverMinification: false/;
const routerOver = (entity) => t.router(tables.mount({ albums: tables.from(entity).columns((c) => [c.text('name')]) }));
const read = (entity) => routerOver(entity).createCaller({ em: database.fork() }).tables.albums();

it.each([
  ['class', Minified],
  ['schema', schema],
])('names the remedy when a minified %s is mounted, before the ORM has started', async (_, entity) => {
  const router = routerOver(entity);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(remedy)]]);
  const { warnings } = await checkTables({ router, createContext: () => ({ em: database.fork() }) });
  expect(warnings).toMatchObject([{ message: expect.stringMatching(remedy) }]);
});

it('does not take a short name for a minified one', async () => {
  for (const entity of [Short, Named]) expect((await read(entity)).rows).toEqual([]);
  expect(warn).not.toHaveBeenCalled();
});

it('never reads the table of another entity that was minified to the same name', async () => {
  await expect(read(Twin)).rejects.toThrow(remedy);
});

it('reads a minified entity while it can, and names the remedy when it cannot', async () => {
  expect((await read(Minified)).rows).toEqual([]);
  await database.fork().execute('alter table g rename to album');
  await expect(read(Minified)).rejects.toThrow(remedy);
});

import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineEntity, EntityManager, p } from '@mikro-orm/core';
import { AbstractSqlConnection, QueryBuilder } from '@mikro-orm/sql';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';

const Author = defineEntity({
  name: 'Author',
  properties: { id: p.integer().primary(), isBanned: p.boolean() },
  filters: { allowed: { cond: { isBanned: false }, default: true, strict: true } },
});
const Post = defineEntity({
  name: 'Post',
  properties: { id: p.integer().primary(), author: () => p.manyToOne(Author).nullable() },
});

async function open() {
  const database = await openDatabase('sqlite', { entities: [Author, Post] });
  onTestFinished(database.close);
  await database.fork().insert(Author, { id: 1, isBanned: true });
  await database.fork().insertMany(Post, [
    { id: 1, author: 1 },
    { id: 2, author: null },
  ]);
  const posts = tables.from(Post).globalActions((a) => [a.mutation('nothing', { run: () => undefined })]);
  return t.router(tables.mount({ posts })).createCaller({ em: database.fork() });
}

function without(prototype: object, name: string) {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  Object.defineProperty(prototype, name, { value: undefined, configurable: true });
  onTestFinished(() => void Object.defineProperty(prototype, name, descriptor));
}

const refusal = /Rowcall cannot work with MikroORM .* install MikroORM 7\.2/;

afterEach(() => vi.restoreAllMocks());

it('a strict filter hides a row with the ORM as it is', async () => {
  expect((await (await open()).tables.posts()).rows).toEqual([{ _key: 2 }]);
});

it.each([
  ['marks strict filters in another way', (where) => JSON.parse(JSON.stringify(where ?? {}))],
  ['gives its filters in another way', () => undefined],
])('no row is shown if the ORM %s', async (_, change) => {
  const api = await open();
  const { applyFilters } = EntityManager.prototype;
  vi.spyOn(EntityManager.prototype, 'applyFilters').mockImplementation(async function (...args) {
    return change(await applyFilters.apply(this, args));
  });
  await expect(api.tables.posts()).rejects.toThrow(refusal);
});

it.each([
  ['applyFilters', EntityManager],
  ['getContext', EntityManager],
  ['applyJoinedFilters', QueryBuilder],
])('no row is shown if the ORM has no %s', async (name, owner) => {
  const api = await open();
  without(owner.prototype, name);
  await expect(api.tables.posts()).rejects.toThrow(refusal);
});

it('no action runs if the ORM begins its transaction on another connection', async () => {
  const api = await open();
  vi.spyOn(AbstractSqlConnection.prototype, 'begin').mockResolvedValue({});
  vi.spyOn(AbstractSqlConnection.prototype, 'rollback').mockResolvedValue();
  await expect(api.tableActions.posts.nothing()).rejects.toThrow(refusal);
});

it('no other file calls a method that the ORM marks as internal', () => {
  const textsIn = (folder: string, pattern: string) =>
    globSync(pattern, { cwd: folder }).map((path) => [path, readFileSync(join(folder, path), 'utf8')]);
  const declared = ['@mikro-orm/core', '@mikro-orm/sql']
    .flatMap((name) => textsIn(dirname(fileURLToPath(import.meta.resolve(name))), '**/*.d.ts'))
    .flatMap(([, text]) => [...text.matchAll(/(@internal(?:(?!\*\/)[\s\S])*\*\/)?\s*^ {4}(?:static )?(\w+)[<(]/gm)]);
  const internal = new Set(declared.filter(([, mark]) => mark).map(([, , name]) => name));
  // Another class has a public method of the same name.
  for (const name of ['createQueryBuilder', 'populate', 'set']) internal.delete(name);
  const calling = textsIn(import.meta.dirname, '**/*.ts')
    .filter(([path, text]) => !path.includes('.test.') && [...internal].some((name) => text.includes(`.${name}(`)))
    .map(([path]) => path);
  expect(calling).toEqual(['orm-internals.ts']);
});

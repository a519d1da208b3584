import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = p.integer().primary();
const softDelete = { cond: { isDeleted: false }, default: true };
const Author = defineEntity({
  name: 'Author',
  properties: { id, name: p.string(), isDeleted: p.boolean(), isBanned: p.boolean() },
  filters: { softDelete, allowed: { cond: { isBanned: false }, default: true } },
});
const Post = defineEntity({
  name: 'Post',
  properties: {
    id,
    tenant: p.string(),
    isDeleted: p.boolean(),
    author: () => p.manyToOne(Author),
    editor: () => p.manyToOne(Author).nullable(),
  },
  filters: { softDelete, tenant: { cond: { tenant: 'acme' }, default: true } },
});

describe.each(databases)('withoutEntityFilters() on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Author, Post] });
  afterAll(database.close);
  const em = database.fork();
  await em.insertMany(
    Author,
    ['Here', 'Deleted', 'Banned'].map((one, index) => ({
      id: index + 1,
      name: one,
      isDeleted: index === 1,
      isBanned: index === 2,
    })),
  );
  await em.insertMany(Post, [
    { id: 1, tenant: 'acme', isDeleted: false, author: 1, editor: 3 },
    { id: 2, tenant: 'acme', isDeleted: true, author: 1, editor: 2 },
    { id: 3, tenant: 'acme', isDeleted: true, author: 2, editor: null },
    { id: 4, tenant: 'acme', isDeleted: true, author: 3, editor: null },
    { id: 5, tenant: 'globex', isDeleted: true, author: 1, editor: null },
  ]);
  const posts = tables
    .from(Post)
    .columns((c) => [
      c.text('editor.name'),
      c.boolean('isDeleted').filterable(),
      c.computed('editor', (post) => post.editor?.name),
    ])
    .filters((f) => [f.relation('author')]);
  const all = posts.withoutEntityFilters('softDelete');
  const read = (table, own = database.fork()) => reader(own, table);

  it('shows the rows that this filter hid, and no others', async () => {
    const table = read(all);
    expect((await table.rows()).map((row) => [row._key, row._editor_name, row.editor])).toEqual([
      [1, null, null],
      [2, 'Deleted', 'Deleted'],
      [3, null, null],
    ]);
    expect(await table.all()).toHaveLength(3);
    expect(await table.totals({ filters: { isDeleted: { eq: true } } })).toMatchObject({ total: 3, filtered: 2 });
    expect((await table.facets('author')).map(({ label, count }) => `${label} ${count}`)).toEqual([
      'Here 2',
      'Deleted 1',
    ]);
    expect(await read(all.where({ editor: { name: { $like: '%ed' } } })).keys()).toEqual([2]);
  });

  it('leaves the filter on for the other tables of the request', async () => {
    const own = database.fork();
    await read(all, own).rows();
    expect(await read(posts, own).keys()).toEqual([1]);
  });

  it('lifts a filter of a related entity, and one that the request has added', async () => {
    expect(await read(posts.withoutEntityFilters('allowed')).cells('_editor_name')).toEqual(['Banned']);
    const own = database.fork();
    own.addFilter({ name: 'late', entity: Post, cond: { id: { $gt: 2 } } });
    expect(await read(all, own).keys()).toEqual([3]);
    expect(await read(all.withoutEntityFilters('late'), own).keys()).toEqual([1, 2, 3]);
  });

  it('refuses a name that no filter has', async () => {
    await expect(read(posts.withoutEntityFilters('softdelete')).rows()).rejects.toThrow(
      'names "softdelete", which is no filter of Post or of a related entity. There are softDelete, tenant, allowed.',
    );
    await expect(read(tables.from([{ id: 1 }]).withoutEntityFilters('softDelete')).rows()).rejects.toThrow(
      'is for entities',
    );
    expect(() => posts.withoutEntityFilters()).toThrow('lifts filters by name');
  });

  it('lets actions restore them', async () => {
    const restore = (post) => Object.assign(post, { isDeleted: false }).id;
    const { actions } = read(
      all
        .rowActions((a) => [a.mutation('one', { run: ({ record }) => restore(record) })])
        .batchActions((a) => [a.mutation('many', { run: ({ records }) => records.map(restore) })]),
    );
    await actions.one({ key: 2 });
    await expect(actions.one({ key: 5 })).rejects.toThrow('no such row');
    const selection = { matching: { filters: { isDeleted: { eq: true } } }, expectedCount: 1 };
    expect((await actions.many({ selection })).result).toEqual([3]);
    const deleted = await database.fork().find(Post, { isDeleted: true }, { filters: false, orderBy: { id: 1 } });
    expect(deleted.map((post) => post.id)).toEqual([4, 5]);
  });
});

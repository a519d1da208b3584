// Definitions that work, although they look like those in mistakes.test-d.ts. Each must compile.
import { it } from 'vitest';
import { Author, Server, tables } from '../../fixtures/fleet.ts';
import type { Source, Table, Tables } from '../index.ts';

type Types = Parameters<typeof tables.mount>[0][string]['~table'];

declare const anyText: string;
declare const source: Source<{ id: number }>;

const linked = tables.from(Server).columns((c) => [c.text('name').link({ href: '/x/{slug}' })]);

it('lets a display name a path, or a column by its id or its name', () => {
  const table = tables.from(Server).columns((c) => [
    c.text('name').link({ href: '/{id}/{_key}/{owner.team.name}/{_owner_name}/{alias}/{sibling}/{later}?q={}&{{id}}' }),
    c.text('owner.name').badge({ tooltip: { field: anyText }, color: { field: 'sibling' } }),
    c
      .text('tenant')
      .as('alias')
      .link({ href: `/{${anyText}}/{a${anyText}}` })
      .link({ href: anyText })
      .link<'id'>({ reads: ['id'], href: '/plain' }),
    c.computed('sibling', () => 'danger'),
  ]);
  tables.mount({ table: table.columns((c) => [c.computed('later', () => 1)]) });
});

it('lets a display name what a hook or a source may add', () => {
  const global = tables.afterData(({ rows }) => rows.map((row) => ({ ...row, slug: 's' })));
  tables.mount({
    returned: linked.afterData(async ({ rows }) => rows.map((row) => ({ ...row, slug: 's' }))),
    sometimes: linked.afterData(({ rows, ctx }) => (ctx.tenant ? rows.map((row) => ({ ...row, slug: 's' })) : null)),
    assigned: linked.afterData(({ rows }) => rows.forEach((row) => void Object.assign(row, { slug: 's' }))),
    computedKey: linked.afterData(({ rows }) => rows.map((row) => ({ ...row, [anyText]: 's' }))),
    added: linked.beforeQuery(({ query }) => query.addColumns((c) => [c.data('slug', () => 's')])),
    notReturned: linked.beforeQuery(({ query }) => {
      query.addColumns((c) => [c.data('slug', () => 's')]);
      return query.where({ id: 1 });
    }),
    adopted: global.adopt(linked),
    inherited: global.from(Server).columns((c) => [c.text('name').link({ href: '/x/{slug}' })]),
    ofSource: tables.from(source).columns((c) => [c.number('id').link({ href: '/x/{slug}' })]),
    ofUnion: tables
      .from([] as ({ id: number } | { id: number; slug: string; json: unknown })[])
      .columns((c) => [c.number('id').link({ href: '/x/{slug}/{json.a.b}' })]),
  });
});

it('lets changeColumn name a column that the types do not show', () => {
  tables.beforeQuery(({ query }) => query.changeColumn('nmae', (column) => column));
  linked
    .beforeQuery(({ query }) => {
      query.addColumns((c) => [c.data('names', () => 's')]);
      query.changeColumn('names', (column) => column.hidden());
      query.changeColumn(anyText, (column) => column.hidden());
      query.changeColumn('later', (column) => column.hidden());
    })
    .columns((c) => [c.computed('later', () => 1)]);
});

it('adds up a string that may be a decimal', () => {
  tables
    .from(Server)
    .columns((c) => [
      c.make('cost').summarize('sum'),
      c.data('cost').summarize('avg'),
      c.text('id').summarize('sum'),
      c.text('name').accessor('cost').summarize('sum'),
      c.text('name').summarize('min', 'max', 'count'),
    ]);
  tables.from(Author).columns((c) => [c.sum('books.price').summarize('sum'), c.max('books.price').summarize('avg')]);
  tables.from([{ id: 1, price: '1.50' }] as const).columns((c) => [c.money('price').summarize('sum')]);
});

it('lets an action mention em wherever there may be one', () => {
  tables.from(source).rowActions((a) => [a.mutation('x', { run: ({ em }) => em.flush() })]);
  tables.from(() => source).rowActions((a) => [a.mutation('x', { run: ({ em }) => em.flush() })]);
  tables.from([{ id: 1 }]).rowActions((a) => [a.mutation('x', { run: ({ em }) => em?.flush() })]);
});

it('accepts in a generic function what it cannot judge there', () => {
  const mountOne = <T extends Types>(table: Table<T>) => tables.mount({ table });
  const mountAll = <All extends Parameters<typeof tables.mount>[0]>(all: All) => tables.mount(all);
  const change = <T extends Types, Id extends string>(table: Table<T>, id: Id) =>
    table.beforeQuery(({ query }) =>
      query.changeColumn('name', (column) => column).changeColumn(id, (column) => column),
    );
  const start = <T extends Types>(all: Tables<T>) => all.mount({ table: all.from(Server) });
  const summarize = <Kind extends 'sum' | 'count'>(kind: Kind) =>
    tables.from(Server).columns((c) => [c.number('id').summarize(kind)]);
  void [mountOne, mountAll, change, start, summarize];
});

it('keeps a builder assignable to the variable that held it', () => {
  let all = tables;
  all = all.beforeQuery(() => {});
  let table = all.from(Server).columns((c) => {
    let column = c.text('name');
    column = column.link({ href: '/{id}' });
    return [column];
  });
  table = table.beforeQuery(({ query }) => query.where({ id: 1 })).afterData(() => {});
  table.beforeQuery(({ query }) => {
    let draft = query;
    draft = draft.where({ id: 1 }).changeColumn('name', (column) => column);
  });
  all.mount({ table });
});

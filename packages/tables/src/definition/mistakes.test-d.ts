import { it } from 'vitest';
import { Author, Server, tables } from '../../fixtures/fleet.ts';

const servers = tables.from(Server).columns((c) => [c.text('name'), c.text('owner.name')]);

it('refuses to mount a table whose displays name what it lacks', () => {
  const value = servers.columns((c) => [c.text('tenant').text({ value: { field: 'nope' } })]);
  const colour = servers.columns((c) => [
    c
      .enum('status')
      .badge({ tooltip: { field: 'name' }, color: { field: 'owner.nope' } })
      .sortable()
      .as('state'),
  ]);
  const link = servers.columns((c) => [c.number('id').link({ href: '/x/{id}/{nope}' })]);
  const ofArray = tables.from([{ id: 1 }]).columns((c) => [c.number('id').link({ href: '/x/{nope}' })]);
  // @ts-expect-error no such field
  tables.mount({ servers, value });
  // @ts-expect-error no such path, whatever is called after the display
  tables.mount({ colour });
  // @ts-expect-error no such placeholder
  tables.mount({ link });
  // @ts-expect-error no such placeholder
  tables.mount({ ofArray });
  // @ts-expect-error the hook adds another field
  tables.mount({ link: link.afterData(({ rows }) => rows.map((row) => ({ ...row, slug: 's' }))) });
  // @ts-expect-error the hook adds another column
  tables.mount({ link: link.beforeQuery(({ query }) => query.addColumns((c) => [c.data('slug', () => 's')])) });
});

it('refuses a misspelt field even where a hook may add fields unseen', () => {
  const hooked = servers.afterData(() => {}).columns((c) => [c.number('id').link({ href: '/x/{nmae}' })]);
  // @ts-expect-error the column is "name"
  tables.mount({ hooked });
});

it('refuses a misspelt id in changeColumn', () => {
  // @ts-expect-error the column is "name"
  servers.beforeQuery(({ query }) => query.changeColumn('nmae', (column) => column.hidden()));
  // @ts-expect-error the column is "owner.name"
  servers.beforeQuery(({ query }) => query.where({ id: 1 }).changeColumn('owner.Name', (column) => column.hidden()));
});

it('refuses to add up what is not a number', () => {
  tables.from(Server).columns((c) => [
    // @ts-expect-error text
    c.text('name').summarize('sum'),
    // @ts-expect-error text, also after a summary that fits
    c.text('name').summarize('count', 'avg'),
    // @ts-expect-error words of an enum
    c.enum('status').summarize('sum'),
    // @ts-expect-error booleans
    c.boolean('monitored').summarize('sum'),
    // @ts-expect-error days
    c.date('boughtOn').summarize('avg'),
    // @ts-expect-error instants
    c.make('seenAt').summarize('sum'),
    // @ts-expect-error text from SQL
    c.computed('x', { type: 'text', sql: ({ name }) => name }).summarize('sum'),
  ]);
  // @ts-expect-error words of an enum
  tables.from([{ id: 1, parts: [{ state: 'new' as 'new' | 'used' }] }]).columns((c) => [c.sum('parts.state')]);
});

it('gives no EntityManager to the actions of an array', () => {
  // @ts-expect-error it is undefined
  tables.from([{ id: 1 }]).rowActions((a) => [a.mutation('x', { run: ({ em }) => em.flush() })]);
  // @ts-expect-error it is undefined
  tables.from(async () => [{ id: 1 }]).globalActions((a) => [a.mutation('x', { run: ({ em }) => em.flush() })]);
  tables.from(Author).rowActions((a) => [a.mutation('x', { run: ({ em }) => em.flush() })]);
});

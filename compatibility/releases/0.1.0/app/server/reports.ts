// Tables that between them use every kind of column, display, filter and hook.
import { sql } from '@mikro-orm/core';
import { createTables, transformers } from '@rowcall/tables';
import { z } from 'zod';
import { Customer, Invoice, RegionSchema } from './entities.ts';
import { memoryViews, price, serial } from './kinds.ts';
import { base, inTokyo, tables, uncounted } from './tables.ts';
import { signedIn, t } from './trpc.ts';

const current = tables.from(Invoice).where(async () => ({ archived: false }));

type Columns = Parameters<Parameters<typeof current.columns>[0]>[0];

const titleColumn = (c: Columns) => c.text('title').sortable();
const sharedColumns = (c: Columns) => [c.date('dueOn').sortable(), c.dateTime('sentAt')];

function narrow<Column extends { fit(): Column; align(side: 'center'): Column }>(column: Column): Column {
  return column.fit().align('center');
}

export const kinds = current
  .columns(sharedColumns)
  .columns((c) => [
    titleColumn(c),
    narrow(c.make('urgent')).label('Rush'),
    c.enum('status', undefined, 'Stage').uppercase(),
  ])
  .columns(({ text, number, list, count, sum, avg, min, max, computed, data, of, make }) => [
    text('customer.region.name').lowercase(),
    text('customer.name').as('buyer').uppercase().fallback(),
    text('note').options({ trim: true }),
    text('tone').hidden().ucFirst(),
    text('currency')
      .value((invoice, ctx) => `${invoice.currency} for ${ctx.user.name}`)
      .ucWords(),
    number('views').adjust((views) => views + 1n),
    of(price, 'total', 'Price', { currency: 'CHF' }).export((invoice) => invoice.reference()),
    make('customer', 'Customer key'),
    list('tags.name', 'Tags'),
    count('lines', 'Lines').sortable().filterable(),
    sum('lines.quantity', 'Pieces').sortable(),
    avg('lines.quantity'),
    min('lines.quantity'),
    max('lines.quantity'),
    computed('reference', (invoice) => invoice.reference(), 'Our reference')
      .accessor('id')
      .sortable(),
    computed('heading', {
      reads: ['title', 'customer.name'],
      value: ({ title, customer }) => `${title}: ${customer.name}`,
    }),
    computed('length', { type: 'integer', sql: ({ title }) => `length(${title})` }, 'Letters')
      .sortable()
      .filterable(),
    computed('doubled', { type: 'decimal', scale: 2, sql: ({ total }) => ({ sql: `${total} * ?`, params: [2] }) }),
    computed('answer', { type: 'integer', sql: () => sql`${40} + 2` }),
    data('mine', (invoice, ctx) => invoice.tenant === ctx.tenant),
    data('double', { reads: ['id'], value: ({ id }) => id * 2 }),
  ])
  .defaultSort('-dueOn', 'title');

/** A field in a variable is a plain string to the type checker. */
const chosenField: string = 'currency';

export const displays = current
  .columns((c) => [
    // In turn: a later column, its path, its name in the row, an alias, a stored field that is no column, a stored
    // path that is none, a field that a hook adds to rows, a column that a hook adds, and a column of a later call.
    c
      .text('title')
      .text({ value: { field: 'status' } })
      .text({ value: { field: 'customer.name' } })
      .text({ value: { field: '_customer_name' } })
      .text({ value: { field: 'amount' } })
      .text({ value: { field: 'tone' } })
      .text({ value: { field: 'customer.region.name' } })
      .text({ value: { field: 'slug' } })
      .text({ value: { field: 'added' } })
      .text({ value: { field: 'later' } })
      .text({ value: { field: chosenField } }),
    c
      .text('customer.name')
      .link({
        href: '/x/{id}/{status}/{customer.name}/{_customer_name}/{amount}/{customer.region.name}/{slug}/{added}/{later}',
      })
      .link({ href: `/y/{${chosenField}}` })
      .link({ href: { field: 'url' }, value: { field: 'title' } })
      .link({ reads: ['id'], href: ({ id }, ctx) => `/${ctx.tenant}/${id}` }),
    c
      .enum('status')
      .enum()
      .badge({ color: { field: 'tone' }, variant: 'outline', tooltip: { field: 'slug' } })
      .badge({ color: (invoice) => (invoice.urgent ? 'danger' : null), variant: () => 'solid', tooltip: 'Fixed' }),
    c
      .money('total')
      .as('amount')
      .money({ currency: { field: 'currency' } })
      .number({ format: { minimumFractionDigits: 3 } }),
    c
      .dateTime('sentAt')
      .date({ format: 'date' })
      .date({ format: { year: 'numeric' } })
      .date({ format: 'time' })
      .date({ format: 'dateTime' })
      .date({ format: 'relative' }),
    c.list('tags.name').list().withIcon('calm'),
    c.boolean('urgent').asIcon(({ urgent }) => (urgent ? 'alert' : undefined), { reads: ['urgent'], default: 'calm' }),
    c.text('note').copyable({ value: (invoice) => invoice.reference() }),
  ])
  .columns((c) => [c.computed('later', () => 'L')])
  .beforeQuery(({ query }) => query.addColumns((c) => [c.computed('added', () => 'A')]))
  .afterData(({ rows }) => rows.map((row) => ({ ...row, slug: `s-${row._key}`, url: `/u/${row._key}` })));

export const filters = current
  .columns((c) => [
    c
      .text('title')
      .searchable({ caseSensitive: true, trim: true, lower: false, upper: false, transformers: [transformers.trim] }),
    c.enum('status').filterable({
      default: { ne: 'draft' },
      label: 'Stage',
      placeholder: 'Any stage',
      operators: ['eq', 'ne', 'in'],
    }),
    c.text('currency').filterable({ faceted: true }),
  ])
  .filters((f) => [
    f.text('customer.name', { name: 'buyer', loose: true }),
    f.text('title', { name: 'exact', caseSensitive: true, transformers: [{ ...transformers.lower, side: 'value' }] }),
    f.text('title', {
      name: 'shouted',
      caseSensitive: true,
      transformers: [transformers.unaccent, { ...transformers.upper, side: 'column' }],
    }),
    f.of(serial, 'title', { name: 'serial', dashes: false }),
    f.number('total'),
    f.enum('tone', { choices: { danger: 'Red', info: { label: 'Blue' } } }),
    f.date('dueOn'),
    f.dateTime('sentAt'),
    f.callback('stage', {
      type: 'enum',
      choices: { done: 'Done', pending: 'Pending' },
      operators: ['eq', 'in'],
      where: (call) => {
        const stages = call.operator === 'in' ? call.value : [call.value];
        call.ctx.log.push(call.timeZone);
        return {
          status: {
            $in: stages.flatMap((stage) => (stage === 'done' ? (['paid'] as const) : (['draft', 'open'] as const))),
          },
        };
      },
    }),
  ])
  .filters(({ boolean, relation, list }) => [
    boolean('urgent', { visible: (ctx) => ctx.user.mayChange }),
    relation('customer', { optionLabel: 'phone' }),
    list('tags', { optionLabel: 'code' }),
  ])
  .count('exact')
  .timeZone('UTC')
  .timeLimit(10_000)
  .limits({
    pageSize: 30,
    sortKeys: 2,
    searchLength: 20,
    searchWords: 2,
    textLength: 30,
    conditions: 10,
    nesting: 3,
    listLength: 3,
    selectionKeys: 5,
    facetOptions: 10,
  });

export const hooked = tables
  .beforeQuery(({ query }) =>
    query.addColumns((c) => [c.text('tenant')]).changeColumn('title', (column) => column.label('Subject').uppercase()),
  )
  .afterData(({ rows }) => rows.map((row) => ({ ...row, seen: true })))
  .from(Invoice)
  .columns((c) => [
    c.text('title'),
    c.computed('loaded', (invoice) => `${invoice.tags.length} tags, ${invoice.lines.length} lines`),
  ])
  .populate('tags')
  .use(t.middleware(({ next }) => next({ ctx: { region: 'North' } })))
  .settings(async (ctx) => ({ region: ctx.region }))
  .beforeQuery(({ query, ctx }) => {
    query.populate('lines').settings({ live: true });
    if (ctx.user.mayChange) query.join('customer', { name: 'Café Nord' });
  })
  .beforeQuery(async ({ query }) =>
    query
      .addColumns((c) => [c.text('customer.name').sortable()])
      .changeColumn('customer.name', (column) => column.label('Buyer')),
  )
  .beforeQuery(({ query }) => {
    query.addColumns((c) => [c.text('currency')]);
  })
  .beforeQuery(({ query }) => {
    for (const id of ['tenant', 'currency']) query.changeColumn(id, (column) => column.hiddenByDefault());
    query.changeColumn('currency', (column) => column.lowercase());
  })
  .afterData(async ({ rows }) => rows.map((row) => ({ ...row, letters: row.title.length })));

const plain = current.columns((c) => [c.text('title')]).beforeQuery(({ query }) => query.where({ status: 'open' }));

export const unhooked = {
  ownOnly: plain.withoutHooks('global'),
  globalOnly: plain.withoutHooks('table'),
  neither: plain.withoutHooks(),
};

export const ticked = uncounted(plain)
  .pageSize(1)
  .csrf(() => ({ name: 'guard', value: 'own' }))
  .export({ fileName: 'ticked' })
  .checkboxes({ parameter: 'title', identifier: 'title' })
  .checkboxes({
    parameter: 'notify',
    label: 'Notify',
    identifier: { reads: ['customer.phone'], value: ({ customer }) => customer.phone },
  })
  .checkboxes({ parameter: 'reference', identifier: (invoice) => invoice.reference() })
  .batchActions(({ form }) => [form('print', { href: '/print' })]);

export const unticked = ticked.checkboxes(false).export(false);

export const customers = inTokyo(base)
  .from(Customer)
  .columns((c) => [c.text('name')])
  .views({ owner: (ctx) => (ctx.user.mayChange ? ctx.user.name : null), store: () => memoryViews });

export const byOffset = base
  .from(Customer)
  .columns((c) => [c.text('name')])
  .parseInput(({ offset, limit }: { offset: number; limit: number }) => ({
    page: offset / limit + 1,
    pageSize: limit,
  }));

export const regions = base
  .parseInput(async ({ term }: { term: string }) => ({ search: term }))
  .from(RegionSchema)
  .columns((c) => [c.text('name').searchable()]);

const stock = [
  { depot: 'east', bin: 1, item: 'anvil' },
  { depot: 'east', bin: 2, item: 'bolt' },
  { depot: 'west', bin: 1, item: 'crate' },
];

/** An array, behind a procedure that has an input of its own. */
export const bins = createTables({ procedure: signedIn.input(z.object({ depot: z.string() })) })
  .from(async () => stock)
  .key('depot', 'bin')
  .columns((c) => [c.text('item').sortable()])
  .beforeQuery(({ query, input }) => query.where({ depot: input.depot }))
  .rowActions((a) => [a.mutation('look', { run: ({ record }) => record.item })]);

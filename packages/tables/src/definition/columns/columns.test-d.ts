import { expectTypeOf, it } from 'vitest';
import { phone } from '../../../examples/phone-column.ts';
import { type Context, Server, t, tables } from '../../../fixtures/fleet.ts';
import { columnKinds } from '../../index.ts';
import type { HasTableTypes } from '../table.ts';
import type { RowOf } from '../table-types.ts';

declare function rowOf<Table extends HasTableTypes>(table: Table): RowOf<Table['~table']>;

it('follows adjusters, accessors and value callbacks', () => {
  const table = tables.from(Server).columns((c) => [
    c.text('owner.name').uppercase(),
    c.text('owner.team.name').fallback().ucWords(),
    c.enum('status').uppercase(),
    c.text('status').uppercase().as('shout'),
    c.money('cost').adjust(Number),
    c.dateTime('seenAt').fallback('never'),
    c.text('name').accessor('boughtOn'),
    c.number('id').value((server) => server.archivedAt?.getTime()),
    c
      .computed('title', () => true)
      .accessor('name')
      .sortable()
      .filterable({ operators: ['contains'] }),
  ]);
  expectTypeOf(rowOf(table)).toEqualTypeOf<{
    _key: number;
    _owner_name: string | null;
    _owner_team_name: string;
    status: 'running' | 'failed';
    shout: string;
    cost: number;
    seenAt: Date | string;
    name: string | null;
    id: number | null;
    title: boolean;
  }>();
});

it('takes an enum’s label and choices in either order', () => {
  tables.from(Server).columns((c) => [
    c.enum('status', 'State'),
    c.enum('status', 'State', { failed: { color: 'danger' } }),
    c.enum('status', undefined, { failed: 'Down' }),
    c.enum('status', { failed: { color: 'danger' } }, 'State'),
    c.enum('status', undefined, 'State'),
    // @ts-expect-error the enum has no such value
    c.enum('status', 'State', { lost: 'Lost' }),
  ]);
});

it('types the callbacks of displays', () => {
  tables.from(Server).columns((c) => [
    c.text('name').link({ href: (server, ctx) => `/${ctx.tenant}/${server.secret}` }),
    c.text('name').badge({ reads: ['status'], color: ({ status }) => (status === 'failed' ? 'danger' : 'success') }),
    c.text('name').withIcon(({ monitored }) => (monitored ? 'eye' : null), { reads: ['monitored'] }),
    // @ts-expect-error only what is named can be read
    c.text('name').text({ reads: ['id'], value: (server) => server.secret }),
    // @ts-expect-error no such colour
    c.text('name').badge({ color: 'pink' }),
  ]);
});

it('types the options of kinds and extensions', () => {
  tables
    .extendColumns(columnKinds.text, { defaults: { trim: true }, build: (column) => column.adjust(String) })
    .from(Server)
    .columns((c) => [
      c
        .of(phone, 'name', 'Phone', { showCountryCode: false })
        .options({ trim: false })
        .filterable({ operators: ['contains'] }),
      // @ts-expect-error the option is a boolean
      c.of(phone, 'name', 'Phone', { showCountryCode: 'no' }),
      // @ts-expect-error the extension is for text
      c.number('id').options({ trim: false }),
    ]);
});

const hooked = tables
  .beforeQuery(({ query }) => query.addColumns((c) => [c.data('tenantOf', (_, ctx) => ctx.tenant)]))
  .afterData(({ rows }) => rows.map((row) => ({ ...row, seen: true })))
  .from(Server)
  .columns((c) => [c.text('name')])
  .beforeQuery(async ({ query }) =>
    query.join('owner', { name: 'ops' }).addColumns((c) => [c.text('owner.name').sortable()]),
  )
  .beforeQuery(({ query, ctx }) => (ctx.tenant ? query.addColumns((c) => [c.data('secret')]) : undefined))
  .afterData(async ({ rows }) => rows.map((row) => ({ ...row, name: row.name.length })))
  .afterData(({ rows, ctx }) => (ctx.tenant ? rows.map((row) => ({ ...row, note: 'x' })) : null));

it('has what hooks add in the row and the input', () => {
  expectTypeOf(rowOf(hooked)).toEqualTypeOf<{
    _key: number;
    name: number;
    tenantOf: string;
    seen: boolean;
    _owner_name: string | null;
    secret?: string | undefined;
    note?: string | undefined;
  }>();
  t.router(tables.mount({ hooked }))
    .createCaller({} as Context)
    .tables.hooked({ sort: [{ id: 'owner.name' }] });
});

it('loses it again without the hooks', () => {
  expectTypeOf(rowOf(hooked.withoutHooks())).toEqualTypeOf<{ _key: number; name: string }>();
  expectTypeOf(rowOf(hooked.withoutHooks('table'))).toEqualTypeOf<{
    _key: number;
    name: string;
    tenantOf: string;
    seen: boolean;
  }>();
  expectTypeOf(rowOf(hooked.withoutHooks('global'))).not.toHaveProperty('seen');
});

import { expectTypeOf, it } from 'vitest';
import { type Context, Server, t, tables } from '../../fixtures/fleet.ts';

const servers = tables
  .afterData(({ rows }) => rows.map((row) => ({ ...row, early: true })))
  .from(Server)
  .columns((c) => [c.text('name').sortable()])
  .rowActions((a) => [a.mutation('stop', { run: ({ record }) => record.name })]);

const later = tables
  .beforeQuery(({ query }) => query.addColumns((c) => [c.data('viewer', (_, ctx) => ctx.tenant)]))
  .afterData(({ rows }) => rows.map((row) => ({ ...row, late: 1 })));

const adopted = later.adopt(servers);
const api = t.router(later.mount({ adopted, bare: adopted.withoutHooks('global') })).createCaller({} as Context);

it('adds what the adopted hooks add to the rows', async () => {
  const page = await api.tables.adopted();
  expectTypeOf<(typeof page.rows)[number]>().toExtend<{ name: string; early: boolean; viewer: string; late: number }>();
  expectTypeOf((await api.tables.bare()).rows).items.not.toHaveProperty('late');
});

it('keeps the table’s record, sorts and actions', async () => {
  expectTypeOf((await api.tableActions.adopted.stop({ key: 1 })).result).toBeString();
  api.tables.adopted({ sort: [{ id: 'name' }] });
  // @ts-expect-error the column is not sortable
  api.tables.adopted({ sort: [{ id: 'viewer' }] });
  // @ts-expect-error a mistyped path
  adopted.columns((c) => [c.text('nmae')]);
});

it('takes only a table', () => {
  // @ts-expect-error an entity is no table
  later.adopt(Server);
});

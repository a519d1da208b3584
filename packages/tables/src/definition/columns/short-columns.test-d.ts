import type { inferProcedureInput, inferProcedureOutput } from '@trpc/server';
import { expectTypeOf, it } from 'vitest';
import { Server, t, tables } from '../../../fixtures/fleet.ts';

const start = tables.from(Server);
const { short, mixed, long } = t.router(
  tables.mount({
    short: start.columns(['name', 'status', 'cost', 'seenAt', 'owner.name', 'tags.name']),
    mixed: start.columns((c) => [
      'name',
      'status',
      c.make('cost').sortable().filterable(),
      'seenAt',
      'owner.name',
      'tags.name',
    ]),
    long: start.columns((c) => [
      c.make('name').sortable().filterable(),
      c.make('status').sortable().filterable(),
      c.make('cost').sortable().filterable(),
      c.make('seenAt').sortable().filterable(),
      c.make('owner.name').sortable().filterable(),
      c.make('tags.name').filterable(),
    ]),
  }),
).tables;

it('types a path as its long form', () => {
  expectTypeOf<inferProcedureOutput<typeof short>>().toEqualTypeOf<inferProcedureOutput<typeof long>>();
  expectTypeOf<inferProcedureOutput<typeof mixed>>().toEqualTypeOf<inferProcedureOutput<typeof long>>();
  expectTypeOf<inferProcedureInput<typeof short>>().toEqualTypeOf<inferProcedureInput<typeof long>>();
  expectTypeOf<inferProcedureInput<typeof mixed>>().toEqualTypeOf<inferProcedureInput<typeof long>>();
  expectTypeOf<inferProcedureOutput<typeof short>['rows'][number]['_tags_name']>().toEqualTypeOf<string[]>();
});

it('refuses a path that the record lacks, and a sort by a list', () => {
  // @ts-expect-error a server has no such property
  start.columns(['name', 'nmae']);
  // @ts-expect-error an owner has no such property
  start.columns((c) => [c.text('name'), 'owner.nmae']);
  // @ts-expect-error it is not a column
  start.columns(['name']).defaultSort('status');
  // @ts-expect-error a list has no order
  const _input: inferProcedureInput<typeof short> = { sort: [{ id: 'tags.name' }] };
});

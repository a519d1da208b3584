import { expectTypeOf, it } from 'vitest';
import { type Context, Server, t, tables } from '../../../fixtures/fleet.ts';
import { defineFilterKind, filterKinds, tableCaller } from '../../index.ts';

const phone = defineFilterKind({ name: 'phone', parent: filterKinds.text, defaults: { separators: '-' } });
const extended = tables.extendFilters(filterKinds.text, { defaults: { dots: true }, build: (filter) => filter });

it('types the options of kinds and extensions', () => {
  extended
    .from(Server)
    .columns((c) => [c.text('name').filterable({ dots: false, unaccent: true })])
    .filters((f) => [
      f.of(phone, 'secret', { separators: ' ', dots: false, trim: true }),
      // @ts-expect-error the option is a string
      f.of(phone, 'secret', { separators: 1 }),
      // @ts-expect-error the extension is for text
      f.number('id', { dots: false }),
      // @ts-expect-error the default needs an allowed operator
      f.number('id', { operators: ['eq'], default: { gt: 1 } }),
    ]);
});

it('types a callback filter on both ends', () => {
  const servers = tables.from(Server).filters((f) => [
    f.callback('idle', {
      type: 'boolean',
      where: ({ value, ctx }) => {
        expectTypeOf(value).toEqualTypeOf<boolean>();
        return { monitored: value, tenant: ctx.tenant };
      },
    }),
    f.of(phone, 'secret', { name: 'phone' }),
  ]);
  const caller = tableCaller(t.router(tables.mount({ servers })).tables.servers, {} as Context);
  caller.page({ filters: { idle: { eq: true }, phone: { contains: '5' } } });
  // @ts-expect-error a callback takes only `eq` unless it says otherwise
  caller.page({ filters: { idle: { isNull: true } } });
  expectTypeOf(caller.rows()).toEqualTypeOf<AsyncIterable<{ _key: number }>>();
});

it('types the input of a table with its own parser', () => {
  const servers = tables.from(Server).parseInput((input: { take: number }) => ({ pageSize: input.take }));
  const router = t.router(tables.mount({ servers }));
  router.createCaller({} as Context).tables.servers({ take: 5 });
  // @ts-expect-error the standard input is replaced
  router.createCaller({} as Context).tables.servers({ page: 1 });
  // @ts-expect-error the context is the app's
  tableCaller(router.tables.servers, {});
});

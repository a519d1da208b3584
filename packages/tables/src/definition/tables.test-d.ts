import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { type Context, Server, t, tables } from '../../fixtures/fleet.ts';
import { type Transformer, tableCaller } from '../index.ts';

declare class Feed {
  entries(): Promise<{ id: number; title: string }[]>;
}

it('types a table by the factory that takes its data', () => {
  const extended = tables
    .extendSources({ name: 'feed', accepts: (data) => data instanceof Feed, open: (feed) => feed.entries() })
    .extendSources({
      name: 'lines',
      accepts: (data) => typeof data === 'string',
      open: (text, ctx) => [{ id: text, tenant: ctx.tenant }],
    });
  const feed = extended.from(new Feed()).columns((c) => [c.text('title')]);
  const lines = extended.from(async (ctx) => ctx.tenant).columns((c) => [c.text('tenant')]);
  const router = t.router(extended.mount({ feed, lines }));
  expectTypeOf(tableCaller(router.tables.feed, {} as Context).rows()).toEqualTypeOf<
    AsyncIterable<{ _key: number; title: string }>
  >();
  expectTypeOf(tableCaller(router.tables.lines, {} as Context).rows()).toEqualTypeOf<
    AsyncIterable<{ _key: string; tenant: string }>
  >();
  // @ts-expect-error the other factory's records have this
  extended.from(() => new Feed()).columns((c) => [c.text('tenant')]);
  // @ts-expect-error no factory takes it
  extended.from(5);
  tables.from((ctx) => [{ id: expectTypeOf(ctx.tenant).toEqualTypeOf<string>() }]);
  // @ts-expect-error this builder has no factory
  tables.from(new Feed());
});

it('types a parser’s context, and the custom input of facets and selections', () => {
  const servers = tables
    .from(Server)
    .columns((c) => [c.enum('status').filterable()])
    .batchActions((a) => [a.mutation('touch', { run: () => 1 })])
    .parseInput(({ term }: { term: string }, ctx) => ({ search: term + ctx.tenant }));
  const api = t.router(tables.mount({ servers })).createCaller({} as Context);
  api.tableFacets.servers({ filter: 'status', customInput: { term: 'a' } });
  api.tableFacets.servers({ filter: 'status', search: 'a' });
  api.tableActions.servers.touch({ selection: { matching: { customInput: { term: 'a' } }, expectedCount: 1 } });
  // @ts-expect-error the term is text
  api.tableFacets.servers({ filter: 'status', customInput: { term: 1 } });
  tables.parseInput(z.object({ search: z.string() }).parse);
  // @ts-expect-error middleware runs after the parser
  tables.use(({ next }) => next({ ctx: { late: 'a' } })).parseInput((_: object, ctx) => ({ search: ctx.late }));
});

it('types what a hook does with columns', () => {
  tables.beforeQuery(({ query }) => query.orderColumns(...query.columns().map(({ id }) => id)).defaultSort('-any'));
  tables
    .from(Server)
    .columns((c) => [c.text('name')])
    .beforeQuery(({ query }) => {
      query
        .addColumns((c) => [c.number('id')], { before: 'name' })
        .orderColumns('id', 'name')
        .defaultSort('-name', 'id');
      // @ts-expect-error misspelt
      query.defaultSort('-nmae');
      // @ts-expect-error misspelt
      query.orderColumns('nmae');
      // @ts-expect-error one place
      query.addColumns(() => [], { before: 'name', after: 'name' });
    });
});

it('offers transformers where they apply', () => {
  const transformers: Transformer[] = [];
  tables.from(Server).filters((f) => [
    f.enum('status', { lower: true, transformers }),
    f.number('cost', { transformers }),
    f.date('boughtOn', { transformers }),
    // @ts-expect-error a number has no case
    f.number('id', { lower: true }),
    // @ts-expect-error a boolean takes none
    f.boolean('monitored', { transformers }),
  ]);
});

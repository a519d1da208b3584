import type { inferRouterOutputs } from '@trpc/server';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { Author, type Context, Server, t, tables } from '../../fixtures/fleet.ts';
import { createTables } from '../index.ts';

const servers = tables
  .from(Server)
  .columns((c) => [
    c.text('name').sortable().searchable().filterable(),
    c
      .enum('status', { failed: { color: 'danger' } })
      .sortable()
      .filterable(),
    c.text('owner.name').sortable().fallback('Unassigned'),
    c.text('owner.team.name').as('team'),
    c.list('tags.name').filterable(),
    c.make('monitored').filterable(),
    c.number('bytes').filterable({ operators: ['gte'] }),
    c.money('cost').summarize('sum', 'avg'),
    c.date('boughtOn').filterable(),
    c.dateTime('seenAt').filterable(),
    c.data('id'),
  ])
  .filters((f) => [f.relation('owner'), f.text('secret', { name: 'password' })])
  .where({ archivedAt: null })
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }))
  .defaultSort('name');

const authors = tables
  .from(Author)
  .columns((c) => [
    c.number('rank'),
    c.text('mentor.name'),
    c.count('books').sortable(),
    c.sum('books.price'),
    c.computed('greeting', (author) => author.greet()),
    c.computed('initial', { reads: ['name', 'mentor.name'], value: ({ name, mentor }) => mentor.name ?? name }),
    c.text('name').visible((ctx) => ctx.tenant === 'acme'),
  ]);

const router = t.router({ ...tables.mount({ servers, authors }) });
const api = router.createCaller({} as Context);
type Outputs = inferRouterOutputs<typeof router>;

describe('rows', () => {
  it('follow the columns of a defineEntity entity', () => {
    expectTypeOf<Outputs['tables']['servers']['rows'][number]>().toEqualTypeOf<{
      _key: number;
      name: string;
      status: 'running' | 'failed';
      _owner_name: string;
      team: string | null;
      _tags_name: string[];
      monitored: boolean;
      bytes: bigint;
      cost: string;
      boughtOn: string | null;
      seenAt: Date | null;
      id: number;
    }>();
  });

  it('follow the columns of a class', () => {
    expectTypeOf<Outputs['tables']['authors']['rows'][number]>().toEqualTypeOf<{
      _key: number;
      rank: number;
      _mentor_name: string | null;
      books: number;
      _books_price_sum: string;
      greeting: string;
      initial: string;
      name?: string;
    }>();
  });

  it('have typed summaries', () => {
    expectTypeOf<Outputs['tableTotals']['servers']['summaries']>().toEqualTypeOf<{
      cost: { sum: string; avg: number | null };
    }>();
  });
});

describe('input', () => {
  it('is optional, and takes the declared sorts and filters', () => {
    api.tables.servers();
    api.tables.servers({
      sort: [{ id: 'owner.name' }, { id: 'name', desc: true }],
      filters: {
        status: { in: ['failed'] },
        bytes: { gte: 5n },
        owner: { eq: 1 },
        password: { contains: 'x' },
        or: [{ seenAt: { within: 'today' } }, { not: { 'tags.name': { all: ['red'] } } }],
      },
    });
  });

  it('refuses what the table does not offer', () => {
    // @ts-expect-error the column is not sortable
    api.tables.servers({ sort: [{ id: 'cost' }] });
    // @ts-expect-error the column is not filterable
    api.tables.servers({ filters: { cost: { eq: 1 } } });
    // @ts-expect-error text has no such operator
    api.tables.servers({ filters: { name: { gte: 'a' } } });
    // @ts-expect-error the filter does not allow this operator
    api.tables.servers({ filters: { bytes: { lte: 1 } } });
    // @ts-expect-error the enum has no such value
    api.tables.servers({ filters: { status: { eq: 'lost' } } });
    // @ts-expect-error a day is no instant
    api.tables.servers({ filters: { boughtOn: { eq: new Date() } } });
    // @ts-expect-error groups are typed too
    api.tables.servers({ filters: { or: [{ monitored: { eq: 'yes' } }] } });
    // @ts-expect-error there is no such filter
    api.tableFacets.servers({ filter: 'tenant' });
  });

  it('includes that of the app’s procedure', () => {
    const scoped = createTables({ procedure: t.procedure.input(z.object({ org: z.string() })) });
    const list = scoped.from([{ id: 1 }]).beforeQuery(({ input }) => expectTypeOf(input.org).toBeString());
    const caller = t.router(scoped.mount({ list })).createCaller({} as Context);
    caller.tables.list({ org: 'acme', page: 2 });
    // @ts-expect-error org is required
    caller.tables.list();
  });
});

describe('a definition', () => {
  it('refuses mistakes that types can see', () => {
    tables.from(Server).columns((c) => [
      // @ts-expect-error a mistyped path
      c.text('nmae'),
      // @ts-expect-error a mistyped path through a relation
      c.text('owner.team.nmae'),
      // @ts-expect-error a kind that does not fit
      c.dateTime('name'),
      // @ts-expect-error nor through a relation
      c.dateTime('owner.name'),
      c.dateTime('owner.name').storedAs('text').sortable(),
      // @ts-expect-error a list has no order
      c.list('tags.name').sortable(),
      // @ts-expect-error the enum has no such value
      c.enum('status', { lost: 'Lost' }),
      // @ts-expect-error only what is named can be read
      c.computed('x', { reads: ['name'], value: (server) => server.secret }),
    ]);
    // @ts-expect-error a mistyped field
    servers.where({ tennant: 'acme' });
    // @ts-expect-error no such column
    servers.defaultSort('tenant');
  });

  it('passes what middleware adds on to hooks', () => {
    tables
      .use(({ next }) => next({ ctx: { role: 'admin' as const } }))
      .from(Server)
      .beforeQuery(({ ctx }) => expectTypeOf(ctx.role).toEqualTypeOf<'admin'>());
  });
});

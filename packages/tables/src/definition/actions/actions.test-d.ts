import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { Author, type Context, t, tables } from '../../../fixtures/fleet.ts';
import { actionKinds, defineActionKind } from '../../index.ts';

const mail = defineActionKind({ name: 'mail', parent: actionKinds.link, defaults: { to: '' } });
const risky = defineActionKind({
  name: 'risky',
  parent: actionKinds.mutation,
  build: (action) => ({ ...action, confirm: true }),
});

const authors = tables
  .from(Author)
  .columns((c) => [c.text('name').filterable()])
  .globalActions((a) => [
    a.mutation('reset', { visible: (ctx) => ctx.tenant === 'acme', run: async () => 'done' as const }),
  ])
  .rowActions((a) => [
    a.link('open', { href: (author) => `/authors/${author.id}` }),
    a.of(mail, 'write', { reads: ['name'], to: ({ name }) => name }),
    a.menu('more', (item) => [
      item.mutation('greet', { confirm: true, run: ({ record }) => record.greet() }),
      item.menu('deeper', (inner) => [inner.of(risky, 'rank', { input: z.number(), run: ({ input }) => input + 1 })]),
    ]),
    a.menu('books', {
      reads: ['books.title'],
      items: (item, { books }) => books.title.map((title) => item.link(title, { href: title })),
    }),
  ])
  .batchActions((a) => [
    a.mutation('archive', {
      input: z.object({ reason: z.string().transform((text) => text.length) }),
      authorize: ({ record, ctx }) => record.name === ctx.tenant,
      run: ({ records, input }) => records.length * input.reason,
      combine: (earlier, later) => earlier + later,
    }),
  ]);

const api = t.router(tables.mount({ authors })).createCaller({} as Context).tableActions.authors;

it('makes a procedure of each mutation, in menus too', () => {
  expectTypeOf<keyof typeof api>().toEqualTypeOf<'reset' | 'greet' | 'rank' | 'archive'>();
});

it('infers input and result', async () => {
  expectTypeOf((await api.reset()).result).toEqualTypeOf<'done'>();
  expectTypeOf((await api.greet({ key: 1 })).result).toEqualTypeOf<string>();
  expectTypeOf((await api.rank({ key: 1, input: 2 })).result).toEqualTypeOf<number>();
  const selection = { matching: { filters: { name: { eq: 'a' } } }, except: [1], expectedCount: 1 };
  expectTypeOf((await api.archive({ selection, input: { reason: 'old' } })).result).toEqualTypeOf<number | undefined>();
});

it('refuses wrong calls', () => {
  // @ts-expect-error the key is a number
  api.greet({ key: '1' });
  // @ts-expect-error the input is required
  api.archive({ selection: { keys: [1] } });
  // @ts-expect-error the count is required
  api.archive({ selection: { matching: {} }, input: { reason: '' } });
  // @ts-expect-error no such filter
  api.archive({ selection: { matching: { filters: { rank: { eq: 1 } } }, expectedCount: 1 }, input: { reason: '' } });
});

it('refuses wrong definitions', () => {
  authors.batchActions((batch) => {
    const archive = batch.mutation('x', { run: () => {} });
    // @ts-expect-error a batch action cannot be in a row's menu
    authors.rowActions((a) => [a.menu('more', () => [archive])]);
    return [archive];
  });
  authors.rowActions((a) => [
    // @ts-expect-error a link needs an address
    a.link('open', {}),
    // @ts-expect-error a row action gets one record
    a.mutation('y', { run: ({ records }) => records }),
    // @ts-expect-error the option is a string
    a.of(mail, 'z', { to: 1 }),
  ]);
});

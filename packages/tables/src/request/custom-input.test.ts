import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { t, tables } from '../../fixtures/fleet.ts';
import { createExportHandler, createTables } from '../index.ts';
import { encodeExportScope } from '../protocol/index.ts';

const records = [
  { id: 1, name: 'web', tenant: 'acme' },
  { id: 2, name: 'db', tenant: 'acme' },
  { id: 3, name: 'web', tenant: 'globex' },
];

function serve(parse, builder = tables) {
  const base = builder
    .from(records)
    .columns((c) => [c.text('name').searchable().filterable(), c.text('tenant').filterable()])
    .batchActions((a) => [a.mutation('ids', { run: ({ records }) => records.map(({ id }) => id) })]);
  const router = t.router(builder.mount({ table: parse ? base.parseInput(parse) : base }));
  const api = router.createCaller({ tenant: 'acme' });
  const handler = createExportHandler({ router, createContext: () => ({ tenant: 'acme' }) });
  return {
    keys: async (input) => (await api.tables.table(input)).rows.map(({ _key }) => _key),
    tenants: async (input) =>
      (await api.tableFacets.table({ filter: 'tenant', ...input })).options.map(({ value }) => value),
    names: async (input) =>
      (await api.tableFacets.table({ filter: 'name', ...input })).options.map(({ value, count }) => [value, count]),
    select: async (matching, expectedCount) =>
      (await api.tableActions.table.ids({ selection: { matching, expectedCount } })).result,
    file: async (query) =>
      (await (await handler(new Request(`http://localhost/table.csv?${query}`))).text()).trim().split('\r\n'),
  };
}

const custom = (customInput, scope = {}) => encodeExportScope({ ...scope, input: { customInput } });

describe('a parser with the context', () => {
  const table = serve(({ term, page }, ctx) => ({
    search: term,
    page,
    pageSize: 1,
    filters: { tenant: { eq: ctx.tenant } },
  }));

  it('gives pages, facets, exports and selections the same rows', async () => {
    const customInput = { term: 'web' };
    expect(await table.keys(customInput)).toEqual([1]);
    expect(await table.names({ customInput })).toEqual([['web', 1]]);
    expect(await table.file(custom(customInput))).toEqual(['Name,Tenant', 'web,acme']);
    expect(await table.select({ customInput }, 1)).toEqual([1]);
  });

  it('applies its page only to the export of that page', async () => {
    expect(await table.file(custom({ page: 2 }))).toEqual(['Name,Tenant', 'web,acme', 'db,acme']);
    expect(await table.file(custom({ page: 2 }, { rows: 'page' }))).toEqual(['Name,Tenant', 'db,acme']);
    expect(await table.select({ customInput: { page: 2 } }, 2)).toEqual([1, 2]);
  });

  it('leaves a standard selection as it is, which its count keeps from taking more than the page showed', async () => {
    await expect(table.select({}, 2)).rejects.toMatchObject({ code: 'CONFLICT' });
    expect(await table.select({}, 3)).toHaveLength(3);
  });

  it('refuses standard fields beside a custom input', async () => {
    const message = 'it stands for the whole state';
    await expect(table.names({ customInput: {}, search: 'a' })).rejects.toThrow(message);
    await expect(table.select({ customInput: {}, search: 'a' }, 1)).rejects.toThrow(message);
    expect((await table.file(`q=a&${custom({})}`))[0]).toContain(message);
  });

  it('may return URL parameters', async () => {
    const byUrl = serve((searchParams) => ({ searchParams }));
    expect(await byUrl.tenants({ customInput: 'q=db&page=3' })).toEqual(['acme']);
    expect(await byUrl.file(custom('q=db&page=3'))).toEqual(['Name,Tenant', 'db,acme']);
    await expect(byUrl.select({ customInput: 'nmae.eq=db' }, 3)).rejects.toThrow(/^nmae.eq/);
  });

  it('works beside the input and the context of the app’s procedure', async () => {
    const procedure = t.procedure
      .input(z.looseObject({ org: z.string() }))
      .use(({ input, next }) => next({ ctx: { org: input.org } }));
    const own = serve((_, { org }) => ({ filters: { tenant: { eq: org } } }), createTables({ procedure }));
    expect(await own.keys({ org: 'globex' })).toEqual([3]);
    expect(await own.file(encodeExportScope({ input: { org: 'globex', customInput: {} } }))).toEqual([
      'Name,Tenant',
      'web,globex',
    ]);
  });
});

describe('a parser that knows only its own shape', () => {
  const schema = z.object({ term: z.string() }).transform(({ term }) => ({ search: term }));

  it.each([({ term }) => ({ search: term.trim() }), schema.parse])(
    'leaves standard requests as they are: %#',
    async (parse) => {
      const table = serve(parse);
      expect(await table.keys({ term: 'db' })).toEqual([2]);
      expect(await table.tenants({ search: 'web' })).toEqual(['acme', 'globex']);
      expect(await table.file('q=db')).toEqual(['Name,Tenant', 'db,acme']);
      expect(await table.select({ search: 'web' }, 2)).toEqual([1, 3]);
      await expect(table.keys({})).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    },
  );

  it('keeps the default of its second parameter', async () => {
    expect(await serve((page, pageSize = 1) => ({ page, pageSize })).keys(2)).toEqual([2]);
  });
});

it('a table without a parser refuses a custom input', async () => {
  const table = serve(undefined);
  await expect(table.names({ customInput: {} })).rejects.toThrow('customInput: there is no such field');
  await expect(table.select({ customInput: {} }, 3)).rejects.toThrow('customInput: there is no such field');
  expect((await table.file(custom({})))[0]).toContain('customInput: there is no such field');
});

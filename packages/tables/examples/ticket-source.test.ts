import { expect, it } from 'vitest';
import { t, tables } from '../fixtures/fleet.ts';
import { tableCaller } from '../src/index.ts';
import { ticketSource } from './ticket-source.ts';

const all = Array.from({ length: 2500 }, (_, i) => ({
  id: i + 1,
  title: `Ticket ${i + 1}`,
  state: i % 2 ? 'closed' : 'open',
}));
const source = ticketSource({
  list: async ({ state, desc, skip, take }) => {
    const found = all.filter((ticket) => !state || ticket.state === state);
    return { tickets: (desc ? found.reverse() : found).slice(skip, skip + take), total: found.length };
  },
});
const tickets = tables
  .from(source)
  .columns((c) => [c.number('id').sortable(), c.text('title').sortable(), c.enum('state').filterable()]);
const summed = tickets.columns((c) => [c.number('id').as('n').summarize('sum')]);
const router = t.router(tables.mount({ tickets, summed }));
const api = router.createCaller({});

it('pages, sorts and filters', async () => {
  const page = await api.tables.tickets({
    page: 2,
    pageSize: 2,
    sort: [{ id: 'id', desc: true }],
    filters: { state: { eq: 'open' } },
  });
  expect(page).toMatchObject({
    rows: [{ id: 2495 }, { id: 2493 }],
    count: { value: 1250, exact: true },
    nextCursor: null,
  });
});

it('gives all its rows without cursors', async () => {
  expect(await Array.fromAsync(tableCaller(router.tables.tickets, {}).rows(), (row) => row.id)).toEqual(
    all.map(({ id }) => id),
  );
});

it('refuses what it cannot do', async () => {
  await expect(api.tables.tickets({ sort: [{ id: 'title' }] })).rejects.toThrow('sorted by id only');
  await expect(api.tables.tickets({ filters: { state: { ne: 'open' } } })).rejects.toThrow('one state only');
  await expect(api.tables.tickets({ cursor: 'any' })).rejects.toThrow('source has no cursors');
  await expect(api.tableFacets.tickets({ filter: 'state' })).rejects.toThrow('cannot list options');
  await expect(api.tableTotals.summed()).rejects.toThrow('no "summaries" method');
});

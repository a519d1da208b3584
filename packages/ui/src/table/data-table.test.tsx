import type { TableState } from '@rowcall/tables/protocol';
import { fireEvent, render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { type ReactNode, StrictMode, useState } from 'react';
import { expect, test } from 'vitest';
import { DataTable, useDataTable } from '../index.ts';
import { createPartsApi } from '../testing/parts-api.tsx';

type Api = ReturnType<typeof createPartsApi>;

function Parts(props: { api: Api; name?: 'parts' | 'uncounted'; prefix?: string; search?: string }): ReactNode {
  const { api, name = 'parts', prefix, search } = props;
  const table = useDataTable(api.trpc, name, { prefix, initialState: search ? { search } : undefined });
  return <DataTable table={table} />;
}

function Stock({ api }: { api: Api }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'stock', { input: { shop: 'north' } })} />;
}

function Own({ api }: { api: Api }): ReactNode {
  const [state, setState] = useState<Pick<TableState, 'page'>>({ page: 2 });
  const query = api.trpc.tables.parts.useQuery(state);
  return <DataTable query={query} state={state} onStateChange={setState} messages={{ nextPage: 'Suivante' }} />;
}

function open(url: string, draw: (api: Api) => ReactNode = (api) => <Parts api={api} />): Api {
  history.replaceState(null, '', url);
  const api = createPartsApi();
  render(api.withProviders(draw(api)));
  return api;
}

const press = async (name: string): Promise<void> => userEvent.click(await screen.findByRole('button', { name }));

test('it loads, draws the page of the URL without its hidden columns, and writes nothing', async () => {
  const { calls } = open('/?page=2&size=2');
  expect(screen.getByRole('status').textContent).toBe('Loading…');
  await screen.findByText('3–4 of 5');
  expect(screen.getAllByRole('columnheader').map((header) => header.textContent)).toEqual(['name', 'madeAt']);
  expect(location.search).toBe('?page=2&size=2');
  expect(calls).toEqual([{ path: 'tables.parts', input: { searchParams: 'page=2&size=2', deferCount: true } }]);
});

test('two tables on a page do not move each other', async () => {
  open('/?left:page=2', (api) => (
    <StrictMode>
      <Parts api={api} prefix="left" />
      <div data-testid="right">
        <Parts api={api} prefix="right" />
      </div>
    </StrictMode>
  ));
  await userEvent.click(await within(screen.getByTestId('right')).findByRole('button', { name: 'Last page' }));
  await screen.findByText('5–5 of 5');
  expect(screen.getAllByRole('status').map((status) => status.textContent)).toEqual(['3–4 of 5', '5–5 of 5']);
  expect(location.search).toBe('?left:page=2&right:page=3');
});

test('a click on the column of a descending default sort reverses it', async () => {
  open('/');
  await press('madeAt');
  expect(location.search).toBe('?sort=madeAt');
  await press('madeAt');
  expect(location.search).toBe('');
});

test('the initial state applies to a URL that says nothing, and can be left', async () => {
  open('/?utm.source=mail', (api) => <Parts api={api} search="part 4" />);
  await screen.findByText('1–1 of 1');
  await press('Clear search');
  await screen.findByText('1–2 of 5');
});

test('a search that the server left out stays in the box, and leaves the URL with the next gesture', async () => {
  open('/');
  const box = await screen.findByRole<HTMLInputElement>('searchbox');
  await userEvent.type(box, 'secret{Enter}');
  expect((await screen.findByRole('alert')).textContent).toContain('That search is not allowed.');
  expect(box.value).toBe('secret');
  await press('Next page');
  expect(location.search).toBe('?page=2');
  expect(box.value).toBe('');
});

test('a table that does not count has previous and next only', async () => {
  open('/?page=2', (api) => <Parts api={api} name="uncounted" />);
  await screen.findByText('3–4');
  expect(screen.queryByRole('button', { name: 'Last page' })).toBeNull();
  await press('Next page');
  await screen.findByText('5–5');
  expect(screen.getByRole('button', { name: 'Next page' }).getAttribute('aria-disabled')).toBe('true');
});

test('an inexact count asks for the totals once, with the search and the extra input but not the page', async () => {
  const { calls } = open('/?q=part', (api) => <Stock api={api} />);
  await screen.findByText('1–2 of 5');
  await press('Next page');
  await screen.findByText('3–4 of 5');
  expect(calls.filter(({ path }) => path === 'tableTotals.stock').map(({ input }) => input)).toEqual([
    { shop: 'north', search: 'part' },
  ]);
});

test('a refusal is shown at once in place of the rows, and can be tried again', async () => {
  const { server, calls } = open('/');
  await screen.findByText('part 1');
  server.refusing = true;
  // Without the hover that would read the page ahead of time.
  fireEvent.click(screen.getByLabelText('Next page'));
  await screen.findByText('Not for you.');
  expect(screen.queryByText('part 1')).toBeNull();
  expect(calls).toHaveLength(2);
  server.refusing = false;
  await press('Try again');
  await screen.findByText('3–4 of 5');
});

test("it draws the caller's own query, in the caller's words, and leaves the URL alone", async () => {
  open('/', (api) => <Own api={api} />);
  await press('Suivante');
  await screen.findByText('5–5 of 5');
  expect(location.search).toBe('');
});

test('totals that fail are reported beside the inexact count, and can be tried again', async () => {
  const { server } = open('/', (api) => <Stock api={api} />);
  server.refusingTotals = true;
  expect((await screen.findByRole('alert')).textContent).toContain('The rows could not be counted.');
  expect(screen.getByRole('status').textContent).toBe('1–2 of 3+');
  server.refusingTotals = false;
  await press('Try again');
  await screen.findByText('1–2 of 5');
  expect(screen.queryByRole('alert')).toBeNull();
});

import { act, render, screen, waitFor } from '@testing-library/react';
import { type ReactNode, StrictMode } from 'react';
import { expect } from 'vitest';
import { DataTable, type TableModel, useDataTable } from '../index.ts';
import { readerCode } from '../model/groups/use-groups.ts';
import { groupParts } from '../table/grid/group-parts.ts';
import { createSalesApi } from './sales-api.tsx';

// Compiling them would otherwise count against the first test that draws groups.
await Promise.all([groupParts.load(), readerCode.load()]);

type Api = ReturnType<typeof createSalesApi>;

let current: TableModel;

export function Sales({ api, paging }: { api: Api; paging?: 'infinite' }): ReactNode {
  const table = useDataTable(api.trpc, 'sales', { paging });
  current = table as unknown as TableModel;
  return <DataTable table={table} renderDetail={({ row }) => `about ${row.name}`} />;
}

/** Draws the sales at this query string, and waits for their groups. */
export async function openSales(query: string, paging?: 'infinite'): Promise<Api> {
  const api = createSalesApi();
  history.replaceState(null, '', `/?${query}`);
  render(<StrictMode>{api.withProviders(<Sales api={api} paging={paging} />)}</StrictMode>);
  await screen.findByRole('treegrid');
  await waitFor(() => expect(current.status).toBe('ready'));
  return api;
}

export function withTable(use: (table: TableModel) => void): void {
  act(() => use(current));
}

/** Waits for these lines: each group's label and count, and each row's name. */
export function expectLines(...lines: string[]): Promise<void> {
  const textOf = (row: Element): string =>
    [...row.querySelectorAll('.rc-group-label, .rc-group-count, :not(.rc-group-row) > [data-column="name"]')]
      .map((part) => part.textContent)
      .join(' ');
  return waitFor(() => expect([...document.querySelectorAll('.rc-row')].map(textOf)).toEqual(lines));
}

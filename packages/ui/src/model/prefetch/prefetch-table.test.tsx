import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { DataTable, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { createPartsApi } from '../../testing/parts-api.tsx';

function Parts({ api }: { api: ReturnType<typeof createPartsApi> }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'parts', { prefix: 'p' })} />;
}

test.each(['client', 'caller'] as const)('rows read by a %s are in the HTML, and are not read again', async (kind) => {
  const api = createPartsApi();
  const page = await PrefetchTable({
    client: api[kind],
    table: 'parts',
    prefix: 'p',
    searchParams: Promise.resolve({ 'p:page': '2', page: '9' }),
    children: <Parts api={api} />,
  });
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(api.withProviders(page));
  expect(container.querySelector('tbody tr')?.textContent).toBe('part 3Jan 3, 2024, 12:00 AM');

  history.replaceState(null, '', '/?p:page=2&page=9');
  const onRecoverableError = vi.fn();
  render(api.withProviders(page), { container, hydrate: true, onRecoverableError });
  await userEvent.click(screen.getByRole('button', { name: 'Next page' }));
  await screen.findByText('5–5 of 5');
  expect(onRecoverableError).not.toHaveBeenCalled();
  expect(api.calls.map(({ input }) => input)).toEqual([
    { searchParams: 'page=2', deferCount: true },
    { searchParams: 'page=3', deferCount: true },
  ]);
});

test('a failed prefetch draws the error state without its reason, and the browser tries for itself', async () => {
  const api = createPartsApi();
  const onError = vi.fn();
  api.server.refusing = true;
  const page = await PrefetchTable({
    client: api.caller,
    table: 'parts',
    prefix: 'p',
    searchParams: {},
    onError,
    children: <Parts api={api} />,
  });
  const html = renderToString(api.withProviders(page));
  expect(html).toContain('The rows could not be loaded.');
  expect(html).not.toContain('Not for you.');
  expect(onError).toHaveBeenCalledWith(expect.objectContaining({ message: 'Not for you.' }));

  api.server.refusing = false;
  render(api.withProviders(page));
  await screen.findByText('1–2 of 5');
});

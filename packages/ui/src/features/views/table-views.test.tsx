import { act, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import type { ReactNode } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { TableRoot, TableViews, useDataTable } from '../../index.ts';
import { PrefetchTable } from '../../server.ts';
import { createStoredApi, VIEW } from '../../testing/stored-api.tsx';

type Api = ReturnType<typeof createStoredApi>;

const withDefault = { stored: { views: [VIEW], defaultView: VIEW.id } };

function Items({ api }: { api: Api }): ReactNode {
  const table = useDataTable(api.trpc, 'items');
  return (
    <TableRoot table={table}>
      <TableViews table={table} />
      <p>{`rows ${table.rows.map(({ _key }) => _key)}`}</p>
      <p>{`order ${table.layout.order}`}</p>
    </TableRoot>
  );
}

function open(api: Api, url = '/'): Api {
  history.replaceState(null, '', url);
  render(api.withProviders(<Items api={api} />));
  return api;
}

async function choose(name: string | RegExp, role = 'menuitem'): Promise<void> {
  await userEvent.click(await screen.findByRole('button', { name: /^Views/ }));
  await userEvent.click(await screen.findByRole(role, { name }, { timeout: 4000 }));
}

test('the current state is saved under a name, without its page, and becomes the open view', async () => {
  const { server } = open(createStoredApi({ stored: { views: [VIEW] } }), '/?q=item&page=2');
  await screen.findByText('rows 3,4');
  await choose('Save view');
  await userEvent.type(await screen.findByRole('textbox', { name: 'Name' }), 'Sevens{Enter}');
  expect(screen.getByRole('alert').textContent).toBe('Another view has this name.');
  await userEvent.click(screen.getByRole('checkbox', { name: 'Open by default' }));
  await userEvent.type(screen.getByRole('textbox', { name: 'Name' }), ' too{Enter}');
  await screen.findByRole('button', { name: 'Views Sevens too' });
  const saved = server.stored.views[1];
  expect(saved?.searchParams).toBe('size=2&q=item');
  expect(server.stored.defaultView).toBe(saved?.id);
  expect(location.search).toBe(`?page=2&q=item&view=${saved?.id}`);
});

test('a view is opened, renamed, and deleted after a question, and its rows stay', async () => {
  const { server } = open(createStoredApi({ stored: { views: [VIEW] } }));
  await screen.findByText('rows 1,2');
  await choose('Sevens', 'menuitemradio');
  await screen.findByText('rows 7');
  await choose('Rename view');
  await userEvent.type(await screen.findByRole('textbox', { name: 'Name' }), '!{Enter}');
  await screen.findByRole('button', { name: 'Views Sevens!' });
  await choose('Delete view');
  expect((await screen.findByRole('alertdialog')).textContent).toContain('Sevens!');
  expect(server.stored.views).toHaveLength(1);
  await userEvent.click(screen.getByRole('button', { name: 'Delete' }));
  await screen.findByRole('button', { name: 'Views' });
  expect(server.stored.views).toEqual([]);
  screen.getByText('rows 7');
});

test('a change that the server refuses is told', async () => {
  const { server } = open(createStoredApi(withDefault));
  await screen.findByText('rows 7');
  server.refused = 'tableViews.items.saveView';
  await choose('Remove default');
  expect((await screen.findByRole('alert')).textContent).toBe('The view could not be changed. Not now.');
});

test('the default view can be left, and stays left after a reload and further gestures', async () => {
  const api = createStoredApi(withDefault);
  const table = await api.mount();
  expect(table.keys()).toEqual([7]);
  await table.does((model) => model.views?.open(null));
  table.unmount();
  const reloaded = await api.mount();
  expect([reloaded.keys(), reloaded.result.current.layout]).toEqual([[1, 2], {}]);
  await reloaded.does((model) => model.update({ page: 2 }));
  await reloaded.does((model) => model.update({ page: 1 }));
  expect(location.search).toBe('?view=none');
});

test('a view that is no longer the default stays on show', async () => {
  const table = await createStoredApi(withDefault).mount();
  await table.does((model) => model.views?.setDefault(VIEW.id, false));
  await waitFor(() => expect(table.result.current.views?.defaultId).toBeNull());
  expect([table.keys(), table.result.current.views?.active?.id]).toEqual([[7], VIEW.id]);
});

test('edits to a view are marked, leave the preferences alone, and are kept by an update', async () => {
  const api = createStoredApi(withDefault);
  const table = await api.mount();
  expect(table.result.current.views?.isEdited).toBe(false);
  await table.does((model) => model.setLayout({ order: [] }));
  expect(table.result.current.views?.isEdited).toBe(true);
  await table.does((model) => model.update({ search: undefined }));
  await table.shows(1, 2);
  await table.does((model) => model.views?.update(VIEW.id));
  await waitFor(() => expect(table.result.current.views?.isEdited).toBe(false));
  expect(api.server.stored.views).toEqual([{ ...VIEW, searchParams: 'size=2', layout: { order: [] } }]);
  expect(api.server.stored.preferences).toEqual({});
});

test('a view with a removed column and filter opens, and says what it left out', async () => {
  const view = { ...VIEW, searchParams: 'q=7&sort=gone&lost.eq=1' };
  const table = await createStoredApi({ stored: { views: [view], defaultView: VIEW.id } }).mount();
  expect(table.keys()).toEqual([7]);
  expect(table.result.current.ignored.map(({ parameter }) => parameter)).toEqual(['lost.eq', 'sort=gone']);
});

test('the default view, the preferred size and the layout are in the first HTML, and are not read again', async () => {
  const api = createStoredApi({
    stored: { views: [{ ...VIEW, searchParams: 'q=item' }], defaultView: VIEW.id, preferences: { pageSize: 3 } },
  });
  const children = <Items api={api} />;
  const page = await PrefetchTable({ client: api.client, table: 'items', user: 'first', searchParams: {}, children });
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(api.withProviders(page));
  expect(container.textContent).toMatch(/Views Sevens.*rows 1,2,3order name/);

  const onRecoverableError = vi.fn();
  await act(async () => render(api.withProviders(page), { container, hydrate: true, onRecoverableError }));
  await choose('No view', 'menuitemradio');
  await waitFor(() => expect(api.asked()).toEqual(['q=item&size=3', 'size=3']));
  expect(api.inputsOf('tableViews.items.get')).toHaveLength(1);
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test("the browser's preferences apply after hydration, without an error", async () => {
  const api = createStoredApi({ storesViews: false });
  const onError = vi.fn();
  const children = <Items api={api} />;
  const page = await PrefetchTable({ client: api.client, table: 'items', searchParams: {}, onError, children });
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(api.withProviders(page));
  localStorage.setItem('rowcall:items::', '{"version":1,"preferences":{"order":["name"]}}');
  render(api.withProviders(page), { container, hydrate: true, onRecoverableError: onError });
  await screen.findByText('order name');
  expect(screen.queryByRole('button')).toBeNull();
  expect(onError).not.toHaveBeenCalled();
});

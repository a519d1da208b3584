import { waitFor } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { createStoredApi, VIEW } from '../../testing/stored-api.tsx';

const SAVE = 'tableViews.items.savePreferences';
const KEY = 'rowcall:items::';

afterEach(() => vi.unstubAllGlobals());

test('changes show at once, and are saved together beside the other preferences', async () => {
  const api = createStoredApi({ stored: { preferences: { order: ['name'] } } });
  const table = await api.mount();
  await table.does((model) => model.setLayout({ ...model.layout, widths: { name: 90 } }));
  await table.does((model) => model.setLayout({ ...model.layout, widths: { name: 120.4 } }));
  const preferences = { order: ['name'], widths: { name: 120 } };
  expect([table.result.current.layout, api.inputsOf(SAVE)]).toEqual([preferences, []]);
  await waitFor(() => expect(api.inputsOf(SAVE)).toEqual([{ preferences }]));
});

test('a save that failed is told, stays on screen, and can be tried again', async () => {
  const api = createStoredApi();
  const table = await api.mount();
  api.server.refused = SAVE;
  await table.does((model) => model.setLayout({ order: ['name'] }));
  await waitFor(() => expect(table.result.current.storageProblem?.during).toBe('save'));
  expect(table.result.current.layout).toEqual({ order: ['name'] });
  api.server.refused = '';
  await table.does((model) => model.storageProblem?.retry());
  await waitFor(() => expect(table.result.current.storageProblem).toBeNull());
  expect(api.server.stored.preferences).toEqual({ order: ['name'] });
});

test('preferences that could not be loaded are not overwritten', async () => {
  const api = createStoredApi({ stored: { preferences: { pageSize: 3 } } });
  api.server.refused = 'tableViews.items.get';
  const table = await api.mount();
  expect(table.result.current.storageProblem?.during).toBe('load');
  api.server.refused = '';
  await table.does((model) => model.setLayout({ order: ['name'] }));
  await waitFor(() => expect(api.server.stored.preferences).toEqual({ pageSize: 3, order: ['name'] }));
});

test("a change that is still waiting is not saved as the next user's", async () => {
  const api = createStoredApi();
  const table = await api.mount({ user: 'first' });
  await table.does((model) => model.setLayout({ order: ['name'] }));
  table.rerender({ user: 'second' });
  await table.shows(1, 2);
  expect([table.result.current.layout, api.inputsOf(SAVE)]).toEqual([{}, []]);
});

test.each([
  ['?q=item', { views: [VIEW], defaultView: VIEW.id, preferences: { pageSize: 3 } }, 'q=item'],
  ['', { views: [{ ...VIEW, searchParams: 'size=5' }], defaultView: VIEW.id, preferences: { pageSize: 3 } }, 'size=5'],
  ['', { views: [VIEW], defaultView: VIEW.id, preferences: { pageSize: 3 } }, 'q=7&size=3'],
  ['', { preferences: { pageSize: 3 } }, 'size=3&sort=name'],
  ['', {}, 'size=4&sort=name'],
])('the URL, default view, preferences and initial state count in that order (%#)', async (url, stored, asked) => {
  history.replaceState(null, '', `/${url}`);
  const api = createStoredApi({ stored });
  await api.mount({ initialState: { pageSize: 4, sort: [{ id: 'name' }] } });
  expect([api.asked().at(-1), location.search]).toEqual([asked, url]);
});

test('a chosen page size is one request, and going back to the usual one forgets it', async () => {
  const api = createStoredApi();
  const table = await api.mount();
  await table.does((model) => model.update({ pageSize: 3 }));
  await waitFor(() => expect(api.server.stored.preferences).toEqual({ pageSize: 3 }));
  await table.does((model) => model.update({ pageSize: 2 }));
  await waitFor(() => expect(api.server.stored.preferences).toEqual({}));
  expect([api.asked(), location.search]).toEqual([['', 'size=3'], '']);
});

test('without a store, leaving saves in the browser, for this prefix and user alone', async () => {
  const api = createStoredApi({ storesViews: false });
  const first = await api.mount({ user: 'first' });
  await first.does((model) => model.setLayout({ order: ['name'] }));
  first.unmount();
  expect((await api.mount({ user: 'first' })).result.current.layout).toEqual({ order: ['name'] });
  expect((await api.mount({ user: 'second' })).result.current.layout).toEqual({});
  expect((await api.mount({ user: 'first', prefix: 'left' })).result.current.layout).toEqual({});
  expect(api.inputsOf('tableViews.items.get')).toEqual([]);
});

test('closing the page saves at once', async () => {
  const table = await createStoredApi({ storesViews: false }).mount();
  await table.does((model) => model.update({ pageSize: 3 }));
  await table.does(() => window.dispatchEvent(new Event('pagehide')));
  expect(JSON.parse(localStorage.getItem(KEY) ?? '')).toMatchObject({ version: 1, preferences: { pageSize: 3 } });
});

test.each(['{broken', 'null', '{"version":2}'])('%s in the browser is neither used nor overwritten', async (json) => {
  localStorage.setItem(KEY, json);
  const table = await createStoredApi({ storesViews: false }).mount();
  await table.does((model) => model.setLayout({ order: ['name'] }));
  await waitFor(() => expect(table.result.current.storageProblem?.during).toBe('save'));
  expect([localStorage.getItem(KEY), table.result.current.layout]).toEqual([json, { order: ['name'] }]);
});

test('blocked storage leaves a table that works', async () => {
  const blocked = (): never => {
    throw new Error('Blocked.');
  };
  vi.stubGlobal('localStorage', { getItem: blocked, setItem: blocked });
  const table = await createStoredApi({ storesViews: false }).mount();
  await table.does((model) => model.update({ pageSize: 3 }));
  await table.shows(1, 2, 3);
});

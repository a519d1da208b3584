import type { AnyRow, RowKey } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { createSelectionStore } from './selection-store.ts';

test.each<[string, (n: number) => RowKey]>([
  ['bigint', (n) => 9007199254740992n + BigInt(n)],
  ['Date', (n) => new Date(n)],
  ['tuple', (n) => ['a', BigInt(n)]],
])('a %s key is found again in a new copy of its row, and is sent in its own type', (_, key) => {
  const store = createSelectionStore<AnyRow>({});
  store.toggle({ _key: key(0) });
  expect([store.has({ _key: key(0) }), store.has({ _key: key(1) })]).toEqual([true, false]);
  expect(store.get().request).toEqual({ keys: [key(0)] });
});

test('a range ticks or unticks in either direction, and is one row when its start is on another page', () => {
  const range = [1, 2, 3, 4, 5].map((_key) => ({ _key }));
  const store = createSelectionStore<AnyRow>({});
  store.toggle({ _key: 9 });
  store.toggle({ _key: 5 }, { range });
  expect(store.get().request).toEqual({ keys: [9, 5] });
  store.toggle({ _key: 2 }, { range });
  store.toggle({ _key: 4 }, { range });
  expect(store.get().request).toEqual({ keys: [9, 5] });
});

test('unticking every matching row leaves an empty selection, not a query', () => {
  const store = createSelectionStore<AnyRow>({ search: 'a' });
  store.selectMatching(2);
  store.toggle({ _key: 1 });
  expect(store.get().request).toEqual({ matching: { search: 'a' }, except: [1], expectedCount: 1 });
  store.toggle({ _key: 2 });
  expect(store.get().request).toEqual({ keys: [] });
});

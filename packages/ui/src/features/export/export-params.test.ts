import type { Selection } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { frenchExportMessages } from '../../base/locale/french/export.ts';
import { column } from '../../testing/parts-api.tsx';
import { exportParams } from './export-params.ts';
import { groupExportParams } from './group-export-params.ts';

const screen = {
  state: { page: 3, pageSize: 50, sort: [{ id: 'name', desc: true }], search: 'a&b', filters: { size: { gte: 2 } } },
  timeZone: 'Europe/Paris',
  columns: [
    column('size', ['number'], { label: 'Size' }),
    column('state', ['enum'], { label: 'State', choices: [{ value: 'up', label: 'Up' }] }),
  ],
  input: { shop: 'north' },
  translate: (text: string) => ({ Size: 'Taille', Up: 'Actif' })[text] ?? text,
};
const read = (selection?: Selection) => new URLSearchParams(exportParams(screen, selection));

test('all rows are asked for as the screen shows them, without its page', () => {
  expect(Object.fromEntries(read())).toEqual({
    sort: '-name',
    q: 'a&b',
    'size.gte': '2',
    tz: 'Europe/Paris',
    columns: 'size,state',
    labels: '{"Size":"Taille","Up":"Actif"}',
    input: '{"shop":"north"}',
  });
});

test('a selection is its keys, or the query with its exceptions', () => {
  expect(read({ keys: [9007199254740993n, ['a', 1]] }).getAll('key')).toEqual(['9007199254740993', '["a","1"]']);
  expect(read({ keys: [] }).get('rows')).toBe('selected');
  const matching = read({ matching: {}, except: [7], expectedCount: 1 });
  expect([matching.get('rows'), matching.getAll('except')]).toEqual([null, ['7']]);
});

test('groups are asked for by their levels and order, whichever are open, with the labels of a hidden level', () => {
  const grouping = { groupBy: [{ id: 'state' }], groupSort: [{ id: 'count', desc: true }], openGroups: [['up']] };
  const grouped = { ...screen, state: { ...screen.state, ...grouping }, columns: screen.columns.slice(0, 1) };
  expect(
    Object.fromEntries(new URLSearchParams(groupExportParams(grouped, screen.columns, frenchExportMessages))),
  ).toEqual({
    q: 'a&b',
    'size.gte': '2',
    groupBy: 'state',
    groupSort: '-count',
    tz: 'Europe/Paris',
    rows: 'groups',
    columns: 'size',
    labels: '{"Level":"Niveau","Count":"Nombre","Up":"Actif","Size":"Taille"}',
    input: '{"shop":"north"}',
  });
});

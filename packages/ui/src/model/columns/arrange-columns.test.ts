import type { ColumnLayout } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { toolColumns } from '../../testing/staged-table.tsx';
import { type ColumnChoice, drawnColumns } from './arrange-columns.ts';

test.each<[string, ColumnLayout, ColumnChoice, string]>([
  ['the definition decides by itself', {}, {}, 'name size maker'],
  ['visibleColumns shows those it names and no others', {}, { visibleColumns: ['note', 'name'] }, 'name note'],
  ['hiddenColumns wins over visibleColumns', {}, { visibleColumns: ['name', 'size'], hiddenColumns: ['size'] }, 'name'],
  [
    'the layout wins over the props',
    { visibility: { size: true, name: false } },
    { hiddenColumns: ['size'] },
    'size maker',
  ],
  [
    'nothing shows a hidden column',
    { visibility: { secret: true }, order: ['secret'] },
    { visibleColumns: ['name', 'secret'] },
    'name',
  ],
  [
    'unknown and repeated names mean nothing',
    { order: ['gone', 'maker', 'name', 'maker', 'size'], pinned: { gone: 'end' } },
    {},
    'maker name size',
  ],
  ['a new column follows its neighbour in the definition', { order: ['maker', 'name'] }, {}, 'maker name size'],
  ['pinned columns go to their side', { pinned: { name: 'end', maker: 'start' } }, {}, 'maker size name'],
  [
    'one column always shows',
    { visibility: { name: false, size: false, maker: false, gone: true } },
    { hiddenColumns: ['name'] },
    'size',
  ],
])('%s', (_, layout, choice, expected) => {
  const drawn = drawnColumns({ description: { columns: toolColumns }, layout }, choice);
  expect(drawn.map(({ name }) => name).join(' ')).toBe(expected);
});

import { render, renderHook, screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { useLocaleWith } from '../base/locale/use-locale.ts';
import { englishExportMessages } from '../base/locale/words/export.ts';
import { french, TableProvider } from '../index.ts';
import { FixedTable } from '../testing/fixed-table.tsx';
import { archive, openActions, press, tick } from '../testing/open-actions.tsx';
import { column } from '../testing/parts-api.tsx';

const translate = (text: string): string => `«${text}»`;

test("a choice's label is translated and keeps its icon, and a row's text is left alone", () => {
  const state = column('state', ['enum'], {
    choices: [{ value: 1, label: 'Up' }],
    displays: [{ type: 'icon', only: false, icons: { Up: 'arrow' } }],
  });
  render(
    <TableProvider translate={translate} icons={{ arrow: () => '↑' }}>
      <FixedTable columns={[state, column('name', ['text'])]} rows={[{ _key: 1, state: 1, name: 'Up' }]} />
    </TableProvider>,
  );
  expect(screen.getAllByRole('cell').map((cell) => cell.textContent)).toEqual(['↑«Up»', 'Up']);
});

test('an action, its dialog and its fields are translated once', async () => {
  await openActions({ actions: [{ ...archive, label: 'Archive' }] }, undefined, { translate });
  await tick(1);
  await press('«Archive»');
  expect(await screen.findByRole('dialog', { name: '«Archive»' })).toBeDefined();
  expect(screen.getByLabelText('«Reason»')).toBeDefined();
});

test('in French, zero and one are singular', () => {
  expect(['0', '1', '2'].map(french.selected)).toEqual([
    '0 ligne sélectionnée',
    '1 ligne sélectionnée',
    '2 lignes sélectionnées',
  ]);
});

test('a provider replaces a string of a part that is loaded on demand, and the others stay English', () => {
  const { result } = renderHook(() => useLocaleWith(englishExportMessages).messages, {
    wrapper: ({ children }) => <TableProvider messages={{ exportAll: 'Everything' }}>{children}</TableProvider>,
  });
  expect(result.current).toMatchObject({ exportAll: 'Everything', exportPage: 'Current page', search: 'Search' });
});

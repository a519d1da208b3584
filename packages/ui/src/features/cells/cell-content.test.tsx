import type { ColumnDescription } from '@rowcall/tables/protocol';
import { render } from '@testing-library/react';
import { expect, test } from 'vitest';
import { FixedTable } from '../../testing/fixed-table.tsx';
import { column } from '../../testing/parts-api.tsx';

const text = column('a', ['text']);
const number = column('a', ['number']);
const money = column('a', ['money', 'number'], { props: { currency: 'USD' } });
const flag = column('a', ['boolean'], { choices: [{ value: false, label: 'Off' }] });
const date = column('a', ['date']);
const dateTime = column('a', ['dateTime']);
const list = column('a', ['list']);

function draw(value: unknown, described: ColumnDescription, locale = 'en-US'): string | undefined {
  const { container } = render(<FixedTable columns={[described]} rows={[{ _key: 1, a: value }]} locale={locale} />);
  return container.querySelector('td')?.textContent;
}

test.each<[string, unknown, ColumnDescription, string]>([
  ['markup stays text', '<b>x</b>', text, '<b>x</b>'],
  ['digits in text stay as they are', '00123', text, '00123'],
  ['null is a dash', null, money, '-'],
  ['zero is a value', 0, number, '0'],
  ['a small number keeps its digits', 0.00004, number, '0.00004'],
  ['a bigint is exact', 9007199254740993n, number, '9,007,199,254,740,993'],
  ['a decimal is exact', '12345678901234567890.1230', number, '12,345,678,901,234,567,890.1230'],
  ['money is exact', '90071992547409931.5', money, '$90,071,992,547,409,931.50'],
  ['money keeps fractions of a cent', '0.0125', money, '$0.0125'],
  ['an unknown kind is drawn as its parent', 1200, column('a', ['weight', 'number']), '1,200'],
  ['false has its label', false, flag, 'Off'],
  ['a date is never shifted', '2024-04-15', date, '2024-04-15'],
  ["an instant is in the table's zone", new Date('2024-04-15T02:30Z'), dateTime, 'Apr 14, 2024, 11:30 PM'],
  [
    "a date column over a timestamp shows its day in the table's zone",
    new Date('2024-04-15T02:30Z'),
    date,
    '2024-04-14',
  ],
  ['an empty list is a dash', [], list, '-'],
])('%s', (_, value, described, expected) => {
  expect(draw(value, described)).toBe(expected);
});

test('a fallback can stand in any kind of cell', () => {
  for (const described of [number, money, flag, date, dateTime, list]) expect(draw('N/A', described)).toBe('N/A');
});

test('numbers follow the locale', () => {
  expect(draw('1234.5', number, 'de-DE')).toBe('1.234,5');
});

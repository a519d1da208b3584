import type { FilterDescription, FilterType, Scalar } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { createFormats } from '../../../base/locale/formats.ts';
import { english } from '../../../base/locale/messages.ts';
import { englishEntryMessages } from '../../../base/locale/words/entries.ts';
import { valueText } from '../filter-text.ts';
import { readOperand, writeOperand } from './typed-operand.ts';

const wording = {
  messages: { ...english, ...englishEntryMessages },
  formats: createFormats('en-US'),
  translate: String,
  timeZone: 'Pacific/Kiritimati',
};

function filterOf(type: FilterType): FilterDescription {
  const operand = type === 'number' ? type : type === 'time' ? 'string' : 'date';
  return { name: 'a', label: 'A', type, kinds: [type], column: null, operators: ['eq'], operand, faceted: false };
}

test.each<[FilterType, Scalar, string]>([
  ['number', 'NaN', 'NaN'],
  ['number', '-Infinity', '-∞'],
  ['date', 'infinity', 'infinity'],
  ['date', '0000-00-00', '0000-00-00'],
  ['date', '2020-00-00', '2020-00-00'],
  ['date', '-000043-03-15', 'Mar 15, 44 BC'],
  ['date', '+010000-01-01', 'Jan 1, 10000'],
  ['dateTime', new Date(8.64e15), 'infinity'],
  ['dateTime', new Date(-8.64e15), '-infinity'],
  ['dateTime', new Date('+010000-01-01T00:00Z'), 'Jan 1, 10000, 2:00 PM'],
  ['time', '838:59:59', '838:59:59'],
  ['time', '-01:00:00', '-01:00:00'],
])('the %s %s can be edited and asked for, but is no bound', (type, value, chip) => {
  const filter = filterOf(type);
  const text = writeOperand(filter, value, wording);
  expect(valueText(filter, value, wording)).toBe(chip);
  expect(readOperand(filter, text, wording)).toEqual({ value });
  expect(readOperand(filter, text, wording, true)).toHaveProperty('problem');
});

test('the sign in a cell can be pasted', () => {
  expect(readOperand(filterOf('number'), '−∞', wording)).toEqual({ value: '-Infinity' });
});

test('a chip does not move a day that does not exist', () => {
  expect(valueText(filterOf('date'), '2023-02-30', wording)).toBe('2023-02-30');
});

import type { ColumnDescription, Editing } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { english } from '../../base/locale/messages.ts';
import { editWording, readValue, writeValue } from './cell-text.ts';

const wording = editWording({ messages: english, formats: createFormats('fr'), translate: String }, 'Europe/Paris');
const columnOf = (editing: Partial<Editing>): ColumnDescription =>
  ({ editing: { nullable: false, ...editing } }) as ColumnDescription;

test.for<[Partial<Editing>, string, unknown]>([
  [{ type: 'text' }, ' 0123 ', ' 0123 '],
  [{ type: 'text' }, '', ''],
  [{ type: 'text', nullable: true }, '', null],
  [{ type: 'number', numbers: 'string', scale: 2 }, '1 234,5 €', '1234.50'],
  [{ type: 'number', numbers: 'bigint' }, '9007199254740993', 9007199254740993n],
  [{ type: 'number' }, '0,0000001', 1e-7],
  [{ type: 'boolean' }, 'FALSE', false],
  [{ type: 'choice', choices: [{ value: 2, label: 'Été' }] }, 'ete', 2],
  [{ type: 'date' }, '01/02/2024', '2024-02-01'],
  [{ type: 'dateTime' }, '01/02/2024', new Date('2024-01-31T23:00Z')],
  [{ type: 'dateTime' }, '01/07/2024 12:00:01.5', new Date('2024-07-01T10:00:01.500Z')],
  [{ type: 'time' }, '13h30', '13:30:00'],
])('%o reads "%s", and what it writes for that value', ([editing, text, value]) => {
  const column = columnOf(editing);
  expect(readValue(column, text, wording)).toMatchObject({ value });
  expect(readValue(column, writeValue(column, value, wording), wording)).toMatchObject({ value });
});

test.for<[Partial<Editing>, string]>([
  [{ type: 'number' }, ''],
  [{ type: 'number', numbers: 'string', scale: 2 }, '1,005'],
  [{ type: 'number', numbers: 'bigint' }, '1,5'],
  [{ type: 'number' }, '9007199254740993'],
  [{ type: 'dateTime' }, '01/07/2024 12:00:01.0005'],
  [{ type: 'dateTime' }, '31/03/2024 02:30'],
  [{ type: 'choice', choices: [1, 2].map((value) => ({ value, label: 'Same' })) }, 'Same'],
])('%o refuses "%s", rather than round or guess', ([editing, text]) => {
  expect(readValue(columnOf(editing), text, wording)).toHaveProperty('problem');
});

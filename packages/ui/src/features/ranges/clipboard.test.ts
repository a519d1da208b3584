import { expect, test } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { english } from '../../base/locale/messages.ts';
import { parseDuration } from '../../base/parsing/parse-duration.ts';
import { parseMoment } from '../../base/parsing/parse-moment.ts';
import { parseNumber } from '../../base/parsing/parse-number.ts';
import { column } from '../../testing/parts-api.tsx';
import { type CopiedCell, copiedCell } from './copied-cell.ts';
import { readClipboard } from './read-clipboard.ts';
import { writeClipboard } from './write-clipboard.ts';

const timeZone = 'Europe/Paris';
const formats = createFormats('en-US');

function cell(kind: string, value: unknown, locale = 'en-US'): CopiedCell {
  const choices = kind === 'enum' ? [{ value: 1, label: 'low' }] : undefined;
  const translate = (text: string): string => text.toUpperCase();
  const context = { messages: english, formats: createFormats(locale), translate, timeZone };
  return copiedCell(value, column('one', [kind], { choices }), context);
}

const read = (text: string, html = ''): string[][] =>
  readClipboard({ text, html }).map((row) => row.map((one) => one.text));
const tableOf = (...rows: string[]): string =>
  `<table>${rows.map((row) => `<tr><td>${row}</td></tr>`).join('')}</table>`;
const calc = (...rows: string[]): string =>
  `<meta name="generator" content="LibreOffice 7.4.7.2 (Linux)"/>${tableOf(...rows)}`;

test.each<[string, unknown, string]>([
  ['number', -5, '-5'],
  ['number', '1234567.500', '1234567.500'],
  ['number', 9007199254740993n, '9007199254740993'],
  ['number', null, ''],
  ['enum', 1, 'LOW'],
  ['boolean', false, 'No'],
  ['date', '2026-01-02', '2026-01-02'],
  ['date', new Date('2026-01-01T23:30Z'), '2026-01-02'],
  ['dateTime', new Date('2026-03-29T01:00Z'), '2026-03-29 03:00:00'],
  ['dateTime', new Date('2026-01-01T23:00:00.120Z'), '2026-01-02 00:00:00.12'],
  ['dateTime', '2026-01-01T10:00:00.123456Z', '2026-01-01 11:00:00.123456'],
  ['dateTime', new Date(-8.64e15), "'-infinity"],
  ['duration', 'PT26H5M', '26:05:00'],
  ['duration', 'P1DT2H', 'P1DT2H'],
  ['list', ['=a', 'b'], "'=a, b"],
  ['json', { a: 1 }, '{"a":1}'],
  ['text', '=1+1', "'=1+1"],
  ['text', ' ＠SUM(1)', "' ＠SUM(1)"],
  ['number', '-1+1', "'-1+1"],
  ['text', '"=1"', '"""=1"""'],
  ['text', 'a\t=b', '"a\t=b"'],
])('the %s %o is copied as %s', (kind, value, text) => {
  expect(writeClipboard([[cell('text', 'x'), cell(kind, value)]]).text).toBe(`x\t${text}`);
});

test('the HTML tells numbers from text, keeps what a spreadsheet would round as text, and holds no markup of a cell', () => {
  const row = [
    cell('number', '-1.50', 'fr'),
    cell('number', 9007199254740993n),
    cell('text', '0123'),
    cell('dateTime', new Date('2026-01-02T11:00Z')),
    cell('date', '1850-01-01'),
  ];
  const { html } = writeClipboard([[...row, cell('text', '=<b x="1">\n&')]]);
  const cells = [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('td')];
  expect(cells.map((one) => [one.textContent, one.getAttribute('sdval'), one.getAttribute('sdnum')])).toEqual([
    ['-1,50', '-1.50', '1033;1033;0.00'],
    ['9007199254740993', null, '1033;1033;@'],
    ['0123', null, '1033;1033;@'],
    ['2026-01-02 12:00:00', '46024.5', '1033;1033;YYYY-MM-DD HH:MM:SS'],
    ['1850-01-01', null, '1033;1033;@'],
    [`'=<b x="1">&`, null, '1033;1033;@'],
  ]);
  expect(cells[5]?.querySelectorAll('*')).toHaveLength(1);
});

test.each<[string, string, string, string[][]]>([
  ['a closing line break', 'a\r\nb\r\nc\r\n', '', [['a'], ['b'], ['c']]],
  [
    'empty cells',
    '\t0123\t\r\n\t\t\r\n',
    '',
    [
      ['', '0123', ''],
      ['', '', ''],
    ],
  ],
  ['one empty cell', '\r\n', '', [['']]],
  ['one empty cell without a break', '', tableOf(''), [['']]],
  ['a quoted cell', '"say ""x""\r\ny"\t b \n', '', [['say "x"\ny', ' b ']]],
  ['quotes that belong to a cell', '"Hi"\t5" disk\t"open\t""', '', [['"Hi"', '5" disk', '"open', '""']]],
  ['an empty last cell without a break', 'a\n', tableOf('a', ''), [['a'], ['']]],
  ['a quote in each of two cells', '"a\r\nb"\r\n', tableOf('"a', 'b"'), [['"a'], ['b"']]],
  ['one cell of two lines from LibreOffice', 'two\nlines', calc('two<br>lines'), [['two\nlines']]],
  [
    'what its text flattens or leaves out',
    'x y',
    calc('<a></a>\n\t\t<comment>note</comment>\n\t\tx<br>y', '<br>'),
    [['x\ny'], ['']],
  ],
  [
    'its merged cells',
    '',
    calc('a</td><td rowspan=2 colspan=2>b</td><td>c', 'd</td><td>e'),
    [
      ['a', 'b', '', 'c'],
      ['d', '', '', 'e'],
    ],
  ],
  ['apostrophes', "'+33 1\t'tis", '', [['+33 1', "'tis"]]],
  ['a picture', '', '<img>', []],
])('reads %s', (_, text, html, cells) => {
  expect(read(text, html)).toEqual(cells);
});

test('any text pastes back unchanged, with the HTML or without', () => {
  const parts = ['', 'a', '"', '\t', '\n', "'", '=', ' '];
  const texts = parts.flatMap((a) => parts.flatMap((b) => parts.map((c) => a + b + c)));
  for (const text of texts) {
    for (const rows of [[[text]], [['"', text]], [[text], [text]]])
      expect(read(writeClipboard(rows.map((row) => row.map((one) => cell('text', one)))).text)).toEqual(rows);
  }
  const { text, html } = writeClipboard([[cell('text', 'a\r\nb')]]);
  expect(read(text, html)).toEqual([['a\r\nb']]);
  expect(read('other', html)).toEqual([['other']]);
});

test('numbers, durations and the hour that comes twice read back as they were', () => {
  for (const locale of ['en-US', 'fr', 'de', 'ar-EG', 'de-CH'])
    expect(parseNumber(cell('number', 1.234, locale).text, createFormats(locale))).toEqual({ value: 1.234 });
  for (const value of ['PT26H5M', 'PT0S', 'PT1.5S', '-PT1H', 'P1M'])
    expect(parseDuration(cell('duration', value).text, formats)).toEqual({ value });
  const value = new Date('2026-10-25T00:30Z');
  const pasted = readClipboard(writeClipboard([[cell('dateTime', value)]]))[0]?.[0];
  expect(parseMoment(pasted?.instant ?? '', formats, timeZone)).toEqual({ value });
});

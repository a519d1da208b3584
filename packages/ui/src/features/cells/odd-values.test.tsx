import type { ColumnDescription, Display } from '@rowcall/tables/protocol';
import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test } from 'vitest';
import { FixedTable } from '../../testing/fixed-table.tsx';
import { column } from '../../testing/parts-api.tsx';

const of = (kind: string, ...displays: Display[]): ColumnDescription =>
  column('a', kind === 'money' ? [kind, 'number'] : [kind], { displays, props: { currency: 'USD' } });

function draw(value: unknown, described: ColumnDescription, locale = 'en-US'): string | undefined {
  const { container } = render(<FixedTable columns={[described]} rows={[{ _key: 1, a: value }]} locale={locale} />);
  return container.querySelector('td')?.textContent?.replace(/\s/g, ' ');
}

const ides = new Date('-000043-03-15T15:06:28Z');
const huge = '9'.repeat(400);
const tiny = `0.${'0'.repeat(150)}1`;

const cases: [kind: string, value: unknown, text: string][] = [
  ['time', '13:30:00', '1:30 PM'],
  ['time', '00:00:07', '12:00:07 AM'],
  ['time', '23:59:00.000001', '11:59:00.000001 PM'],
  ['time', '24:00:00', '24:00:00'],
  ['time', '838:59:59', '838:59:59'],
  ['time', '-01:00:00', '-01:00:00'],
  ['time', ['09:00:00', '24:00:00'], '9:00 AM24:00:00'],
  ['time', 'Closed', 'Closed'],
  ['duration', 'PT1H30M', '1 hr 30 min'],
  ['duration', 'P1Y2M3DT4H', '1 year 2 months 3 days 4 hr'],
  ['duration', '-PT1H0.000001S', '-1 hr 0.000001 sec'],
  ['duration', 'P1DT-2H', '+1 day -2 hr'],
  ['duration', 'PT0S', '0 sec'],
  ['duration', 'PT2562047788H', '2,562,047,788 hr'],
  ['duration', 'Pending', 'Pending'],
  ['number', Number.NaN, 'NaN'],
  ['number', Number.NEGATIVE_INFINITY, '-∞'],
  ['number', 'Infinity', '∞'],
  ['number', huge, huge],
  ['number', tiny, tiny],
  ['number', 10n ** 309n, `1${',000'.repeat(103)}`],
  ['money', 'NaN', 'NaN'],
  ['money', '-Infinity', '-∞'],
  ['money', huge, `${huge} USD`],
  ['dateTime', new Date(8.64e15), 'infinity'],
  ['dateTime', new Date(-8.64e15), '-infinity'],
  ['dateTime', ides, 'Mar 15, 44 BC, 12:00 PM'],
  ['dateTime', new Date('0001-01-01T00:00Z'), 'Dec 31, 1 BC, 8:53 PM'],
  ['dateTime', new Date('+010000-01-01T15:00Z'), 'Jan 1, 10000, 12:00 PM'],
  ['date', ides, '-000043-03-15'],
  ['date', new Date('0000-06-01T12:00Z'), '0000-06-01'],
  ['date', new Date('+010000-01-01T15:00Z'), '+010000-01-01'],
  ['date', new Date(8.64e15), 'infinity'],
  ['date', '-000043-03-15', '-000043-03-15'],
  ['date', '+010000-01-01', '+010000-01-01'],
  ['text', new Uint8Array([0, 10, 255]), '0x000aff'],
  ['text', new Uint8Array(5000), `0x${'00'.repeat(16)}… (5,000 bytes)`],
  ['text', { toString: 1, n: Number.NaN, big: 5n }, '{"toString":1,"n":"NaN","big":"5"}'],
  ['list', [[1, 2], [3]], '[[1,2],[3]]'],
  ['list', [new Date(8.64e15)], 'infinity'],
];

test.each(cases)('the %s %o reads "%s"', (kind, value, text) => {
  expect(draw(value, of(kind))).toBe(text);
});

test.each(['infinity', '-infinity', '0000-00-00', '2020-00-00', '2023-02-30', '+5874897-12-31'])(
  'the day %s is drawn as it is stored, in any format',
  (day) => {
    for (const described of [
      of('date'),
      of('date', { type: 'date' }),
      of('date', { type: 'date', format: 'relative' }),
    ])
      expect(draw(day, described)).toBe(day);
  },
);

test('a formatted year before 1 has its era', () => {
  expect(draw('-000043-03-15', of('date', { type: 'date' }))).toBe('Mar 15, 44 BC');
  expect(draw(ides, of('dateTime', { type: 'date', format: { year: 'numeric' } }))).toBe('44 BC');
  expect(draw(ides, of('dateTime', { type: 'date', format: 'time' }))).toBe('12:00 PM');
});

test('infinity is not some years from now', () => {
  expect(draw(new Date(8.64e15), of('dateTime', { type: 'date', format: 'relative' }))).toBe('infinity');
});

test('a long decimal is rounded only where its format says so', () => {
  expect(draw(`0.${'3'.repeat(200)}`, of('number', { type: 'number', format: { maximumFractionDigits: 2 } }))).toBe(
    '0.33',
  );
});

test('times and durations follow the locale, also in a badge', () => {
  expect(draw('09:05:07.25', of('time'), 'de-DE')).toBe('09:05:07,25');
  expect(draw('P2MT1H1.5S', of('duration', { type: 'badge' }), 'fr-FR')).toBe('2 mois 1 h 1,5 s');
});

test.each<Display>([
  { type: 'text' },
  { type: 'badge' },
  { type: 'copyable' },
  { type: 'list' },
  { type: 'enum' },
  { type: 'number', format: { style: 'percent' } },
  { type: 'money', currency: 'EUR' },
  { type: 'date', format: 'relative' },
  { type: 'date', format: { dateStyle: 'full', timeStyle: 'long' } },
  { type: 'link', href: '/a' },
  { type: 'icon', only: false, icons: {} },
])('the display %j draws something for every such value', (display) => {
  const columns = cases.map(([kind], index) => ({ ...of(kind, display), name: `c${index}`, id: `c${index}` }));
  const row = Object.fromEntries(cases.map(([, value], index) => [`c${index}`, value]));
  render(<FixedTable columns={columns} rows={[{ _key: 1, ...row }]} />);
  const texts = screen.getAllByRole('cell').map((cell) => cell.textContent);
  expect(texts.filter((text) => text && text !== '-' && !/object|Invalid|275,?760/.test(text))).toHaveLength(
    cases.length,
  );
});

test('a row is not named after a JSON object', () => {
  const row = { _key: 1, a: { toString: 1 }, b: 'web' };
  render(<FixedTable columns={[of('text'), column('b', ['text'])]} rows={[row]} renderDetail={() => null} />);
  expect(document.querySelector('.rc-expander button')?.getAttribute('aria-description')).toBe('web');
});

test.each([
  [new Uint8Array(20).fill(1), `0x${'01'.repeat(20)}`],
  [new Date(-8.64e15), '-infinity'],
])('%o is copied whole', async (value, text) => {
  const user = userEvent.setup();
  draw(value, of('text', { type: 'copyable' }));
  await user.click(screen.getByRole('button', { name: /^Copy/ }));
  expect(await navigator.clipboard.readText()).toBe(text);
});

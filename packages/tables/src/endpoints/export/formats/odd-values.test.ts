import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { exportFormats } from './export-formats.ts';

async function file(format, kind, value, timeZone = 'America/Sao_Paulo') {
  async function* chunks() {
    yield [[value]];
  }
  const columns = [{ name: 'a', label: 'A', kinds: [kind, 'column'] }];
  const parts = await Array.fromAsync(
    exportFormats[format]().write({ name: 't', columns, timeZone, chunks: chunks() }),
  );
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

const csvCell = async (...given) => parse(await file('csv', ...given), { bom: true })[1][0];
const jsonCell = async (...given) => JSON.parse(await file('jsonl', ...given)).a;

/** Text as it is, and a number with the code of its format. */
async function xlsxCell(...given) {
  const files = unzipSync(await file('xlsx', ...given));
  const cell = /<c r="A2".*?<\/c>/.exec(strFromU8(files['xl/worksheets/sheet1.xml']))[0];
  const text = /<t [^>]*>([^<]*)/.exec(cell)?.[1];
  if (text !== undefined) return text.replaceAll('&quot;', '"');
  const styles = strFromU8(files['xl/styles.xml']);
  const ids = Array.from(styles.split('<cellXfs')[1].matchAll(/numFmtId="(\d+)"/g), ([, id]) => id);
  const code = new RegExp(`"${ids[/ s="(\d+)"/.exec(cell)?.[1] ?? 0]}" formatCode="([^"]*)`).exec(styles)?.[1];
  return [Number(/<v>(.*)<\/v>/.exec(cell)[1]), code];
}

const inAll = (...given) => Promise.all([csvCell(...given), xlsxCell(...given), jsonCell(...given)]);

describe('a value that a spreadsheet cannot hold is the same text in every format', () => {
  it.each([
    ['number', Number.NaN, 'NaN'],
    ['number', Number.POSITIVE_INFINITY, 'Infinity'],
    ['number', Number.NEGATIVE_INFINITY, '-Infinity'],
    ['number', 'NaN'],
    ['number', '-Infinity'],
    ['number', '-12345678901234567890.123456789'],
    ['number', `0.${'0'.repeat(400)}1`],
    ['number', -(2n ** 63n), '-9223372036854775808'],
    ['dateTime', new Date(8.64e15), 'infinity'],
    ['dateTime', new Date(-8.64e15), '-infinity'],
    ['dateTime', new Date('0000-06-01T12:00Z'), '0000-06-01T08:54:00-03:06'],
    ['date', 'infinity'],
    ['date', '-infinity'],
    ['date', '0000-00-00'],
    ['date', '2020-00-00'],
    ['date', '2023-02-30'],
    ['time', '-01:00:00'],
    ['time', '13:30:00.000001'],
    ['duration', '-PT1H30M'],
    ['duration', '-P1DT0.5S'],
    ['duration', 'P1Y2M3DT4H'],
    ['duration', 'P1DT-1H'],
    ['duration', 'PT0.000001S'],
    ['duration', 'P3000000D'],
    ['text', new Uint8Array([0, 10, 255]), '0x000aff'],
    ['text', Buffer.from([171]), '0xab'],
    ['text', new Uint8Array(), '0x'],
  ])('%s %s', async (kind, value, text = value) => {
    expect(await inAll(kind, value)).toEqual([text, text, text]);
  });

  it.each([
    ['date', '-000043-03-15', '-000043-03-15'],
    ['date', '+010000-01-01', '+010000-01-01'],
    ['dateTime', new Date('-000043-03-15T12:00Z'), '-000043-03-15T08:54:00-03:06'],
    ['dateTime', new Date('+010000-01-01T12:00Z'), '+010000-01-01T09:00:00-03:00'],
    ['dateTime', new Date(8.64e15 - 1), '+275760-09-12T23:59:59.999Z'],
    ['dateTime', new Date(1 - 8.64e15), '-271821-04-20T00:00:00.001Z'],
    ['text', '-PT1H', '-PT1H'],
    ['duration', '-PT1H+cmd|x', '-PT1H+cmd|x'],
  ])('but CSV marks the %s %s, which would be calculated', async (kind, value, text) => {
    expect(await inAll(kind, value)).toEqual([`'${text}`, text, text]);
  });
});

it('an infinite instant is infinite as a day too, in any zone', async () => {
  expect(await csvCell('date', new Date(8.64e15), 'Pacific/Kiritimati')).toBe('infinity');
  expect(await xlsxCell('date', new Date(-8.64e15), 'Pacific/Honolulu')).toBe('-infinity');
});

it.each([
  ['time', '00:00:00', 0, 'hh:mm:ss'],
  ['time', '13:30:00', 0.5625, 'hh:mm:ss'],
  ['time', '23:59:59.999', 86_399_999 / 86_400_000, 'hh:mm:ss.000'],
  ['time', '24:00:00', 1, '[h]:mm:ss'],
  ['time', '838:59:59', 3_020_399 / 86_400, '[h]:mm:ss'],
  ['duration', 'PT0S', 0, '[h]:mm:ss'],
  ['duration', 'PT1H30M', 0.0625, '[h]:mm:ss'],
  ['duration', 'P2DT12H', 2.5, '[h]:mm:ss'],
  ['duration', 'PT0.25S', 250 / 86_400_000, '[h]:mm:ss.000'],
])('the %s %s is a typed cell in XLSX, and itself elsewhere', async (kind, value, days, code) => {
  expect(await inAll(kind, value)).toEqual([value, [days, code], value]);
});

it('text that looks like a time stays text', async () => {
  expect(await xlsxCell('text', '13:30:00')).toBe('13:30:00');
});

it.each([5e-324, Number.MAX_VALUE])("the double %d is text in XLSX, beyond a spreadsheet's range", async (value) => {
  expect(await inAll('number', value)).toEqual([String(value), String(value), value]);
});

it('JSON keeps its nesting, and whatever is inside it', async () => {
  const json = '{"n":"NaN","big":"5","bytes":"0x01","at":"infinity"}';
  const value = { n: Number.NaN, big: 5n, bytes: Buffer.from([1]), at: new Date(8.64e15) };
  expect(await inAll('text', value)).toEqual([json, json, JSON.parse(json)]);
  expect(await inAll('list', [[1, 2], [3]])).toEqual(['[[1,2],[3]]', '[[1,2],[3]]', [[1, 2], [3]]]);
});

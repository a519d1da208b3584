import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { t, tables } from '../../../../fixtures/tasks.ts';
import { exportFormats, tableCaller } from '../../../index.ts';

async function file(table, format, input?, scope?) {
  const { body } = await tableCaller(t.router(tables.mount({ things: table })).tables.things, {}).export(
    format,
    input,
    scope,
  );
  return Buffer.from(await new Response(body).arrayBuffer());
}
const texts = (...values) => tables.from(values.map((text, id) => ({ id, text }))).columns((c) => [c.text('text')]);
const csvRows = (bytes, options?) => parse(bytes, { bom: true, ...options });

const typed = tables
  .from([
    {
      id: 1,
      n: -20,
      big: 9007199254740993n,
      price: '-12.50',
      on: true,
      state: 'up',
      day: '2024-02-29',
      at: new Date('2024-03-31T01:30:00.250Z'),
      tags: ['a', 'b'],
    },
    {
      id: 2,
      n: null,
      big: 7n,
      price: '1234567890123456.78',
      on: false,
      state: null,
      day: '1850-01-01',
      at: new Date('2024-03-31T00:30Z'),
      tags: [],
    },
  ])
  .columns((c) => [
    c.number('n'),
    c.number('big'),
    c.money('price'),
    c.boolean('on'),
    c.enum('state', { up: 'Running' }),
    c.date('day'),
    c.dateTime('at'),
    c.list('tags'),
  ]);
const paris = { timeZone: 'Europe/Paris' };

const mixed = tables
  .from([{ id: 1, a: -20, b: '=1+1', c: '00123', d: '张三' }])
  .columns((c) => [c.number('a'), c.text('b', '@B'), c.text('c'), c.text('d')]);

describe('CSV', () => {
  it('starts with a BOM, and neutralises formulas but not negative numbers', async () => {
    expect((await file(mixed, 'csv')).toString()).toBe("\uFEFFA,'@B,C,D\r\n-20,'=1+1,00123,张三\r\n");
    const formulas = ['+1', '-1', '@a', '\t=1', '\r=1', '  =1', '＝1'];
    expect(
      csvRows(await file(texts(...formulas), 'csv'))
        .flat()
        .slice(1),
    ).toEqual(formulas.map((text) => `'${text}`));
  });

  it('survives quotes, separators, line breaks and empty rows', async () => {
    const values = ['a,b', 'say "x"', 'one\r\ntwo', 'a;=1', 'a|b', '', ' a '];
    expect(
      csvRows(await file(texts(...values), 'csv'), { skip_empty_lines: true })
        .flat()
        .slice(1),
    ).toEqual(values);
    const piped = await file(
      texts(...values)
        .columns((c) => [c.number('id')])
        .export({ formats: [exportFormats.csv({ separator: '|', bom: false })] }),
      'csv',
    );
    expect(parse(piped, { delimiter: '|' })).toEqual([['Text', 'Id'], ...values.map((text, id) => [text, `${id}`])]);
  });

  it('has labels, exact numbers and the times of the zone', async () => {
    expect(csvRows(await file(typed, 'csv', paris)).slice(1)).toEqual([
      ['-20', '9007199254740993', '-12.50', 'Yes', 'Running', '2024-02-29', '2024-03-31T03:30:00.250+02:00', 'a, b'],
      ['', '7', '1234567890123456.78', 'No', '', '1850-01-01', '2024-03-31T01:30:00+01:00', ''],
    ]);
  });
});

describe('XLSX', () => {
  const part = (bytes, name) => strFromU8(unzipSync(bytes)[name]);

  it('has a number and three strings, a frozen header and no formula', async () => {
    const bytes = await file(mixed, 'xlsx');
    expect(await readWorkbook(bytes)).toEqual([
      {
        sheet: 'things',
        data: [
          ['A', '@B', 'C', 'D'],
          [-20, '=1+1', '00123', '张三'],
        ],
      },
    ]);
    expect(part(bytes, 'xl/worksheets/sheet1.xml')).toMatch(/^(?!.*<f>).*state="frozen"/s);
  });

  it('types its cells, and keeps as text what a spreadsheet would change', async () => {
    const [{ data }] = await readWorkbook(await file(typed, 'xlsx', paris));
    const rounded = data
      .slice(1)
      .map((row) => row.map((cell) => (cell instanceof Date ? new Date(Math.round(cell / 10) * 10) : cell)));
    expect(rounded).toEqual([
      [
        -20,
        '9007199254740993',
        -12.5,
        true,
        'Running',
        new Date('2024-02-29Z'),
        new Date('2024-03-31T03:30:00.250Z'),
        'a, b',
      ],
      [null, 7, '1234567890123456.78', false, null, '1850-01-01', new Date('2024-03-31T01:30Z'), null],
    ]);
  });

  it('escapes control characters and cuts over-long cells', async () => {
    const bytes = await file(texts('a\u0001<&>_x0041_\uffff', `${'x'.repeat(32_765)}😀😀`), 'xlsx');
    expect(part(bytes, 'xl/worksheets/sheet1.xml')).toContain('a_x0001_&lt;&amp;&gt;_x005F_x0041__xFFFF_');
    expect((await readWorkbook(bytes))[0].data[2]).toEqual([`${'x'.repeat(32_765)}…`]);
  });

  it('gives back any text, also where a long one is cut', async () => {
    const entities = { amp: '&', lt: '<', gt: '>', quot: '"' };
    // As a spreadsheet reads it: first the XML, which changes line ends, and then the format's own escapes.
    const readBack = async (values) =>
      Array.from(part(await file(texts(...values), 'xlsx'), 'xl/worksheets/sheet1.xml').matchAll(/<t [^>]*>([^<]*)</g))
        .slice(1)
        .map(([, xml]) =>
          xml
            .replace(/\r\n?/g, '\n')
            .replace(/&(\w+);/g, (_, name) => entities[name])
            .replace(/_x([0-9a-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
        );
    expect(await readBack(['_x0041\u0001'])).toEqual(['_x0041\u0001']);

    const pieces = [
      '_',
      'x',
      '_x0041',
      '_x005F',
      '004a',
      '\0',
      '\u0001',
      '\r',
      '\n',
      '\u0085',
      '\uffff',
      '\ud83d',
      '😀',
    ];
    const text = fc.string({ unit: fc.constantFrom(...pieces, '&', '&amp;', '<', '"', ' '), minLength: 1 });
    const short = fc.sample(text, { seed: 1, numRuns: 3000 });
    expect(await readBack(short)).toEqual(short);

    const start = 'a'.repeat(32_758);
    const ends = short.filter((one) => one.length > 9).slice(0, 150);
    const cut = (await readBack(ends.map((end) => start + end))).map((cell) => cell.slice(start.length));
    expect(cut).toEqual(ends.map((end) => `${end.slice(0, 8).replace(/\ud83d$/, '')}…`));
  });

  it('starts a new sheet, with the header, only when one is full', async () => {
    const sheets = async (...values) =>
      readWorkbook(await file(texts(...values).export({ formats: [exportFormats.xlsx({ rowsPerSheet: 3 })] }), 'xlsx'));
    expect(await sheets('a', 'b', 'c')).toEqual([
      { sheet: 'things', data: [['Text'], ['a'], ['b']] },
      { sheet: 'things 2', data: [['Text'], ['c']] },
    ]);
    expect(await sheets('a', 'b')).toHaveLength(1);
    expect(await sheets()).toEqual([{ sheet: 'things', data: [['Text']] }]);
  });
});

describe('JSON Lines', () => {
  it('has one object of values on each line', async () => {
    const [first, second, rest] = (await file(typed, 'jsonl', paris)).toString().split('\n');
    expect(JSON.parse(first)).toEqual({
      n: -20,
      big: '9007199254740993',
      price: '-12.50',
      on: true,
      state: 'up',
      day: '2024-02-29',
      at: '2024-03-31T03:30:00.250+02:00',
      tags: ['a', 'b'],
    });
    expect([JSON.parse(second).n, rest]).toEqual([null, '']);
  });
});

describe('a file’s columns', () => {
  const table = tables
    .from([{ id: 1, a: 'a', b: 'b', c: 'c', d: 'd', e: 'e' }])
    .columns((c) => [
      c.text('a').uppercase(),
      c.enum('b', { b: 'Bee' }).hiddenByDefault(),
      c.text('c').export(false),
      c.text('d').export({ reads: ['id'], value: ({ id }) => `own ${id}` }),
      c.data('e'),
    ]);

  it('are those shown, with their own export values', async () => {
    expect(csvRows(await file(table, 'csv'))).toEqual([
      ['A', 'D'],
      ['A', 'own 1'],
    ]);
  });

  it('follow the screen’s order and labels, but never include a hidden one', async () => {
    expect(
      csvRows(await file(table, 'csv', {}, { columns: ['b', 'c', 'a'], labels: { B: 'Bé', Bee: 'Abeille' } })),
    ).toEqual([
      ['Bé', 'A'],
      ['Abeille', 'A'],
    ]);
    await expect(file(table, 'csv', {}, { columns: ['e'] })).rejects.toThrow('columns: there is no column "e".');
  });

  it('can go into a format of one’s own', async () => {
    const plain = {
      extension: 'txt',
      contentType: 'text/plain',
      async *write({ chunks }) {
        for await (const rows of chunks) yield rows.join('\n');
      },
    };
    expect((await file(table.export({ formats: [plain] }), 'txt')).toString()).toBe('A,own 1');
  });
});

import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { t, tables } from '../../../fixtures/tasks.ts';
import { columnKinds, defineColumnKind, defineFilterKind, filterKinds } from '../../index.ts';

const jobs = tables.from([
  { id: 1, state: 'open', isLate: true, at: new Date(0) },
  { id: 2, state: 'done', isLate: false, at: new Date(0) },
]);
const read = (table) => t.router(tables.mount({ table })).createCaller({}).tables.table();

describe('labels', () => {
  it('are adjusted in order, and the values and colours stay', async () => {
    const { rows, table } = await read(
      jobs.columns((c) => [
        c
          .enum('state', { open: { color: 'info' }, done: {} })
          .adjustLabel((label, value) => `${label} (${value})`)
          .uppercase(),
        c.boolean('isLate').adjustLabel((label, value) => (value ? `${label}!` : label)),
      ]),
    );
    expect(rows[0]).toEqual({ _key: 1, state: 'open', isLate: true });
    expect(table.columns.map(({ choices }) => choices)).toEqual([
      [
        { value: 'open', label: 'OPEN (OPEN)', color: 'info' },
        { value: 'done', label: 'DONE (DONE)' },
      ],
      [
        { value: true, label: 'Yes!' },
        { value: false, label: 'No' },
      ],
    ]);
  });

  it('of a computed column come from its choices, or from its boolean display', async () => {
    const { rows, table } = await read(
      jobs.columns((c) => [
        c
          .computed('size', ({ id }) => (id > 1 ? 'big' : 'small'))
          .choices({ big: { color: 'danger' }, small: 'Little' })
          .lowercase()
          .adjustLabel((label) => `a ${label} one`),
        c
          .computed('isFirst', ({ id }) => id === 1)
          .boolean()
          .uppercase(),
      ]),
    );
    expect(rows[0]).toEqual({ _key: 1, size: 'small', isFirst: true });
    expect(table.columns).toMatchObject([
      {
        kinds: ['enum', 'column'],
        choices: [{ value: 'big', label: 'a big one', color: 'danger' }, { label: 'a little one' }],
      },
      {
        kinds: ['boolean', 'column'],
        choices: [
          { value: true, label: 'YES' },
          { value: false, label: 'NO' },
        ],
      },
    ]);
  });

  it('of a computed column do not follow the field that sorts it', async () => {
    const choices = { true: 'Big', false: 'Small' };
    const { table } = await read(
      jobs.columns((c) => [
        c
          .computed('big', ({ id }) => id > 1)
          .accessor('id')
          .choices(choices)
          .sortable(),
      ]),
    );
    expect(table.columns[0].choices).toEqual([
      { value: true, label: 'Big' },
      { value: false, label: 'Small' },
    ]);
  });

  it('cannot be adjusted where there are none', async () => {
    await expect(read(jobs.columns((c) => [c.text('state').adjustLabel(String)]))).rejects.toThrow(
      /"state".*adjustLabel\(\) needs an enum/,
    );
    await expect(read(jobs.columns((c) => [c.enum('state').adjustLabel(String)]))).rejects.toThrow(
      'no labels to change',
    );
    expect(() => jobs.columns((c) => [c.text('state').choices({})])).toThrow('c.enum()');
  });
});

describe('date formats', () => {
  it("are the app's, then the table's, also where two tables share a column", async () => {
    const [date, dateTime] = [{ pattern: 'dd.MM.yyyy' }, { pattern: "HH'h'mm" }];
    const base = jobs.dateFormats({ date }).columns((c) => [c.dateTime('at')]);
    expect((await read(base)).table.columns[0].dateFormats).toEqual({ date });
    expect((await read(base.dateFormats({ dateTime }))).table.columns[0].dateFormats).toEqual({ date, dateTime });
  });

  it.each([
    [{ pattern: 'YYYY-MM-DD' }, 'has "YYYY", which is no field. Write "yyyy".'],
    [{ pattern: 'yyyy-MM-ddTHH' }, 'has "T", which is no field. Put letters in single quotes'],
    [{ pattern: "HH 'o" }, 'not closed'],
    ['yyyy-MM-dd', 'For a pattern, write { pattern'],
  ])('refuse %j with the remedy', (format, words) => {
    expect(() => tables.dateFormats({ date: format })).toThrow(words);
    expect(() => jobs.columns((c) => [c.dateTime('at').date({ format })])).toThrow(words);
  });
});

describe("a kind's schema", () => {
  const options = z.object({ unit: z.string(), digits: z.number().default(2) });
  const measure = defineColumnKind({
    name: 'measure',
    parent: columnKinds.number,
    options,
    build: (column, { unit, digits }) => column.props({ unit, digits }),
  });
  const length = defineColumnKind({ name: 'length', parent: measure, defaults: { unit: 'm' } });

  it('gives its output to build, and takes the default of a descendant', async () => {
    const { table } = await read(jobs.columns((c) => [c.of(measure, 'id', 'Mass', { unit: 'kg' }).as('mass')]));
    expect(table.columns[0].props).toEqual({ unit: 'kg', digits: 2 });
    expect((await read(jobs.columns((c) => [c.of(length, 'id')]))).table.columns[0].props.unit).toBe('m');
  });

  it('refuses a missing or a wrong option by its name', async () => {
    await expect(read(jobs.columns((c) => [c.of(measure, 'id')]))).rejects.toThrow(
      /"id".*The kind "measure" needs the option "unit"\./,
    );
    await expect(read(jobs.columns((c) => [c.of(measure, 'id', 'Id', { unit: 5 })]))).rejects.toThrow(
      'refuses the option "unit"',
    );
    const near = defineFilterKind({ name: 'near', parent: filterKinds.number, options });
    await expect(read(jobs.columns((c) => [c.data('state')]).filters((f) => [f.of(near, 'id')]))).rejects.toThrow(
      'needs the option "unit"',
    );
  });
});

it("a kind's visible does not make a promise count as a permission", async () => {
  const open = tables.extendColumns(columnKinds.text, { build: (column) => column.visible(() => true) });
  const table = open
    .from([{ id: 1, secret: 's' }])
    .columns((c) => [c.number('id'), c.text('secret').visible(async () => false)]);
  expect((await read(table)).rows).toEqual([{ _key: 1, id: 1 }]);
});

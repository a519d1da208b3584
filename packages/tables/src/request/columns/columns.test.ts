import { afterAll, describe, expect, it } from 'vitest';
import { phone } from '../../../examples/phone-column.ts';
import { openFleet, Server, t, tables } from '../../../fixtures/fleet.ts';
import { columnKinds, defineColumnKind } from '../../index.ts';

const fleet = await openFleet();
afterAll(() => fleet.orm.close());

const read = (table, input?, tenant?) =>
  t.router(tables.mount({ table })).createCaller(fleet.context(tenant)).tables.table(input);
const servers = (columns, input?) => read(tables.from(Server).columns(columns), input);
const adjusted = async (value, adjust) =>
  (await read(tables.from([{ id: 1, value }]).columns((c) => [adjust(c.make('value'))]))).rows[0].value;

describe('a column', () => {
  it('takes its kind and alignment from the metadata', async () => {
    const paths = ['name', 'status', 'monitored', 'bytes', 'cost', 'boughtOn', 'seenAt', 'tags.name', 'owner.team.id'];
    const { table } = await servers((c) => [
      ...paths.map((path) => c.make(path)),
      c.text('id'),
      c.number('owner.id').align('center'),
    ]);
    expect(table.columns.map(({ kinds, align }) => `${kinds[0]} ${align}`).join()).toBe(
      'text start,enum start,boolean start,number end,number end,date start,dateTime start,list start,number end,text start,number center',
    );
  });

  it('takes an enum’s label and choices in either order', async () => {
    const { table } = await servers((c) => [
      c.enum('status', 'State', { failed: 'Down' }),
      c.enum('status', { failed: 'Down' }, 'State').as('released'),
      c.enum('status', undefined, { failed: 'Down' }).as('unlabelled'),
      c.enum('status', 'State').as('plain'),
    ]);
    expect(table.columns.map(({ label, choices }) => `${label} ${choices[0].label}`)).toEqual([
      'State Down',
      'State Down',
      'Status Down',
      'State Running',
    ]);
  });

  it('is shown, optional, hidden or not sent at all', async () => {
    const { rows, table } = await servers((c) => [
      c.text('name').fit().className('mono', 'wide'),
      c.text('tenant').hiddenByDefault(),
      c.enum('status').hidden().hiddenByDefault(),
      c.data('id'),
      c.data('isUp', (server) => server.status === 'running'),
      c.text('secret').visible((ctx) => ctx.tenant === 'root'),
    ]);
    expect(table.columns.map(({ visibility }) => visibility)).toEqual([
      'shown',
      'optional',
      'hidden',
      'hidden',
      'hidden',
    ]);
    expect(table.columns[0]).toMatchObject({ fit: true, className: 'mono', headerClassName: 'wide' });
    expect(rows[0]).toEqual({ _key: 1, name: 'web', tenant: 'acme', status: 'running', id: 1, isUp: true });
  });

  it('reads and sorts by its accessor, and shows its value callback', async () => {
    const { rows } = await servers(
      (c) => [
        c.text('owner.name').accessor('tenant'),
        c
          .computed('title', { reads: ['id'], value: ({ id }) => `#${id}` })
          .accessor('name')
          .sortable(),
        c
          .number('cost')
          .value((server, ctx) => `${server.name} for ${ctx.tenant}`)
          .as('note'),
      ],
      { sort: [{ id: 'title' }], pageSize: 1 },
    );
    expect(rows).toEqual([{ _key: 2, _owner_name: 'acme', title: '#2', note: 'db for acme' }]);
  });

  it('names the table, the column and the remedy of a mistake', async () => {
    await expect(servers((c) => [c.text('nmae')])).rejects.toThrow(
      /^Table "table": Column "nmae": .*Check the spelling/,
    );
    await expect(servers((c) => [c.computed('x', () => 1).sortable()])).rejects.toThrow(/Column "x": .*\.accessor\(\)/);
    await expect(servers((c) => [c.text('name'), c.text('name')])).rejects.toThrow(
      /Two columns are named "name". Rename/,
    );
  });
});

describe('adjusters', () => {
  it.each([
    ['uppercase', 'straße émile', 'STRASSE ÉMILE'],
    ['lowercase', 'ÉMILE ΟΔΟΣ', 'émile οδος'],
    ['ucFirst', 'élan vital', 'Élan vital'],
    ['ucWords', "élan  москва ﬁne o'hare 𐐨x", "Élan  Москва Fine O'hare 𐐀x"],
  ])('%s knows every script, and passes other values through', async (name, text, expected) => {
    for (const [value, result] of [
      [text, expected],
      [null, null],
      [42, 42],
      [false, false],
    ]) {
      expect(await adjusted(value, (column) => column[name]())).toBe(result);
    }
  });

  it('run from left to right', async () => {
    expect(await adjusted(null, (column) => column.fallback())).toBe('N/A');
    expect(await adjusted(0, (column) => column.fallback())).toBe(0);
    expect(await adjusted(null, (column) => column.fallback('none').uppercase())).toBe('NONE');
    expect(await adjusted(null, (column) => column.uppercase().fallback('none'))).toBe('none');
    expect(
      await adjusted(' a b ', (column) =>
        column
          .value((row) => `${row.value}c`)
          .adjust((text) => text.trim())
          .ucWords(),
      ),
    ).toBe('A B C');
  });

  it('change the labels of an enum or a boolean, not its value', async () => {
    const { rows, table } = await servers((c) => [c.enum('status').uppercase(), c.boolean('monitored').lowercase()]);
    expect(rows[0]).toEqual({ _key: 1, status: 'running', monitored: true });
    expect(table.columns.map(({ choices }) => choices.map(({ label }) => label))).toEqual([
      ['RUNNING', 'FAILED'],
      ['yes', 'no'],
    ]);
  });
});

describe('displays', () => {
  /** The displays of the first column, with each row's values filled in. */
  const drawn = ({ rows, table }) =>
    rows.map((row) =>
      JSON.parse(JSON.stringify(table.columns[0].displays, (_, part) => (part?.cell ? row._cells[part.cell] : part))),
    );

  it('share a cell, and send what does not vary only once', async () => {
    const page = await servers((c) => [
      c
        .money('cost', 'Cost', { currency: 'EUR' })
        .withIcon({ 1: 'one' }, { default: 'box' })
        .money()
        .badge({ color: 'info' }),
    ]);
    expect(page.rows[0]).toEqual({ _key: 1, cost: '12.50' });
    expect(drawn(page)[0]).toEqual([
      { type: 'icon', only: false, icons: { 1: 'one' }, icon: 'box' },
      { type: 'money', currency: 'EUR' },
      { type: 'badge', color: 'info' },
    ]);
  });

  it('show another column, another field or a computed value', async () => {
    const page = await servers((c) => [
      c
        .text('name')
        .badge({
          value: { field: 'owner.name' },
          tooltip: { field: 'tenant' },
          reads: ['id'],
          color: ({ id }) => (id > 1 ? 'danger' : undefined),
        })
        .asIcon((server) => (server.monitored ? 'eye' : null), { default: 'eye-off' }),
      c.text('owner.name').uppercase(),
    ]);
    expect(drawn(page).slice(0, 2)).toEqual([
      [
        { type: 'badge', value: 'OPS', tooltip: 'acme', color: null },
        { type: 'icon', only: true, icon: 'eye' },
      ],
      [
        { type: 'badge', value: 'DBA', tooltip: 'acme', color: 'danger' },
        { type: 'icon', only: true, icon: 'eye-off' },
      ],
    ]);
  });

  it('fill a link with encoded values, and have none without them', async () => {
    const table = tables
      .from([
        { id: 1, slug: 'a/b?c' },
        { id: 2, slug: null },
      ])
      .columns((c) => [c.number('id').link({ href: '/x/{slug}?id={id}' })]);
    expect(drawn(await read(table)).map(([link]) => link.href)).toEqual(['/x/a%2Fb%3Fc?id=1', null]);
  });

  it('see what hooks add, and never a column that is kept from the caller', async () => {
    const table = tables
      .from(Server)
      .columns((c) => [
        c
          .text('name')
          .text({ value: { field: 'extra' } })
          .text({ value: { field: 'secret' } }),
        c.text('secret').visible(() => false),
      ])
      .afterData(({ rows }) => rows.map(({ _key }) => ({ _key, extra: 'added' })));
    expect(drawn(await read(table))[0].map(({ value }) => value)).toEqual(['added', null]);
    await expect(servers((c) => [c.text('name').link({ href: '/{nmae}' })])).rejects.toThrow(/Column "name": .*"nmae"/);
  });
});

describe('kinds and extensions', () => {
  const mobile = defineColumnKind({
    name: 'mobile',
    parent: phone,
    build: (column) => column.withIcon('phone').text(),
  });
  const records = [{ id: 1, home: ' 555 ', work: ' 556 ', name: ' a ', note: ' b ' }];

  it('pass options and defaults down to the cell', async () => {
    const { table } = await read(
      tables
        .from(records)
        .columns((c) => [c.of(phone, 'home').filterable(), c.of(mobile, 'work', 'Work', { showCountryCode: false })]),
    );
    expect(table.columns).toMatchObject([
      { kinds: ['phone', 'text', 'column'], props: { showCountryCode: true }, fit: true },
      {
        kinds: ['mobile', 'phone', 'text', 'column'],
        props: { showCountryCode: false },
        displays: [{ type: 'icon' }, { type: 'text' }],
      },
    ]);
    expect(table.filters).toMatchObject([{ name: 'home', type: 'text' }]);
  });

  it('extend a kind with its descendants, or every column', async () => {
    const extended = tables
      .extendColumns(columnKinds.text, {
        defaults: { trim: true },
        build: (column, { trim }) =>
          trim ? column.adjust((value) => (typeof value === 'string' ? value.trim() : value)) : column,
      })
      .extendColumns(columnKinds.column, { build: (column) => column.className('cell') });
    const { rows, table } = await read(
      extended
        .from(records)
        .columns((c) => [
          c.of(mobile, 'home'),
          c.make('name').ucFirst(),
          c.text('note').options({ trim: false }),
          c.number('id'),
        ]),
    );
    expect(rows).toEqual([{ _key: 1, home: '555', name: 'A', note: ' b ', id: 1 }]);
    expect(table.columns.map(({ className }) => className)).toEqual(['cell', 'cell', 'cell', 'cell']);
  });
});

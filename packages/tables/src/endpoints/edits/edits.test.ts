import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { checkTables } from '../../index.ts';

const Keeper = defineEntity({
  name: 'Keeper',
  properties: { id: p.integer().primary(), tenant: p.string(), name: p.string(), isGone: p.boolean() },
  filters: { present: { cond: { isGone: false }, default: true } },
});
const Audit = defineEntity({ name: 'Audit', properties: { id: p.integer().primary(), line: p.string().unique() } });
const Place = defineEntity({ name: 'Place', embeddable: true, properties: { city: p.string().nullable() } });
const Box = defineEntity({
  name: 'Box',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    code: p.string().length(5).unique(),
    note: p.text().nullable(),
    slug: p.string().nullable(),
    price: p.decimal().precision(6).scale(2),
    cents: p.integer(),
    weight: p.integer().check('weight <> 13'),
    state: p.enum(['open', 'shut']),
    settings: p.json().nullable(),
    place: () => p.embedded(Place).nullable(),
    keeper: () => p.manyToOne(Keeper).nullable(),
    version: p.integer().version(),
    touched: p.integer().onUpdate((box) => box.touched + 1),
  },
  hooks: { beforeUpdate: [({ entity }) => void Object.assign(entity, { slug: entity.slug?.toLowerCase() ?? null })] },
});

const boxes = tables
  .from(Box)
  .columns((c) => [
    c.text('tenant').editable(),
    c.text('code').editable(),
    c.text('note').fallback('None').editable(),
    c.text('slug').editable(),
    c
      .money('price')
      .editable()
      .visible((ctx) => !ctx.isGuest),
    c.money('cents').storedAs({ minorUnits: 2 }).editable(),
    c.number('weight').editable({ reads: ['state'], authorize: ({ record }) => record.state === 'open' }),
    c.enum('state').uppercase().editable(),
    c.text('settings.theme').editable(),
    c.text('place.city').editable(),
    c.text('keeper.name').editable({ among: () => ({ tenant: 'acme' }) }),
    c
      .computed('grams', (box) => box.weight * 1000)
      .editable({
        input: z.number().multipleOf(1000, 'Whole kilograms only.'),
        save: ({ record, value }) => void Object.assign(record, { weight: value / 1000 }),
      }),
    c.number('version'),
    c.number('touched'),
  ])
  .where({ tenant: 'acme' })
  .edits({ reads: [], authorize: async ({ ctx }) => !ctx.isViewer });

const audited = boxes.edits({
  validate: ({ record }) => Number(record.price) > 100 * record.weight && { price: 'Too dear for its weight.' },
  afterSave({ changes, em }) {
    for (const { key, column, from, to } of changes) em.create(Audit, { line: `${key} ${column}: ${from} > ${to}` });
  },
});

const cell = (key, column, from, to) => ({ key, column, from, to });

describe.each(databases)('on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Box, Keeper, Audit, Place] });
  afterAll(database.close);
  const router = t.router(tables.mount({ boxes, audited }));
  const api = (more = {}) => router.createCaller({ em: database.fork(), ...more });
  const edit = (...changes) => api().tableEdits.boxes({ changes });
  const brief = ({ problems }) => problems?.map(({ key, column, code }) => `${key} ${column} ${code}`);
  const stored = () => database.fork().execute('select * from box order by id');

  beforeEach(async () => {
    const em = database.fork();
    for (const table of ['audit', 'box', 'keeper']) await em.execute(`delete from ${table}`);
    await em.insertMany(Keeper, [
      { id: 1, tenant: 'acme', name: 'Ann', isGone: false },
      { id: 2, tenant: 'acme', name: 'Bob', isGone: false },
      { id: 3, tenant: 'acme', name: 'Cy', isGone: true },
      { id: 4, tenant: 'globex', name: 'Di', isGone: false },
    ]);
    const box = (id) => ({
      id,
      tenant: id === 9 ? 'globex' : 'acme',
      code: `c${id}`,
      price: '12.50',
      cents: 1999,
      weight: 1,
      state: id === 8 ? 'shut' : 'open',
      keeper: 1,
      touched: 0,
    });
    await em.insertMany(Box, [1, 2, 3, 4, 5, 6, 7, 8, 9].map(box));
  });

  it('saves through the ORM, with its hooks and versions, and gives the rows as a page does', async () => {
    const outcome = await edit(
      cell(2, 'price', '12.50', 14),
      cell(2, 'note', null, ' 0123\n= '),
      cell(2, 'slug', null, 'LOUD'),
      cell(2, 'cents', '19.99', '25.01'),
      cell(2, 'keeper.name', 1, 2),
      cell(2, 'settings.theme', null, 'dark'),
      cell(2, 'place.city', null, 'Oslo'),
      cell(1, 'grams', 1000, 7000),
      cell(1, 'state', 'open', 'shut'),
    );
    const { rows } = await api().tables.boxes({ pageSize: 2 });
    expect(outcome).toEqual({ saved: true, rows: rows.toReversed() });
    expect(rows).toMatchObject([
      { weight: 7, grams: 7000, state: 'shut' },
      {
        price: '14.00',
        note: ' 0123\n= ',
        slug: 'loud',
        cents: '25.01',
        _keeper_name: 'Bob',
        _settings_theme: 'dark',
        _place_city: 'Oslo',
        version: 2,
        touched: 1,
      },
    ]);
  });

  it('tells each row which cells the caller may edit, and what their editors start from', async () => {
    const { rows, table } = await api({ isGuest: true }).tables.boxes();
    expect(rows[0]._stored).toEqual({ note: null, 'keeper.name': 1 });
    expect(
      [rows[0], rows[7]].map(({ _editable }) => [_editable.includes('weight'), _editable.includes('price')]),
    ).toEqual([
      [true, false],
      [false, false],
    ]);
    expect(table.columns.find(({ id }) => id === 'code').editing).toEqual({
      type: 'text',
      nullable: false,
      maxLength: 5,
    });
    const [seen] = (await api({ isViewer: true }).tables.boxes()).rows;
    expect([seen._editable, seen._stored]).toEqual([[], undefined]);
  });

  it.each([
    ['code', 'c1', 'sixsix', 'At most 5 characters'],
    ['code', 'c1', null, 'A value is required'],
    ['code', 'c1', 7, 'Text is expected'],
    ['note', null, 'a\0b', 'NUL'],
    ['price', '12.50', '1.005', 'At most 2 digits'],
    ['price', '12.50', '10000', 'from -9999.99 to 9999.99'],
    ['price', '12.50', '12,50', 'A number'],
    ['cents', '19.99', '0.001', 'At most 2 digits'],
    ['weight', 1, 1.5, 'A whole number'],
    ['weight', 1, 1e19, 'A number from'],
    ['weight', 1, 13, 'The database does not accept'],
    ['state', 'open', 'OPEN', 'not one of the choices'],
    ['grams', 1000, 1500, 'Whole kilograms only.'],
    ['code', 'c1', 'c9', 'Another row already has'],
    ...[3, 4, 5].map((keeper) => ['keeper.name', 1, keeper, 'not one of the choices']),
  ])('refuses for %s, from %j, the value %j, and saves nothing', async (column, from, to, message) => {
    const before = await stored();
    expect(await edit(cell(2, 'note', null, 'fine'), cell(1, 'slug', null, 'fine'), cell(1, column, from, to))).toEqual(
      {
        saved: false,
        problems: [{ key: 1, column, code: 'invalid', message: expect.stringContaining(message) }],
      },
    );
    expect(await stored()).toEqual(before);
  });

  it('finds the one cell of many that breaks a unique key', async () => {
    const changes = [1, 2, 3, 4, 5, 6, 7].flatMap((id) => [
      cell(id, 'code', `c${id}`, id === 6 ? 'n2' : `n${id}`),
      cell(id, 'note', null, 'x'),
    ]);
    expect(brief(await edit(...changes))).toEqual(['6 code invalid']);
  });

  it('names every cell that is in conflict, forbidden or missing, and tells nothing of rows outside the scope', async () => {
    const outcome = await edit(
      cell(1, 'price', '12.49', '1'),
      cell(2, 'keeper.name', 2, null),
      cell(8, 'weight', 5, 2),
      cell(9, 'code', 'x', 'y'),
      cell(99, 'code', 'x', 'y'),
      cell(3, 'code', 'C3', 'y'),
    );
    expect(outcome.problems.map(({ message: _, ...problem }) => problem)).toEqual([
      { key: 1, column: 'price', code: 'conflict', current: '12.50' },
      { key: 2, column: 'keeper.name', code: 'conflict', current: 1, currentCell: 'Ann' },
      { key: 8, column: 'weight', code: 'forbidden' },
      { key: 9, column: 'code', code: 'missing' },
      { key: 99, column: 'code', code: 'missing' },
      { key: 3, column: 'code', code: 'conflict', current: 'c3' },
    ]);
    expect(brief(await api({ isViewer: true }).tableEdits.boxes({ changes: [cell(1, 'note', null, 'x')] }))).toEqual([
      '1 note forbidden',
    ]);
  });

  it('refuses a change that would take its row out of the scope', async () => {
    const before = await stored();
    expect(brief(await edit(cell(1, 'note', null, 'x'), cell(2, 'tenant', 'acme', 'globex')))).toEqual([
      '2 tenant forbidden',
    ]);
    expect(await stored()).toEqual(before);
  });

  it('lets one of eight writers on one cell win, and saves two cells of one row for two', async () => {
    const outcomes = await Promise.all(
      [1, 2, 3, 4, 5, 6, 7, 8].map((writer) => edit(cell(1, 'note', null, `by ${writer}`))),
    );
    const [winner, ...others] = outcomes.toSorted((a, b) => b.saved - a.saved);
    expect(others.map(({ problems }) => problems?.[0].current)).toEqual(Array(7).fill(winner.rows[0].note));
    const both = await Promise.all([
      edit(cell(2, 'note', null, 'a'), cell(3, 'note', null, 'a')),
      edit(cell(3, 'slug', null, 'b'), cell(2, 'slug', null, 'b')),
    ]);
    expect(both.map(({ saved }) => saved)).toEqual([true, true]);
    expect((await stored()).slice(1, 3)).toMatchObject(Array(2).fill({ note: 'a', slug: 'b', version: 3 }));
  });

  it('validates a row as a whole, and tells what changed within the transaction', async () => {
    const save = (...changes) => api().tableEdits.audited({ changes });
    const lines = async () =>
      (await database.fork().findAll(Audit, { orderBy: { line: 'asc' } })).map(({ line }) => line);
    expect((await save(cell(1, 'price', '12.50', '150'), cell(1, 'note', null, 'x'))).problems).toEqual([
      { key: 1, column: 'price', code: 'invalid', message: 'Too dear for its weight.' },
    ]);
    const changes = [
      cell(1, 'price', '12.50', '150'),
      cell(1, 'weight', 1, 2),
      cell(1, 'code', 'c1', 'c1'),
      cell(1, 'slug', null, 'A'),
    ];
    expect((await save(...changes)).saved).toBe(true);
    expect(await lines()).toEqual(['1 price: 12.50 > 150.00', '1 slug: null > a', '1 weight: 1 > 2']);
    expect(brief(await save(cell(1, 'weight', 2, 1)))).toEqual(['1 weight invalid']);
    // The same line again breaks the trail's own unique key.
    await edit(cell(1, 'slug', 'a', null));
    await expect(save(cell(1, 'slug', null, 'a'))).rejects.toMatchObject({ code: 'CONFLICT' });
    expect((await stored())[0].slug).toBe(null);
  });

  it('offers the related rows that the caller may choose, to a caller who may edit the cell', async () => {
    const choices = async (input, more?) =>
      (await api(more).tableChoices.boxes({ key: 1, column: 'keeper.name', ...input })).choices;
    expect(await choices({})).toEqual([
      { value: 1, label: 'Ann' },
      { value: 2, label: 'Bob' },
    ]);
    expect(await choices({ search: 'O' })).toEqual([{ value: 2, label: 'Bob' }]);
    expect(await choices({ labels: ['ann', 'Di', 'B'] })).toEqual([{ value: 1, label: 'Ann' }]);
    await expect(choices({}, { isViewer: true })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(choices({ key: 9 })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  it.each([
    [undefined, 'changes: a list is expected'],
    [[cell(1, 'version', 1, 2)], 'changes[0].column: there is no editable column "version"'],
    [[cell(1, 'price', '12.50', '1')], 'changes[0].column: there is no editable column "price"'],
    [[{ key: 1, column: 'note', to: 'x' }], 'changes[0]: { key, column, from, to } is expected'],
    [[cell('x', 'note', null, 'x')], 'changes[0].key: a number'],
    [[cell(1, 'note', null, 'x'), cell('1', 'note', null, 'y')], 'changes[1]: this cell is changed twice'],
    [Array(5001).fill(null), 'changes: one edit has at most 5000 cells'],
  ])('refuses bad input by name (%#)', async (changes, message) => {
    await expect(api({ isGuest: true }).tableEdits.boxes({ changes })).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      message: expect.stringContaining(message),
    });
  });

  it.each([
    [(c) => c.text('code').uppercase(), 'Its cell is not the stored value'],
    [(c) => c.computed('x', () => 1), 'A computed value cannot be written back'],
    [(c) => c.computed('x', { sql: () => '1', type: 'integer' }), 'it is worked out from other values'],
    [(c) => c.number('id'), 'it is a part of the key'],
    [(c) => c.number('version'), 'the database or the ORM works it out'],
    [(c) => c.make('place'), 'Only one plain value'],
  ])('refuses a column that it could not write (%#)', async (column, message) => {
    const own = t.router(tables.mount({ own: tables.from(Box).columns((c) => [column(c).editable()]) }));
    await expect(own.createCaller({ em: database.fork() }).tables.own()).rejects.toThrow(message);
  });

  it('warns of a relation that offers all related rows in a table with a scope', async () => {
    const own = tables
      .from(Box)
      .columns((c) => [c.text('keeper.name').editable()])
      .where({ tenant: 'acme' });
    const check = (table) =>
      checkTables({ router: t.router(tables.mount({ table })), createContext: () => ({ em: database.fork() }) });
    expect(JSON.stringify((await check(own)).warnings)).toContain('among');
    expect(JSON.stringify((await check(boxes)).warnings)).not.toContain('among');
  });
});

describe('on an array', () => {
  const open = (from) =>
    t
      .router(
        tables.mount({
          notes: tables
            .from(from)
            .columns((c) => [c.text('text').editable(), c.number('size').editable()])
            .where({ size: { $lt: 10 } }),
        }),
      )
      .createCaller({}).tableEdits.notes;

  it('changes its objects, for one of eight writers, and takes all back if one change is refused', async () => {
    const notes = [
      { id: 1, text: 'a', size: 1 },
      { id: 2, text: 'b', size: 2 },
    ];
    const edit = open(notes);
    expect((await edit({ changes: [cell(1, 'text', 'a', 'x'), cell(2, 'size', 2, 20)] })).saved).toBe(false);
    expect(notes).toEqual([
      { id: 1, text: 'a', size: 1 },
      { id: 2, text: 'b', size: 2 },
    ]);
    const outcomes = await Promise.all([...'stuvwxyz'].map((text) => edit({ changes: [cell(1, 'text', 'a', text)] })));
    expect(outcomes.flatMap(({ rows = [] }) => rows.map(({ text }) => text))).toEqual([notes[0].text]);
  });

  it('does not say that it has saved a change to a copy', async () => {
    expect((await open(() => [{ id: 1, text: 'a', size: 1 }])({ changes: [cell(1, 'text', 'a', 'x')] })).saved).toBe(
      false,
    );
  });
});

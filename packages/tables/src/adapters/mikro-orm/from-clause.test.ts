import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = () => p.integer().primary();
const Site = defineEntity({
  name: 'Site',
  tableName: 'group',
  properties: {
    code: p.uuid().primary().fieldName('select'),
    name: p.string().fieldName('Site Name'),
    parent: () => p.manyToOne(Site).nullable(),
    children: () => p.oneToMany(Site).mappedBy('parent'),
    days: () => p.oneToMany(Day).mappedBy('site'),
    plan: () => p.oneToOne(Plan).mappedBy('site'),
  },
});
const Plan = defineEntity({
  name: 'Plan',
  properties: { site: () => p.oneToOne(Site).owner().primary(), name: p.string() },
});
const Day = defineEntity({
  name: 'Day',
  properties: {
    site: () => p.manyToOne(Site).primary(),
    name: p.string().primary(),
    at: p.datetime().length(3),
    crew: () => p.manyToMany(Worker).mappedBy('days'),
  },
});
const Tick = defineEntity({
  name: 'Tick',
  properties: { site: () => p.manyToOne(Site).primary(), at: p.datetime().length(3).primary(), name: p.string() },
});
const Worker = defineEntity({
  name: 'Worker',
  properties: {
    id: p.bigint().primary(),
    name: p.string(),
    first: () => p.manyToOne(Day).nullable(),
    days: () =>
      p
        .manyToMany(Day)
        .owner()
        .pivotEntity(() => Shift),
  },
});
const Shift = defineEntity({
  name: 'Shift',
  properties: { worker: () => p.manyToOne(Worker).primary(), day: () => p.manyToOne(Day).primary() },
});
const Pet = defineEntity({
  name: 'Pet',
  discriminatorColumn: 'kind',
  properties: { id: id(), name: p.string() },
});
const Dog = defineEntity({ name: 'Dog', extends: Pet, properties: { tricks: p.integer().nullable() } });
const Vehicle = defineEntity({
  name: 'Vehicle',
  inheritance: 'tpt',
  properties: { id: id(), name: p.string(), pet: () => p.manyToOne(Pet).nullable() },
});
const Van = defineEntity({
  name: 'Van',
  extends: Vehicle,
  properties: { load: p.integer(), twice: p.integer().formula((c) => `${c.id} * 2`) },
});
const Trip = defineEntity({ name: 'Trip', properties: { id: id(), van: () => p.manyToOne(Van) } });

const [a, b] = ['a', 'b'].map((digit) => `${digit.repeat(8)}-0000-4000-8000-000000000000`);
const [early, late] = [new Date('2026-01-01T00:00:00.001Z'), new Date('2026-01-02T00:00:00Z')];
const big = 9007199254740993n;

describe.each(databases)('on %s', async (name) => {
  const database = await openDatabase(name, {
    entities: [Site, Plan, Day, Tick, Worker, Shift, Pet, Dog, Vehicle, Van, Trip],
  });
  afterAll(() => database.close());
  const em = database.fork();
  const north = em.create(Site, { code: a, name: 'north' });
  const south = em.create(Site, { code: b, name: 'south', parent: north });
  em.create(Plan, { site: south, name: 'plan' });
  const days = [
    [north, early, 'x'],
    [north, late, 'y'],
    [south, early, 'z'],
  ].map(([site, at, name]) => em.create(Day, { site, at, name }));
  for (const { site, at, name } of days) em.create(Tick, { site, at, name });
  const workers = [
    em.create(Worker, { id: 1n, name: 'one' }),
    em.create(Worker, { id: big, name: 'big', first: days[1] }),
  ];
  em.create(Pet, { id: 1, name: 'cat' });
  const pet = em.create(Dog, { id: 2, name: 'dog', tricks: 3 });
  em.create(Vehicle, { id: 1, name: 'bike' });
  em.create(Trip, { id: 1, van: em.create(Van, { id: 2, name: 'van', load: 5, pet }) });
  for (const [worker, day] of [
    [0, 0],
    [1, 0],
    [1, 2],
  ])
    em.create(Shift, { worker: workers[worker], day: days[day] });
  await em.flush();

  const keysOf = {
    Site: [a, b],
    Plan: [b],
    Day: [
      [a, 'x'],
      [a, 'y'],
      [b, 'z'],
    ],
    Tick: [
      [a, early],
      [a, late],
      [b, early],
    ],
    Worker: [1n, big],
    Pet: [1, 2],
    Dog: [2],
    Vehicle: [1, 2],
    Van: [2],
  };
  it.each([Site, Plan, Day, Tick, Worker, Pet, Dog, Vehicle, Van])(
    '$name is paged by its key, and hydrated',
    async (entity) => {
      const table = tables.from(entity).columns((c) => [c.text('name'), c.computed('own', (one) => one.name)]);
      const read = reader(database.fork(), table);
      expect(await read.walk()).toEqual(keysOf[entity.name]);
      expect(await read.cells('own')).toEqual(await read.cells('name'));
    },
  );

  it('hydrates an entity whose key is made of composite keys', async () => {
    const table = tables.from(Shift).columns((c) => [c.dateTime('day.at'), c.computed('own', (one) => one.day.at)]);
    expect(await reader(database.fork(), table).cells('own')).toEqual([early, early, early]);
  });

  it.each([
    [Site, 'parent.name', [null, 'north']],
    [Site, 'plan.name', [null, 'plan']],
    [Plan, 'site.parent.name', ['north']],
    [Worker, 'first.site.name', [null, 'north']],
    [Worker, 'first.at', [null, late]],
    [Dog, 'tricks', [3]],
    [Van, 'pet.name', ['dog']],
    [Van, 'twice', [4]],
    [Trip, 'van.name', ['van']],
    [Trip, 'van.load', [5]],
  ])('a to-one path is read, sorted and filtered: $1', async (entity, path, cells) => {
    const read = reader(
      database.fork(),
      tables.from(entity).columns((c) => [c.make(path).as('v').sortable().filterable()]),
    );
    const sort = [{ id: path }];
    expect(await read.cells('v')).toEqual(cells);
    expect(await read.walk({ sort })).toEqual(await read.keys({ sort }));
    expect(await read.cells('v', { filters: { [path]: { eq: cells.at(-1) } } })).toEqual(cells.slice(-1));
  });

  it.each([
    [Site, 'children.name', [['south'], []]],
    [Site, 'parent.days.name', [[], ['x', 'y']]],
    [Site, 'days.crew.name', [['one', 'big'], ['big']]],
    [Day, 'crew.name', [['one', 'big'], [], ['big']]],
    [Worker, 'days.site.name', [['north'], ['north', 'south']]],
  ])('a to-many path is listed, counted and filtered: $1', async (entity, path, lists) => {
    const read = reader(
      database.fork(),
      tables.from(entity).columns((c) => [c.list(path).as('v').filterable()]),
    );
    const counted = reader(
      database.fork(),
      tables.from(entity).columns((c) => [c.count(path).as('n')]),
    );
    const last = lists.flat().at(-1);
    expect(await read.cells('v')).toEqual(lists);
    expect(await counted.cells('n')).toEqual(lists.map((list) => list.length));
    expect(await read.cells('v', { filters: { [path]: { in: [last] } } })).toEqual(
      lists.filter((list) => list.includes(last)),
    );
  });

  it('loads the relations that columns name, in as many statements for any page size', async () => {
    const table = tables
      .from(Day)
      .count('none')
      .columns((c) => [
        c.text('site.name'),
        c.list('crew.name'),
        c.computed('own', (day) => `${day.site.name} ${day.crew.map((one) => one.name).sort()}`),
      ]);
    database.statements.length = 0;
    await reader(database.fork(), table).page({ pageSize: 1 });
    const short = database.statements.splice(0).length;
    expect(await reader(database.fork(), table).cells('own')).toEqual(['north big,one', 'north ', 'south big']);
    expect(database.statements).toHaveLength(short);
  });

  it('hydrates the rows of a base class as their own subclass', async () => {
    const table = tables.from(Vehicle).columns((c) => [c.computed('load', (one) => one.load ?? null)]);
    expect(await reader(database.fork(), table).cells('load')).toEqual([null, 5]);
  });

  it('passes a condition on an inherited property to the ORM', async () => {
    const table = tables
      .from(Van)
      .columns((c) => [c.text('name')])
      .where({ name: { $like: 'v%' } });
    expect(await reader(database.fork(), table).keys()).toEqual([2]);
  });
});

it('PostgreSQL reads other schemas, and says how to add unaccent', async ({ onTestFinished }) => {
  const Note = defineEntity({ name: 'Note', schema: 'other', properties: { id: id(), name: p.string() } });
  const database = await openDatabase('postgresql', { entities: [Note] });
  onTestFinished(() => database.close());
  await database.fork().insert(Note, { id: 1, name: 'é' });
  const read = reader(
    database.fork(),
    tables.from(Note).columns((c) => [c.text('name').filterable({ unaccent: true })]),
  );
  const filters = { name: { eq: 'e' } };
  expect(await read.keys({ filters })).toEqual([1]);
  await database.fork().execute('drop extension unaccent');
  await expect(read.keys({ filters })).rejects.toThrow('CREATE EXTENSION unaccent');
});

it('refuses what has no column or foreign key', async ({ onTestFinished }) => {
  const Post = defineEntity({ name: 'Post', properties: { id: id(), name: p.string() } });
  const Like = defineEntity({
    name: 'Like',
    properties: { id: id(), draft: p.string().persist(false), of: () => p.manyToOne(Post).formula('1') },
  });
  const database = await openDatabase('sqlite', { entities: [Post, Like] });
  onTestFinished(() => database.close());
  const read = (entity, path) =>
    reader(
      database.fork(),
      tables.from(entity).columns((c) => [c.make(path)]),
    ).rows();
  await expect(read(Like, 'of.name')).rejects.toThrow('no plain foreign key');
  await expect(read(Like, 'draft')).rejects.toThrow('"draft"');
});

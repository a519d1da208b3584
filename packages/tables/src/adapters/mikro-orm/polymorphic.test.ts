import { defineEntity, p, wrap } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = p.integer().primary();
const parent = (name, more = {}) =>
  defineEntity({
    name,
    properties: {
      id,
      isSecret: p.boolean().default(false),
      notes: () => p.oneToMany(Note).mappedBy('about'),
      photo: () => p.oneToOne(Photo).mappedBy('subject'),
      labels: () => p.manyToMany(Label).pivotTable('labelled').discriminator('target').owner(),
      folders: () => p.manyToMany(Folder).mappedBy('items'),
      ...more,
    },
    filters: { open: { cond: { isSecret: false }, default: true } },
  });
const Staff = parent('Staff', { name: p.string(), code: p.string().default('S') });
const Invoice = parent('Invoice', {
  title: p.string(),
  total: p.integer(),
  code: p.integer().default(0),
  clerk: () => p.manyToOne(Staff),
});
const Note = defineEntity({
  name: 'Note',
  properties: { id, text: p.string(), about: () => p.manyToOne([Invoice, Staff]).nullable() },
});
const Photo = defineEntity({
  name: 'Photo',
  properties: {
    id,
    file: p.string(),
    subject: () => p.oneToOne([Invoice, Staff]).owner().discriminatorMap({ bill: 'Invoice', person: 'Staff' }),
  },
});
const Label = defineEntity({
  name: 'Label',
  properties: {
    id,
    name: p.string(),
    invoices: () => p.manyToMany(Invoice).mappedBy('labels'),
    staff: () => p.manyToMany(Staff).mappedBy('labels'),
  },
});
const Folder = defineEntity({
  name: 'Folder',
  properties: {
    id,
    name: p.string(),
    items: () => p.manyToMany([Invoice, Staff]).pivotTable('filed').discriminator('item').owner(),
  },
});

describe.each(databases)('a polymorphic relation on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Invoice, Staff, Note, Photo, Label, Folder] });
  afterAll(database.close);
  const em = database.fork();
  const [urgent, kind] = ['urgent', 'kind'].map((label, index) => em.create(Label, { id: index + 1, name: label }));
  const staff = em.create(Staff, { id: 1, name: 'Ada', labels: [kind] });
  const invoice = em.create(Invoice, { id: 1, title: 'March', total: 30, clerk: staff, labels: [urgent] });
  const secret = em.create(Invoice, {
    id: 2,
    title: 'Bribe',
    total: 99,
    clerk: staff,
    isSecret: true,
    labels: [urgent, kind],
  });
  em.create(Note, { id: 1, text: 'paid late', about: invoice });
  em.create(Note, { id: 2, text: 'on probation', about: staff });
  em.create(Note, { id: 3, text: 'hush', about: secret });
  em.create(Note, { id: 4, text: 'loose' });
  em.create(Photo, { id: 1, file: 'portrait', subject: staff });
  em.create(Photo, { id: 2, file: 'scan', subject: secret });
  em.create(Folder, { id: 1, name: 'all', items: [invoice, staff, secret] });
  em.create(Folder, { id: 2, name: 'people', items: [staff] });
  em.create(Folder, { id: 3, name: 'hidden', items: [secret] });
  await em.flush();
  const read = (entity, columns, more = (table) => table) =>
    reader(database.fork(), more(tables.from(entity).columns(columns)));
  const values = async (table) => (await table.rows()).map(Object.values);

  it('gives a row its own children only, in cells, counts, search and options', async () => {
    const invoices = read(Invoice, (c) => [
      c.list('notes.text').searchable().filterable(),
      c.count('notes').sortable().summarize('sum'),
      c.text('photo.file').searchable(),
      c.list('clerk.notes.text'),
      c.text('clerk.photo.file'),
    ]);
    expect(await invoices.rows()).toEqual([
      {
        _key: 1,
        _notes_text: ['paid late'],
        notes: 1,
        _photo_file: null,
        _clerk_notes_text: ['on probation'],
        _clerk_photo_file: 'portrait',
      },
    ]);
    expect(await Promise.all(['late', 'probation', 'portrait'].map((search) => invoices.keys({ search })))).toEqual([
      [1],
      [],
      [],
    ]);
    expect(await invoices.facets('notes.text')).toEqual([{ value: 'paid late', label: 'paid late', count: 1 }]);
    expect((await invoices.totals()).summaries).toEqual({ notes: { sum: 1 } });
  });

  describe('to one row', () => {
    it('reads each path from the entities that have it, and nothing of a hidden row', async () => {
      const notes = read(Note, (c) => [
        c.make('about'),
        c.enum('about._type'),
        c.number('about.id'),
        c.number('about.total'),
        c.text('about.name'),
        c.text('about.clerk.name'),
      ]);
      expect(await values(notes)).toEqual([
        [1, 'invoice:1', 'invoice', 1, 30, null, 'Ada'],
        [2, 'staff:1', 'staff', 1, null, 'Ada', null],
        [4, null, null, null, null, null, null],
      ]);
    });

    it('sorts, searches and sums', async () => {
      const notes = read(Note, (c) => [
        c.concat('subject', ['about.name', 'about.title']).sortable().searchable(),
        c.number('about.total').summarize('sum'),
      ]);
      expect(await notes.walk({ sort: [{ id: 'subject' }] })).toEqual([2, 1, 4]);
      expect(await Promise.all(['march', 'ada', 'bribe'].map((search) => notes.keys({ search })))).toEqual([
        [1],
        [2],
        [],
      ]);
      expect((await notes.totals()).summaries).toEqual({ _about_total: { sum: 30 } });
    });

    it('tells rows of two entities with one key apart in a filter', async () => {
      const notes = read(
        Note,
        () => [],
        (table) => table.filters((f) => [f.relation('about'), f.enum('about._type')]),
      );
      expect(await notes.facets('about')).toEqual([
        { value: 'staff:1', label: 'Ada', count: 1 },
        { value: 'invoice:1', label: 'March', count: 1 },
      ]);
      expect(await notes.keys({ filters: { about: { in: ['staff:1', 'invoice:2'] } } })).toEqual([2]);
      expect(await notes.keys({ filters: { 'about._type': { eq: 'invoice' } } })).toEqual([1]);
      expect((await notes.facets('about', { filters: { about: { eq: 'invoice:2' } } })).at(-1).label).toBe('invoice:2');
    });

    it('names no option by a property that this caller may not see', async () => {
      const notes = read(
        Note,
        (c) => [c.text('about.title').visible(() => false)],
        (table) => table.filters((f) => [f.relation('about')]),
      );
      expect((await notes.facets('about')).map(({ label }) => label)).toEqual(['invoice:1', 'staff:1']);
    });

    it('goes on into to-many relations', async () => {
      const notes = read(Note, (c) => [
        c.list('about.labels.name').searchable().filterable(),
        c.count('about.labels').sortable(),
      ]);
      expect(await values(notes)).toEqual([
        [1, ['urgent'], 1],
        [2, ['kind'], 1],
        [4, [], 0],
      ]);
      expect(await notes.keys({ search: 'kind' })).toEqual([2]);
      expect(await notes.keys({ filters: { 'about.labels.name': { isNull: true } } })).toEqual([4]);
      expect((await notes.facets('about.labels.name')).map(({ count }) => count)).toEqual([1, 1]);
    });

    it('shows the rows that em.find gives, under the names of its discriminatorMap', async () => {
      const photos = read(Photo, (c) => [c.make('subject')]);
      expect(await photos.keys()).toEqual(
        (await database.fork().findAll(Photo, { orderBy: { id: 1 } })).map((photo) => photo.id),
      );
      expect((await photos.cells('subject'))[0]).toBe('person:1');
      expect(await read(Note, () => []).keys()).toEqual(
        (await database.fork().findAll(Note, { orderBy: { id: 1 } })).map((note) => note.id),
      );
    });

    it('leaves where() to the ORM', async () => {
      expect(
        await read(
          Note,
          () => [],
          (table) => table.where({ about: null }),
        ).keys(),
      ).toEqual([4]);
      expect(
        await read(
          Note,
          () => [],
          (table) => table.where({ about: staff }),
        ).keys(),
      ).toEqual([2]);
    });

    it('is refused where its entities store a path in different ways', async () => {
      await expect(read(Note, (c) => [c.make('about.code')]).rows()).rejects.toThrow(
        /store "about.code" in different ways/,
      );
    });
  });

  describe('through a pivot that several owners share', () => {
    it('gives each owner its own rows', async () => {
      const columns = (c) => [c.list('labels.name').searchable(), c.count('labels')];
      expect(await values(read(Invoice, columns))).toEqual([[1, ['urgent'], 1]]);
      expect(await values(read(Staff, columns))).toEqual([[1, ['kind'], 1]]);
      expect(await read(Invoice, columns).keys({ search: 'kind' })).toEqual([]);
    });

    it('gives the other side the rows of one entity', async () => {
      const labels = read(
        Label,
        (c) => [c.list('invoices.title'), c.list('staff.name')],
        (table) => table.filters((f) => [f.relation('invoices')]),
      );
      expect(await values(labels)).toEqual([
        [1, ['March'], []],
        [2, [], ['Ada']],
      ]);
      expect(await labels.facets('invoices')).toEqual([{ value: 1, label: 'March', count: 1 }]);
    });
  });

  describe('to many rows of several entities', () => {
    it('lists, counts, searches and filters them', async () => {
      const folders = read(
        Folder,
        (c) => [
          c.list('items').as('keys'),
          c.concat('names', ['items.name', 'items.title']).searchable(),
          c.count('items').sortable(),
          c.sum('items.total'),
          c.list('items.labels.name'),
        ],
        (table) => table.filters((f) => [f.relation('items')]),
      );
      expect(await values(folders)).toEqual([
        [1, ['invoice:1', 'staff:1'], ['March', 'Ada'], 2, 30, ['urgent', 'kind']],
        [2, ['staff:1'], ['Ada'], 1, 0, ['kind']],
        [3, [], [], 0, 0, []],
      ]);
      expect(await folders.walk({ sort: [{ id: 'items' }] })).toEqual([3, 2, 1]);
      expect(await Promise.all(['march', 'bribe'].map((search) => folders.keys({ search })))).toEqual([[1], []]);
      expect(await folders.facets('items')).toEqual([
        { value: 'staff:1', label: 'Ada', count: 2 },
        { value: 'invoice:1', label: 'March', count: 1 },
      ]);
      expect(await folders.keys({ filters: { items: { in: ['invoice:1', 'invoice:2'] } } })).toEqual([1]);
    });

    it('gives the other side its own rows', async () => {
      expect(await values(read(Invoice, (c) => [c.list('folders.name')]))).toEqual([[1, ['all']]]);
      expect(await values(read(Staff, (c) => [c.list('folders.name')]))).toEqual([[1, ['all', 'people']]]);
    });
  });

  it.each([
    [Note, 'about', ['March', 'Ada', null]],
    [Photo, 'subject', ['Ada']],
    [Folder, 'items', ['Ada March', 'Ada', '']],
    [Invoice, 'labels', ['urgent']],
    [Label, 'invoices', ['March', '']],
    [Invoice, 'folders', ['all']],
  ])('is loaded by populate(), without hidden rows: %#', async (entity, path, names) => {
    const nameOf = (one) => one && (one.name ?? one.title ?? `unloaded ${wrap(one, true).getPrimaryKey()}`);
    const loaded = (record) => record[path]?.getItems?.().map(nameOf).sort().join(' ') ?? nameOf(record[path]);
    expect(
      await read(
        entity,
        (c) => [c.computed('loaded', loaded)],
        (table) => table.populate(path),
      ).cells('loaded'),
    ).toEqual(names);
  });

  it('loads what columns lead through, as far as all of its entities have it', async () => {
    const notes = read(Note, (c) => [c.text('about.clerk.name'), c.computed('title', (note) => note.about?.title)]);
    expect(await notes.cells('title')).toEqual(['March', null, null]);
  });
});

const Page = defineEntity({
  name: 'Page',
  properties: {
    book: p.string().primary(),
    number: p.integer().primary(),
    slug: p.string().unique(),
    marks: () => p.oneToMany(Mark).mappedBy('place'),
  },
});
const Track = defineEntity({
  name: 'Track',
  properties: { album: p.string().primary(), position: p.integer().primary(), slug: p.string().unique() },
});
const Origin = defineEntity({
  name: 'Origin',
  embeddable: true,
  properties: { source: () => p.manyToOne([Page, Track]).index(false) },
});
const Mark = defineEntity({
  name: 'Mark',
  properties: {
    id,
    place: () => p.manyToOne([Page, Track]),
    flat: () => p.embedded(Origin),
    packed: () => p.embedded(Origin).object(),
  },
});
const Site = defineEntity({
  name: 'Site',
  properties: { id, slug: p.string().unique(), links: () => p.oneToMany(Link).mappedBy('to') },
});
const Feed = defineEntity({ name: 'Feed', properties: { id, slug: p.string().unique() } });
const Link = defineEntity({ name: 'Link', properties: { id, to: () => p.manyToOne([Site, Feed]).targetKey('slug') } });

describe.each(databases)('the keys of a polymorphic relation on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Page, Track, Origin, Mark, Site, Feed, Link] });
  afterAll(database.close);
  const em = database.fork();
  const page = em.create(Page, { book: 'a', number: 1, slug: 'page' });
  const track = em.create(Track, { album: 'a', position: 1, slug: 'track' });
  em.create(Mark, { id: 1, place: page, flat: { source: track }, packed: { source: page } });
  em.create(Mark, { id: 2, place: track, flat: { source: page }, packed: { source: track } });
  em.create(Link, { id: 1, to: em.create(Site, { id: 5, slug: 'same' }) });
  em.create(Link, { id: 2, to: em.create(Feed, { id: 6, slug: 'same' }) });
  await em.flush();
  const values = async (table) => (await reader(database.fork(), table).rows()).map(Object.values);

  it('may be composite, or lie in an embedded value', async () => {
    expect(
      await values(
        tables.from(Mark).columns((c) => [c.make('place'), c.text('place.slug'), c.text('flat.source.slug')]),
      ),
    ).toEqual([
      [1, 'page:a:1', 'page', 'track'],
      [2, 'track:a:1', 'track', 'page'],
    ]);
    expect(await values(tables.from(Page).columns((c) => [c.list('marks')]))).toEqual([[['a', 1], [1]]]);
  });

  it('may be another unique property', async () => {
    expect(await values(tables.from(Link).columns((c) => [c.make('to')]))).toEqual([
      [1, 'site:5'],
      [2, 'feed:6'],
    ]);
    expect(await values(tables.from(Site).columns((c) => [c.list('links')]))).toEqual([[5, [1]]]);
  });

  it('cannot be joined if they lie in JSON, and are loaded as the error advises', async () => {
    await expect(values(tables.from(Mark).columns((c) => [c.text('packed.source.slug')]))).rejects.toThrow(
      'load it with .populate()',
    );
    const loaded = tables
      .from(Mark)
      .columns((c) => [c.computed('slug', (mark) => mark.packed.source.slug)])
      .populate('packed.source');
    expect(await values(loaded)).toEqual([
      [1, 'page'],
      [2, 'track'],
    ]);
  });
});

const valued = (name, states) =>
  defineEntity({
    name,
    properties: {
      id: p.uuid().primary(),
      at: p.datetime(3),
      price: p.decimal().scale(2),
      views: p.bigint(),
      isOn: p.boolean(),
      state: p.enum(states),
      meta: p.json(),
    },
  });
const [Film, Book] = [valued('Film', ['shot']), valued('Book', ['written'])];
const Review = defineEntity({ name: 'Review', properties: { id, of: () => p.manyToOne([Film, Book]) } });

describe.each(databases)('values behind a polymorphic relation on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Film, Book, Review] });
  afterAll(database.close);
  const em = database.fork();
  const uuid = '00000000-0000-4000-8000-000000000001';
  const film = {
    at: new Date(2e12),
    price: '10.50',
    views: 2n ** 60n + 1n,
    isOn: true,
    state: 'shot',
    meta: { n: 10 },
  };
  const book = { at: new Date(1e12), price: '9.00', views: 3n, isOn: false, state: 'written', meta: { n: 9 } };
  em.create(Review, { id: 1, of: em.create(Film, { id: uuid, ...film }) });
  em.create(Review, { id: 2, of: em.create(Book, { id: uuid, ...book }) });
  await em.flush();

  it.each([
    ['dateTime', 'of.at', [film.at, book.at], [2, 1]],
    ['money', 'of.price', [film.price, book.price], [2, 1]],
    ['number', 'of.views', [film.views, book.views], [2, 1]],
    ['boolean', 'of.isOn', [true, false], [2, 1]],
    ['enum', 'of.state', ['shot', 'written'], [1, 2]],
    ['number', 'of.meta.n', [10, 9], [2, 1]],
    ['make', 'of', [`film:${uuid}`, `book:${uuid}`], [2, 1]],
  ])('keep their type: %s at %s', async (kind, path, cells, order) => {
    const table = reader(
      database.fork(),
      tables.from(Review).columns((c) => [c[kind](path).as('cell').sortable().filterable()]),
    );
    expect(await table.cells('cell')).toEqual(cells);
    expect(await table.walk({ sort: [{ id: path }] })).toEqual(order);
    expect(await table.keys({ filters: { [path]: { eq: cells[0] } } })).toEqual([1]);
  });
});

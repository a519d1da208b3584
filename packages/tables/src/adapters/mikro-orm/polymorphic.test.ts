import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = p.integer().primary();
const parent = (name, more = {}) =>
  defineEntity({
    name,
    properties: {
      id,
      notes: () => p.oneToMany(Note).mappedBy('about'),
      photo: () => p.oneToOne(Photo).mappedBy('subject'),
      labels: () => p.manyToMany(Label).pivotTable('labelled').discriminator('target').owner(),
      ...more,
    },
  });
const Staff = parent('Staff');
const Invoice = parent('Invoice', { clerk: () => p.manyToOne(Staff) });
const Note = defineEntity({
  name: 'Note',
  properties: { id, text: p.string(), about: () => p.manyToOne([Invoice, Staff]) },
});
const Photo = defineEntity({
  name: 'Photo',
  properties: { id, file: p.string(), subject: () => p.oneToOne([Invoice, Staff]).owner() },
});
const Label = defineEntity({
  name: 'Label',
  properties: { id, name: p.string(), invoices: () => p.manyToMany(Invoice).mappedBy('labels') },
});

describe.each(databases)('a polymorphic relation on %s', async (name) => {
  const database = await openDatabase(name, { entities: [Invoice, Staff, Note, Photo, Label] });
  afterAll(database.close);
  const em = database.fork();
  const staff = em.create(Staff, { id: 1 });
  const invoice = em.create(Invoice, { id: 1, clerk: staff });
  em.create(Note, { id: 1, text: 'paid late', about: invoice });
  em.create(Note, { id: 2, text: 'on probation', about: staff });
  em.create(Photo, { id: 1, file: 'portrait', subject: staff });
  await em.flush();
  const read = (entity, columns) => reader(database.fork(), tables.from(entity).columns(columns));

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

  it.each([
    [Note, 'about.id'],
    [Invoice, 'labels.name'],
    [Label, 'invoices.id'],
  ])('is refused where it cannot be joined: %#', async (entity, path) => {
    await expect(read(entity, (c) => [c.make(path)]).rows()).rejects.toThrow(
      `The relation "${path.split('.')[0]}" has no plain`,
    );
  });
});

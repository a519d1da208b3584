import { type Collection, defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { describe, expectTypeOf, it } from 'vitest';
import { createTables } from '../index.ts';
import type { HasTableTypes } from './table.ts';
import type { FiltersOf, RowOf } from './table-types.ts';

type Row<Table extends HasTableTypes> = RowOf<Table['~table']>;

const tables = createTables({ procedure: initTRPC.create().procedure });
const id = p.integer().primary();
const Person = defineEntity({
  name: 'Person',
  properties: { id, first: p.string(), last: p.string(), isVip: p.boolean() },
});
const Invoice = defineEntity({
  name: 'Invoice',
  properties: { id, total: p.integer(), clerk: () => p.manyToOne(Person) },
});
const Note = defineEntity({
  name: 'Note',
  properties: {
    id,
    about: () => p.manyToOne([Invoice, Person]),
    author: () => p.manyToOne(Person),
    readers: () => p.manyToMany(Person),
    prefs: p.json<{ seats: number; plan?: 'free' | 'pro'; tags: string[]; deep: { at: string } }>(),
    loose: p.json().nullable(),
  },
});
const Takings = defineEntity({
  name: 'Takings',
  expression: 'select …',
  properties: { clerk: () => p.manyToOne(Person), month: p.string().nullable(), total: p.integer() },
});
declare class Folder {
  id: number;
  items: Collection<InferEntity<typeof Invoice> | InferEntity<typeof Person>>;
}
const notes = tables.from(Note);

describe('a path into JSON', () => {
  it('has the type that the property declares', () => {
    const table = notes.columns((c) => [
      c.number('prefs.seats'),
      c.enum('prefs.plan'),
      c.list('prefs.tags'),
      c.dateTime('prefs.deep.at'),
    ]);
    expectTypeOf<Row<typeof table>>().toEqualTypeOf<{
      _key: number;
      _prefs_seats: number;
      _prefs_plan: 'free' | 'pro' | null;
      _prefs_tags: string[];
      _prefs_deep_at: Date;
    }>();
    // @ts-expect-error: there is no such key
    notes.columns((c) => [c.number('prefs.saets')]);
    // @ts-expect-error: it holds a number
    notes.columns((c) => [c.date('prefs.seats')]);
  });

  it("has its kind's type where the property declares none", () => {
    const table = notes.columns((c) => [
      c.number('loose.a.b').filterable(),
      c.text('loose.b'),
      c.boolean('loose.c'),
      c.date('loose.d'),
      c.dateTime('loose.e'),
      c.list('loose.f'),
      c.data('loose.g'),
    ]);
    expectTypeOf<Row<typeof table>>().toEqualTypeOf<{
      _key: number;
      _loose_a_b: number | null;
      _loose_b: string | null;
      _loose_c: boolean | null;
      _loose_d: string | null;
      _loose_e: Date | null;
      _loose_f: (string | number | boolean)[];
      _loose_g: unknown;
    }>();
    expectTypeOf({ 'loose.a.b': { gt: 1 } }).toExtend<FiltersOf<(typeof table)['~table']>>();
  });
});

describe('a polymorphic relation', () => {
  it('has the paths of all its entities, and a key that is text', () => {
    const table = notes
      .columns((c) => [c.make('about'), c.enum('about._type'), c.number('about.total'), c.text('about.clerk.first')])
      .populate('about');
    const folders = tables
      .from(Folder)
      .columns((c) => [c.list('items.first')])
      .filters((f) => [f.relation('items')]);
    expectTypeOf<Row<typeof folders>['_items_first']>().toEqualTypeOf<string[]>();
    expectTypeOf<Row<typeof table>>().toEqualTypeOf<{
      _key: number;
      about: string;
      _about__type: string | null;
      _about_total: number | null;
      _about_clerk_first: string | null;
    }>();
    expectTypeOf({ items: { in: ['invoice:1'] } }).toExtend<FiltersOf<(typeof folders)['~table']>>();
    // @ts-expect-error: neither entity has it
    notes.columns((c) => [c.text('about.colour')]);
  });
});

describe('joined fields and SQL', () => {
  it('make a text, or a list through a to-many relation', () => {
    const table = notes.columns((c) => [
      c.concat('author', ['author.first', 'author.last']).sortable().filterable(),
      c.concat('readers', ['readers.first', 'readers.last']),
      c.computed('size', {
        type: 'integer',
        reads: ['id', 'author.first'],
        sql: ({ id, author }) => `${id} + length(${author.first})`,
      }),
    ]);
    expectTypeOf<Row<typeof table>>().toEqualTypeOf<{
      _key: number;
      author: string | null;
      readers: string[];
      size: number | null;
    }>();
  });

  it('refuse a path that is missing, does not fit, or was not named', () => {
    // @ts-expect-error: there is no such path
    notes.columns((c) => [c.concat('name', ['author.first', 'author.lsat'])]);
    notes.filters((f) => [
      f.relation('author', { optionLabel: ['first', 'last'] }),
      f.relation('about', { optionLabel: ['first', 'total'] }),
    ]);
    // @ts-expect-error: there is no such property
    notes.filters((f) => [f.relation('author', { optionLabel: ['first', 'lsat'] })]);
    // @ts-expect-error: a boolean has no text
    notes.columns((c) => [c.concat('name', ['author.first', 'author.isVip'])]);
    notes.columns((c) => [
      // @ts-expect-error: only the first name is read
      c.computed('x', { type: 'text', reads: ['author.first'], sql: ({ author }) => author.last }),
    ]);
  });
});

describe('the key of a view', () => {
  it('has the keys of its relations, and no NULL', () => {
    const table = tables.from(Takings).key('clerk', 'month');
    expectTypeOf<Row<typeof table>['_key']>().toEqualTypeOf<readonly [number, string]>();
  });
});

import { defineEntity, p } from '@mikro-orm/core';
import { type Random, seededRandom } from '../../../../apps/api/src/seed/random.ts';
import { t, tables } from '../../trpc.ts';
import { type Column, drawDays, type Schema, several } from '../schema.ts';
import { openGenerated } from './generated.ts';
import { capitalized, drawWords, personName, sentence, skewed, word } from './words.ts';

const [AUTHORS, DAYS, FIRST_DAY] = [20_000, 3000, '2016-01-01'];
const languages = ['en', 'de', 'fr', 'es', 'pt', 'nl', 'pl'];
const remarks = ['source', 'series', 'edition', 'place', 'rights', 'keywords'] as const;

const Text = defineEntity({
  name: 'Text',
  tableName: 'paper',
  properties: {
    id: p.integer().primary(),
    title: p.string().index(),
    author: p.string().index(),
    category: p.string().index(),
    language: p.string(),
    publisher: p.string().nullable(),
    publishedAt: p.datetime().index(),
    source: p.string().nullable(),
    series: p.string().nullable(),
    edition: p.string().nullable(),
    place: p.string().nullable(),
    rights: p.string().nullable(),
    keywords: p.string().nullable(),
    summary: p.text(),
    body: p.text(),
  },
});

const table = tables
  .from(Text)
  .columns((c) => [
    c.text('title').sortable().searchable().filterable(),
    c.text('author').sortable().searchable().filterable().groupable(),
    c.text('category').sortable().filterable({ faceted: true }).groupable(),
    c.text('language').sortable().filterable({ faceted: true }).groupable(),
    c.text('publisher').sortable().filterable({ faceted: true }).groupable(),
    c.dateTime('publishedAt').sortable().filterable().groupable(),
    ...remarks.map((name) => c.text(name).sortable().filterable()),
    c.text('summary').searchable().filterable(),
    c.text('body').searchable().filterable(),
  ]);

const category = (random: Random): string => capitalized(word(random, 40));
const publisher = (random: Random): string => `${capitalized(word(random, 800))} Press`;
const author = (random: Random): string => personName(random.between(0, AUTHORS));
const drawPart: Column['draw'] = (random) => ({ [random.chance(0.8) ? 'contains' : 'notContains']: word(random) });
const drawAmong =
  (value: (random: Random) => string): Column['draw'] =>
  (random) => ({ in: several(random, [value(random), value(random)]) });

/** One table of thirteen text columns, with about a kilobyte in a row. */
export const texts: Schema = {
  name: 'texts',
  rows: 200_000,
  entity: Text,
  router: t.router(tables.mount({ auto: table, exact: table.count('exact'), none: table.count('none') })),
  scan: 'select count(publisher), count(keywords) from paper',
  columns: [
    {
      id: 'title',
      kind: 'text',
      isSortable: true,
      isSearched: true,
      draw: (random) => ({ [random.pick(['contains', 'startsWith'])]: word(random) }),
    },
    {
      id: 'author',
      kind: 'text',
      isSortable: true,
      isSearched: true,
      draw: (random) => ({ eq: author(random).toLowerCase() }),
    },
    { id: 'category', kind: 'text', isSortable: true, hasOptions: true, draw: drawAmong(category) },
    {
      id: 'language',
      kind: 'text',
      isSortable: true,
      hasOptions: true,
      draw: (random) => ({ in: several(random, languages) }),
    },
    { id: 'publisher', kind: 'text', isNullable: true, isSortable: true, hasOptions: true, draw: drawAmong(publisher) },
    { id: 'publishedAt', kind: 'day', isSortable: true, draw: (random) => drawDays(random, FIRST_DAY, DAYS) },
    ...remarks.map(
      (id, index): Column => ({
        id,
        kind: 'text',
        isNullable: true,
        ...(index < 2 && { isSortable: true, draw: drawPart }),
      }),
    ),
    { id: 'summary', kind: 'text', isSearched: true, draw: drawPart },
    { id: 'body', kind: 'text', isSearched: true, draw: drawPart },
  ],
  drawSearch: drawWords,
  open(server, rows) {
    const random = seededRandom(13);
    const row = (number: number): Record<string, unknown> => ({
      id: number + 1,
      title: sentence(random, 2, 8),
      author: author(random),
      category: category(random),
      language: languages[skewed(random, languages.length + 1)],
      publisher: random.chance(0.8) ? publisher(random) : null,
      published_at: new Date(Date.parse(FIRST_DAY) + random.between(0, DAYS * 24) * 3_600_000),
      ...Object.fromEntries(remarks.map((name) => [name, random.chance(0.7) ? sentence(random, 1, 5) : null])),
      summary: sentence(random, 10, 35),
      body: sentence(random, 30, 130),
    });
    return openGenerated(server, `texts_${rows}`, [Text], [{ name: 'paper', rows, row }]);
  },
};

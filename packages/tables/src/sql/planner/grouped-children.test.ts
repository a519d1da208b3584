import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { withTinyThresholds } from '../../../fixtures/tiny-thresholds.ts';
import { tableCaller } from '../../index.ts';

const Topic = defineEntity({
  name: 'Topic',
  properties: { id: p.integer().primary(), books: () => p.manyToMany(Book).mappedBy('topics') },
});
const Loan = defineEntity({
  name: 'Loan',
  properties: { id: p.integer().primary(), days: p.integer(), isVoid: p.boolean(), book: () => p.manyToOne(Book) },
  filters: { valid: { cond: { isVoid: false }, default: true } },
});
const Book = defineEntity({
  name: 'Book',
  properties: {
    id: p.integer().primary(),
    loans: () => p.oneToMany(Loan).mappedBy('book'),
    topics: () => p.manyToMany(Topic),
  },
});

const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

describe.each(databases)('children without an index, on %s', async (name) => {
  // Book n has n % 4 loans of n days, and a void one. Every other book has both topics.
  const loans = upTo(400).flatMap((book) => [...upTo(book % 4).map(() => [book, 'false']), [book, 'true']]);
  const database = await openDatabase(name, {
    entities: [Book, Loan, Topic],
    statements: [
      'create table book (id integer primary key)',
      'create table topic (id integer primary key)',
      'create table loan (id integer primary key, days integer not null, is_void boolean not null, book_id integer not null)',
      'create table book_topics (book_id integer not null, topic_id integer not null, primary key (topic_id, book_id))',
      `insert into book values ${upTo(400).map((id) => `(${id})`)}`,
      'insert into topic values (1), (2)',
      `insert into loan values ${loans.map(([book, isVoid], index) => `(${index + 1}, ${book}, ${isVoid}, ${book})`)}`,
      `insert into book_topics values ${upTo(200).map((half) => `(${half * 2}, 1), (${half * 2}, 2)`)}`,
      ...['book', 'loan', 'book_topics'].map((one) => `analyze ${name === 'mariadb' ? 'table ' : ''}${one}`),
    ],
  });
  afterAll(database.close);
  const table = tables
    .from(withTinyThresholds(Book, database.fork, { factsLast: 0 }))
    .columns((c) => [
      c.count('loans').as('loans').sortable().filterable().summarize('sum'),
      c.sum('loans.days').as('days').sortable(),
      c.max('loans.days').as('longest'),
      c.count('topics').as('topics').filterable(),
    ]);
  const router = t.router(tables.mount({ table }));
  const api = router.createCaller({});
  const statements = async () =>
    (await tableCaller(router.tables.table, {}).explain({})).statements.map(({ sql }) => sql).join();

  it('are grouped once, with the figures that a subquery gives', async () => {
    expect((await statements()).match(/group by/g)).toHaveLength(4);
    const { rows } = await api.tables.table({ pageSize: 4 });
    expect(rows.map(({ loans, days, longest, topics }) => [loans, days, longest, topics])).toEqual([
      [1, 1, 1, 0],
      [2, 4, 2, 2],
      [3, 9, 3, 0],
      [0, 0, null, 2],
    ]);
    const sorted = await api.tables.table({ sort: [{ id: 'loans.days.sum', desc: true }], pageSize: 2 });
    expect(sorted.rows.map(({ _key }) => _key)).toEqual([399, 395]);
    expect(await api.tableTotals.table({ filters: { topics: { eq: 2 } } })).toEqual({
      total: 400,
      filtered: 200,
      summaries: { loans: { sum: 200 } },
    });
  });

  it('can be counted from the inverse side of a many-to-many relation', async () => {
    const topics = tables
      .from(withTinyThresholds(Topic, database.fork, { takes: () => true }))
      .columns((c) => [c.count('books')]);
    const { rows } = await t.router(tables.mount({ topics })).createCaller({}).tables.topics();
    expect(rows.map(({ books }) => books)).toEqual([200, 200]);
  });

  it('are sought for each row once there is an index', async () => {
    await database.fork().execute('create index loan_book on loan (book_id)');
    await database.fork().execute('create index topic_book on book_topics (book_id)');
    expect(await statements()).not.toContain('group by');
  });
});

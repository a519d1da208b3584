import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../../../fixtures/databases.ts';
import { reader, tables } from '../../../../fixtures/table-reader.ts';
import { tableCaller } from '../../../index.ts';

const Visit = defineEntity({
  name: 'Visit',
  properties: { id: p.integer().primary(), at: p.datetime(), day: p.date(), guests: p.integer() },
});
const visits = tables
  .from(Visit)
  .columns((c) => [
    c.dateTime('at').sortable().filterable(),
    c.date('day').sortable().filterable(),
    c.number('guests').sortable().filterable(),
  ]);

async function visitsAt(...instants: (string | number)[]) {
  const database = await openDatabase('sqlite', {
    entities: [Visit],
    statements: [
      'create table visit (id integer primary key, at datetime not null, day date not null, guests integer not null)',
      ...['at', 'day', 'guests'].map((column) => `create index visit_${column} on visit (${column})`),
    ],
  });
  onTestFinished(() => database.close());
  const add = (at, guests: unknown = 1, em = database.fork()) =>
    em.execute('insert into visit (at, day, guests) values (?, ?, ?)', [at, at, guests]);
  for (const at of instants) await add(at);
  const router = initTRPC.context().create().router(tables.mount({ visits }));
  const plan = async (input) => {
    const { statements } = await tableCaller(router.tables.visits, { em: database.fork() }).explain(input);
    return statements.flatMap(({ plan }) => plan).join('\n');
  };
  return { ...reader(database.fork(), visits), add, plan, database };
}

const in2022 = { between: ['2022-01-01', '2022-12-31'] };

describe('an index of instants', () => {
  it.each([
    ['numbers', [1, 2]],
    ['text in one form', ['2021-12-31 23:00:00', '2022-01-01 00:00:00']],
  ])('serves ranges and the order of %s', async (_, instants) => {
    const { plan } = await visitsAt(...instants);
    expect(await plan({ filters: { at: in2022 } })).toMatch(/SEARCH .*visit_at \(at>\? AND at<\?\)/);
    expect(await plan({ sort: [{ id: 'at', desc: true }] })).not.toMatch(/TEMP B-TREE/);
  });

  it('serves ranges of numbers and text together', async () => {
    const { plan, keys } = await visitsAt('2021-12-31T23:30:00-01:00', Date.UTC(2022, 5), '2023-01-01 00:00:00');
    for (const column of ['at', 'day']) {
      const steps = await plan({ filters: { [column]: in2022 } });
      expect(steps).toMatch(`visit_${column} (${column}>? AND ${column}<?)`);
      expect(steps).not.toMatch(/SCAN t\d/);
    }
    expect(await keys({ filters: { at: in2022 } })).toEqual([1, 2]);
    expect(await keys({ filters: { at: in2022 }, timeZone: 'America/New_York' })).toEqual([2, 3]);
  });
});

it('a view keeps the index of its table', async () => {
  const Seen = defineEntity({ name: 'Seen', properties: { id: p.integer().primary() } });
  const statements = ['create table visit (id integer primary key)', 'create view seen as select id from visit'];
  const database = await openDatabase('sqlite', { entities: [Seen], statements });
  onTestFinished(() => database.close());
  const router = initTRPC
    .context()
    .create()
    .router(tables.mount({ seen: tables.from(Seen) }));
  const explained = await tableCaller(router.tables.seen, { em: database.fork() }).explain({});
  expect(explained.statements.flatMap(({ plan }) => plan).join()).not.toMatch(/TEMP B-TREE/);
});

describe('the first value in another form', () => {
  it.each([
    [Date.UTC(2022, 0, 1), Date.UTC(2022, 0, 3), '2022-01-02 00:00:00'],
    ['2022-01-01 00:00:00', '2022-01-03 00:00:00', Date.UTC(2022, 0, 2)],
  ])('is noticed, and a cursor from before it goes on', async (first, last, between) => {
    const { page, keys, add } = await visitsAt(first, last);
    const sort = [{ id: 'at' }];
    const { nextCursor: cursor } = await page({ sort, pageSize: 1 });
    await add(between, '');
    expect(await keys({ sort, cursor })).toEqual([3, 2]);
    expect(await keys({ filters: { guests: { gt: 0 } } })).toEqual([1, 2]);
  });

  it('is noticed again after the rollback of its deletion', async () => {
    const { keys, database } = await visitsAt(Date.UTC(2022, 0, 3), '2022-01-02 00:00:00');
    const em = database.fork();
    await em.begin();
    await em.execute('delete from visit where id = 2');
    expect(await reader(em, visits).keys({ sort: [{ id: 'at' }] })).toEqual([1]);
    await em.rollback();
    expect(await keys({ sort: [{ id: 'at' }] })).toEqual([2, 1]);
  });
});

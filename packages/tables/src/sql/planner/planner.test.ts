import { afterAll, describe, expect, it } from 'vitest';
import { databases } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { openTrips, Trip, trips } from '../../../fixtures/trips.ts';
import { mikroOrmSource } from '../../adapters/mikro-orm/mikro-orm-source.ts';
import { tableCaller } from '../../index.ts';
import { defaultThresholds } from '../thresholds.ts';

const define = (from) =>
  tables
    .from(from)
    .columns((c) => [
      ...['id', 'delay', 'seats', 'fare'].map((path) => c.number(path).sortable().filterable()),
      ...['origin.city', 'destination.city'].map((path) => c.text(path).sortable().searchable().filterable()),
    ]);
const router = t.router(tables.mount({ sql: define(Trip), array: define(trips) }));
const by = (...keys) => keys.map((key) => ({ id: key.replace('-', ''), desc: key.startsWith('-') }));

describe.each(databases)('on %s', async (name) => {
  const database = await openTrips(name);
  afterAll(database.close);
  const api = () => router.createCaller({ em: database.fork() });

  /** Checks a page and its neighbours by cursor against the array source, and gives the SQL that they took. */
  async function agree(input, thresholds?) {
    database.statements.length = 0;
    const source = () => mikroOrmSource(database.fork(), Trip, { thresholds: { ...defaultThresholds, ...thresholds } });
    const read = thresholds ? t.router(tables.mount({ sql: define(source) })).createCaller({}) : api();
    const both = (sql, array) => Promise.all([read.tables.sql(sql), api().tables.array(array)]);
    const [actual, expected] = await both(input, input);
    expect([actual.rows, actual.count, actual.page]).toEqual([expected.rows, expected.count, expected.page]);
    for (const cursor of ['nextCursor', 'previousCursor'].filter((side) => expected[side])) {
      const at = (page) => ({ ...input, page: undefined, cursor: page[cursor] });
      const [near, wanted] = await both(at(actual), at(expected));
      expect(near.rows).toEqual(wanted.rows);
    }
    return database.statements.join('\n');
  }

  describe('a condition on a related table', () => {
    it('becomes keys, which are counted without a join', async () => {
      const sql = await agree({ search: 'town0003', filters: { 'destination.city': { ne: 'hub' } } });
      expect(sql).toMatch(/count\(\*\)(?!.*join).*'p10006', 'p10007'/);
    });

    it('reads nothing else when no related row matches', async () => {
      expect(await agree({ search: 'nowhere' })).not.toContain('trip');
    });

    it('is looked up in a large related table only if the other conditions leave many rows', async () => {
      const search = 'town0003';
      expect(await agree({ search }, { smallTable: 5999 })).toMatch(/'p10006', 'p10007'/);
      const few = { search, filters: { delay: { eq: 17 } } };
      expect(await agree(few)).toMatch(/'p10006', 'p10007'/);
      expect(await agree(few, { smallTable: 5999 })).not.toMatch(/'p1\d{4}'/);
    });

    it('falls back to the join when too many match', async () => {
      expect(await agree({ search: 'town' })).toMatch(/count\(\*\).*left join/);
    });
  });

  describe('many rows in an indexed order', () => {
    const [bounded, sorted] = [/delay. [<>]= \d/, /order by (\+|coalesce)/];

    it('are found by walking a bounded stretch of the index', async () => {
      const sql = await agree({ search: 'hub', sort: by('-delay'), pageSize: 20, page: 2 });
      expect(sql).toMatch(bounded);
      expect(sql).not.toMatch(sorted);
    });

    it('are found that way under a second sort key too', async () => {
      const input = { search: 'hub', sort: by('-delay', 'fare') };
      const sql = await agree(input);
      expect(sql).not.toMatch(sorted);
      expect(sql.includes('limit 26 + 0')).toBe(name === 'sqlite');
    });

    it('are sorted if they all lie beyond that stretch', async () => {
      const sql = await agree({ filters: { 'origin.city': { eq: 'town0020' } }, sort: by('delay') });
      expect(sql).toMatch(bounded);
      expect(sql).toMatch(sorted);
    });
  });

  it('few rows in an order without an index are counted by the statement that sorts them', async () => {
    const input = { filters: { fare: { eq: 3 } }, sort: by('fare', 'seats') };
    expect(await agree(input)).toContain('rowcall_all');
    database.statements.length = 0;
    await api().tables.sql(input);
    expect(database.statements.filter((sql) => /^select count\(\*\) as n from/.test(sql))).toEqual([]);
  });

  it('a small share that is still many rows is read along the order, and counted apart', async () => {
    const input = { filters: { fare: { eq: 3 } }, sort: by('delay') };
    expect(await agree(input)).toContain('rowcall_all');
    expect(await agree(input, { manyRows: 25 })).not.toContain('rowcall_all');
  });

  it('rows whose keys are listed take one statement', async () => {
    const input = { filters: { id: { in: [40_000, 7, 300, 99_999] }, delay: { gt: 5 } }, sort: by('-delay') };
    await agree(input);
    database.statements.length = 0;
    expect((await api().tables.sql(input)).rows.map(({ id }) => id)).toEqual([300, 40_000, 7]);
    expect(database.statements.filter((sql) => /from .trip. as/.test(sql))).toHaveLength(1);
  });

  it.runIf(name === 'mariadb')('an index that leads to most rows is hidden, behind the cheaper tests', async () => {
    const filters = { 'origin.city': { startsWith: 'town' }, fare: { lt: 9 } };
    database.statements.length = 0;
    expect(await api().tableTotals.sql({ filters })).toEqual(await api().tableTotals.array({ filters }));
    expect(database.statements.join('\n')).toMatch(/where \(t\d+..fare. < 9\) and case when t\d+..origin_code. in /);
  });

  it('the rows that lack a key are counted as all but those that have it', async () => {
    database.statements.length = 0;
    const input = { filters: { 'destination.city': { ne: 'hub' } } };
    expect(await api().tableTotals.sql(input)).toEqual(await api().tableTotals.array(input));
    expect(database.statements.join()).toContain(') - (');
  });

  it.each([
    ['seats', 1799],
    ['-seats', 1799],
    ['-seats', 1800],
    ['-seats', 2],
  ])('the order %s keeps its NULLs last on page %i', async (key, page) => {
    expect(await agree({ sort: by(key), page })).toContain('is null');
  });

  it.each([
    [{ sort: by('origin.city') }],
    [{ sort: by('-origin.city', 'delay'), page: 30 }],
    [{ sort: by('destination.city'), page: 250, filters: { fare: { lt: 80 } } }],

    [{ sort: by('origin.city'), page: 9999 }],
  ])('an order by a related column is narrowed to a band of its rows for %j', async (input) => {
    expect(await agree(input)).toMatch(/(origin|destination)_code. (in \(|= )'p1\d{4}'.* order by t\d+..city/);
  });

  it('an order by an optional relation keeps the rows without it at its end', async () => {
    await agree({ sort: by('-destination.city'), page: 9999 });
  });

  it.each([[by('fare', '-delay')], [by('destination.city', 'fare')]])(
    'a page in the middle of the order %j skips few rows',
    async (sort) => {
      await agree({ sort, page: 880 });
      expect(database.statements.join()).toMatch(/limit 26 offset \d{1,4}\)/);
      expect(database.statements.join()).not.toContain('offset 21975');
    },
  );

  it('a page is right where a sample is no guide', async () => {
    for (const page of [1, 400, 880])
      await agree({ sort: by('origin.city', 'fare'), page }, { sampleRows: 1, manyRows: 100 });
  });

  it('a page that goes on beyond its band is read again without one', async () => {
    // A sample starts with the first row, so the band ends there.
    expect(await agree({}, { sampleRows: 2, takes: (plan) => plan === 'band' })).toMatch(/id. <= 1 /);
  });

  it('a facet of a related column counts by foreign key', async () => {
    const input = { filter: 'destination.city', filters: { delay: { gt: 100 } }, optionSearch: '001' };
    expect(await api().tableFacets.sql(input)).toEqual(await api().tableFacets.array(input));
    expect(database.statements.at(-1)).toContain('rowcall_rows');
  });

  it('explain gives the SQL, its plans, and the indexes that are missing until they are made', async () => {
    const explain = () =>
      tableCaller(router.tables.sql, { em: database.fork() }).explain({ sort: by('-fare'), search: 'town0003' });
    const { statements, indexes } = await explain();
    expect(statements.at(-1)).toEqual({
      sql: expect.stringContaining('select'),
      milliseconds: expect.any(Number),
      plan: expect.arrayContaining([expect.any(String)]),
    });
    expect(indexes.map((sql) => sql.replace(/["`]/g, ''))).toEqual([
      'create index trip_fare_id_index on trip (fare, id);',
      ...(name === 'postgresql'
        ? ['create extension if not exists pg_trgm;', expect.stringMatching(/on place using gin .*city.* gin_trgm_ops/)]
        : []),
    ]);
    for (const sql of indexes) await database.fork().execute(sql);
    expect((await explain()).indexes).toEqual([]);
  });
});

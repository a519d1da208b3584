// Every value that a column can hold makes the round trip: as a cell, in a filter, a cursor, a sum, an export and a key.
import { isDeepStrictEqual } from 'node:util';
import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import superjson from 'superjson';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { databases, openDatabase } from '../../../../fixtures/databases.ts';
import { tables } from '../../../../fixtures/table-reader.ts';
import { withTinyThresholds } from '../../../../fixtures/tiny-thresholds.ts';
import { convertedTypes } from '../../../../fixtures/types/converted-types.ts';
import { mariadbTypes } from '../../../../fixtures/types/mariadb-types.ts';
import { postgresqlTypes } from '../../../../fixtures/types/postgresql-types.ts';
import { sqliteTypes } from '../../../../fixtures/types/sqlite-types.ts';
import { tableCaller } from '../../../index.ts';

vi.stubEnv('TZ', 'Asia/Kathmandu');
afterAll(() => void vi.unstubAllEnvs());

const t = initTRPC.context<object>().create();
const sent = (value) => superjson.parse(superjson.stringify(value));
const ownTypes = { sqlite: sqliteTypes, postgresql: postgresqlTypes, mariadb: mariadbTypes };

/** The entities and tables of a case: one with the type as a column, one with it as a key, and one that points there. */
function schemaOf(type, number, database) {
  const [cells, keys, links] = ['cells', 'keys', 'links'].map((name) => `${name}_${number}`);
  const id = p.integer().primary();
  const Cell = defineEntity({
    name: cells,
    tableName: cells,
    properties: { id, v: type.property().nullable(), indexed: type.property().nullable() },
  });
  const Key = defineEntity({
    name: keys,
    tableName: keys,
    properties: {
      v: type.property().primary().autoincrement(false),
      place: p.integer(),
      note: p.string().nullable(),
      links: () => p.oneToMany(Link).mappedBy('to'),
    },
  });
  const Link = defineEntity({
    name: links,
    tableName: links,
    properties: { id, to: () => p.manyToOne(Key).joinColumn('v') },
  });
  // Each value is there twice, and the ids run against the order.
  const rows = [...type.values, ...type.values, ['null', null]].map(([sql, cell], index, all) => ({
    id: all.length - index,
    sql,
    cell,
    place: index % type.values.length,
  }));
  const insert = (table, values) =>
    `insert into ${table} values ${values.map((row) => `(${row.join(', ')})`).join(', ')}`;
  const statements = [
    type.before,
    `create table ${cells} (id integer primary key, v ${type.column} null, \`indexed\` ${type.column} null)`.replaceAll(
      '`',
      database === 'postgresql' ? '"' : '`',
    ),
    // Only SQLite reads a column in another way if it has an index.
    database === 'sqlite' && `create index ${cells}_index on ${cells} (\`indexed\`)`,
    insert(
      cells,
      rows.map(({ id, sql }) => [id, sql, sql]),
    ),
  ];
  if (!type.noKey) {
    statements.push(
      `create table ${keys} (v ${type.column} not null primary key, place integer not null, note varchar(9))`,
      `create table ${links} (id integer primary key, v ${type.column} not null, foreign key (v) references ${keys} (v) on delete cascade)`,
      insert(
        keys,
        type.values.map(([sql], place) => [sql, place, 'null']),
      ),
      insert(
        links,
        rows.slice(0, -1).map(({ id, sql }) => [id, sql]),
      ),
    );
  }
  return {
    ...type,
    title: [type.column, type.as].filter(Boolean).join(' as '),
    rows,
    Cell,
    Key,
    Link,
    keys,
    statements: statements.filter(Boolean),
  };
}

describe.each(databases)('on %s', async (name) => {
  const types = [...ownTypes[name], ...convertedTypes(name)].map((type, number) => schemaOf(type, number, name));
  const database = await openDatabase(name, {
    entities: types.flatMap(({ Cell, Key, Link, noKey }) => (noKey ? [Cell] : [Cell, Key, Link])),
    statements: types.flatMap(({ statements }) => statements),
  });
  afterAll(() => database.close());

  function open(table) {
    const router = t.router(tables.mount({ table }));
    const api = () => router.createCaller({ em: database.fork() });
    const page = async (input = {}) => sent(await api().tables.table(sent({ pageSize: 100, ...input })));
    return {
      page,
      api,
      rows: async (input = {}) => (await page(input)).rows,
      ids: async (input = {}) => (await page(input)).rows.map((row) => row._key),
      options: async (filter) => sent(await api().tableFacets.table({ filter })).options,
      streamed: (input = {}) => Array.fromAsync(tableCaller(router.tables.table, { em: database.fork() }).rows(input)),
      async exported(keys) {
        const { body } = await tableCaller(router.tables.table, { em: database.fork() }).export('jsonl', {}, { keys });
        return (await new Response(body).text())
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
      },
      /** The rows by cursor, to the end and back. */
      async walk(input, pageSize) {
        const [forth, back] = [[await page({ ...input, pageSize })], []];
        while (forth.at(-1).nextCursor && forth.length < 40)
          forth.push(await page({ ...input, pageSize, cursor: forth.at(-1).nextCursor }));
        back.push(forth.at(-1));
        while (back[0].previousCursor && back.length < 40)
          back.unshift(await page({ ...input, pageSize, cursor: back[0].previousCursor }));
        expect(back.flatMap(({ rows }) => rows)).toEqual(forth.flatMap(({ rows }) => rows));
        return forth.flatMap(({ rows }) => rows);
      },
    };
  }

  describe.each(types.map((type) => [type.title, type]))('%s', (_, type) => {
    const { rows, kind = (c, path) => c.make(path) } = type;
    const byId = rows.toSorted((a, b) => a.id - b.id);
    const cells = type.values.map(([, cell]) => cell).filter((cell) => cell !== null);
    const placeOf = (cell) => cells.findIndex((other) => isDeepStrictEqual(other, cell));
    const idsWhere = (test) => byId.filter(({ cell }) => test(cell)).map(({ id }) => id);

    describe.each(name === 'sqlite' ? ['v', 'indexed'] : ['v'])('as the column %s', (v) => {
      const table = (build, from = type.Cell) => open(tables.from(from).columns((c) => [build(kind(c, v))]));

      it('gives its cells, in order by cursor and in an export', async () => {
        const read = table((column) => column.sortable());
        expect((await read.rows()).map((row) => row[v])).toEqual(byId.map(({ cell }) => cell));
        const nulls = Array(rows.length - 2 * cells.length).fill(null);
        for (const desc of [false, true]) {
          const input = { sort: [{ id: v, desc }] };
          const walked = await read.walk(input, 3);
          const twice = cells.flatMap((cell) => [cell, cell]);
          expect(walked.map((row) => row[v])).toEqual([...(desc ? twice.reverse() : twice), ...nulls]);
          expect(walked).toEqual(await read.rows(input));
          const inChunks = table((column) => column.sortable(), withTinyThresholds(type.Cell, database.fork));
          expect(structuredClone(await inChunks.streamed(input))).toEqual(walked);
        }
      });

      it.skipIf(type.noFilter)('finds each cell, and the cells beyond it', async () => {
        const read = table((column) => column.filterable());
        const [{ operators, type: filterType }] = (await read.page()).table.filters;
        const ids = (filter) => read.ids({ filters: { [v]: filter } });
        const isSame = (a, b) =>
          filterType === 'text' ? a?.toLowerCase() === b.toLowerCase() : isDeepStrictEqual(a, b);
        expect(await ids({ isNull: true })).toEqual(idsWhere((cell) => cell === null));
        for (const cell of cells) {
          expect(await ids({ eq: cell }), `eq ${cell}`).toEqual(idsWhere((other) => isSame(other, cell)));
          if (operators.includes('notIn')) {
            const others = idsWhere((other) => !isSame(other, cell) && !isSame(other, cells[0]));
            expect(await ids({ notIn: [cell, cells[0]] }), `notIn ${cell}`).toEqual(others);
          }
          if (!operators.includes('gt')) continue;
          const above = await ids({ gt: cell }).catch((error) => error);
          // A value that only this database has is no bound.
          if (
            above.code === 'BAD_REQUEST' &&
            /NaN|nfinity|^[+-]\d{6}|0{100}|-00|^(100|-838):/.test(cell instanceof Date ? cell.toISOString() : `${cell}`)
          )
            continue;
          expect(above, `gt ${cell}`).toEqual(idsWhere((other) => other !== null && placeOf(other) > placeOf(cell)));
          expect(await ids({ lte: cell }), `lte ${cell}`).toEqual(
            idsWhere((other) => other !== null && placeOf(other) <= placeOf(cell)),
          );
          expect(await ids({ gte: cell }), `gte ${cell}`).toEqual(
            idsWhere((other) => other !== null && placeOf(other) >= placeOf(cell)),
          );
        }
      });

      it.skipIf(type.noFilter || cells[0] instanceof Date)('finds as many rows as an option counts', async () => {
        const read = table((column) => column.filterable());
        const options = await read.options(v);
        expect(options.reduce((sum, { count }) => sum + count, 0)).toBe(2 * cells.length);
        for (const { value, count } of options)
          expect(await read.ids({ filters: { [v]: { eq: value } } }), `${value}`).toHaveLength(count);
      });

      it.skipIf(type.noFilter)(
        'is in a group that opens to its rows, by value and in each kind of bucket',
        async () => {
          const { grouping } = (await table((column) => column.groupable()).page()).table.columns[0];
          const widths = [1000, 1, ...(grouping.scale === 0 ? [] : [0.1])];
          const buckets = {
            value: [undefined],
            date: [undefined, ...grouping.buckets],
            dateTime: grouping.buckets,
            number: [undefined, ...widths],
          };
          for (const bucket of buckets[grouping.type]) {
            const answers = [];
            for (const isListed of bucket ? [false, true] : [false]) {
              const from = withTinyThresholds(type.Cell, database.fork, { takes: () => isListed });
              const read = table(
                (column) => (type.sum === undefined ? column : column.summarize('sum', 'min')).groupable(),
                from,
              );
              const [by, timeZone] = [{ id: v, bucket }, bucket === 'month' ? 'UTC' : 'America/New_York'];
              const found = await read
                .api()
                .tableGroups.table({ by, timeZone, pageSize: 100 })
                .then(sent, (error) => error);
              // SQL cannot see through every custom type.
              if (/may span at most/.test(found.message) && type.as) continue;
              if (found instanceof Error) throw found;
              const opened = [];
              for (const { key, count } of found.groups) {
                const ids = await read.ids({ timeZone, within: [{ ...by, key }] });
                expect(ids, `${bucket} ${key}`).toHaveLength(count);
                opened.push(...ids);
              }
              expect(opened.toSorted((a, b) => a - b)).toEqual(idsWhere(() => true));
              if (!bucket) expect(found.groups.map(({ key }) => key)).toEqual([...new Set(cells), null]);
              answers.push(found);
            }
            for (const answer of answers) expect(answer).toEqual(answers[0]);
          }
        },
      );

      it.skipIf(type.sum === undefined)('adds up as its cells do', async () => {
        const once = tables.from(type.Cell).where({ id: { $lte: type.values.length + 1 } });
        const read = open(once.columns((c) => [kind(c, v).summarize('sum', 'avg', 'min', 'max', 'count')]));
        const { sum, avg, min, max, count } = sent(await read.api().tableTotals.table()).summaries[v];
        expect({ sum, min, max, count }).toEqual({
          sum: type.sum,
          min: cells[0],
          max: cells.at(-1),
          count: cells.length,
        });
        if (type.mean !== undefined)
          expect(avg).toEqual(typeof type.mean === 'number' ? expect.closeTo(type.mean, 9) : type.mean);
      });
    });

    it.skipIf(type.noFilter || type.noEdit)('is written by an edit, and read back as the same cell', async () => {
      const read = open(tables.from(type.Cell).columns((c) => [kind(c, 'v').editable()]));
      // The row that holds NULL. The tests before this one have read it as such.
      let from = null;
      for (const to of [...cells, null]) {
        const outcome = sent(await read.api().tableEdits.table(sent({ changes: [{ key: 1, column: 'v', from, to }] })));
        const isUnwritable = type.unwritable?.some((cell) => isDeepStrictEqual(cell, to)) ?? false;
        expect(outcome.problems?.[0], `${to}`).toEqual(
          isUnwritable ? expect.objectContaining({ code: 'invalid' }) : undefined,
        );
        if (!isUnwritable) from = to;
        expect((await read.rows())[0].v).toEqual(from);
      }
    });

    describe.skipIf(type.noKey)('as a key', () => {
      const places = type.values.map((_, place) => place);
      const keyed = (from = type.Key) =>
        open(
          tables
            .from(from)
            .columns((c) => [c.number('place'), c.text('note'), c.computed('own', { value: (record) => record.place })])
            .rowActions((a) => [
              a.mutation('note', { run: ({ record }) => void Object.assign(record, { note: `row ${record.place}` }) }),
            ])
            .batchActions((a) => [a.mutation('remove', { run: ({ records, em }) => void em.remove(records) })]),
        );

      it('gives each row its own record', async () => {
        const walked = await keyed().walk({}, 2);
        expect(walked.map(({ place, own }) => [place, own])).toEqual(places.map((place) => [place, place]));
        expect((await keyed(withTinyThresholds(type.Key, database.fork)).streamed()).map(({ own }) => own)).toEqual(
          places,
        );
      });

      it('exports the one row of each key', async () => {
        const read = keyed();
        for (const [place, key] of (await read.ids()).entries())
          expect(await read.exported([key])).toMatchObject([{ place }]);
      });

      it.skipIf(type.noRelation)('leads through relations, and finds their options', async () => {
        const links = open(
          tables
            .from(type.Link)
            .columns((c) => [c.number('to.place').sortable().filterable()])
            .filters((f) => [f.relation('to', { optionLabel: 'place' })]),
        );
        const twice = places.flatMap((place) => [place, place]);
        expect((await links.walk({ sort: [{ id: 'to.place' }] }, 3)).map((row) => row._to_place)).toEqual(twice);
        expect((await links.rows({ filters: { 'to.place': { eq: 1 } } })).map((row) => row._to_place)).toEqual([1, 1]);
        const options = await links.options('to');
        expect(options.map(({ label }) => Number(label))).toEqual(places);
        for (const { value, label } of options)
          expect((await links.rows({ filters: { to: { in: [value] } } })).map((row) => row._to_place)).toEqual([
            +label,
            +label,
          ]);
        const keys = open(tables.from(type.Key).columns((c) => [c.list('links.id').as('ids')]));
        expect((await keys.rows()).map(({ ids }) => ids)).toEqual(
          places.map((place) => byId.filter((row) => row.place === place && row.cell !== null).map(({ id }) => id)),
        );
      });

      it('finds its row for an action, which is saved', async () => {
        const read = keyed();
        const keys = await read.ids();
        for (const key of keys) await read.api().tableActions.table.note({ key });
        expect((await read.rows()).map(({ note }) => note)).toEqual(places.map((place) => `row ${place}`));
        const { affected } = await read
          .api()
          .tableActions.table.remove({ selection: { keys: keys.filter((_, place) => place % 2) } });
        expect(affected).toBe(places.length >> 1);
        expect((await read.rows()).map(({ place }) => place)).toEqual(places.filter((place) => place % 2 === 0));
      });
    });
  });
});

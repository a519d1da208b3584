// Servers that are set up in other ways than ours.
import { defineEntity, p } from '@mikro-orm/core';
import { MikroORM, NodeSqliteDialect, SqliteDriver } from '@mikro-orm/sql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../fixtures/conformance-store.ts';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { foundInAnySpelling, itemsNamed } from '../../../fixtures/spellings.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';
import { encodeCursor } from '../../request/cursor.ts';
import { conformanceCases } from '../../testing/index.ts';

const Note = defineEntity({ name: 'Note', properties: { id: p.integer().primary(), text: p.string() } });
const notes = tables.from(Note).columns((c) => [c.text('text').searchable().filterable()]);

async function opened<Open extends { close(): Promise<void> }>(opening: Promise<Open>): Promise<Open> {
  const open = await opening;
  onTestFinished(() => open.close());
  return open;
}

const onEachConnection = (sql: string) => ({
  onCreateConnection: (connection) => connection.executeQuery({ sql, parameters: [], query: { kind: 'RawNode' } }),
});

describe('PostgreSQL', () => {
  const encoded = (encoding: string) =>
    opened(openStore('postgresql', { createdWith: `encoding '${encoding}' locale 'C' template template0` }));

  it.each([
    ['LATIN1', /^[\0-ÿ]*$/],
    ['WIN1252', /^[\0-ÿ’‘–Ÿ]*$/],
    ['LATIN2', /^[\0-~üÜß]*$/],
  ])('finds text in the encoding %s, and nothing for a letter that it lacks', async (encoding, held) => {
    const { load } = await encoded(encoding);
    await foundInAnySpelling(load, (text) => held.test(text));
    const read = await itemsNamed(load, ['Lodz']);
    expect(await read.keys({ filters: { plain: { eq: 'Łódź' } } })).toEqual([1]);
    expect(await read.keys({ filters: { exact: { contains: '無' } } })).toEqual([]);
  });

  it('ignores case where the database knows the case of ASCII alone', async () => {
    const { load } = await encoded('SQL_ASCII');
    await foundInAnySpelling(load, undefined, [
      ['Москва', 'МОСКВА'],
      ['Straße', 'STRASSE'],
      ['Iğdır', 'IĞDIR'],
      ['οδος', 'ΟΔΟΣ'],
    ]);
  });

  it('names the encoding where only the database knows that it lacks a letter', async () => {
    const read = await itemsNamed((await encoded('EUC_JP')).load, ['東京 Tower']);
    expect(await read.keys({ search: 'tower 東京' })).toEqual([1]);
    await expect(read.keys({ search: '😀' })).rejects.toThrow(/EUC_JP.*convert the database to UTF8/);
  });

  it('is refused where it writes dates that the driver cannot read', async () => {
    const database = await opened(
      openDatabase('postgresql', { entities: [Note], ...onEachConnection("set datestyle = 'German'") }),
    );
    await expect(reader(database.fork(), notes).rows()).rejects.toThrow(/"German, DMY".*SET DateStyle = ISO/);
  });

  it('refuses a cursor that holds no value of a type that only the database can read', async () => {
    const database = await opened(
      openDatabase('postgresql', {
        entities: [Note],
        statements: ['create table note (id integer primary key, text inet not null)'],
      }),
    );
    const order = ['text', 'id'].map((path) => ({ field: { kind: 'path', path }, desc: false }));
    const read = reader(
      database.fork(),
      tables.from(Note).columns((c) => [c.text('text').sortable()]),
    );
    const after = (address) =>
      read.keys({
        sort: [{ id: 'text' }],
        cursor: encodeCursor('table', order, { direction: 'next', position: [address, 1] }),
      });
    expect(await after('10.0.0.1')).toEqual([]);
    await expect(after('ten')).rejects.toMatchObject({ code: 'BAD_REQUEST', message: 'cursor: it was altered.' });
  });

  it.each(['sql_standard', 'iso_8601', 'postgres_verbose'])('reads intervals in the style %s', async (style) => {
    const Job = defineEntity({ name: 'Job', properties: { id: p.integer().primary(), took: p.interval() } });
    const database = await opened(
      openDatabase('postgresql', { entities: [Job], ...onEachConnection(`set intervalstyle = ${style}`) }),
    );
    await database.fork().execute("insert into job values (1, 'P1Y2DT3.5S'), (2, 'P-1DT2H')");
    const read = reader(
      database.fork(),
      tables.from(Job).columns((c) => [c.duration('took').sortable().filterable()]),
    );
    expect(await read.cells('took')).toEqual(['P1Y2DT3.5S', 'P-1DT2H']);
    expect(await read.walk({ sort: [{ id: 'took' }] })).toEqual([2, 1]);
    expect(await read.keys({ filters: { took: { eq: '-PT22H' } } })).toEqual([2]);
  });
});

describe.runIf(databases.includes('mariadb'))('MariaDB', () => {
  const modes =
    'ANSI,TRADITIONAL,ONLY_FULL_GROUP_BY,NO_BACKSLASH_ESCAPES,HIGH_NOT_PRECEDENCE,EMPTY_STRING_IS_NULL,NO_UNSIGNED_SUBTRACTION,PAD_CHAR_TO_FULL_LENGTH';

  it('passes the conformance suite with all its strictest and oddest modes', async () => {
    // The ORM could not write the rows under these modes, so they apply to reading alone.
    const store = await opened(
      openStore('mariadb', {
        readWith: onEachConnection(`set sql_mode = '${modes}', default_regex_flags = 'EXTENDED'`),
      }),
    );
    // That case brings SQL of its own with '' in it, which is NULL here.
    const cases = conformanceCases(store.load).filter(({ name }) => !name.startsWith('transformers run'));
    for (const { name, run } of cases) await run().catch((error) => expect.soft(error, name).toBeUndefined());
    await foundInAnySpelling(store.load);
  }, 180_000);

  it.each([
    ['latin1', /^[\0-ÿ]*$/],
    ['utf8mb3', /./],
  ])('finds text in the character set %s, which the connection has too', async (charset, held) => {
    const { load } = await opened(openStore('mariadb', { charset }));
    await foundInAnySpelling(load, (text) => held.test(text));
    const read = await itemsNamed(load, ['?', 'a']);
    expect(await read.keys({ filters: { or: [{ name: { eq: '😀' } }, { exact: { in: ['😀', '無'] } }] } })).toEqual([]);
  });

  it('is refused in the mode ORACLE', async () => {
    const store = await opened(openStore('mariadb', { readWith: onEachConnection("set sql_mode = 'ORACLE'") }));
    await expect((await itemsNamed(store.load, ['a'])).keys({})).rejects.toThrow(/sql_mode ORACLE.*Set another/);
  });

  it('answers sixty long lists, or refuses them by the setting that is too small', async () => {
    const read = await itemsNamed((await opened(openStore('mariadb'))).load, ['É7']);
    const lists = (filter, pad) => ({
      filters: {
        or: Array.from({ length: 60 }, (_, list) => ({
          [filter]: { in: Array.from({ length: 1000 }, (_, at) => `é${list * 1000 + at}${pad}`) },
        })),
      },
    });
    expect(await read.keys(lists('plain', ''))).toEqual([1]);
    await expect(read.keys(lists('custom', '語'.repeat(50)))).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      message: expect.stringMatching(/^filters: .*max_allowed_packet/),
    });
  });
});

it('SQLite is refused, with a remedy, through a driver that cannot take functions', async () => {
  const orm = await opened(
    MikroORM.init({
      driver: SqliteDriver,
      dbName: ':memory:',
      driverOptions: new NodeSqliteDialect(':memory:'),
      entities: [Note],
    }),
  );
  await expect(reader(orm.em.fork(), notes).rows()).rejects.toThrow(/libSQL.*node:sqlite.*@mikro-orm\/sqlite/);
});

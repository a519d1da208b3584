import { makeCodec } from '../../codecs/make-codec.ts';
import type { Database } from '../../database.ts';
import type { Dialect } from '../../dialect.ts';
import { quotedValue, sql } from '../../fragment.ts';
import type { Readers } from '../../readers.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  hexOf,
  jsonPath,
  literalWriter,
  singleQuoted,
  standardAmong,
  standardOrder,
  transformerFunctions,
} from '../standard-sql.ts';
import { sqliteCatalogue, sqliteType } from './catalogue.ts';
import { sqliteChunks } from './chunks.ts';
import { sqliteCodecs, sqliteOddValues } from './codecs.ts';
import { ColumnContents, identifier } from './contents.ts';
import type { NativeSqlite } from './functions.ts';
import { addFunctions } from './functions.ts';
import { sqliteJson } from './json.ts';
import { sqlitePlanning } from './planning.ts';
import type { FileReaders, ReaderOptions } from './readers/file-readers.ts';
import { openFileReaders } from './readers/file-readers.ts';
import { sqliteText } from './text.ts';

export interface SqliteDatabase extends Database {
  /**
   * Call this before each request, with the driver's connection and the ORM's way to read a list from text. Given
   * `forReaders`, which is for better-sqlite3 alone, it returns the readers of a file.
   */
  attach(
    connection: NativeSqlite,
    parseList: (text: string) => unknown[],
    forReaders?: () => Omit<ReaderOptions, 'zone'>,
  ): Readers | undefined;
}

function hexText(text: string): string {
  return `cast(x'${hexOf(text)}' as text)`;
}

export function openSqlite({ instantLiteral, zone }: Conventions): SqliteDatabase {
  const contents = new ColumnContents();
  const literal = literalWriter({
    instantLiteral,
    text: (text) => (text.includes('\0') ? hexText(text) : singleQuoted(text)),
    bytes: (hex) => `x'${hex}'`,
  });
  const text = sqliteText(literal);
  const dialect: Dialect = {
    hasBTrees: true,
    // It seeks by the first value only when the last is the rowid.
    seeksRowValues: false,
    joinsRowLists: false,
    allowsBareColumns: true,
    enforcesLengths: false,
    hasExactIntegers: false,
    hasOneConnection: true,
    keepsSnapshot: false,
    hasLocalSettings: false,
    locksByAlias: false,
    ...text,
    transformerFunctions: transformerFunctions('sqlite', text),
    identifier,
    literal,
    zone,
    codec: (form) => makeCodec(form, codecs),
    withContents: (request, write, signal) => contents.settled(request, write, signal),
    catalogue: (tables, run) => sqliteCatalogue(tables, literal, run),
    storedType: sqliteType,
    oddValues: sqliteOddValues,
    asHex: (bytes) => sql`iif(${bytes} is null, null, lower(hex(${bytes})))`,
    characters: (value) => sql`length(${value})`,
    rounded: (value, scale) => sql`round(${value}, ${scale})`,
    decimalText: (value, scale) => sql`rowcall_decimal(${value}, ${scale})`,
    json: sqliteJson(literal),
    among: standardAmong,
    asText: (value) => sql`cast(${value} as text)`,
    asDouble: (value) => sql`cast(${value} as real)`,
    binary: (text) => sql`${text} collate binary`,
    binaryLiteral: literal,
    hexLiteral: (text) => quotedValue(hexText(text)),
    indexOf: (text, needle) => sql`instr(${text}, ${needle})`,
    bytes: (value) => sql`octet_length(${value})`,
    middleOfMonth: (day) => sql`(julianday(${day} + 2440587.5, 'start of month') - 2440572.5)`,
    // `%` cuts a fraction off, and nothing keeps one out of a column of integers.
    stepsBelow: (value, step) =>
      sql`iif(typeof(${value}) = 'integer', ${value} / ${step} - (${value} % ${step} < 0), cast(floor(${value} / ${step}) as integer))`,
    orderNullable: standardOrder,
    indexesNulls: () => true,
    elements: (list, column, alias) => ({
      table: sql`json_each(${column.list?.isJson ? list : sql`rowcall_list(${list})`}) as ${alias}`,
      value: column.info.type === 'float' ? dialect.asDouble(sql`${alias}.value`) : dialect.asText(sql`${alias}.value`),
    }),
    fromJson(json, path, { type, many }) {
      const at = literal(jsonPath(path));
      if (many || type === 'other') return sql`nullif(${json} -> ${at}, 'null')`;
      const value = sql`json_extract(${json}, ${at})`;
      return type === 'bigint' || type === 'decimal' ? sql`cast(${value} as numeric)` : value;
    },
    async limitLockWaits(milliseconds, run) {
      const before = Number((await run(sql`select timeout from pragma_busy_timeout`))[0]?.timeout);
      await run(sql`pragma busy_timeout = ${Math.min(before, milliseconds)}`);
      return sql`pragma busy_timeout = ${before}`;
    },
    writeLock: (table) => sql`delete from ${table} where 0`,
    ...sqlitePlanning(literal),
  };
  const codecs = sqliteCodecs(dialect, contents);
  let attached: { connection: NativeSqlite; readers: FileReaders | undefined } | undefined;
  return {
    dialect,
    chunks: sqliteChunks,
    attach(connection, parseList, forReaders) {
      addFunctions(connection, zone, parseList);
      if (attached?.connection !== connection) {
        void attached?.readers?.close();
        attached = { connection, readers: forReaders && openFileReaders(connection, { ...forReaders(), zone }) };
      }
      attached.readers?.refresh();
      contents.refresh(connection, attached.readers);
      return attached.readers;
    },
  };
}

import type { Database } from '../../database.ts';
import type { Dialect, TextFunctions } from '../../dialect.ts';
import { quotedValue, sql } from '../../fragment.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  hexOf,
  identifierWriter,
  indexColumns,
  jsonPath,
  literalWriter,
  singleQuoted,
  standardAmong,
  standardOrder,
  transformerFunctions,
} from '../standard-sql.ts';
import { sqliteChunks } from './chunks.ts';
import { sqliteCodec } from './codecs.ts';

const functions: TextFunctions = {
  lower: (text) => sql`rowcall_lower(${text})`,
  upper: (text) => sql`rowcall_upper(${text})`,
  unaccent: (text) => sql`rowcall_unaccent(${text})`,
};

function hexText(text: string): string {
  return `cast(x'${hexOf(text)}' as text)`;
}

/** The connection also needs `addFunctions`. */
export function openSqlite({ instantLiteral, parseInstant }: Conventions): Database {
  const literal = literalWriter({
    instantLiteral,
    text: (text) => (text.includes('\0') ? hexText(text) : singleQuoted(text)),
    bytes: (hex) => `x'${hex}'`,
  });
  const dialect: Dialect = {
    hasBTrees: true,
    // It seeks by the first value only when the last is the rowid.
    seeksRowValues: false,
    allowsBareColumns: true,
    enforcesLengths: false,
    hasExactIntegers: false,
    hasOneConnection: true,
    keepsSnapshot: false,
    hasLocalSettings: false,
    locksByAlias: false,
    hasOwnUnaccent: false,
    ...functions,
    transformerFunctions: transformerFunctions('sqlite', functions),
    // In double quotes, the name of a column that does not exist would be read as text.
    identifier: identifierWriter('`'),
    literal,
    parseInstant,
    codec: (form) => sqliteCodec(form, dialect),
    among: standardAmong,
    asText: (value) => sql`cast(${value} as text)`,
    asDouble: (value) => sql`cast(${value} as real)`,
    binary: (text) => sql`${text} collate binary`,
    binaryLiteral: literal,
    hexLiteral: (text) => quotedValue(hexText(text)),
    indexOf: (text, needle) => sql`instr(${text}, ${needle})`,
    // LIKE ignores the case of ASCII by itself, so only other text pays for a call into JavaScript.
    foldedLike: (text, pattern) =>
      sql`iif(length(${text}) = octet_length(${text}), ${text}, rowcall_fold(${text})) like ${literal(pattern)} escape '!'`,
    bytes: (value) => sql`octet_length(${value})`,
    orderNullable: standardOrder,
    indexesNulls: () => true,
    elements: (list, column, alias) => ({
      table: sql`json_each(${column.list?.isJson ? list : sql`rowcall_list(${list})`}) as ${alias}`,
      value: column.info.type === 'float' ? dialect.asDouble(sql`${alias}.value`) : sql`${alias}.value`,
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
    plan: async (statement, run) =>
      (await run(sql`explain query plan ${statement}`)).map(({ detail }) => String(detail)),
    async wouldSort(statement, run) {
      const steps = await run(sql`explain query plan ${statement}`);
      return steps.some(({ parent, detail }) => parent === 0 && /TEMP B-TREE/.test(String(detail)));
    },
    indexes: async (table, schema = 'main', run) =>
      indexColumns(
        await run(sql`
          select (select group_concat(name) from pragma_index_info(list.name, ${literal(schema)})) as columns
          from pragma_index_list(${literal(table)}, ${literal(schema)}) as list where not partial`),
      ),
  };
  return { dialect, chunks: sqliteChunks };
}

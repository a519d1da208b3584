import type { FieldType } from '../../../query/field.ts';
import { foldedVariants } from '../../../query/text.ts';
import { foldVariants } from '../../compiler/fold-variants.ts';
import type { Database } from '../../database.ts';
import type { Dialect, Run, TextFunctions } from '../../dialect.ts';
import type { Sql } from '../../fragment.ts';
import { joinSql, sql } from '../../fragment.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  hexOf,
  identifierWriter,
  indexColumns,
  literalWriter,
  singleQuoted,
  standardAmong,
  standardOrder,
  transformerFunctions,
} from '../standard-sql.ts';
import { postgresqlChunks } from './chunks.ts';
import { postgresqlCodec } from './codecs.ts';

/** `lower()` follows the database's locale, which may know ASCII only, so a Unicode collation is looked up. */
export async function openPostgresql(conventions: Conventions, run: Run): Promise<Database> {
  const [found] = await run(
    sql`select collname from pg_collation where collname in ('pg_c_utf8', 'und-x-icu') order by collname limit 1`,
  );
  return { dialect: postgresqlDialect(conventions, String(found?.collname ?? 'default')), chunks: postgresqlChunks };
}

const identifier = identifierWriter('"');

/** With `E`, a backslash means the same whatever `standard_conforming_strings` says. */
function textLiteral(text: string): string {
  return text.includes('\\') ? `E${singleQuoted(text.replaceAll('\\', '\\\\'))}` : singleQuoted(text);
}

const ambiguous = new RegExp(`[${foldedVariants.map(([, folded]) => folded).join('')}]`, 'g');

const jsonCasts: Partial<Record<FieldType, Sql>> = {
  integer: sql`int8`,
  bigint: sql`int8`,
  float: sql`float8`,
  decimal: sql`numeric`,
  boolean: sql`bool`,
  date: sql`date`,
  uuid: sql`uuid`,
};

function postgresqlDialect({ instantLiteral, parseInstant }: Conventions, collation: string): Dialect {
  const literal = literalWriter({ instantLiteral, text: textLiteral, bytes: (hex) => textLiteral(`\\x${hex}`) });
  const lower = (text: Sql): Sql => {
    // ICU makes two characters of "İ".
    const plain = collation === 'und-x-icu' ? sql`replace(${text}, 'İ', 'i')` : sql`(${text})`;
    return sql`lower(${plain} collate ${identifier(collation)})`;
  };
  const functions: TextFunctions = {
    lower: (text) => sql`(${lower(text)} collate "default")`,
    upper: (text) => sql`(upper((${text}) collate ${identifier(collation)}) collate "default")`,
    unaccent: (text) => sql`unaccent(${text})`,
  };
  const dialect: Dialect = {
    hasBTrees: true,
    seeksRowValues: true,
    allowsBareColumns: false,
    enforcesLengths: true,
    hasExactIntegers: true,
    hasOneConnection: false,
    keepsSnapshot: false,
    hasLocalSettings: true,
    locksByAlias: true,
    hasOwnUnaccent: true,
    ...functions,
    transformerFunctions: transformerFunctions('postgresql', functions),
    identifier,
    literal,
    parseInstant,
    codec: (form) => postgresqlCodec(form, dialect),
    among: standardAmong,
    asText: (value) => sql`(${value})::text`,
    asDouble: (value) => sql`(${value})::float8`,
    binary: (text) => text,
    binaryLiteral: literal,
    hexLiteral: (text) => sql`convert_from(decode(${literal(hexOf(text))}, 'hex'), 'UTF8')`,
    indexOf: (text, needle) => sql`strpos(${text}, ${needle})`,
    foldedLike(text, pattern) {
      // The first test is one that an index on the lower-case text can answer.
      const loose = pattern.replace(ambiguous, '_');
      const first = sql`${lower(text)} like ${literal(loose)} escape '!'`;
      if (loose === pattern) return first;
      return sql`(${first} and ${foldVariants(lower(text), pattern)} like ${literal(pattern)} escape '!')`;
    },
    bytes: (value) => sql`octet_length((${value})::text)::int8`,
    orderNullable: standardOrder,
    indexesNulls: ({ desc, nullsFirst }) => desc === nullsFirst,
    elements: (list, column, alias) => ({
      table: column.list?.isJson
        ? sql`jsonb_array_elements_text(nullif(${list}::jsonb, 'null')) as ${alias}(value)`
        : sql`unnest(${list}::text[]) as ${alias}(value)`,
      value: column.info.type === 'float' ? dialect.asDouble(sql`${alias}.value`) : sql`${alias}.value`,
    }),
    fromJson(json, path, { type, many }) {
      const steps = sql`array[${joinSql(path.map(literal))}]`;
      if (many || type === 'other') return sql`nullif((${json} #> ${steps})::text, 'null')`;
      return sql`(${json} #>> ${steps})::${jsonCasts[type] ?? sql`text`}`;
    },
    async limitLockWaits(milliseconds, run) {
      const [setting] = await run(sql`select extract(epoch from current_setting('lock_timeout')::interval) as seconds`);
      const before = Math.round(Number(setting?.seconds) * 1000);
      await run(sql`set local lock_timeout = ${Math.min(before || milliseconds, milliseconds)}`);
      return sql`set local lock_timeout = ${before}`;
    },
    plan: async (statement, run) => (await run(sql`explain ${statement}`)).map((row) => String(row['QUERY PLAN'])),
    indexes: async (table, schema, run) => indexColumns(await run(indexesSql(literal(table), literal(schema)))),
    textIndex: (create, column) => [
      sql`create extension if not exists pg_trgm;`,
      sql`${create} using gin (${lower(sql`(${column})::text`)} gin_trgm_ops);`,
    ],
    remedy: (error) =>
      /function unaccent\(.*does not exist/.test(String(error))
        ? 'Ignoring accents needs the PostgreSQL extension "unaccent". Add it in a migration: CREATE EXTENSION unaccent;'
        : undefined,
  };
  return dialect;
}

function indexesSql(table: Sql, schema: Sql): Sql {
  return sql`
    select case when pg_get_indexdef(indexrelid) like '%_trgm_ops%'
      then 'trigram:' || coalesce(substring(pg_get_indexdef(indexrelid, 1, true) from 'lower\\W+(\\w+)'), '')
      else (select string_agg(coalesce(attname, ''), ',' order by place) from unnest(indkey) with ordinality as k(number, place)
        left join pg_attribute on attrelid = indrelid and attnum = number) end as columns
    from pg_index where indpred is null and indrelid = to_regclass(concat_ws('.', quote_ident(${schema}), quote_ident(${table})))`;
}

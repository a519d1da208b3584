import type { SqlEntityManager } from '@mikro-orm/sql';
import type { FieldType } from '../../../query/field.ts';
import { foldedVariants } from '../../../query/text.ts';
import { type Dialect, type OpenDialect, standardOrder } from './dialect.ts';
import { foldVariants } from './fold-variants.ts';

const ambiguous = new RegExp(`[${foldedVariants.map(([, folded]) => folded).join('')}]`, 'g');

const jsonCasts: Partial<Record<FieldType, string>> = {
  integer: 'int8',
  bigint: 'int8',
  float: 'float8',
  decimal: 'numeric',
  boolean: 'bool',
  date: 'date',
  uuid: 'uuid',
};

function postgresql(collation: string): Dialect {
  const lower = (sql: string): string =>
    // ICU makes two characters of "İ".
    `lower(${collation === 'und-x-icu' ? `replace(${sql}, 'İ', 'i')` : `(${sql})`} collate "${collation}")`;
  return {
    database: 'postgresql',
    seeksRowValues: true,
    hasOneConnection: false,
    keepsSnapshot: false,
    hasLocalSettings: true,
    async limitLockWaits(milliseconds, run) {
      const [setting] = await run("select extract(epoch from current_setting('lock_timeout')::interval) as seconds");
      const before = Math.round(Number(setting?.seconds) * 1000);
      await run(`set local lock_timeout = ${Math.min(before || milliseconds, milliseconds)}`);
      return `set local lock_timeout = ${before}`;
    },
    enforcesLengths: true,
    bytes: (sql) => `octet_length((${sql})::text)::int8`,
    indexesNulls: ({ desc, nullsFirst }) => desc === nullsFirst,
    plan: { sql: (statement) => `explain ${statement}`, lines: (rows) => rows.map((row) => String(row['QUERY PLAN'])) },
    indexesSql: (table, schema, quote) => String.raw`
      select case when pg_get_indexdef(indexrelid) like '%_trgm_ops%'
        then 'trigram:' || coalesce(substring(pg_get_indexdef(indexrelid, 1, true) from 'lower\W+(\w+)'), '')
        else (select string_agg(coalesce(attname, ''), ',' order by place) from unnest(indkey) with ordinality as k(number, place)
          left join pg_attribute on attrelid = indrelid and attnum = number) end as columns
      from pg_index where indpred is null and indrelid = to_regclass(concat_ws('.', ${schema ? `quote_ident(${quote(schema)})` : 'null'}, quote_ident(${quote(table)})))`,
    textIndex: (create, column) => [
      'create extension if not exists pg_trgm;',
      `${create} using gin (${lower(`(${column})::text`)} gin_trgm_ops);`,
    ],
    exactIntegers: true,
    lower: (sql) => `(${lower(sql)} collate "default")`,
    upper: (sql) => `(upper((${sql}) collate "${collation}") collate "default")`,
    unaccent: (sql) => `unaccent(${sql})`,
    comparable: (sql, { nativeEnumName, array }) => (nativeEnumName && !array ? `${sql}::text` : sql),
    exact: (sql, { type }) => (type === 'float' ? `(${sql})::float8` : sql),
    asText: (sql, { type }) => (type === 'date' ? `to_char(${sql}, 'YYYY-MM-DD')` : `(${sql})::text`),
    asDouble: (sql) => `(${sql})::float8`,
    binary: (sql) => sql,
    binaryLiteral: (sql) => sql,
    fromHex: (hex) => `convert_from(decode('${hex}', 'hex'), 'UTF8')`,
    indexOf: (text, needle) => `strpos(${text}, ${needle})`,
    foldedLike: (sql, pattern, quote) => {
      // The first test is one that an index on the lower-case text can answer.
      const loose = pattern.replace(ambiguous, '_');
      const first = `${lower(sql)} like ${quote(loose)} escape '!'`;
      if (loose === pattern) return first;
      return `(${first} and ${foldVariants(lower(sql), pattern)} like ${quote(pattern)} escape '!')`;
    },
    orderNullable: standardOrder,
    fromJson: (sql, path, { type, many }, quote) => {
      const steps = `array[${path.map(quote).join(', ')}]`;
      if (many || type === 'other') return `nullif((${sql} #> ${steps})::text, 'null')`;
      return `(${sql} #>> ${steps})::${jsonCasts[type] ?? 'text'}`;
    },
    elements: (sql, json, alias) => ({
      table: json
        ? `jsonb_array_elements_text(nullif(${sql}::jsonb, 'null')) as ${alias}(value)`
        : `unnest(${sql}::text[]) as ${alias}(value)`,
      value: `${alias}.value`,
    }),
    remedy: (error) =>
      /function unaccent\(.*does not exist/.test(String(error))
        ? 'Ignoring accents needs the PostgreSQL extension "unaccent". Add it in a migration: CREATE EXTENSION unaccent;'
        : undefined,
  };
}

const opened = new WeakMap<object, Dialect>();

/** `lower()` follows the database's locale, which may know ASCII only, so a Unicode collation is looked up once. */
export const openPostgresql: OpenDialect = async (em) => {
  const dialect = opened.get(em.config) ?? postgresql(await unicodeCollation(em));
  opened.set(em.config, dialect);
  return dialect;
};

async function unicodeCollation(em: SqlEntityManager): Promise<string> {
  await em.getConnection().ensureConnection();
  const found = await em
    .getKysely<{ pg_collation: { collname: string } }>()
    .selectFrom('pg_collation')
    .select('collname')
    .where('collname', 'in', ['pg_c_utf8', 'und-x-icu'])
    .orderBy('collname')
    .executeTakeFirst();
  return found?.collname ?? 'default';
}

import { anyTest, type Sql, sql } from '../../fragment.ts';
import type { Planning, SoughtText } from '../../planning.ts';
import { likeEscaped } from '../fold-variants.ts';
import { spelledPrefixes } from '../spellings.ts';
import { indexColumns } from '../standard-sql.ts';
import { collated } from './text.ts';

/** Where the index is not used, each is a test of every row. */
const PREFIXES = 12;

/** Whether the column holds any text, takes each ASCII capital for its small letter, and has an index that LIKE can trust. */
function isSeekable({ match, needles, stored: { collation = '' } }: SoughtText): boolean {
  if (/^utf8mb4_(general|unicode_520|uca1400_a[is])_ci$/.test(collation)) return true;
  // Under this one, the range of a prefix ends before the texts that go on with an emoji.
  return (
    collation === 'utf8mb4_unicode_ci' &&
    match === 'equals' &&
    !needles.some((needle) => /[\u3000-\uffff]/.test(needle))
  );
}

export function mariadbPlanning(literal: (value: unknown) => Sql): Planning {
  const isTable = (table: string, schema: string | undefined): Sql =>
    sql`table_schema = ${schema ? literal(schema) : sql`database()`} and table_name = ${literal(table)}`;
  return {
    factsLast: 10_000,
    overratesRanges: true,
    spillsGroups: true,
    unordered: (value) => sql`coalesce(${value})`,
    // Bytes would need a temporary table on disk. The collation ignores spaces at the end, which the length does not.
    exactGroups: (column) => [collated(column, 'bin'), sql`char_length(${column})`],
    longGroups: (text, length = Number.POSITIVE_INFINITY) => (length > 255 ? [sql`sha2(${text}, 256)`] : undefined),
    async plan(statement, run) {
      const steps = await run(sql`explain ${statement}`);
      return steps.map(({ table, type, key, rows, Extra }) => `${table}: ${type}, key ${key}, ${rows} rows, ${Extra}`);
    },
    async size({ name, schema }, run) {
      const [size] = await run(
        sql`select table_rows as n from information_schema.tables where ${isTable(name, schema)}`,
      );
      return { rows: Number(size?.n ?? 0), isGuarded: (size?.n ?? null) === null };
    },
    indexes: async (table, schema, run) =>
      indexColumns(
        await run(sql`
          select group_concat(if(index_type = 'BTREE', column_name, '') order by seq_in_index) as \`columns\`
          from information_schema.statistics where ${isTable(table, schema)} group by index_name`),
      ),
    distinctValues: (table, column, most) =>
      sql`select ${column} as v from ${table} where ${column} is not null group by ${column} limit ${most}`,
    prefixTest(column, sought) {
      const { match, needles } = sought;
      const each = needles.map((needle) =>
        spelledPrefixes(match, needle, Math.max(2, PREFIXES / needles.length), true),
      );
      if (!isSeekable(sought) || each.some((prefixes) => prefixes.length === 0)) return undefined;
      return anyTest(each.flat().map((prefix) => sql`${column} like ${literal(`${likeEscaped(prefix)}%`)} escape '!'`));
    },
  };
}

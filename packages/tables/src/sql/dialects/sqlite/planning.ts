import type { Run } from '../../dialect.ts';
import { joinSql, type Sql, sql } from '../../fragment.ts';
import type { NamedTable, Planning, TableSize } from '../../planning.ts';
import { spelledPrefixes } from '../spellings.ts';
import { indexColumns } from '../standard-sql.ts';

/** How many ranges of an index are tried for the spellings of all needles. */
const RANGES = 128;

export function sqlitePlanning(literal: (value: unknown) => Sql): Planning {
  return {
    factsLast: 1000,
    sortsInParts: true,
    seeksOuterRanges: true,
    unordered: (value) => sql`+${value}`,
    steering: {
      tally: (rows) => sql`
        select value ->> 0 as v, value ->> 1 as n
        from json_each((select rowcall_tally(json_group_array(v) filter (where v < x'')) from (${rows})))`,
    },
    plan: async (statement, run) =>
      (await run(sql`explain query plan ${statement}`)).map(({ detail }) => String(detail)),
    size: (table, run) => sizeOf(table, literal, run),
    indexes: async (table, schema = 'main', run) =>
      indexColumns(
        await run(sql`
          select (
            select group_concat(iif(coll = 'BINARY' or coalesce(written.sql, '') not like '%collate%', coalesce(name, ''), ''))
            from pragma_index_xinfo(list.name, ${literal(schema)}) where key
          ) as columns
          from pragma_index_list(${literal(table)}, ${literal(schema)}) as list left join sqlite_master as written using (name)
          where not partial`),
      ),
    distinctValues: (table, column, most) => sql`
      with recursive rowcall_step(v) as (
        select min(${column}) from ${table} union all
        select (select min(${column}) from ${table} where ${column} > rowcall_step.v) from rowcall_step where v is not null limit ${most}
      ) select v from rowcall_step where v is not null`,
    distinctSpellings(table, column, most, { match, needles, stored }) {
      if (!stored.comparesBytes) return undefined;
      const each = needles.map((needle) => spelledPrefixes(match, needle, RANGES / needles.length));
      const prefixes = each.some((some) => some.length === 0) ? [''] : [...new Set(each.flat())];
      const ranges = prefixes.map((prefix) => sql`(${literal(prefix)})`);
      // The last code point is no character, so this comes after all texts that start with the prefix.
      const next = (start: Sql, prefix: Sql): Sql =>
        sql`(select min(${column}) from ${table} where ${column} ${start} and ${column} < ${prefix} || char(1114111))`;
      return sql`
        with recursive rowcall_step(v, prefix) as (
          select ${next(sql`>= rowcall_start.column1`, sql`rowcall_start.column1`)}, column1
          from (values ${joinSql(ranges)}) as rowcall_start union all
          select ${next(sql`> rowcall_step.v`, sql`rowcall_step.prefix`)}, prefix from rowcall_step where v is not null limit ${most + ranges.length}
        ) select v from rowcall_step where v is not null`;
    },
  };
}

/** Rowids far apart say nothing of how many rows lie between them, so the first few thousand show how dense they are. */
async function sizeOf(
  { name, schema = 'main', quoted }: NamedTable,
  literal: (value: unknown) => Sql,
  run: Run,
): Promise<TableSize> {
  const [kind] = await run(sql`
    select type = 'table' and not wr and not exists (
      select 1 from pragma_table_xinfo(${literal(name)}, ${literal(schema)}) where name = '_rowid_' collate nocase
    ) as has_rowid, type
    from pragma_table_list(${literal(name)}) where schema = ${literal(schema)}`);
  if (kind?.type !== 'table') return { rows: 0, isGuarded: true };
  if (!kind.has_rowid) return { rows: Number((await run(sql`select count(*) as n from ${quoted}`))[0]?.n) };
  const [{ least, greatest, later } = {}] = await run(sql`
    select (select min(_rowid_) from ${quoted}) as least, (select max(_rowid_) from ${quoted}) as greatest,
      (select _rowid_ from ${quoted} order by _rowid_ limit 1 offset 2000) as later`);
  const [first, last] = [Number(least), Number(greatest)];
  if (later === null) return { rows: Math.min(2000, last - first + 1) };
  const rows = ((last - first) * 2000) / (Number(later) - first) + 1;
  return { rows, numbering: { column: '_rowid_', least: first, greatest: last } };
}

import { type Sql, sql } from '../../fragment.ts';
import type { Planning } from '../../planning.ts';
import { indexColumns } from '../standard-sql.ts';

export function postgresqlPlanning(literal: (value: unknown) => Sql): Omit<Planning, 'textIndex'> {
  const relation = (table: string, schema: string | undefined): Sql =>
    sql`to_regclass(concat_ws('.', quote_ident(${literal(schema)}), quote_ident(${literal(table)})))`;
  const distinctValues: Planning['distinctValues'] = (table, column, most) => {
    const first = (test: Sql): Sql => sql`(select ${column} from ${table} where ${column} ${test} order by 1 limit 1)`;
    return sql`
      with recursive rowcall_step(v) as (
        select ${first(sql`is not null`)} union all select ${first(sql`> rowcall_step.v`)} from rowcall_step where rowcall_step.v is not null
      ) select v from rowcall_step where v is not null limit ${most}`;
  };
  return {
    factsLast: 10_000,
    weighsJoins: true,
    sortsInParts: true,
    seeksOuterRanges: true,
    unordered: (value) => sql`coalesce(${value}, ${value})`,
    plan: async (statement, run) => (await run(sql`explain ${statement}`)).map((row) => String(row['QUERY PLAN'])),
    async size({ name, schema }, run) {
      // A table that has never been analysed is taken to have 50 rows in a page.
      const [size] = await run(sql`
        select sum(case when relkind = 'p' then 0 when relkind = 'f' then greatest(reltuples, 0)
            else pg_relation_size(oid) / 8192 * case when relpages > 0 and reltuples > 0 then reltuples / relpages else 50 end end) as n,
          bool_or(relrowsecurity or relkind = 'v') as is_guarded, bool_or(relkind = 'f') as is_remote,
          bool_and(has_table_privilege(oid, 'select')) as is_readable,
          (select array_agg(attname::text) from pg_attribute where attrelid = ${relation(name, schema)} and attnum > 0 and not attisdropped) as columns
        from pg_class where oid = any(array(select relid::oid from pg_partition_tree(${relation(name, schema)})) || ${relation(name, schema)}::oid)`);
      const [isGuarded, isRemote] = [size?.is_guarded === true, size?.is_remote === true];
      // Reading a partition by name would pass by the policies of its parent.
      const shardColumns = isRemote && !isGuarded && size?.is_readable ? (size.columns as string[]) : undefined;
      return { rows: Number(size?.n), isGuarded, isRemote, shardColumns };
    },
    indexes: async (table, schema, run) => indexColumns(await run(indexesSql(relation(table, schema)))),
    distinctValues,
    distinctSpellings: (table, column, most, { match, stored }) =>
      match === 'equals' && stored.comparesBytes ? distinctValues(table, column, most) : undefined,
  };
}

function indexesSql(table: Sql): Sql {
  return sql`
    select case when pg_get_indexdef(indexrelid) like '%_trgm_ops%'
      then 'trigram:' || coalesce(substring(pg_get_indexdef(indexrelid, 1, true) from 'lower\\W+(?:replace\\W+)?(\\w+)'), '')
      else (
        select string_agg(coalesce((
          select attname from pg_attribute, pg_opclass join pg_am on pg_am.oid = opcmethod
          where attrelid = indrelid and attnum = indkey[place] and attcollation = indcollation[place]
            and pg_opclass.oid = indclass[place] and opcdefault and amname = 'btree'
        ), ''), ',' order by place) from generate_series(0, indnkeyatts - 1) as place
      ) end as columns
    from pg_index where indpred is null and indisvalid and indrelid = ${table}`;
}

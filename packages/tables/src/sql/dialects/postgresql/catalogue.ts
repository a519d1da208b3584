import type { Run } from '../../dialect.ts';
import { joinSql, type Sql, sql } from '../../fragment.ts';
import type { CatalogueColumn, Family, StoredType, TableName } from '../../model/stored-type.ts';
import { typeNamed } from '../../model/stored-type.ts';

const families: readonly (readonly [RegExp, Family])[] = [
  [/^(text|character|varchar|char|bpchar|"char"|name|(.*\.)?citext)(\b|$)(?!_)/, 'text'],
  [/^uuid$/, 'uuid'],
  [/^(smallint|integer|int[24]?|(small)?serial)$/, 'integer'],
  [/^(bigint|int8|bigserial)$/, 'bigint'],
  [/^(numeric|decimal)\b/, 'decimal'],
  [/^(real|float[48]?|double precision)$/, 'float'],
  [/^bool(ean)?$/, 'boolean'],
  [/^date$/, 'date'],
  [/^timestamp(tz)?\b/, 'dateTime'],
  [/^time(tz)?\b/, 'time'],
  [/^interval\b/, 'duration'],
  [/^bytea$/, 'bytes'],
  // The driver makes objects of these.
  [/^(jsonb?|point|circle)$/, 'json'],
  [/^(cidr|money)$/, 'ordered'],
];

export function postgresqlType(declared: string, otherwise: Family = 'opaque'): StoredType {
  const isArray = declared.endsWith('[]');
  return { ...typeNamed(declared.replace(/(\[\])+$/, ''), families, otherwise), isArray };
}

/** A domain counts as the type that it is based on. */
export async function postgresqlCatalogue(
  tables: readonly TableName[],
  literal: (value: unknown) => Sql,
  run: Run,
): Promise<CatalogueColumn[]> {
  const wanted = tables.map(({ schema, table }, place) => sql`(${place}, ${literal(schema)}::text, ${literal(table)})`);
  const rows = await run(sql`
    select place, attname as name, attnotnull as is_required, relkind = 'v' as is_view, relkind in ('p', 'f') as may_be_remote, format_type(base.type, base.modifier) as type, is_array,
      not collisdeterministic as is_nondeterministic,
      (select array_agg(enumlabel::text order by enumsortorder) from pg_enum where enumtypid = base.type) as labels,
      exists (select from pg_type where oid = base.type and typtype in ('r', 'm')) or exists (
        select from pg_opclass join pg_am on pg_am.oid = opcmethod where amname = 'btree' and opcdefault and opcintype = base.type
      ) as is_ordered,
      exists (
        select from pg_constraint where conrelid = attrelid and contype = 'f' and convalidated and attnum = any(conkey)
      ) as is_foreign_key
    from (values ${joinSql(wanted)}) as wanted(place, schema_name, table_name)
    join pg_class on relname = table_name::name
    join pg_namespace on pg_namespace.oid = relnamespace and coalesce(nspname = schema_name::name, pg_table_is_visible(pg_class.oid))
    join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
    left join pg_collation on pg_collation.oid = attcollation
    cross join lateral (
      with recursive step(type, modifier, is_array, depth) as (
        select atttypid, atttypmod, false, 0 union all
        select case typtype when 'd' then typbasetype else typelem end, greatest(modifier, typtypmod), is_array or typtype <> 'd', depth + 1
        from step join pg_type on pg_type.oid = step.type and (typtype = 'd' or typcategory = 'A')
      ) select * from step order by depth desc limit 1
    ) as base`);
  return rows.map((row) => {
    const labels = (row.labels as string[] | null) ?? undefined;
    const type = postgresqlType(String(row.type), row.is_ordered ? 'ordered' : 'opaque');
    return {
      ...type,
      family: labels ? 'enum' : type.family,
      labels,
      isArray: row.is_array === true,
      comparesBytes: /^(text|character varying)/.test(type.name) && row.is_nondeterministic !== true,
      isNondeterministic: row.is_nondeterministic === true,
      origin: {
        ...(tables[Number(row.place)] as TableName),
        column: String(row.name),
        isNullable: row.is_required !== true,
        isView: row.is_view === true,
        mayBeRemote: row.may_be_remote === true,
        isForeignKey: row.is_foreign_key === true,
      },
    };
  });
}

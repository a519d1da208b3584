import type { Sql } from '../../fragment.ts';
import { joinSql, sql } from '../../fragment.ts';
import type { JsonFunctions } from '../../model/sql-functions.ts';
import { jsonPath } from '../standard-sql.ts';

/** A column takes any text, and the JSON functions fail on what is not JSON. */
function valid(document: Sql): Sql {
  return sql`iif(json_valid(${document}), ${document}, null)`;
}

export function sqliteJson(literal: (value: unknown) => Sql): JsonFunctions {
  const path = (keys: readonly string[]): Sql => literal(jsonPath(keys));
  const source = (document: Sql, keys: readonly string[]): Sql =>
    sql`nullif(${valid(document)} -> ${path(keys)}, 'null')`;
  const textAt = (document: Sql, at: Sql): Sql =>
    sql`case coalesce(json_type(${document}, ${at}), 'null') when 'text' then ${document} ->> ${at} when 'null' then null when 'array' then null when 'object' then null else ${document} -> ${at} end`;
  const asArray = (value: Sql): Sql => sql`iif(json_type(${value}) = 'array', ${value}, '[' || ${value} || ']')`;
  return {
    text: (document, keys) => textAt(valid(document), path(keys)),
    source,
    list(document, keys) {
      const tables = [sql`json_each(${asArray(source(document, []))}) as level0`];
      // `value` has lost its quotes, so an element is read again from the array that holds it.
      const element = (level: number): Sql => sql`(level${level}.json -> level${level}.fullkey)`;
      for (const [level, key] of keys.entries()) {
        const value = sql`iif(level${level}.type = 'object', level${level}.value -> ${path([key])}, null)`;
        tables.push(sql`json_each(${asArray(value)}) as level${level + 1}`);
      }
      return sql`(select json_group_array(${element(keys.length)}) from ${joinSql(tables, sql` cross join `)})`;
    },
    elements: (list, alias) => ({
      table: sql`json_each(${list}) as ${alias}`,
      text: sql`case when ${alias}.type in ('true', 'false') then ${alias}.type else cast(${alias}.atom as text) end`,
    }),
    instantText: (milliseconds) => sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${milliseconds} / 1000.0, 'unixepoch')`,
    spellsNumber: (text) =>
      sql`(${text} not glob '*[^-+.0-9eE]*' and json_valid(${text}) and abs(cast(${text} as real)) < 1e300)`,
  };
}

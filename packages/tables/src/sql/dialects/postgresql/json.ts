import type { Sql } from '../../fragment.ts';
import { sql, trusted } from '../../fragment.ts';
import type { JsonFunctions } from '../../model/sql-functions.ts';
import { jsonNumberPattern } from '../json-number.ts';
import { jsonPath } from '../standard-sql.ts';

export function postgresqlJson(literal: (value: unknown) => Sql): JsonFunctions {
  // Unlike `#>`, this never takes a key for a place in an array.
  const at = (document: Sql, keys: readonly string[]): Sql =>
    keys.reduce((value, key) => sql`(${value} -> ${literal(key)})`, sql`(${document})::jsonb`);
  const textOf = (value: Sql): Sql =>
    sql`case when jsonb_typeof(${value}) in ('string', 'number', 'boolean') then ${value} #>> '{}' end`;
  return {
    text: (document, keys) => sql`(${textOf(at(document, keys))})`,
    source: (document, keys) => sql`nullif(${at(document, keys)}::text, 'null')`,
    list: (document, keys) =>
      sql`jsonb_path_query_array((${document})::jsonb, ${literal(`lax ${jsonPath(keys)}[*]`)})::text`,
    elements: (list, alias) => ({
      table: sql`jsonb_array_elements((${list})::jsonb) as ${alias}(value)`,
      text: sql`(${textOf(sql`${alias}.value`)})`,
    }),
    instantText: (milliseconds) =>
      sql`to_char(timestamp 'epoch' + (${milliseconds}::int8 || ' ms')::interval, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    spellsNumber: (text) => sql`${text} ~ '${trusted(jsonNumberPattern)}'`,
  };
}

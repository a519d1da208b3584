import type { Sql } from '../../fragment.ts';
import { joinSql, sql, trusted } from '../../fragment.ts';
import type { JsonFunctions } from '../../model/sql-functions.ts';
import { jsonNumberPattern } from '../json-number.ts';
import { jsonPath } from '../standard-sql.ts';

/** What is not JSON raises a warning, which is an error in the statement that fills an export's table. */
function valid(document: Sql): Sql {
  return sql`if(json_valid(${document}), ${document}, null)`;
}

function textOf(value: Sql): Sql {
  const text = sql`convert(json_unquote(${value}) using utf8mb4)`;
  return sql`(case when json_type(${value}) in ('STRING', 'INTEGER', 'DOUBLE', 'BOOLEAN') then ${text} end)`;
}

export function mariadbJson(literal: (value: unknown) => Sql): JsonFunctions {
  const extract = (value: Sql, ...paths: string[]): Sql => sql`json_extract(${value}, ${joinSql(paths.map(literal))})`;
  const at = (document: Sql, keys: readonly string[]): Sql => extract(valid(document), jsonPath(keys));
  return {
    text: (document, keys) => textOf(at(document, keys)),
    source: (document, keys) => sql`nullif(concat(${at(document, keys)}), 'null')`,
    list(document, keys) {
      // Each step makes an array of what it finds: in the elements so far, and in those of them that are arrays.
      const found = keys.reduce(
        (values, key) => extract(values, `$[*]${jsonPath([key]).slice(1)}`, `$[*][*]${jsonPath([key]).slice(1)}`),
        sql`concat('[', ${valid(document)}, ']')`,
      );
      return sql`concat(${extract(found, '$[*]', '$[*][*]')})`;
    },
    elements: (list, alias) => ({
      table: sql`json_table(${list}, '$[*]' columns (value json path '$')) as ${alias}`,
      text: sql`(${textOf(sql`${alias}.value`)} collate utf8mb4_nopad_bin)`,
    }),
    instantText: (milliseconds) =>
      sql`convert(date_format(timestamp '1970-01-01 00:00:00' + interval cast(${milliseconds} as signed) * 1000 microsecond, '%Y-%m-%dT%H:%i:%s.%fZ') using utf8mb4)`,
    spellsNumber: (text) => sql`${text} regexp '${trusted(jsonNumberPattern)}'`,
  };
}

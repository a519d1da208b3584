import { foldVariants } from '../../compiler/fold-variants.ts';
import type { Database } from '../../database.ts';
import type { Dialect, Run } from '../../dialect.ts';
import type { Sql } from '../../fragment.ts';
import { anyTest, direction, quotedValue, sql } from '../../fragment.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  identifierWriter,
  indexColumns,
  jsonPath,
  literalWriter,
  standardAmong,
  transformerFunctions,
} from '../standard-sql.ts';
import { mariadbChunks } from './chunks.ts';
import { mariadbCodec } from './codecs.ts';
import { collated, listAsJson, textFunctions, textLiteral } from './text.ts';

/** From this length on, MariaDB makes a join of an IN list, and planning many such joins takes minutes. */
const JOINED_LIST = 1000;

export function openMariadb({ instantLiteral, parseInstant }: Conventions): Database {
  const literal = literalWriter({ instantLiteral, text: textLiteral, bytes: (hex) => `x'${hex}'` });
  const dialect: Dialect = {
    hasBTrees: true,
    seeksRowValues: false,
    allowsBareColumns: false,
    enforcesLengths: true,
    hasExactIntegers: true,
    hasOneConnection: false,
    keepsSnapshot: true,
    hasLocalSettings: false,
    locksByAlias: false,
    hasOwnUnaccent: false,
    ...textFunctions,
    transformerFunctions: transformerFunctions('mariadb', textFunctions),
    identifier: identifierWriter('`'),
    literal,
    parseInstant,
    codec: (form) => mariadbCodec(form, dialect),
    among,
    asText: (value) => sql`cast(${value} as char)`,
    asDouble: (value) => sql`cast(${value} as double)`,
    binary: (text) => sql`cast(convert(${text} using utf8mb4) as binary)`,
    binaryLiteral: (text) => quotedValue(`_binary ${textLiteral(text).replace(/^_utf8mb4 /, '')}`),
    hexLiteral: (text) => collated(literal(Buffer.from(text)), 'bin'),
    indexOf: (text, needle) => sql`instr(${text}, ${needle})`,
    foldedLike: (text, pattern) =>
      sql`${foldVariants(textFunctions.lower(text), pattern)} like ${literal(pattern)} escape '!'`,
    bytes: (value) => sql`octet_length(${value})`,
    orderNullable(value, { desc, nullsFirst }) {
      const term = sql`${value} ${direction(desc)}`;
      return nullsFirst === desc ? sql`${value} is null ${direction(nullsFirst)}, ${term}` : term;
    },
    indexesNulls: ({ desc, nullsFirst }) => desc !== nullsFirst,
    elements: (list, column, alias) => ({
      table: sql`json_table(${column.list?.isJson ? list : listAsJson(list)}, '$[*]' columns (value text character set utf8mb4 path '$')) as ${alias}`,
      value: column.info.type === 'float' ? dialect.asDouble(sql`${alias}.value`) : sql`${alias}.value`,
    }),
    fromJson(json, path, { type, many, scale = 30 }) {
      const at = sql`${json}, ${literal(jsonPath(path))}`;
      if (many || type === 'other') return sql`nullif(concat(json_extract(${at})), 'null')`;
      const value = sql`json_value(${at})`;
      if (type === 'boolean') return sql`(${value} in ('1', 'true'))`;
      if (type === 'integer' || type === 'bigint') return sql`cast(${value} as signed)`;
      if (type === 'decimal') return sql`cast(${value} as decimal(65, ${scale}))`;
      return type === 'float' ? dialect.asDouble(value) : value;
    },
    limitLockWaits,
    async plan(statement, run) {
      const steps = await run(sql`explain ${statement}`);
      return steps.map(({ table, type, key, rows, Extra }) => `${table}: ${type}, key ${key}, ${rows} rows, ${Extra}`);
    },
    indexes: async (table, schema, run) =>
      indexColumns(
        await run(sql`
          select group_concat(column_name order by seq_in_index) as \`columns\` from information_schema.statistics
          where table_schema = ${schema ? literal(schema) : sql`database()`} and table_name = ${literal(table)} group by index_name`),
      ),
  };
  return { dialect, chunks: mariadbChunks };
}

function among(value: Sql, literals: readonly Sql[]): Sql {
  const size = JOINED_LIST - 1;
  if (literals.length <= size) return standardAmong(value, literals);
  const starts = Array.from({ length: Math.ceil(literals.length / size) }, (_, part) => part * size);
  return anyTest(starts.map((start) => standardAmong(value, literals.slice(start, start + size))));
}

async function limitLockWaits(milliseconds: number, run: Run): Promise<Sql> {
  const [before] = await run(sql`select @@innodb_lock_wait_timeout as for_rows, @@lock_wait_timeout as for_tables`);
  const setTo = (most: number): Sql => {
    const [rows, tables] = [Math.min(Number(before?.for_rows), most), Math.min(Number(before?.for_tables), most)];
    return sql`set innodb_lock_wait_timeout = ${rows}, lock_wait_timeout = ${tables}`;
  };
  // These settings count whole seconds.
  await run(setTo(Math.ceil(milliseconds / 1000)));
  return setTo(Number.POSITIVE_INFINITY);
}

import { badRequest } from '../../../errors/bad-request.ts';
import { DefinitionError } from '../../../errors/definition-error.ts';
import { makeCodec } from '../../codecs/make-codec.ts';
import type { Database } from '../../database.ts';
import type { Dialect, Run } from '../../dialect.ts';
import type { Sql } from '../../fragment.ts';
import { anyTest, direction, quotedValue, sql } from '../../fragment.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  identifierWriter,
  jsonPath,
  literalWriter,
  standardAmong,
  standardStepsBelow,
  transformerFunctions,
} from '../standard-sql.ts';
import { mariadbCatalogue, mariadbType } from './catalogue.ts';
import { mariadbChunks } from './chunks.ts';
import { DAYS_TO_1970, mariadbCodecs, mariadbOddValues } from './codecs.ts';
import { mariadbJson } from './json.ts';
import { finishLongOrder } from './long-order.ts';
import { mariadbPlanning } from './planning.ts';
import { collated, listAsJson, mariadbText, textSpelling } from './text.ts';
import { mariadbViewLocks } from './view-locks.ts';

/** From this length on, MariaDB makes a join of an IN list, and planning many such joins takes minutes. */
const JOINED_LIST = 1000;

export async function openMariadb({ instantLiteral, zone }: Conventions, run: Run): Promise<Database> {
  const [settings = {}] = await run(sql`
    select @@character_set_connection as repertoire, @@max_allowed_packet as packet, @@max_sort_length as sorted, @@sql_mode as modes, version() as version`);
  if (/\bORACLE\b/.test(String(settings.modes))) {
    throw new DefinitionError(
      "In MariaDB's sql_mode ORACLE, text functions give other answers. Set another sql_mode for the app's connections, in onCreateConnection.",
    );
  }
  const spell = textSpelling(settings.repertoire === 'utf8mb4');
  const literal = literalWriter({ instantLiteral, text: spell, bytes: (hex) => `x'${hex}'` });
  const text = mariadbText(spell);
  const dialect: Dialect = {
    hasBTrees: true,
    seeksRowValues: false,
    joinsRowLists: false,
    allowsBareColumns: false,
    enforcesLengths: true,
    hasExactIntegers: true,
    hasOneConnection: false,
    keepsSnapshot: true,
    hasLocalSettings: false,
    locksByAlias: false,
    ...text,
    transformerFunctions: transformerFunctions('mariadb', text),
    identifier: identifierWriter('`'),
    literal,
    zone,
    codec: (form) => makeCodec(form, codecs),
    catalogue: (tables, ask) => mariadbCatalogue(tables, literal, ask),
    storedType: mariadbType,
    oddValues: mariadbOddValues,
    finish: (statement) => withinPacket(finishLongOrder(statement), Number(settings.packet)),
    asHex: (bytes) => sql`lower(hex(${bytes}))`,
    characters: (value) => sql`char_length(${value})`,
    rounded: (value, scale) => sql`cast(${value} as decimal(65, ${scale}))`,
    decimalText: (value, scale) => dialect.asText(dialect.rounded(value, scale)),
    json: mariadbJson(literal),
    among,
    asText: (value) => sql`cast(${value} as char)`,
    asDouble: (value) => sql`cast(${value} as double)`,
    binary: (text) => sql`cast(convert(${text} using utf8mb4) as binary)`,
    binaryLiteral: (needle) => quotedValue(`_binary ${spell(needle).replace(/^_utf8mb4 /, '')}`),
    hexLiteral: (text) => collated(literal(Buffer.from(text)), 'bin'),
    indexOf: (text, needle) => sql`instr(${text}, ${needle})`,
    bytes: (value) => sql`octet_length(${value})`,
    middleOfMonth: (day) => sql`(to_days(last_day(from_days(${day} + ${DAYS_TO_1970}))) - ${DAYS_TO_1970 + 15})`,
    // Without the cast, the quotient's fraction of zeros would leave too few digits for a large number.
    stepsBelow: (value, step) => sql`cast(${standardStepsBelow(value, step)} as decimal(65, 0))`,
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
    viewLocks: mariadbViewLocks(literal),
    ...mariadbPlanning(literal),
  };
  const codecs = mariadbCodecs({
    ...dialect,
    maxSortLength: Number(settings.sorted),
    canRaise: /MariaDB/.test(String(settings.version)),
  });
  return { dialect, chunks: mariadbChunks };
}

/** The server answers a longer statement by closing the connection. */
function withinPacket(statement: Sql, packet: number): Sql {
  if (statement.id.length * 3 < packet || Buffer.byteLength(statement.text) < packet - 1024) return statement;
  throw badRequest('filters', `their values need more than the ${packet} bytes of the database's max_allowed_packet.`);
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

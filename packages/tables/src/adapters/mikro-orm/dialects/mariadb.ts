import { plainLetters } from '../../../query/text.ts';
import { type Dialect, jsonPath, type OpenDialect } from './dialect.ts';
import { foldVariants } from './fold-variants.ts';

const hex = (text: string): string => `_utf8mb4 x'${Buffer.from(text).toString('hex')}'`;
const collated = (sql: string, collation: string): string =>
  `(convert(${sql} using utf8mb4) collate utf8mb4_${collation})`;
const lower = (sql: string): string => collated(`lower(${collated(sql, 'unicode_520_ci')})`, 'bin');

/** MariaDB has no function for this, and its collations cannot ignore accents on one side only. */
function unaccent(sql: string): string {
  const byPlain = Map.groupBy(plainLetters, ([, plain]) => plain);
  const classes = [...byPlain].map(([plain, letters]) => [letters.map(([letter]) => letter).join(''), plain]);
  return [...classes, ['\u0300-\u036f', '']].reduce(
    (text, [letters, plain]) => `regexp_replace(${text}, '[${letters}]', '${plain}')`,
    collated(sql, 'bin'),
  );
}

/** MikroORM joins an array's elements with commas, and writes as JSON those that hold a comma, quote or backslash. */
function listAsJson(sql: string): string {
  const bare = String.raw`"(?:[^"\\]|\\.)*"(*SKIP)(*F)|([^,]+)`;
  return `concat('[', regexp_replace(${collated(sql, 'bin')}, ${hex(bare)}, ${hex(String.raw`"\1"`)}), ']')`;
}

const mariadb: Dialect = {
  database: 'mariadb',
  seeksRowValues: false,
  hasOneConnection: false,
  keepsSnapshot: true,
  hasLocalSettings: false,
  async limitLockWaits(milliseconds, run) {
    const names = ['innodb_lock_wait_timeout', 'lock_wait_timeout'];
    const [before = {}] = await run(`select ${names.map((name) => `@@${name} as ${name}`).join(', ')}`);
    const setTo = (most: number): string =>
      `set ${names.map((name) => `${name} = ${Math.min(Number(before[name]), most)}`).join(', ')}`;
    // These settings count whole seconds.
    await run(setTo(Math.ceil(milliseconds / 1000)));
    return setTo(Number.POSITIVE_INFINITY);
  },
  enforcesLengths: true,
  bytes: (sql) => `octet_length(${sql})`,
  indexesNulls: ({ desc, nullsFirst }) => desc !== nullsFirst,
  plan: {
    sql: (statement) => `explain ${statement}`,
    lines: (rows) =>
      rows.map(({ table, type, key, rows: count, Extra }) => `${table}: ${type}, key ${key}, ${count} rows, ${Extra}`),
  },
  indexesSql: (table, schema, quote) =>
    'select group_concat(column_name order by seq_in_index) as `columns` from information_schema.statistics ' +
    `where table_schema = ${schema ? quote(schema) : 'database()'} and table_name = ${quote(table)} group by index_name`,
  exactIntegers: true,
  lower,
  upper: (sql) => collated(`upper(${collated(sql, 'unicode_520_ci')})`, 'bin'),
  unaccent,
  // An ENUM sorts by position but compares as text, which no cursor could follow.
  comparable: (sql, { columnTypes }) => (/^enum/i.test(columnTypes?.[0] ?? '') ? `concat(${sql})` : sql),
  exact: (sql, { type }) => (type === 'float' ? `cast(${sql} as double)` : sql),
  asText: (sql, { type }) => (type === 'text' ? sql : `cast(${sql} as char)`),
  asDouble: (sql) => `cast(${sql} as double)`,
  binary: (sql) => `cast(convert(${sql} using utf8mb4) as binary)`,
  binaryLiteral: (sql) => `_binary ${sql}`,
  fromHex: (digits) => collated(`x'${digits}'`, 'bin'),
  indexOf: (text, needle) => `instr(${text}, ${needle})`,
  foldedLike: (sql, pattern, quote) => `${foldVariants(lower(sql), pattern)} like ${quote(pattern)} escape '!'`,
  orderNullable: (sql, { desc, nullsFirst }) => {
    const term = `${sql} ${desc ? 'desc' : 'asc'}`;
    return nullsFirst === desc ? `${sql} is null ${nullsFirst ? 'desc' : 'asc'}, ${term}` : term;
  },
  fromJson: (sql, path, { type, many, scale = 30 }, quote) => {
    const at = `${sql}, ${quote(jsonPath(path))}`;
    if (many || type === 'other') return `nullif(concat(json_extract(${at})), 'null')`;
    const value = `json_value(${at})`;
    if (type === 'boolean') return `(${value} in ('1', 'true'))`;
    if (type === 'integer' || type === 'bigint') return `cast(${value} as signed)`;
    if (type === 'decimal') return `cast(${value} as decimal(65, ${scale}))`;
    return type === 'float' ? `cast(${value} as double)` : value;
  },
  elements: (sql, json, alias) => ({
    table: `json_table(${json ? sql : listAsJson(sql)}, '$[*]' columns (value text character set utf8mb4 path '$')) as ${alias}`,
    value: `${alias}.value`,
  }),
};

export const openMariadb: OpenDialect = async () => mariadb;

import { DefinitionError } from '../../../errors/definition-error.ts';
import { formatDecimal } from '../../../query/decimal.ts';
import { fold, lower, unaccent, upper } from '../../../query/text.ts';
import { type Dialect, jsonPath, type OpenDialect, standardOrder } from './dialect.ts';

interface NativeDatabase {
  function(name: string, options: { deterministic: boolean }, body: (value: unknown) => unknown): unknown;
}

const HALF = 4294967296n;

const queryPlan = (statement: string): string => `explain query plan ${statement}`;

const sqlite: Dialect = {
  database: 'sqlite',
  // It seeks by the first value only when the last is the rowid.
  seeksRowValues: false,
  hasOneConnection: true,
  keepsSnapshot: false,
  hasLocalSettings: false,
  async limitLockWaits(milliseconds, run) {
    const before = Number((await run('select timeout from pragma_busy_timeout'))[0]?.timeout);
    await run(`pragma busy_timeout = ${Math.min(before, milliseconds)}`);
    return `pragma busy_timeout = ${before}`;
  },
  writeLock: (table) => `delete from ${table} where 0`,
  enforcesLengths: false,
  bytes: (sql) => `octet_length(${sql})`,
  indexesNulls: () => true,
  plan: { sql: queryPlan, lines: (rows) => rows.map(({ detail }) => String(detail)) },
  sortProbe: {
    sql: queryPlan,
    sorts: (rows) => rows.some(({ parent, detail }) => parent === 0 && /TEMP B-TREE/.test(String(detail))),
  },
  indexesSql: (table, schema, quote) =>
    `select (select group_concat(name) from pragma_index_info(list.name, ${quote(schema ?? 'main')})) as columns ` +
    `from pragma_index_list(${quote(table)}, ${quote(schema ?? 'main')}) as list where not partial`,
  exactIntegers: false,
  lower: (sql) => `rowcall_lower(${sql})`,
  upper: (sql) => `rowcall_upper(${sql})`,
  unaccent: (sql) => `rowcall_unaccent(${sql})`,
  comparable: (sql) => sql,
  exact: (sql, { type }) => (type === 'bigint' ? `cast(${sql} as text)` : sql),
  asText: (sql, { type, scale }) => {
    if (type === 'decimal' && scale !== undefined) return `iif(${sql} is null, null, printf('%.${scale}f', ${sql}))`;
    return type === 'text' ? sql : `cast(${sql} as text)`;
  },
  asDouble: (sql) => `cast(${sql} as real)`,
  binary: (sql) => `${sql} collate binary`,
  binaryLiteral: (sql) => sql,
  fromHex: (hex) => `cast(x'${hex}' as text)`,
  indexOf: (text, needle) => `instr(${text}, ${needle})`,
  // LIKE ignores the case of ASCII by itself, so only other text pays for a call into JavaScript.
  foldedLike: (sql, pattern, quote) =>
    `iif(length(${sql}) = octet_length(${sql}), ${sql}, rowcall_fold(${sql})) like ${quote(pattern)} escape '!'`,
  orderNullable: standardOrder,
  elements: (sql, json, alias) => ({
    table: `json_each(${json ? sql : `rowcall_list(${sql})`}) as ${alias}`,
    value: `${alias}.value`,
  }),
  fromJson: (sql, path, { type, many }, quote) => {
    if (many || type === 'other') return `nullif(${sql} -> ${quote(jsonPath(path))}, 'null')`;
    const value = `json_extract(${sql}, ${quote(jsonPath(path))})`;
    return type === 'bigint' || type === 'decimal' ? `cast(${value} as numeric)` : value;
  },
  // SQLite adds decimals as doubles and fails past 64 bits, so whole units are summed in two halves.
  exactSum: (sql, { type, scale = 0 }) => {
    const digits = type === 'decimal' ? scale : 0;
    const units = type === 'decimal' ? `cast(round(${sql} * 1e${digits}) as integer)` : sql;
    return {
      sql: `coalesce(sum(${units} / ${HALF}) || ' ' || sum(${units} % ${HALF}), '0 0')`,
      read: (value) => {
        const [high = 0n, low = 0n] = String(value).split(' ').map(BigInt);
        return formatDecimal(high * HALF + low, digits);
      },
    };
  },
};

const prepared = new WeakSet<NativeDatabase>();

/** SQLite's own text functions know ASCII only, so ours are added to the connection. */
export const openSqlite: OpenDialect = async (em) => {
  const database = (await em.getConnection().getNativeClient()) as Partial<NativeDatabase>;
  if (!hasFunctions(database)) {
    throw new DefinitionError('This SQLite driver cannot add SQL functions. Use @mikro-orm/sqlite.');
  }
  if (prepared.has(database)) return sqlite;
  const platform = em.getPlatform();
  const list = (text: string): string => JSON.stringify(platform.unmarshallArray(text));
  for (const [name, change] of Object.entries({ lower, upper, unaccent, fold, list })) {
    database.function(`rowcall_${name}`, { deterministic: true }, (value) =>
      value === null ? null : change(`${value}`),
    );
  }
  prepared.add(database);
  return sqlite;
};

function hasFunctions(database: Partial<NativeDatabase>): database is NativeDatabase {
  return typeof database.function === 'function';
}

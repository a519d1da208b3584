import type { Order } from '../../query/query.ts';
import type { StorageZone } from '../../query/timestamps.ts';
import type { SqlFunctions } from '../../query/transformers.ts';
import type { StoredRow, TextFunctions } from '../dialect.ts';
import type { Sql } from '../fragment.ts';
import { direction, joinSql, quotedValue, sql, trusted } from '../fragment.ts';

/** How the ORM and its driver spell what SQL has no one spelling for. */
export interface Conventions {
  /** The literal that the ORM would store for an instant. */
  instantLiteral(instant: Date): string;
  readonly zone: StorageZone;
}

interface Spellings extends Pick<Conventions, 'instantLiteral'> {
  text(text: string): string;
  bytes(hex: string): string;
}

/** Writes any value. An object that is nothing else is stored as JSON. */
export function literalWriter(spellings: Spellings): (value: unknown) => Sql {
  const spell = (value: unknown): string => {
    if (typeof value === 'string') return spellings.text(value);
    if (value === null || value === undefined) return 'null';
    if (typeof value === 'number' && !Number.isFinite(value)) return spellings.text(String(value));
    if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
    if (value instanceof Date) return spellings.instantLiteral(value);
    return value instanceof Uint8Array ? spellings.bytes(hexOf(value)) : spellings.text(JSON.stringify(value));
  };
  return (value) => quotedValue(spell(value));
}

export function hexOf(value: string | Uint8Array): string {
  return Buffer.from(value).toString('hex');
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function identifierWriter(quote: '"' | '`'): (name: string) => Sql {
  return (name) => trusted(quote + name.replaceAll(quote, quote + quote) + quote);
}

export function standardAmong(value: Sql, literals: readonly Sql[]): Sql {
  return literals.length === 1 ? sql`${value} = ${joinSql(literals)}` : sql`${value} in (${joinSql(literals)})`;
}

export function standardOrder(value: Sql, { desc, nullsFirst }: Order): Sql {
  return sql`${value} ${direction(desc)} nulls ${nullsFirst ? sql`first` : sql`last`}`;
}

/** The remainder is taken off first, because a quotient would be rounded. It is not compared with 0, since MariaDB has −0. */
export function standardStepsBelow(value: Sql, step: Sql): Sql {
  const multiple = sql`(${value} - ${value} % ${step})`;
  return sql`(${multiple} / ${step} - case when ${multiple} > ${value} then 1 else 0 end)`;
}

export function jsonPath(path: readonly string[]): string {
  return `$${path.map((step) => `.${JSON.stringify(step)}`).join('')}`;
}

/** The text functions as an app's transformers use them, on strings. */
export function transformerFunctions(database: SqlFunctions['database'], functions: TextFunctions): SqlFunctions {
  const onText =
    (name: keyof TextFunctions) =>
    (text: string): string =>
      functions[name](trusted(text)).text;
  return { database, lower: onText('lower'), upper: onText('upper'), unaccent: onText('unaccent') };
}

/** For a query whose rows each have the names of an index's `columns`, joined by commas. */
export function indexColumns(rows: readonly StoredRow[]): string[][] {
  return rows.map(({ columns }) => String(columns).split(','));
}

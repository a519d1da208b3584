import type { EntityProperty } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { FieldInfo } from '../../../query/field.ts';
import type { Order } from '../../../query/query.ts';
import type { SqlFunctions } from '../../../query/transformers.ts';

/** Everything that differs between databases. Arguments and results named `sql` are SQL expressions. */
export interface Dialect extends SqlFunctions {
  /** Whether `(a, b) > (1, 2)` seeks in an index. */
  readonly seeksRowValues: boolean;
  /** Whether the driver hands over 64-bit integers without rounding. */
  readonly exactIntegers: boolean;
  /** Whether all requests share one connection, so that a transaction keeps the others waiting. */
  readonly hasOneConnection: boolean;
  /** Whether a transaction goes on reading old rows by default, even after it has locked newer ones. */
  readonly keepsSnapshot: boolean;
  /** Whether what `limitLockWaits` sets ends with the transaction. */
  readonly hasLocalSettings: boolean;
  /** Makes the connection wait no longer than this for a lock, and gives the statement that undoes it. */
  limitLockWaits(milliseconds: number, run: (sql: string) => Promise<Record<string, unknown>[]>): Promise<string>;
  /** Where rows have no locks: a statement that changes nothing, and keeps other writers out of the database. */
  writeLock?(table: string): string;
  /** Whether a column's declared length holds. */
  readonly enforcesLengths: boolean;
  /** How many bytes a value takes. */
  bytes(sql: string): string;
  /** Whether a plain index has its NULLs where this order wants them. */
  indexesNulls(order: Order): boolean;
  /** How to ask for a statement's plan, and how to show the answer. */
  readonly plan: { sql(statement: string): string; lines(rows: readonly Record<string, unknown>[]): string[] };
  /** Tells whether a statement would sort its rows. Only for a planner that does not weigh that against a LIMIT. */
  readonly sortProbe?: { sql(statement: string): string; sorts(rows: readonly Record<string, unknown>[]): boolean };
  /** A query for a table's indexes, each with its `columns` joined by commas; a trigram index has `trigram:<column>`. */
  indexesSql(table: string, schema: string | undefined, quote: (text: string) => string): string;
  /** Completes `create index … on …` to statements for an index that serves `foldedLike`. */
  textIndex?(create: string, column: string): string[];
  /** A stored column, as something that sorts and compares the way it does on the other databases. */
  comparable(sql: string, property: EntityProperty): string;
  /** What to select so that the value arrives without rounding. */
  exact(sql: string, info: FieldInfo): string;
  asText(sql: string, info: FieldInfo): string;
  asDouble(sql: string): string;
  /** Text that equals only the very same text, whatever the column's collation. */
  binary(sql: string): string;
  /** A quoted text, as something whose length and parts agree with those of `binary`. */
  binaryLiteral(sql: string): string;
  /** Text from its UTF-8 bytes in hexadecimal. */
  fromHex(hex: string): string;
  /** Where `needle` starts in `text`, from 1; 0 if it is not there. */
  indexOf(text: string, needle: string): string;
  /** Whether `fold(sql)` is like the pattern, whose escape character is `!`. */
  foldedLike(sql: string, pattern: string, quote: (text: string) => string): string;
  /** An ORDER BY term for a value that may be NULL. */
  orderNullable(sql: string, order: Order): string;
  /** A table with one row for each element of an array column, and the element's expression. */
  elements(sql: string, json: boolean, alias: string): { table: string; value: string };
  /** The value at `path` in a JSON column, as SQL of its type. Arrays and values of no SQL type come as JSON text. */
  fromJson(sql: string, path: readonly string[], info: FieldInfo, quote: (text: string) => string): string;
  /** An exact sum of bigints or decimals, where the database's own is not. */
  exactSum?(sql: string, info: FieldInfo): { sql: string; read(value: unknown): string };
  /** The remedy for an error that a missing part of the set-up causes. */
  remedy?(error: unknown): string | undefined;
}

/** Prepares a connection if need be, and gives its dialect. */
export type OpenDialect = (em: SqlEntityManager) => Promise<Dialect>;

export function standardOrder(sql: string, { desc, nullsFirst }: Order): string {
  return `${sql} ${desc ? 'desc' : 'asc'} nulls ${nullsFirst ? 'first' : 'last'}`;
}

export function jsonPath(path: readonly string[]): string {
  return `$${path.map((step) => `.${JSON.stringify(step)}`).join('')}`;
}

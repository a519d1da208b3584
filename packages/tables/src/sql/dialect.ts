import type { FieldInfo } from '../query/field.ts';
import type { Order } from '../query/query.ts';
import type { SqlFunctions } from '../query/transformers.ts';
import type { Codec, StoredForm, ValueWriter } from './codecs/codec.ts';
import type { Sql } from './fragment.ts';
import type { ColumnModel } from './model/column.ts';

export type StoredRow = Record<string, unknown>;

export type Run = (statement: Sql) => Promise<StoredRow[]>;

/** How a database and its driver behave, where the three differ. */
export interface Traits {
  /** Whether it finds rows through ordered indexes. Without them, none of the planner's tricks pays. */
  readonly hasBTrees: boolean;
  /** Whether `(a, b) > (1, 2)` seeks in an index. */
  readonly seeksRowValues: boolean;
  /** Whether a grouped SELECT may name columns that are not in its GROUP BY. */
  readonly allowsBareColumns: boolean;
  /** Whether a column's declared length holds. */
  readonly enforcesLengths: boolean;
  /** Whether the driver hands over 64-bit integers without rounding. */
  readonly hasExactIntegers: boolean;
  /** Whether all requests share one connection, so that a transaction keeps the others waiting. */
  readonly hasOneConnection: boolean;
  /** Whether a transaction goes on reading old rows by default, even after it has locked newer ones. */
  readonly keepsSnapshot: boolean;
  /** Whether what `limitLockWaits` sets ends with the transaction. */
  readonly hasLocalSettings: boolean;
  /** Whether `for update of <alias>` locks the rows of one table of a join. */
  readonly locksByAlias: boolean;
}

export interface TextFunctions {
  /** Unlike the database's own `lower`, this knows every script. */
  lower(text: Sql): Sql;
  upper(text: Sql): Sql;
  unaccent(text: Sql): Sql;
}

/** How one database's SQL is written. */
export interface Dialect extends Traits, ValueWriter, TextFunctions {
  /** What the app's transformers get. */
  readonly transformerFunctions: SqlFunctions;
  /** Whether `unaccent` follows rules of the database's own, which JavaScript cannot apply to a value beforehand. */
  readonly hasOwnUnaccent: boolean;
  identifier(name: string): Sql;
  codec(form: StoredForm): Codec;
  /** A text, as something whose length and parts agree with those of `binary`. */
  binaryLiteral(text: string): Sql;
  /** A text that is spelt in hexadecimal digits alone. */
  hexLiteral(text: string): Sql;
  /** Where `needle` starts in `text`, from 1; 0 if it is not there. */
  indexOf(text: Sql, needle: Sql): Sql;
  /** Whether `fold(text)` is like the pattern, whose escape character is `!`. */
  foldedLike(text: Sql, pattern: string): Sql;
  /** How many bytes a value takes. */
  bytes(value: Sql): Sql;
  /** The ORDER BY terms for a value that may be NULL. */
  orderNullable(value: Sql, order: Order): Sql;
  /** Whether a plain index has its NULLs where this order wants them. */
  indexesNulls(order: Order): boolean;
  /** A table with one row for each element of a list, and the element's expression. */
  elements(list: Sql, column: ColumnModel, alias: Sql): { table: Sql; value: Sql };
  /** The value at `path` in a JSON column, as SQL of its type. Arrays and values of no SQL type come as JSON text. */
  fromJson(json: Sql, path: readonly string[], info: FieldInfo): Sql;
  /** Makes the connection wait no longer than this for a lock, and gives the statement that undoes it. */
  limitLockWaits(milliseconds: number, run: Run): Promise<Sql>;
  /** Where rows have no locks: a statement that changes nothing, and keeps other writers out of the database. */
  writeLock?(table: Sql): Sql;
  /** The database's own account of how it would run a statement, line by line. */
  plan(statement: Sql, run: Run): Promise<string[]>;
  /** Whether it would sort the statement's rows. Only for a planner that does not weigh that against a LIMIT. */
  wouldSort?(statement: Sql, run: Run): Promise<boolean>;
  /** The columns of each of a table's indexes. A trigram index has the one column `trigram:<name>`. */
  indexes(table: string, schema: string | undefined, run: Run): Promise<string[][]>;
  /** Completes `create index … on …` to statements for an index that serves `foldedLike`. */
  textIndex?(create: Sql, column: Sql): Sql[];
  /** The remedy for an error that a missing part of the set-up causes. */
  remedy?(error: unknown): string | undefined;
}

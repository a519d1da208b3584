import type { TextMatch } from '../query/condition.ts';
import type { FieldInfo, FieldType } from '../query/field.ts';
import type { Order } from '../query/query.ts';
import type { SqlFunctions } from '../query/transformers.ts';
import type { Codec, ValueWriter, WantedForm } from './codecs/codec.ts';
import type { Sql } from './fragment.ts';
import type { ColumnModel } from './model/column.ts';
import type { JsonFunctions } from './model/sql-functions.ts';
import type { CatalogueColumn, StoredType, TableName } from './model/stored-type.ts';
import type { Planning } from './planning.ts';

export type StoredRow = Record<string, unknown>;

export type Run = (statement: Sql) => Promise<StoredRow[]>;

/** How a database and its driver behave, where the three differ. */
interface Traits {
  /** Whether it finds rows through ordered indexes. Without them, none of the planner's tricks pays. */
  readonly hasBTrees: boolean;
  /** Whether `(a, b) > (1, 2)` seeks in an index. */
  readonly seeksRowValues: boolean;
  /** Whether a long list of rows must be written as VALUES, since it would plan each row of a plain one by itself. */
  readonly joinsRowLists: boolean;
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

/** A view's rows can be locked only if each is one row of a table. Actions on any other view take turns by its name. */
export interface ViewLocks {
  /** Whether `for update` locks the rows of this table or view. It is asked within a transaction. */
  canLockRows(table: { name: string; schema: string | undefined; quoted: Sql }, run: Run): Promise<boolean>;
  /** Waits until no other transaction holds the name. */
  lock(name: string, run: Run): Promise<void>;
  /** For a lock that does not end with the transaction. */
  unlock?(name: string): Sql;
}

/** How text is compared. */
export interface TextRules extends TextFunctions, Pick<ValueWriter, 'canHold'> {
  /** Whether `compose` and `fold` give NFC. If not, a needle is tried in its other forms too. */
  readonly composes: boolean;
  /** Whether `unaccent` follows rules of the database's own, which JavaScript cannot apply to a value beforehand. */
  readonly hasOwnUnaccent: boolean;
  /** A needle as the database's encoding can hold it, if it can. */
  heldSpelling(needle: string): string | undefined;
  compose(text: Sql): Sql;
  /** As `fold` in JavaScript, as far as it can matter beside a text of these letters. */
  fold(text: Sql, letters: string): Sql;
  /** The text in lower case if it is all ASCII, which is quick. */
  lowerIfAscii(text: Sql, otherwise: Sql): Sql;
  /** Whether the folded text matches a folded needle. */
  foldedMatch(text: Sql, match: TextMatch, needle: string, isCostly: boolean): Sql;
  /** The same as `test`, which is for one of these folded needles, in a form that the database tries early. */
  foldedAmong?(text: Sql, needles: readonly string[], test: Sql): Sql;
}

/** How one database's SQL is written. */
export interface Dialect extends Traits, ValueWriter, TextRules, Planning {
  /** What the app's transformers get. */
  readonly transformerFunctions: SqlFunctions;
  readonly json: JsonFunctions;
  identifier(name: string): Sql;
  codec(form: WantedForm): Codec;
  /**
   * Where a codec depends on what its column holds: calls `write`, which makes codecs, and again once what they asked has
   * been read. `request` stands for the request, which goes on with the same answers. Not within a transaction.
   */
  withContents?<Written>(request: object, write: () => Written, signal: AbortSignal | undefined): Promise<Written>;
  /** The columns of those of the tables that exist. There is at least one table. */
  catalogue(tables: readonly TableName[], run: Run): Promise<CatalogueColumn[]>;
  /** What a type's name means, for a column that is not in the catalogue. */
  storedType(declared: string): StoredType;
  /** The cells of this type that only this database has. */
  oddValues(type: FieldType, stored: StoredType): RegExp | undefined;
  /** A whole statement as it must be sent. It throws for one that the server would not take. */
  finish?(statement: Sql): Sql;
  /** That a test is false or NULL, where the standard's way will not do. */
  isNotTrue?(test: Sql): Sql;
  /** Whether the error says that a literal is no value of its column's type. */
  isBadLiteral?(error: unknown): boolean;
  /** A text, as something whose length and parts agree with those of `binary`. */
  binaryLiteral(text: string): Sql;
  /** A text that is spelt in hexadecimal digits alone. */
  hexLiteral(text: string): Sql;
  /** Where `needle` starts in `text`, from 1; 0 if it is not there. */
  indexOf(text: Sql, needle: Sql): Sql;
  /** A day near the middle of the month that has the given one. Both are counted from 1970-01-01. */
  middleOfMonth(day: Sql): Sql;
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
  /** Where rows have locks. */
  readonly viewLocks?: ViewLocks;
  /** The remedy for an error that a missing part of the set-up causes. */
  remedy?(error: unknown): string | undefined;
}

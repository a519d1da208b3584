import type { TextMatch } from '../query/condition.ts';
import type { Run, TextRules } from './dialect.ts';
import type { Sql } from './fragment.ts';
import type { StoredType } from './model/stored-type.ts';

export interface NamedTable {
  readonly name: string;
  readonly schema: string | undefined;
  readonly quoted: Sql;
}

/** What a database can say of a table at once, without reading it. */
export interface TableSize {
  /** An estimate. */
  readonly rows: number;
  /** A column by which any row can be fetched, and which numbers the rows nearly without gaps. */
  readonly numbering?: { readonly column: string; readonly least: number; readonly greatest: number } | undefined;
  /** The database hides some rows from each caller, so even reading the first few may take long. */
  readonly isGuarded?: boolean;
  /** Some of its rows are on other servers. */
  readonly isRemote?: boolean;
  /** Its columns, if it is remote and its partitions may be read by name. */
  readonly shardColumns?: readonly string[] | undefined;
}

/** For a database whose own planner takes fetching a row through an index for much cheaper than it is. */
interface Steering {
  /** Counts the values of `v` that `rows` selects, without sorting them. It selects each as `v`, with its count as `n`. */
  tally(rows: Sql): Sql;
}

/** For a database that can keep a table's partitions on other servers. */
export interface Remote {
  /** What must be written in another way, so that it can be sent there. */
  readonly writing: Partial<TextRules> & { readonly seeksRowValues: boolean; isNotTrue(test: Sql): Sql };
  /** The partitions that a SELECT of one table would read. */
  partitionsRead(statement: Sql, run: Run): Promise<Sql[]>;
}

/** What the planner and `explain` need to know of a database. */
export interface Planning {
  /** How many milliseconds a table's size and indexes are taken to hold. It is longer where asking costs more. */
  readonly factsLast: number;
  readonly steering?: Steering;
  /** Whether it reads a large part of an index and fetches each row, even where a scan would be several times quicker. */
  readonly overratesRanges?: boolean;
  /** Whether grouping by a key with many values needs a temporary table on disk. */
  readonly spillsGroups?: boolean;
  /** Whether an index on the first sort key spares it sorting all rows by the others. */
  readonly sortsInParts?: boolean;
  /** The same value, in a form for which no index gives the order. */
  readonly unordered: (value: Sql) => Sql;
  /** Whether a subquery can seek a range of an index that starts at a value of the outer row. */
  readonly seeksOuterRanges?: boolean;
  /** Whether it weighs by itself from which side to read a join or an EXISTS. */
  readonly weighsJoins?: boolean;
  /** What to group a text column by, so that each spelling has its group, where that is quicker than by its bytes. */
  readonly exactGroups?: (column: Sql) => Sql[];
  /** The same for a text of up to `length` characters, if it is so long that `exactGroups` would see only its start. */
  readonly longGroups?: (text: Sql, length: number | undefined) => Sql[] | undefined;
  /** The database's own account of how it would run a statement, line by line. */
  plan(statement: Sql, run: Run): Promise<string[]>;
  size(table: NamedTable, run: Run): Promise<TableSize>;
  /**
   * The columns of each of a table's indexes. One that does not serve the column's own order has no name. A trigram index
   * has the one column `trigram:<name>`.
   */
  indexes(table: string, schema: string | undefined, run: Run): Promise<string[][]>;
  /** Selects as `v` the values of a column that an index starts with, each once and without NULL. It stops after `most`. */
  distinctValues(table: Sql, column: Sql, most: number): Sql;
  /** The same, for a text column of this type, and it may leave out what cannot match. Each spelling is a value of its own. */
  distinctSpellings?(table: Sql, column: Sql, most: number, sought: SoughtText): Sql | undefined;
  /** A test that every match passes, and that a plain index on the column serves. */
  prefixTest?(column: Sql, sought: SoughtText): Sql | undefined;
  /** Where text is compared in a quicker way if no trigram index could serve it. */
  readonly scannedText?: Partial<TextRules>;
  readonly remote?: Remote;
  /** Completes `create index … on …` to statements for an index that serves `foldedMatch`. */
  textIndex?(create: Sql, column: Sql): Sql[];
}

export interface SoughtText {
  readonly match: TextMatch;
  /** Folded. */
  readonly needles: readonly string[];
  readonly stored: StoredType;
}

import type { Run } from './dialect.ts';
import type { Sql } from './fragment.ts';

/** What the planner and `explain` need to know of a database. */
export interface Planning {
  /** The database's own account of how it would run a statement, line by line. */
  plan(statement: Sql, run: Run): Promise<string[]>;
  /** Whether it would sort the statement's rows. Only for a planner that does not weigh that against a LIMIT. */
  wouldSort?(statement: Sql, run: Run): Promise<boolean>;
  /** The columns of each of a table's indexes. A trigram index has the one column `trigram:<name>`. */
  indexes(table: string, schema: string | undefined, run: Run): Promise<string[][]>;
  /** Completes `create index … on …` to statements for an index that serves `foldedMatch`. */
  textIndex?(create: Sql, column: Sql): Sql[];
}

import type { Options } from '@mikro-orm/sql';

/** What differs between the demo's databases. Names passed in are the demo's own, never a user's. */
export interface Dialect {
  /** The driver, and where it connects. A file's folder is created if it is missing. */
  options(location: string): Partial<Options>;
  /** Runs once the database is open. */
  setUp: readonly string[];
  /** Empties a table that nothing refers to. */
  truncate(table: string): string;
  dropIndex(table: string, index: string): string;
  /** Absent where a table's foreign keys cannot be altered. */
  foreignKeys?: {
    drop(table: string, constraint: string): string;
    /** `definition` starts with `foreign key`. */
    add(table: string, constraint: string, definition: string): string;
  };
  /** Absent where inserting explicit ids already moves the table's counter past them. */
  advanceIdCounter?(table: string): string;
  /** Refreshes the planner's statistics. */
  analyze(table: string): string;
}

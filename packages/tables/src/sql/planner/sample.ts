import type { FromClause, SelectClauses } from '../compiler/from-clause.ts';
import { type Sql, sql } from '../fragment.ts';
import type { TableFacts } from './table-facts.ts';

/** The clauses that narrow a SELECT to a few rows of its table. */
export interface Sample extends Pick<SelectClauses, 'tables' | 'where'> {
  /** How many rows of the table each stands for, where that is known exactly. */
  readonly weight?: number;
  /** Grows with a row's place in the table. */
  readonly place?: Sql;
}

/** Sparser numbers would need too long a list for a sample. */
const LEAST_DENSITY = 0.2;

/** Rows from all over the table where they are numbered. Otherwise the first by key, which for random keys is as good. */
export function sampleOf(from: FromClause, { rows, numbering }: TableFacts, size: number): Sample {
  const { statement, table } = from;
  const span = numbering ? numbering.greatest - numbering.least + 1 : 0;
  if (!numbering || !Number.isSafeInteger(numbering.least + span) || rows < span * LEAST_DENSITY) {
    const [over, alias] = [from.again(), statement.alias()];
    const keys = over.select({ columns: over.keyColumns, orderBy: over.keyColumns, limit: size });
    const link = statement.equal(alias, table.keyColumns, from.alias, table.keyColumns);
    return { tables: (root) => sql`(${keys}) as ${alias} join ${root} on ${link}` };
  }
  const count = Math.min(span, Math.ceil(size * Math.max(1, span / rows)));
  const weight = span / count;
  // Even steps would fall in with rows that repeat, such as every tenth.
  const numbers = Array.from({ length: count }, (_, index) =>
    Math.floor(numbering.least + (index + ((index * index * Math.SQRT2) % 1)) * weight),
  );
  const place = statement.column(from.alias, numbering.column);
  return { where: [statement.dialect.among(place, numbers.map(statement.dialect.literal))], weight, place };
}

/** Enough to tell a hundredth of a large table from a tenth, for a small part of what reading it would cost. */
export function sampleSize(rows: number, least: number): number {
  return Math.ceil(Math.max(least, Math.min(least * 8, (Math.sqrt(rows) * least) / 400)));
}

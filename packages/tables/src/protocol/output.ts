import type { ActionDescription } from './action.ts';
import type { Summary, TableDescription } from './description.ts';
import type { HistogramBar } from './groups.ts';
import type { RowKey, Scalar } from './input.ts';

/** A row of a table whose definition the type checker does not know. */
export interface AnyRow {
  _key: RowKey;
  /** What the displays worked out for this row. */
  _cells?: Readonly<Record<string, unknown>>;
  /** The row actions that this caller is offered on this row. */
  _actions?: readonly ActionDescription[];
  /** By checkbox column, where that does not stand for the key. */
  _identifiers?: Readonly<Record<string, Scalar | null>>;
  /** In a table with editable columns: the ids of those whose cell this caller may edit. */
  _editable?: readonly string[];
  /** By the id of such a column: the value that is edited, where the cell is another. */
  _stored?: Readonly<Record<string, unknown>>;
  [name: string]: unknown;
}

/** A URL parameter that was left out, and why. */
export interface IgnoredParameter {
  parameter: string;
  reason: string;
}

/** The output of `tables.<table>`. */
export interface TablePage<Row = AnyRow> {
  rows: Row[];
  /** `null` when read by cursor. */
  page: number | null;
  pageSize: number;
  /** When `exact` is false there are more than `value` rows (by cursor, at least `value`), and `tableTotals` knows how many. */
  count: { value: number; exact: boolean } | null;
  nextCursor: string | null;
  previousCursor: string | null;
  table: TableDescription;
  /** Present when the input was `searchParams` and a part of it could not be used. */
  ignored?: IgnoredParameter[];
}

/** The output of `tableTotals.<table>`. All figures are exact. */
export interface TableTotals<Summaries = Record<string, Partial<Record<Summary, Scalar | null>>>> {
  /** Rows in the caller's scope, before search and filters. */
  total: number;
  filtered: number;
  /** By column name, over the filtered rows. */
  summaries: Summaries;
}

export interface FacetOption {
  value: Scalar;
  label: string;
  count: number;
}

/** The output of `tableFacets.<table>`. */
export interface TableFacets {
  options: FacetOption[];
  /** If it was asked for: bars of equal width from the least value to the greatest, empty ones included. */
  histogram?: HistogramBar[];
}

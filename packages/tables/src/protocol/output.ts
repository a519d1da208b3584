import type { ActionDescription } from './action.ts';
import type { Summary, TableDescription } from './description.ts';
import type { HistogramBar } from './groups.ts';
import type { RowKey, Scalar } from './input.ts';

/** A row of a table whose definition the type checker does not know. */
export interface AnyRow {
  /** Identifies the row in actions, edits and exports. */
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
  /** Its name in the URL. */
  parameter: string;
  /** Why the table cannot use it. */
  reason: string;
}

/** The output of `tables.<table>`. */
export interface TablePage<Row = AnyRow> {
  /** Each has its columns by name, and its `_key`. */
  rows: Row[];
  /** `null` when read by cursor. */
  page: number | null;
  /** The size that was applied. */
  pageSize: number;
  /** When `exact` is false there are more than `value` rows (by cursor, at least `value`), and `tableTotals` knows how many. */
  count: { value: number; exact: boolean } | null;
  /** The `cursor` of the rows after these, if there is one. */
  nextCursor: string | null;
  /** The `cursor` of the rows before these, if there is one. */
  previousCursor: string | null;
  /** The columns, filters, actions and settings, as this caller may see them. */
  table: TableDescription;
  /** Present when the input was `searchParams` and a part of it could not be used. */
  ignored?: IgnoredParameter[];
}

/** The output of `tableTotals.<table>`. All figures are exact. */
export interface TableTotals<Summaries = Record<string, Partial<Record<Summary, Scalar | null>>>> {
  /** Rows in the caller's scope, before search and filters. */
  total: number;
  /** Those of them that match the search and filters. */
  filtered: number;
  /** By column name, over the filtered rows. */
  summaries: Summaries;
}

/** One value of a faceted filter. */
export interface FacetOption {
  /** What a filter compares with. */
  value: Scalar;
  /** What a person reads. */
  label: string;
  /** How many rows have it. */
  count: number;
}

/** The output of `tableFacets.<table>`. */
export interface TableFacets {
  /** The filter's values, with their counts. */
  options: FacetOption[];
  /** If it was asked for: bars of equal width from the least value to the greatest, empty ones included. */
  histogram?: HistogramBar[];
}

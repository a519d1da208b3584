import type { ActionDescription, CheckboxColumn } from './action.ts';
import type { Color, DateFormat, Display } from './display.ts';
import type { Editing } from './edits.ts';
import type { Grouping } from './groups.ts';
import type { FilterValue, Scalar, Sort } from './input.ts';
import type { FilterType, Operator } from './operators.ts';

/** A figure over a column's values. */
export type Summary = 'sum' | 'avg' | 'min' | 'max' | 'count';

/** How a table counts its rows. `auto` is exact up to 10,000. */
export type Counting = 'auto' | 'exact' | 'none';

/** One value of an enum or a boolean, as people read it. */
export interface Choice {
  /** As it is stored. */
  value: string | number | boolean;
  /** What a person reads. */
  label: string;
  /** Of its badge. */
  color?: Color;
}

/** A column, as this caller may see it. */
export interface ColumnDescription {
  /** The column's field in a row, and its name in renderer maps: `_owner_name`. */
  name: string;
  /** Its sort key, and the name of its filter: `owner.name`. */
  id: string;
  /** Its heading. */
  label: string;
  /** Its kind, then that kind's ancestors: `['money', 'number', 'column']`. */
  kinds: readonly string[];
  /** Of its cells and its heading. */
  align: 'start' | 'center' | 'end';
  /** Whether a request may sort by its `id`. */
  sortable: boolean;
  /** `optional` is hidden until the person shows it. `hidden` is sent but never drawn. */
  visibility: 'shown' | 'optional' | 'hidden';
  /** Empty when its kind decides how it is drawn. */
  displays: readonly Display[];
  /** As narrow as its content. */
  fit?: boolean;
  /** Its cells may take several lines. */
  wrap?: boolean;
  /** The search looks in it. */
  searchable?: boolean;
  /** The table's formats for a date and for a timestamp, where a display names none. */
  dateFormats?: {
    /** For calendar days. */
    date?: DateFormat;
    /** For instants. */
    dateTime?: DateFormat;
  };
  /** Of its cells. */
  className?: string;
  /** Of its heading. */
  headerClassName?: string;
  /** What its kind passes to the cell, such as the `currency` of money. */
  props: Readonly<Record<string, unknown>>;
  /** Labels of an enum's or a boolean's values. */
  choices?: readonly Choice[];
  /** What `tableTotals` computes for it. */
  summaries: readonly Summary[];
  /** Set if it is groupable. */
  grouping?: Grouping;
  /** Set if it is editable. Each row says in `_editable` whether this caller may edit its cell. */
  editing?: Editing;
}

/** A filter, as this caller may use it. */
export interface FilterDescription {
  /** Its key in `filters` and in the URL. */
  name: string;
  /** What a person reads. */
  label: string;
  /** Decides the control and the operands. */
  type: FilterType;
  /** Its kind, then that kind's ancestors. */
  kinds: readonly string[];
  /** The `id` of the column that has the same field. */
  column: string | null;
  /** Set where `column` names a hidden column, but the filter is not that column's own and so gets a control. */
  hasControl?: true;
  /** Those that a request may use. */
  operators: readonly Operator[];
  /** How an operand is read from a URL. */
  operand: 'string' | 'number' | 'boolean' | 'date';
  /** Whether `tableFacets` lists its options. */
  faceted: boolean;
  /** Whether `tableFacets` has a histogram for it. */
  histogram?: true;
  /** The values to choose from, where the definition knows them. */
  choices?: readonly Choice[];
  /** Shown in the control while it is empty. */
  placeholder?: string;
  /** Applies while a request does not name the filter. */
  default?: FilterValue<Operator, Scalar>;
}

/** The defaults and abilities of a table, for this caller. */
export interface TableSettings {
  /** The page size of a request that names none. */
  pageSize: number;
  /** The largest `pageSize` that a request may ask for. */
  maxPageSize: number;
  /** The table's limits on what a person can enter, so that a control can refuse it before it is sent. */
  limits?: {
    sortKeys: number;
    searchLength: number;
    searchWords: number;
    textLength: number;
    conditions: number;
    nesting: number;
    listLength: number;
    groupLevels?: number;
    editCells?: number;
    /** Characters of the whole state as a query string. */
    searchParamsLength: number;
  };
  /** The order of a request that names none. */
  sort: readonly Sort[];
  /** The zone that this answer used; cells are drawn in it. */
  timeZone: string;
  /** The zone of a request that names none. */
  defaultTimeZone: string;
  /** How rows are counted. */
  counting: Counting;
  /** Whether `search` has a column to look in. */
  searchable: boolean;
  /** File extensions; empty when this caller may not export. */
  exportFormats: readonly string[];
  /** Whether rows may have `_actions`. */
  hasRowActions: boolean;
  /** False if a row's `_key` is only its place in the result, by which the server cannot find it again. */
  hasKey?: boolean;
  /** Whether `tableViews` keeps this caller's preferences and views. */
  storesViews: boolean;
  /** Empty when rows cannot be selected. */
  checkboxes: readonly CheckboxColumn[];
  /** A hidden field for forms that go to the page's own origin. */
  csrf?: { name: string; value: string };
  /** The app's own settings, each for the handler that the browser has registered under its name. */
  app: Readonly<Record<string, unknown>>;
}

/** What the browser needs to draw a table, for this caller. */
export interface TableDescription {
  /** The name under which it is mounted. */
  name: string;
  /** In the definition's order. */
  columns: readonly ColumnDescription[];
  /** Those of columns, and those that stand alone. */
  filters: readonly FilterDescription[];
  /** The global and batch actions that this caller is offered. Each row has its own, in `_actions`. */
  actions: readonly ActionDescription[];
  /** Its defaults and abilities. */
  settings: TableSettings;
}

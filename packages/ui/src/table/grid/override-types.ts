import type { AnyRow } from '@rowcall/tables/protocol';
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import type {
  CellProps,
  ColumnName,
  DefaultRender,
  EditorProps,
  HeaderProps,
} from '../../base/provider/renderer-types.ts';

/** What `renderDetail` is given. */
export interface DetailProps<Row = AnyRow> {
  /** The whole row, with its hidden columns. */
  row: Row;
  /** From 0, on this page. */
  rowIndex: number;
}

/** What `renderRow` is given. */
export interface RowProps<Row = AnyRow> extends DetailProps<Row> {
  /** The `colSpan` of a cell as wide as the table. */
  columnCount: number;
  /** The row's `<tr>`. */
  children: ReactNode;
}

type AnyCellProps<Row> = { [Name in ColumnName<Row>]: CellProps<Row, Name> }[ColumnName<Row>];

export interface CellOverrides<Row> {
  /** By column name. Comes before `renderCell`. */
  cellRenderers?: { [Name in ColumnName<Row>]?: (props: CellProps<Row, Name> & DefaultRender) => ReactNode };
  /** Draws every cell that `cellRenderers` does not. */
  renderCell?: (props: AnyCellProps<Row> & DefaultRender) => ReactNode;
}

export interface EditorOverrides<Row, Values> {
  /**
   * By the id of an editable column, in place of its usual editor.
   * @example
   * cellEditors={{ monitored: ({ value, save }) => <button type="button" onClick={() => save(!value)}>Switch</button> }}
   */
  cellEditors?: { [Id in keyof Values]?: (props: EditorProps<Row, Values[Id]>) => ReactNode };
}

export interface HeaderOverrides<Row> {
  /** By column name. Comes before `renderHeader`. */
  headerRenderers?: { [Name in ColumnName<Row>]?: (props: HeaderProps<Name>) => ReactNode };
  /** Draws every header that `headerRenderers` does not. */
  renderHeader?: (props: HeaderProps<ColumnName<Row>>) => ReactNode;
}

export interface RowOverrides<Row> {
  /** Draws the app's own controls in the last column, before the row's actions. */
  actions?: (row: Row) => ReactNode;
  /** Wraps a row, or adds rows beside it. */
  renderRow?: (props: RowProps<Row>) => ReactNode;
  /** Gives each row a button that shows this under it. */
  renderDetail?: (props: DetailProps<Row>) => ReactNode;
  /** Gives a row's further classes. */
  rowClassName?: (row: Row, rowIndex: number) => string | false | null | undefined;
  /** Called for a click, or Enter or Space on the focused row; not for controls in the row, nor when text is selected. */
  onRowClick?: (row: Row, event: MouseEvent | KeyboardEvent) => void;
}

import type { ActionDescription, AnyRow, ColumnDescription, Display } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';

/** The names of a row's columns: `status`, `_owner_name`. */
export type ColumnName<Row> = Exclude<
  keyof Row & string,
  '_key' | '_cells' | '_actions' | '_identifiers' | '_editable' | '_stored'
>;

export interface DefaultRender {
  /** Draws what would be there without this renderer. */
  defaultRender(): ReactNode;
}

/** What a renderer of cells is given. */
export interface CellProps<Row = AnyRow, Name extends keyof Row = ColumnName<Row>> {
  /** The whole row, with its hidden columns. */
  row: Row;
  /** The column's name. Comparing it narrows `value`. */
  name: Name;
  /** The cell's value. */
  value: Row[Name];
  /** The cell's column. */
  column: ColumnDescription & { name: Name };
  /** How the definition draws it. */
  displays: readonly Display[];
  /** From 0, on this page. */
  rowIndex: number;
}

/**
 * What an app's own editor is given. Its first control gets the focus. Enter, Tab and leaving it save what `onChange` was
 * last told, and Escape drops that, unless the editor calls `preventDefault` on the key.
 * @example
 * const Slider = ({ value, label, onChange }: EditorProps<unknown, number>) => (
 *   <input type="range" aria-label={label} value={value} onChange={(event) => onChange(event.target.valueAsNumber)} />
 * );
 */
export interface EditorProps<Row = AnyRow, Value = unknown> {
  /** The cell's row. */
  row: Row;
  /** The cell's column. Its `editing` says what it accepts. */
  column: ColumnDescription;
  /** The stored value, until `onChange` is called. Of a relation, it is the key. */
  value: Value;
  /** The character that opened the editor, if one did. */
  typed: string | undefined;
  /** Names the cell for a screen reader. */
  label: string;
  /** `shownAs` stands for a relation's key until it is saved. */
  onChange(value: Value, shownAs?: string): void;
  /** Saves this value, and closes the editor. */
  save(value: Value, shownAs?: string): void;
  /** Closes the editor, and saves nothing. */
  cancel(): void;
}

export interface ControlChanges {
  /** Instead of the icon and the label. */
  children?: ReactNode;
  /** Instead of what the action does, and of its confirmation. */
  onPress?(): void;
}

/** Draws the actions of one kind. */
export type ActionRenderer = (props: {
  action: ActionDescription;
  row: AnyRow | undefined;
  placement: 'inline' | 'menu';
  /** Does what the action does, after its confirmation. Does nothing if it is disabled. */
  run(): void;
  /** Opens a dialog with the action's title, after its confirmation. It outlasts the menu that the action is in. */
  openDialog(content: (dialog: { close(): void }) => ReactNode): void;
  /** Draws as the parent kind does: a button or a link inline, and in a menu an item that the keyboard can reach. */
  defaultRender(changes?: ControlChanges): ReactNode;
}) => ReactNode;

/** What a renderer of column headings is given. */
export interface HeaderProps<Name extends string = string> extends DefaultRender {
  /** The heading's column. */
  column: ColumnDescription & { name: Name };
  /** Whether the rows are sorted by it, and which way. */
  sortState: { active: boolean; direction: 'asc' | 'desc' | null };
  /** Moves a sortable column to its next direction. Default: this column, in place of the other sort keys. */
  onSort(sortKey?: string, options?: { add?: boolean }): void;
  /** From 0, among the columns on show. */
  index: number;
}

export interface LabelProps extends DefaultRender {
  column: ColumnDescription;
  /** Translated. */
  label: string;
}

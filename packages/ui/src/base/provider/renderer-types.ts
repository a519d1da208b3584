import type { ActionDescription, AnyRow, ColumnDescription, Display } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';

/** The names of a row's columns: `status`, `_owner_name`. */
export type ColumnName<Row> = Exclude<keyof Row & string, '_key' | '_cells' | '_actions' | '_identifiers'>;

export interface DefaultRender {
  /** Draws what would be there without this renderer. */
  defaultRender(): ReactNode;
}

export interface CellProps<Row = AnyRow, Name extends keyof Row = ColumnName<Row>> {
  /** The whole row, with its hidden columns. */
  row: Row;
  /** The column's name. Comparing it narrows `value`. */
  name: Name;
  value: Row[Name];
  column: ColumnDescription & { name: Name };
  displays: readonly Display[];
  /** From 0, on this page. */
  rowIndex: number;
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
  /** Draws as the parent kind does: a button or a link inline, and in a menu an item that the keyboard can reach. */
  defaultRender(changes?: ControlChanges): ReactNode;
}) => ReactNode;

import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { Selected } from '../selection/selection-store.ts';
import type { Keyed } from '../trpc/inference.ts';

export interface ActionDialogProps<Row extends Keyed = AnyRow> {
  action: ActionDescription;
  /** Of a row action. */
  row: Row | undefined;
  /** Of a batch action: what was selected when it was pressed. */
  selection: Selected<Row> | undefined;
  close(): void;
}

export interface ActionFormProps<Row extends Keyed = AnyRow, Input = unknown> extends ActionDialogProps<Row> {
  /** Runs the mutation, and closes the dialog if it succeeds. Does nothing while `pending`. */
  submit(input: Input): void;
  /** What the schema refused, by the field's dotted path. Other failures are shown by the dialog. */
  errors: Readonly<Record<string, string | undefined>>;
  pending: boolean;
}

export interface ActionOverrides<Row extends Keyed, Inputs> {
  /** The content of each `dialog` action, by its name. */
  dialogs?: Readonly<Record<string, (props: ActionDialogProps<Row>) => ReactNode>>;
  /** By the name of a mutation: a form to use instead of the generated one. */
  forms?: { readonly [Name in keyof Inputs]?: (props: ActionFormProps<Row, Inputs[Name]>) => ReactNode };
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

export interface ControlProps extends ControlChanges {
  action: ActionDescription;
  row: AnyRow | undefined;
}

/** An action that has been pressed. */
export interface Started extends Omit<ActionDialogProps, 'close'> {
  /** Where focus goes back to. */
  trigger: HTMLElement | null;
}

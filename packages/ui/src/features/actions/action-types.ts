import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { ControlChanges } from '../../base/provider/renderer-types.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { Selected } from '../../model/selection/selection-store.ts';

/** What the content of a `dialog` action is given. */
export interface ActionDialogProps<Row extends Keyed = AnyRow> {
  /** The action that was pressed. */
  action: ActionDescription;
  /** Of a row action. */
  row: Row | undefined;
  /** Of a batch action: what was selected when it was pressed. */
  selection: Selected<Row> | undefined;
  /** Closes the dialog. */
  close(): void;
}

/** What your own form for a mutation is given. */
export interface ActionFormProps<Row extends Keyed = AnyRow, Input = unknown> extends ActionDialogProps<Row> {
  /** Runs the mutation, and closes the dialog if it succeeds. Does nothing while `pending`. */
  submit(input: Input): void;
  /** What the schema refused, by the field's dotted path, until the control of that `name` is changed. */
  errors: Readonly<Record<string, string | undefined>>;
  /** Whether the mutation is running. */
  pending: boolean;
}

/** An object type without fields would take any name, so it gets one that says what is wrong. */
type OrNone<ByName, Mistake extends string> = [keyof ByName] extends [never] ? { [Name in Mistake]?: never } : ByName;

export interface ActionOverrides<Row extends Keyed, Inputs, Dialogs extends string = string> {
  /** The content of each `dialog` action, by its name. */
  dialogs?: OrNone<
    { readonly [Name in Dialogs]?: (props: ActionDialogProps<Row>) => ReactNode },
    'This table has no dialog action'
  >;
  /** By the name of a mutation: a form to use instead of the generated one. */
  forms?: { readonly [Name in keyof Inputs]?: (props: ActionFormProps<Row, Inputs[Name]>) => ReactNode } & OrNone<
    { [Name in keyof Inputs]?: unknown },
    'This table has no mutation'
  >;
}

export interface ControlProps extends ControlChanges {
  action: ActionDescription;
  row: AnyRow | undefined;
}

/** An action that has been pressed. */
export interface Started extends Omit<ActionDialogProps, 'close'> {
  /** What the action's kind shows in the dialog, in place of the table's `dialogs`. */
  content?: ((dialog: { close(): void }) => ReactNode) | undefined;
  /** Where focus goes back to. */
  trigger: HTMLElement | null;
  /** The number of rows that was confirmed before, if `selection` has been counted again since. */
  outdatedCount?: number;
}

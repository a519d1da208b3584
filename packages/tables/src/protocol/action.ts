import type { GroupChoice, GroupKey } from './groups.ts';
import type { AnyFilters, Matching, RowKey } from './input.ts';

/** Where an action is offered: in the toolbar, on a row, or for the selected rows. */
export type ActionContext = 'global' | 'row' | 'batch';

/** What an action does when it is pressed. */
export type ActionType = 'link' | 'form' | 'mutation' | 'dialog' | 'menu';

/** What is left out is worded by the interface, in the person's language. */
export interface Confirmation {
  /** The question. */
  title?: string;
  /** The text under it. */
  description?: string;
  /** Of the button that goes on. */
  confirmLabel?: string;
  /** Of the button that does not. */
  cancelLabel?: string;
  /** Default: `danger`. */
  tone?: 'danger' | 'warning' | 'info';
}

/** One field of the form that is generated from a mutation's input schema. */
export interface InputField {
  /** Its key in the input. */
  name: string;
  /** What a person reads. */
  label: string;
  /** Decides the control. */
  type: 'text' | 'longText' | 'email' | 'url' | 'date' | 'number' | 'integer' | 'boolean' | 'choice';
  /** Whether the schema demands it. */
  required: boolean;
  /** An empty control is sent as `null`, rather than left out. */
  nullable: boolean;
  /** Help that is shown with the control. */
  hint?: string;
  /** Of a `choice`. */
  choices?: readonly { value: string | number; label: string }[];
  /** The schema's default. */
  default?: unknown;
}

/** An action as it is offered to this caller, and for a row action on this row. */
export interface ActionDescription {
  /** As the definition names it. */
  name: string;
  /** Where it is offered. */
  context: ActionContext;
  /** What it does when it is pressed. */
  type: ActionType;
  /** Its kind, then that kind's ancestors. */
  kinds: readonly string[];
  /** What a person reads. Default: made from the name. */
  label: string;
  /** The name of an icon. */
  icon?: string;
  /** The label is then the button's accessible name. */
  iconOnly?: boolean;
  /** How its button looks. */
  variant?: 'default' | 'primary' | 'danger' | 'quiet';
  /** HTML attributes of its control. */
  attributes?: Readonly<Record<string, string | number | boolean>>;
  /** A string is the reason. */
  disabled?: string | true;
  /** The question that is asked before it starts. */
  confirm?: Confirmation;
  /** Values for a dialog's content, or for the renderer of its kind. */
  props?: Readonly<Record<string, unknown>>;
  /** Of a link or a form. */
  href?: string;
  /** Of a link or a form: its `target`, such as `_blank`. */
  target?: string;
  /** Of a link: passed to the app's link component. */
  prefetch?: boolean;
  /** Of a batch link or form: the name under which it gets the selection. Default: that of the checkbox column. */
  parameter?: string;
  /** Of a form. Any but GET and POST is sent as POST, with the field `_method`. */
  method?: string;
  /** Of a form: its hidden fields. */
  fields?: Readonly<Record<string, string>>;
  /** Of a dialog, or of a mutation's form. */
  title?: string;
  /** Of a mutation that takes input; `custom` when the schema is too rich for a generated form. */
  form?: readonly InputField[] | 'custom';
  /** What its form starts with. */
  initial?: Readonly<Record<string, unknown>>;
  /** What to say when the mutation has succeeded. */
  success?: string;
  /** Of a menu; never empty. */
  items?: readonly ActionDescription[];
}

/** A column of checkboxes. The first one is the selection that mutations get. */
export interface CheckboxColumn {
  /** The name under which batch links and forms get its identifiers, and its key in a row's `_identifiers`. */
  parameter: string;
  /** Names the column. */
  label?: string;
}

/**
 * The rows of a batch action. `expectedCount` is the number that the person confirmed, exceptions taken off; if it no
 * longer holds, the action fails with `CONFLICT`, whose message ends in `The count is now <number>.`
 */
export type Selection<Key = RowKey, TFilters = AnyFilters, TGroupKey = GroupKey> =
  | {
      /** These rows. */
      keys: readonly Key[];
    }
  | ({
      /** In place of `keys`: all rows that match this. */
      matching: Matching<TFilters, TGroupKey>;
      /** The matching rows to leave out. */
      except?: readonly Key[];
      /** The number of rows that the person confirmed. If it no longer holds, the action fails with `CONFLICT`. */
      expectedCount: number;
    } & GroupChoice<Key, TGroupKey>);

/**
 * The output of `tableActions.<table>.<action>`. Input that the schema refuses is a `BAD_REQUEST` whose message has one
 * line for each problem, such as `input.reason: Too short`.
 */
export interface ActionOutcome<Result = unknown> {
  /** How many rows the action ran on. */
  affected: number;
  /** Selected rows that were outside the scope, or that `authorize` refused. */
  skipped: number;
  /** What `run` returned. */
  result: Result;
}

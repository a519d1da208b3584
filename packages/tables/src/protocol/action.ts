import type { GroupChoice, GroupKey } from './groups.ts';
import type { AnyFilters, Matching, RowKey } from './input.ts';

export type ActionContext = 'global' | 'row' | 'batch';

export type ActionType = 'link' | 'form' | 'mutation' | 'dialog' | 'menu';

/** What is left out is worded by the interface, in the person's language. */
export interface Confirmation {
  title?: string;
  description?: string;
  confirmLabel?: string;
  cancelLabel?: string;
  /** Default: `danger`. */
  tone?: 'danger' | 'warning' | 'info';
}

/** One field of the form that is generated from a mutation's input schema. */
export interface InputField {
  name: string;
  label: string;
  type: 'text' | 'longText' | 'email' | 'url' | 'date' | 'number' | 'integer' | 'boolean' | 'choice';
  required: boolean;
  /** An empty control is sent as `null`, rather than left out. */
  nullable: boolean;
  hint?: string;
  choices?: readonly { value: string | number; label: string }[];
  default?: unknown;
}

/** An action as it is offered to this caller, and for a row action on this row. */
export interface ActionDescription {
  name: string;
  context: ActionContext;
  type: ActionType;
  /** Its kind, then that kind's ancestors. */
  kinds: readonly string[];
  label: string;
  icon?: string;
  /** The label is then the button's accessible name. */
  iconOnly?: boolean;
  variant?: 'default' | 'primary' | 'danger' | 'quiet';
  /** HTML attributes of its control. */
  attributes?: Readonly<Record<string, string | number | boolean>>;
  /** A string is the reason. */
  disabled?: string | true;
  confirm?: Confirmation;
  /** Values for a dialog's content, or for the renderer of its kind. */
  props?: Readonly<Record<string, unknown>>;
  /** Of a link or a form. */
  href?: string;
  target?: string;
  prefetch?: boolean;
  /** Of a batch link or form: the name under which it gets the selection. Default: that of the checkbox column. */
  parameter?: string;
  /** Of a form. Any but GET and POST is sent as POST, with the field `_method`. */
  method?: string;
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
  label?: string;
}

/**
 * The rows of a batch action. `expectedCount` is the number that the person confirmed, exceptions taken off; if it no
 * longer holds, the action fails with `CONFLICT`, whose message ends in `The count is now <number>.`
 */
export type Selection<Key = RowKey, TFilters = AnyFilters, TGroupKey = GroupKey> =
  | { keys: readonly Key[] }
  | ({ matching: Matching<TFilters, TGroupKey>; except?: readonly Key[]; expectedCount: number } & GroupChoice<
      Key,
      TGroupKey
    >);

/**
 * The output of `tableActions.<table>.<action>`. Input that the schema refuses is a `BAD_REQUEST` whose message has one
 * line for each problem, such as `input.reason: Too short`.
 */
export interface ActionOutcome<Result = unknown> {
  affected: number;
  /** Selected rows that were outside the scope, or that `authorize` refused. */
  skipped: number;
  result: Result;
}

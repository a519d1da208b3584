import type { Choice } from './description.ts';
import type { RowKey, Scalar } from './input.ts';

/** What an editable column accepts. The server may refuse more. */
export interface Editing {
  /** A `choice` is one of `choices`. A `relation` is the key of a row that `tableChoices` lists. */
  type: 'text' | 'number' | 'boolean' | 'choice' | 'date' | 'dateTime' | 'time' | 'duration' | 'relation';
  /** Whether the cell may be emptied. */
  nullable: boolean;
  /** Of text, in characters. */
  maxLength?: number;
  /** Of text: the column is made for long texts. */
  multiline?: boolean;
  /** The JavaScript type of a number. A `string` is an exact decimal. */
  numbers?: 'number' | 'string' | 'bigint';
  /** The most digits after a number's point, or after that of the seconds. */
  scale?: number;
  /** Of a number, as exact decimals. Both are included. */
  min?: string;
  /** The other end of `min`. */
  max?: string;
  /** Of a `choice`. */
  choices?: readonly Choice[];
}

/** `from` is the value that the person saw, and `to` the new one. Both are stored values, before any adjuster. */
export interface CellChange<Key = RowKey, Column = string, Value = unknown> {
  /** The row's `_key`. */
  key: Key;
  /** The column's `id`. */
  column: Column;
  /** The stored value that the person saw. If the cell no longer holds it, that is a `conflict`. */
  from: Value;
  /** The new stored value. */
  to: Value;
  /** To take back an edit of a day or an instant: what its `replaced` gave for this cell. `to` is the same value. */
  exact?: string;
}

/** Why one cell's change was not saved. */
export interface EditProblem<Key = RowKey, Column = string> {
  /** The row's `_key`. */
  key: Key;
  /** The column's `id`. */
  column: Column;
  /**
   * - `conflict`: the cell no longer holds `from`.
   * - `invalid`: the column cannot hold `to` unchanged, or the app refuses it.
   * - `missing`: there is no such row in the caller's scope.
   * - `forbidden`: the caller may not edit the cell, or the change would take the row out of their scope.
   */
  code: 'invalid' | 'conflict' | 'forbidden' | 'missing';
  /** The reason, for a person to read. */
  message: string;
  /** Of a conflict: the stored value. */
  current?: unknown;
  /** Of a conflict: the cell, where that is not the stored value, such as the name of a related row. */
  currentCell?: unknown;
}

/** The output of `tableEdits.<table>`. All changes are saved, or none. `rows` are the changed rows as a page gives them. */
export type EditOutcome<Row, Problem = EditProblem> =
  | {
      /** Whether all changes were saved. Otherwise none was. */
      saved: true;
      /** If they were: the changed rows, as a page gives them. */
      rows: Row[];
      /** Only if days or instants were overwritten that were stored as text, or had more digits than a `Date`: their `exact` texts. */
      replaced?: { key: RowKey; column: string; exact: string }[];
    }
  | {
      saved: false;
      /** If they were not: why, cell by cell. */
      problems: Problem[];
    };

/** The input of `tableChoices.<table>`, which lists the rows that an editable relation can be given. */
export interface ChoicesInput<Key = RowKey, Column = string> {
  /** A row whose cell the caller may edit. */
  key: Key;
  /** The `id` of the editable relation's column. */
  column: Column;
  /** Keeps the rows whose label contains this text. */
  search?: string;
  /** Keeps those whose label is one of these, whatever its case. */
  labels?: readonly string[];
}

/** The output of `tableChoices.<table>`. */
export interface TableChoices {
  /** A `value` is the related row's key, to be sent as a change's `to`. */
  choices: { value: Scalar; label: string }[];
  /** Whether more rows match than are listed. */
  hasMore: boolean;
}

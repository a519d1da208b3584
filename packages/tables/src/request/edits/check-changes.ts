import { alternatives, badRequest, quoted } from '../../errors/bad-request.ts';
import type { RowKey } from '../../protocol/input.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { checkInputSize } from '../check-input-size.ts';
import { checkKey, type Key, keyIdentity } from '../check-keys.ts';
import type { ResolvedEditing } from '../columns/editing.ts';
import type { ResolvedColumn } from '../columns/resolve-column.ts';
import { VALUE_CHARACTERS, valueBudget } from '../filters/value-budget.ts';
import type { OpenTable } from '../open-table.ts';
import { checkExact } from './exact-moments.ts';

export type EditableColumn = ResolvedColumn & { readonly editing: ResolvedEditing };

export interface CheckedChange {
  /** As the request has it. */
  readonly key: RowKey;
  readonly column: EditableColumn;
  readonly from: unknown;
  readonly to: unknown;
  readonly exact: string | undefined;
}

export interface ChangedRow {
  readonly key: Key;
  readonly id: string;
  readonly changes: readonly CheckedChange[];
}

export function editableColumns({ columns }: Pick<OpenTable, 'columns'>): EditableColumn[] {
  return columns.filter((column): column is EditableColumn => column.editing !== undefined);
}

export function checkEditableColumn(columns: readonly EditableColumn[], given: unknown, at: string): EditableColumn {
  const column = columns.find(({ description }) => description.id === given);
  if (column) return column;
  throw badRequest(
    at,
    `there is no editable column ${quoted(given)}. ${alternatives(columns.map(({ description }) => description.id))}`,
  );
}

/** The changes by row, in the order in which the request first names each. Their values are judged later, cell by cell. */
export function checkChanges(table: OpenTable, given: unknown): ChangedRow[] {
  if (!Array.isArray(given)) throw badRequest('changes', `a list is expected, not ${quoted(given)}.`);
  if (given.length > table.limits.editCells)
    throw badRequest('changes', `one edit has at most ${table.limits.editCells} cells.`);
  checkInputSize(given, table.limits.inputValues);
  const [columns, spend] = [editableColumns(table), valueBudget('changes', 4 * VALUE_CHARACTERS)];
  const rows = new Map<string, ChangedRow & { changes: CheckedChange[] }>();
  for (const [index, change] of Array.from(given).entries()) {
    const at = `changes[${index}]`;
    const { key: givenKey, column: id, from, to, exact, ...rest } = isPlainObject(change) ? change : { key: undefined };
    if (from === undefined || to === undefined || Object.keys(rest).length > 0)
      throw badRequest(at, '{ key, column, from, to } is expected. An empty cell is null.');
    const column = checkEditableColumn(columns, id, `${at}.column`);
    const key = checkKey(table, givenKey, `${at}.key`);
    for (const value of [from, to, ...key]) if (typeof value === 'string') spend(value.length);
    const rowId = keyIdentity(table, key);
    const row = rows.get(rowId) ?? { key, id: rowId, changes: [] };
    if (row.changes.some((other) => other.column === column)) throw badRequest(at, 'this cell is changed twice.');
    row.changes.push({ key: givenKey as RowKey, column, from, to, exact: checkExact(column, to, exact, at) });
    rows.set(rowId, row);
  }
  return [...rows.values()];
}

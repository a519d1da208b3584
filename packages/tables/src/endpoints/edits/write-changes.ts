import type { SavedChange } from '../../definition/edit-options.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { EditProblem } from '../../protocol/edits.ts';
import type { Scalar } from '../../protocol/input.ts';
import type { PathField } from '../../query/field.ts';
import { isSameValue } from '../../request/edits/accept-value.ts';
import { textField } from '../../request/edits/exact-moments.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { type GoodChange, type GoodRow, problemOf, Refusal } from './judge-changes.ts';
import { momentSpeller } from './spell-moments.ts';

/** For each change that set a property: whether the record still has what it was given. */
export type Assigned = Map<GoodChange, () => boolean>;

/** Gives the records their new values. */
export async function assignChanges(
  table: OpenTable,
  handle: object,
  rows: readonly GoodRow[],
  assigned: Assigned,
): Promise<void> {
  const { source, ctx } = table;
  const spell = momentSpeller(table);
  for (const { record, changes } of rows) {
    for (const change of changes.filter(({ isReal }) => isReal)) {
      const { column, value } = change;
      const { editing, definition } = column;
      const text = textField(column);
      const spelt = text && (await spell(change));
      if (text && spelt && source.writing) assigned.set(change, source.writing.assign(record, text, spelt));
      else if (!definition.edit?.save && source.writing)
        assigned.set(change, source.writing.assign(record, editing.field as PathField, value as Scalar));
      else await definition.edit?.save?.({ record, value, ctx, ...handle } as never);
    }
  }
}

/** Last of all, because an entity then holds SQL in place of its `Date`. */
export function assignFinerDigits({ source }: OpenTable, rows: readonly GoodRow[], assigned: Assigned): void {
  for (const { record, changes } of rows)
    for (const change of changes) {
      const { exact, column, to, value } = change;
      // A schema or a setter may have made another instant of it.
      if (exact === undefined || textField(column) || !assigned.get(change)?.() || !isSameValue(null, to, value))
        continue;
      source.writing?.assignFiner?.(record, column.editing.field as PathField, value as Date, exact);
      assigned.set(change, () => true);
    }
}

export function savedChange(record: object, { key, column, current }: GoodChange, to: unknown): SavedChange<never> {
  return { record: record as never, key, column: column.description.id, from: current, to };
}

/** Asks the table's `validate` about each row that has changed. */
export async function validateRows(
  { definition, ctx }: OpenTable,
  handle: object,
  rows: readonly GoodRow[],
): Promise<void> {
  const problems: EditProblem[] = [];
  for (const { validate } of definition.edits) {
    for (const { record, changes: all } of validate ? rows : []) {
      const changes = all.filter(({ isReal }) => isReal);
      const saved = changes.map((change) => savedChange(record, change, change.value));
      const verdict = changes.length > 0 && (await validate?.({ record, changes: saved, ctx, ...handle } as never));
      if (verdict) problems.push(...problemsOf(changes, verdict));
    }
    if (problems.length > 0) throw new Refusal(problems);
  }
}

/** A message for a column that was not changed refuses the row all the same, on the cells that were. */
function problemsOf(
  changes: readonly GoodChange[],
  verdict: string | Readonly<Record<string, unknown>>,
): EditProblem[] {
  if (typeof verdict !== 'object' && typeof verdict !== 'string')
    throw new DefinitionError('"validate" of edits() returns a message to refuse a row, and nothing to let it pass.');
  const messages = new Map(
    Object.entries(typeof verdict === 'string' ? { '': verdict } : verdict).filter(([, message]) => message),
  );
  const named = changes.filter(({ column }) => messages.has(column.description.id));
  const [first] = messages.values();
  if (first === undefined) return [];
  return (named.length > 0 ? named : changes).map((change) =>
    problemOf(change, 'invalid', String(messages.get(change.column.description.id) ?? first)),
  );
}
